"""Bracket English noun compounds. The names here are the public interface."""

from webnc.bracketer import Bracketer, bracket
from webnc.errors import WebncError
from webnc.result import Failure, Result
from webnc.version import __version__

__all__ = ["Bracketer", "Failure", "Result", "WebncError", "__version__", "bracket"]

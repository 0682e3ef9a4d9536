"""Things that users choose by name."""

from collections.abc import Iterable
from importlib import import_module
from typing import Any

from webnc.errors import UsageError


def load(target: str) -> Any:
    """Import `module:attribute` only now, so that a command pays only for what it uses."""
    module, _, attribute = target.partition(":")
    return getattr(import_module(module), attribute)


def unknown_name(kind: str, name: str, known: Iterable[str], choices: str | None = None) -> UsageError:
    from difflib import get_close_matches

    known = list(known)
    guess = "".join(f" (did you mean {match!r}?)" for match in get_close_matches(name, known, 1))
    return UsageError(f"unknown {kind} {name!r}{guess}; choose from {choices or ', '.join(known)}")

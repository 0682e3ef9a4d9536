"""Errors that a user can put right. Each message names the cause and the remedy."""

from os import PathLike


class WebncError(Exception):
    """The base of every error that webnc raises on purpose."""


class UsageError(WebncError, ValueError):
    """A wrong name, option or combination of them."""


class FileError(WebncError):
    """A file that is missing, malformed, damaged or cannot be written."""

    def __init__(self, path: str | PathLike[str], problem: str, line: int | None = None) -> None:
        super().__init__(str(path), problem, line)
        self.path, self.problem, self.line = str(path), problem, line

    def __str__(self) -> str:
        place = self.path if self.line is None else f"{self.path}:{self.line}"
        return f"{place}: {self.problem}"


class CompoundError(WebncError, ValueError):
    """A compound that cannot be bracketed, or a gold bracketing that cannot be read. Other rows are unaffected."""


class QueryError(WebncError):
    """A backend failed to answer something that it can normally answer."""


class UnavailableError(WebncError):
    """A method needs evidence that this backend, or this installation, does not have."""


def missing_extra(feature: str, extra: str) -> UnavailableError:
    return UnavailableError(
        f"{feature} needs the '{extra}' extra; in the webnc checkout, run: pip install '.[{extra}]'"
    )

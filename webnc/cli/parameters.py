"""Click commands from annotated functions.

typer does this too, but importing it takes a quarter of the time that one compound needs from a cold start.
"""

import inspect
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from enum import Enum
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, get_args, get_origin

import click


class Option:
    def __init__(self, *flags: str, **settings: Any) -> None:
        """The flag is the parameter's name, unless given. Settings are click's, and `min` and `max`."""
        self.flags, self.settings = flags, settings


class Argument(Option):
    pass


def as_command(
    function: Callable[..., None], kind: type[click.Command] = click.Command, **settings: Any
) -> click.Command:
    """A parameter that is a dataclass stands for its fields, so that commands can share groups of options."""
    own = inspect.signature(function).parameters
    groups: dict[str, Any] = {name: p.annotation for name, p in own.items() if is_dataclass(p.annotation)}
    parameters = [p for name, p in own.items() if name not in groups]
    parameters += [p for group in groups.values() for p in inspect.signature(group).parameters.values()]
    described = [p for p in parameters if isinstance(p.annotation.__metadata__[0], Argument)]

    def call(**given: Any) -> None:
        built = {name: group(**{f.name: given.pop(f.name) for f in fields(group)}) for name, group in groups.items()}
        function(**given, **built)

    notes = ((p.name.upper(), p.annotation.__metadata__[0].settings.get("help")) for p in described)
    text = "\n\n".join([inspect.getdoc(function) or "", *(f"{name}: {note}" for name, note in notes if note)])
    name = function.__name__.strip("_")
    return kind(name, callback=call, params=list(map(_click_parameter, parameters)), help=text, **settings)


def _click_parameter(parameter: inspect.Parameter) -> click.Parameter:
    kind, marker = get_args(parameter.annotation)
    if get_origin(kind) is UnionType:
        kind = next(member for member in get_args(kind) if member is not NoneType)
    settings = dict(marker.settings)
    many = get_origin(kind) is list
    settings["type"] = _click_type(
        get_args(kind)[0] if many else kind, settings.pop("min", None), settings.pop("max", None)
    )
    settings["required"] = parameter.default is parameter.empty
    if not settings["required"] and not many:
        settings["default"] = parameter.default
    if isinstance(marker, Argument):
        settings.pop("help", None)
        return click.Argument([parameter.name], nargs=-1 if many else 1, **settings)
    flags = marker.flags or ["--" + parameter.name.replace("_", "-")]
    shown = bool(parameter.default) and not settings["required"]
    return click.Option(
        [*flags, parameter.name], multiple=many, is_flag=kind is bool or None, show_default=shown, **settings
    )


def _click_type(kind: Any, least: float | None, most: float | None) -> Any:
    if get_origin(kind) is tuple:
        return get_args(kind)
    if issubclass(kind, Enum):
        return click.Choice(kind, case_sensitive=False)
    if least is not None:
        return (click.IntRange if kind is int else click.FloatRange)(least, most)  # type: ignore[arg-type]
    return click.Path(readable=False, path_type=Path) if kind is Path else kind

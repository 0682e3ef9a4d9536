"""Backends by name."""

from webnc.backends.base import Backend, BackendOptions
from webnc.naming import load, unknown_name

DEFAULT_BACKEND = "builtin"

# Each opener takes what follows the colon in the name, if anything does, and the user's options.
_OPENERS = {
    "builtin": "webnc.backends.packed:open_builtin",
    "builtin+index": "webnc.backends.combined:open_builtin_with_index",
    "pack": "webnc.backends.packed:open_pack",
    "index": "webnc.backends.local:open_index",
}


def open_backend(spec: str, options: BackendOptions) -> Backend:
    name, _, argument = spec.partition(":")
    if name not in _OPENERS:
        raise unknown_name("backend", name, _OPENERS)
    return load(_OPENERS[name])(argument or None, options)

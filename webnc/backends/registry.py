"""Backends by name."""

from webnc.backends.base import Backend, BackendOptions
from webnc.errors import UsageError
from webnc.naming import load, unknown_name

DEFAULT_BACKEND = "builtin"
PLUGIN_GROUP = "webnc.backends"

# Each opener takes what follows the colon in the name, if anything does, and the user's options.
_LOCAL = {
    "builtin": "webnc.backends.packed:open_builtin",
    "builtin+index": "webnc.backends.combined:open_builtin_with_index",
    "index": "webnc.backends.local:open_index",
    "pack": "webnc.backends.packed:open_pack",
    "ngrams": "webnc.backends.ngrams:open_ngrams",
}
_REMOTE = {
    "infinigram": "webnc.backends.infinigram:Infinigram",
    "wikipedia": "webnc.backends.wikipedia:Wikipedia",
    "europepmc": "webnc.backends.europepmc:EuropePmc",
    "serpapi": "webnc.backends.serpapi:SerpApi",
}


def open_backend(spec: str, options: BackendOptions) -> Backend:
    name, _, argument = spec.partition(":")
    if name in ("http", "https"):
        return load("webnc.backends.served:Served")(spec, options)
    if target := (_LOCAL | _REMOTE).get(name):
        return load(target)(argument or None, options)
    return _open_plugin(name, argument or None, options)


def is_local(spec: str) -> bool:
    return spec.partition(":")[0] in _LOCAL


def _open_plugin(name: str, argument: str | None, options: BackendOptions) -> Backend:
    from importlib.metadata import entry_points

    plugins = entry_points(group=PLUGIN_GROUP)
    if name not in plugins.names:
        known = [*_LOCAL, *_REMOTE, *sorted(plugins.names)]
        choices = f"{', '.join(known)} or a URL; a local one is written as index:DIR"
        raise unknown_name("backend", name, known, choices)
    try:
        opener = plugins[name].load()
    except (ImportError, AttributeError) as error:
        raise UsageError(f"the plug-in for {name!r} does not load ({error}); install it again") from error
    return opener(argument, options)

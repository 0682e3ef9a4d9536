"""Methods by name."""

from webnc.methods.base import Context, Method, Options
from webnc.naming import load, unknown_name

# Each creator takes a Context and Options, and raises UnavailableError if the backend cannot serve it.
_CREATORS = {
    "learned": "webnc.methods.learned:create_learned",
    "lauer": "webnc.methods.lauer:create_lauer",
    "lauer-dras": "webnc.methods.lauer:create_lauer_dras",
    "barriere": "webnc.methods.barriere:create_barriere",
    "vote": "webnc.methods.vote:create_vote",
    "always-left": "webnc.methods.vote:create_always_left",
    "always-right": "webnc.methods.vote:create_always_right",
}


def create_method(spec: str, context: Context) -> Method:
    """`spec` is a name, or `name:key=value,key=value`."""
    name, _, settings = spec.partition(":")
    options = Options(name, settings)
    if name in _CREATORS:
        return load(_CREATORS[name])(context, options)
    from webnc.methods.vote import create_voter, named_voters

    voters = named_voters(context)
    if name not in voters:
        raise unknown_name("method", name, [*_CREATORS, *voters])
    return create_voter(name, context, options)


def default_method(context: Context) -> str:
    return "learned" if context.weights or context.backend.name.startswith("builtin") else "vote"

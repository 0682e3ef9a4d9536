"""`vote` (Nakov and Hearst), each voter by itself, and the two baselines."""

from contextlib import suppress
from functools import partial

from webnc.analysis import Analysis
from webnc.asking import known
from webnc.errors import FileError, UnavailableError
from webnc.methods.base import Context, Method, Options, one_by_one
from webnc.methods.lauer import tuned_conceptual_voter
from webnc.models.association import ASSOCIATION_VOTERS, LEXICAL_VOTERS
from webnc.models.majority import Majority
from webnc.models.pattern_voter import vote_by_patterns
from webnc.models.votes import SIDES, Voter
from webnc.naming import unknown_name
from webnc.tree import Tree

# The bold rows of the paper's Tables 1, 2 and 4, cheapest first for backends whose requests are scarce.
_TABLE_1 = (
    "chi2-dependency+chi2-adjacency+concatenation-dependency+concatenation-triples+possessives"
    "+abbreviations+surface+paraphrases"
)
_TABLE_4 = "dash-left+dash-right+possessive-left+possessive-right+capital-left"
PRESETS = {"lauer": (_TABLE_1, "left"), "biomedical": (f"{_TABLE_1}+{_TABLE_4}", "right")}


def named_voters(context: Context) -> dict[str, Voter]:
    voters = {**ASSOCIATION_VOTERS, **LEXICAL_VOTERS}
    for name, patterns in context.patterns.voters.items():
        if name in voters:
            raise FileError(patterns[0].file, f"{name!r} is the name of a built-in voter; choose another")
        voters[name] = partial(vote_by_patterns, patterns)
    return voters


def create_vote(context: Context, options: Options) -> Method:
    preset_members, preset_default = PRESETS[options.choice("preset", PRESETS, "lauer")]
    names = options.text("members", preset_members).split("+")
    default = options.choice("default", SIDES, preset_default)
    chain = options.choice("back-off", ("yes", "lexical", "no"), "yes")
    frugal = options.flag("frugal", context.backend.capabilities.requests_per_second is not None)
    options.check_all_used()
    voters = named_voters(context)
    for name in names:
        if name not in voters:
            raise unknown_name("voter", name, voters)
    back_off = _back_off_chain(context, chain)
    majority = Majority({name: voters[name] for name in names}, back_off, SIDES[default], frugal)
    settings = f"patterns={context.patterns.fingerprint},back-off={'+'.join(back_off) or 'no'}"
    return Method(one_by_one(majority.analyse), settings, abstains=not back_off)


def _back_off_chain(context: Context, chain: str) -> dict[str, Voter]:
    if chain == "yes":
        with suppress(UnavailableError):
            return {"conceptual-dependency": tuned_conceptual_voter(context), **LEXICAL_VOTERS}
    return {} if chain == "no" else dict(LEXICAL_VOTERS)


def create_voter(name: str, context: Context, options: Options) -> Method:
    default = SIDES[options.choice("default", SIDES, "left")]
    options.check_all_used()
    majority = Majority({name: named_voters(context)[name]}, default=default)
    return Method(one_by_one(majority.analyse), f"patterns={context.patterns.fingerprint}", abstains=True)


def _baseline(side: str, context: Context, options: Options) -> Method:
    options.check_all_used()
    shape = Tree.left_branching if side == "left" else Tree.right_branching
    return Method(one_by_one(lambda words: known(Analysis(shape(len(words)), 0.5 ** (len(words) - 2)))))


create_always_left = partial(_baseline, "left")
create_always_right = partial(_baseline, "right")

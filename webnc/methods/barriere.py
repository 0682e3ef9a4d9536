"""`barriere`, with its titles from --terms or from the backend."""

from collections.abc import Sequence
from typing import cast

from webnc.asking import Asking, known, numbers
from webnc.errors import UnavailableError, UsageError
from webnc.lexicon.terms import TermList
from webnc.methods.base import Context, Method, Options, one_by_one
from webnc.models.barriere import DETERMINERS, MERGES, Barriere, HasTerms
from webnc.query import Count, Query, Title

_LEXICAL = ("plural", "plural-only", "determiner", "plural+determiner", "no")


def create_barriere(context: Context, options: Options) -> Method:
    backend = context.backend
    has_titles = context.terms is not None or backend.capabilities.titles
    can_link = not backend.refusal(Count(Query.of("cell", "of", "liver")))
    measure = options.choice("measure", ("dice", "pmi"), "dice")
    algorithm = options.choice("algorithm", ("greedy", "barker", "barker-dependency"), "greedy")
    lexical = options.choice("lexical", _LEXICAL, "plural-only").split("+")
    relational, coordinate = options.flag("relational", can_link), options.flag("coordinate", can_link)
    merge = options.choice("merge", MERGES, "min")
    titles = options.choice("titles", ("segment", "uniform", "right", "no"), "segment" if has_titles else "no")
    boost = options.text("boost", "50")
    options.check_all_used()
    if not boost.isdecimal():
        raise UsageError(f"the boost {boost!r} is no whole number; the paper tries 10 to 100")
    if titles != "no" and not has_titles:
        raise UnavailableError(f"{backend.name} has no titles; give some with --terms FILE")
    if (relational or coordinate) and not can_link:
        raise UnavailableError(f"{backend.name} cannot count prepositions and conjunctions")
    if "determiner" in lexical and (reason := backend.refusal(Count(Query.of(DETERMINERS, "liver", "cell")))):
        raise UnavailableError(reason)
    has_terms, source = _titles(context) if titles != "no" else (_backend_titles, "none")
    model = Barriere(has_terms, measure, algorithm, lexical, relational, coordinate, merge, titles, int(boost))
    return Method(one_by_one(model.analyse), f"titles={source}", batch_size=128)


def _titles(context: Context) -> tuple[HasTerms, str]:
    if context.terms is None:
        return _backend_titles, "backend"
    if "terms" not in context.shared:
        context.shared["terms"] = TermList(context.terms, context.cache_folder, context.progress)
    terms = cast(TermList, context.shared["terms"])
    return lambda texts: known(terms.has(texts)), terms.fingerprint[:8]


def _backend_titles(texts: Sequence[str]) -> Asking[Sequence[int]]:
    return numbers([Title(text) for text in texts])

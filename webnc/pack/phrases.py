"""Answer queries from a pack, or say why one is beyond it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import chain, groupby, product
from math import prod
from typing import NamedTuple

import numpy as np

from webnc.lexicon.function_words import FUNCTION_WORDS
from webnc.pack.layout import NO_LINK, UNKNOWN
from webnc.pack.pack import Pack
from webnc.query import Query, Slot, Unaskable
from webnc.text.tokens import is_word, tokenise

_MOST_PHRASES = 50_000
_ADJACENT = frozenset([NO_LINK])

Links = frozenset[int]
Element = str | Links  # a token, or a choice of listed links


class Lookup(NamedTuple):
    table: str  # a key of the pack's floors
    words: tuple[int, ...]
    links: Links = _ADJACENT


class _BeyondPackError(Exception):
    pass


class Phrases:
    def __init__(self, pack: Pack, name: str) -> None:
        self._pack, self._name = pack, name
        self._link_tokens = FUNCTION_WORDS | {token for link in pack.links for token in link.split()}
        self._run = lru_cache(1024)(self._read_run)
        self._slot = lru_cache(1 << 16)(self._read_slot)

    def counts(self, queries: Sequence[Query]) -> list[int | Unaskable]:
        plans = [self.lookups(query) for query in queries]
        by_table: dict[str, list[tuple[int, Lookup]]] = defaultdict(list)
        for number, plan in enumerate(plans):
            for lookup in () if isinstance(plan, Unaskable) else plan:
                by_table[lookup.table].append((number, lookup))
        totals = np.zeros(len(queries), np.int64)
        for table, entries in by_table.items():
            numbers, lookups = zip(*entries, strict=True)
            np.add.at(totals, list(numbers), self._look_up(table, lookups))
        return [p if isinstance(p, Unaskable) else n for p, n in zip(plans, totals.tolist(), strict=True)]

    def floor(self, query: Query) -> int:
        plan, floors = self.lookups(query), self._pack.floors
        lookups = () if isinstance(plan, Unaskable) else plan
        return max((floors["words" if UNKNOWN in each.words else each.table] for each in lookups), default=1)

    def _look_up(self, table: str, lookups: Sequence[Lookup]) -> np.ndarray:
        words = np.array([lookup.words for lookup in lookups]).T
        if table in ("words", "pairs"):
            return (self._pack.words if table == "words" else self._pack.pairs)(*words)[:, 0]
        places, links, counts = self._pack.linked(*words)
        wanted = [link in lookups[at].links for at, link in zip(places.tolist(), links.tolist(), strict=True)]
        return np.bincount(places, counts * np.array(wanted, bool), len(lookups)).astype(np.int64)

    def lookups(self, query: Query) -> set[Lookup] | Unaskable:
        """The query has no wildcard and ignores case."""
        try:
            choices = self._choices(query.slots)
            if prod(map(len, choices)) > _MOST_PHRASES:
                raise _BeyondPackError("takes no query with so many spellings")
            return {self._lookup([*chain.from_iterable(parts)]) for parts in product(*choices)}
        except _BeyondPackError as beyond:
            return Unaskable(f"{self._name} {beyond}")

    def _choices(self, slots: tuple[Slot, ...]) -> list[Sequence[tuple[Element, ...]]]:
        """For each slot its spellings as tokens; but a run of slots that spell links becomes one choice."""
        if len(slots) == 1:
            return [[tuple(tokenise(spelling)) for spelling in slots[0] or ()]]
        choices: list[Sequence[tuple[Element, ...]]] = [self._slot(slots[0])[0]]
        for linking, group in groupby(slots[1:-1], lambda slot: self._slot(slot)[1]):
            run = tuple(group)
            choices += (linking and self._run(run)) or [self._slot(slot)[0] for slot in run]
        return [*choices, self._slot(slots[-1])[0]]

    def _read_slot(self, slot: Slot) -> tuple[list[tuple[str, ...]], bool]:
        spellings = [tuple(tokenise(spelling)) for spelling in slot or ()]
        # An inflector offers "produces" as a plural of "produce". It is a verb, and beyond the pack, so drop it.
        verbs = {(*front, last + ending) for *front, last in filter(None, spellings) for ending in ("s", "es")}
        spellings = [tokens for tokens in spellings if tokens not in verbs or self._is_content(tokens[-1])]
        linking = [self._link_tokens.issuperset(tokens) for tokens in spellings]
        return spellings, 2 * sum(linking) > len(linking)

    def _read_run(self, run: tuple[Slot, ...]) -> list[Sequence[tuple[Element, ...]]]:
        """A link that is not listed is rarer than all that are, so within a set it counts as under the floor."""
        spellings = [self._slot(slot)[0] for slot in run]
        if prod(map(len, spellings)) > _MOST_PHRASES:
            return []
        texts = {" ".join(chain.from_iterable(parts)) for parts in product(*spellings)}
        links = frozenset(self._pack.links[text] for text in texts if text in self._pack.links)
        if not links or any(" " not in text and text not in self._link_tokens for text in texts - {""}):
            return []
        return [[(links,), ()] if "" in texts else [(links,)]]

    def _lookup(self, elements: list[Element]) -> Lookup:
        number = self._pack.tokens.number
        if len(elements) == 1 and isinstance(elements[0], str):
            return Lookup("words", (number(elements[0]),))
        words: list[int] = []
        gaps: list[list[Element]] = [[]]
        for element in elements:
            if isinstance(element, str) and self._is_content(element):
                words.append(number(element))
                gaps.append([])
            else:
                gaps[-1].append(element)
        filled = [at for at, gap in enumerate(gaps) if gap]
        if len(words) not in (2, 3) or gaps[0] or gaps[-1] or len(filled) > 1:
            raise _BeyondPackError("holds only two or three nouns or adjectives, with at most one link between them")
        if not filled:
            return Lookup("pairs" if len(words) == 2 else "triples", tuple(words))
        links = self._links(gaps[filled[0]])
        if len(words) == 2:
            return Lookup("linked", tuple(words), links)
        return Lookup("triples", tuple(words), _sided(links, filled[0] - 1))

    def _links(self, gap: list[Element]) -> Links:
        if len(gap) == 1 and isinstance(gap[0], frozenset):
            return gap[0]
        if (text := " ".join(map(str, gap))) not in self._pack.links:
            raise _BeyondPackError("holds only hyphens, slashes, possessives and the commonest links between words")
        return frozenset([self._pack.links[text]])

    def _is_content(self, token: str) -> bool:
        if number := self._pack.tokens.number(token):
            return self._content[number]
        return is_word(token) and any(map(str.isalpha, token)) and token not in FUNCTION_WORDS

    @cached_property
    def _content(self) -> list[bool]:
        return self._pack.forms(np.arange(len(self._pack.tokens)))[:, 0].astype(bool).tolist()


@lru_cache(1024)
def _sided(links: Links, side: int) -> Links:
    return frozenset(link << 1 | side for link in links)

"""Tagged tokens to the phrases worth bracketing."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from webnc.extraction.tagger import ADJECTIVE, CONJUNCTION, NOUN, PARTICIPLE, PLURAL, tag_words
from webnc.learned.batch import Batch
from webnc.learned.figures import builtin_figures
from webnc.limits import MAX_COMPOUND_WORDS

_NOUNS = (NOUN, PLURAL)
_MODIFIERS = (*_NOUNS, ADJECTIVE, PARTICIPLE)


class Word(NamedTuple):
    text: str
    start: int  # in characters
    end: int
    tokens: range = range(0)  # those of a parser that make it up
    tag: str | None = None  # one of the tagger's, if a parser has given one
    phrase: int | None = None  # if a parser has said so, words with different numbers are in different phrases


class Phrase(NamedTuple):
    words: Sequence[Word]
    declined: str | None = None  # why it is not bracketed


def find_phrases(words: Sequence[Word], min_words: int) -> list[Phrase]:
    """Runs of nouns and adjectives that end in a noun and have a noun among their modifiers, or three words."""
    if not all(word.tag for word in words):
        words = [word._replace(tag=tag) for word, tag in zip(words, tag_words([w.text for w in words]), strict=True)]
    runs = list(_runs(words))
    shared = _shared_heads(words, runs)
    phrases: list[Phrase] = []
    for run in runs:
        own = words[run.start : run.stop]
        if run in shared:
            reason = f"a coordination with {words[run.start - 1].text!r} is not bracketed, since its scope is unclear"
            phrases = [phrase for phrase in phrases if phrase.words[0].start < words[shared[run]].start]
            phrases.append(Phrase(words[shared[run] : run.stop], reason))
        elif len(own) > MAX_COMPOUND_WORDS:
            phrases.append(Phrase(own, f"a run of over {MAX_COMPOUND_WORDS} words is taken for a list, not a compound"))
        elif len(own) >= min_words and (len(own) != 2 or own[0].tag in _NOUNS):
            phrases.append(Phrase(own))
    return phrases


def _runs(words: Sequence[Word]) -> Iterator[range]:
    """A possessive is no modifier, so `the heart surgeon's waiting room` is two phrases."""
    # A plural before an adjective ends its phrase, as in `for years foreign workers came`.
    ends = (a.tag == PLURAL and b.tag not in _NOUNS for a, b in pairwise(words))
    keys = [(w.tag in _MODIFIERS, w.phrase, n) for w, n in zip(words, accumulate(ends, initial=0), strict=False)]
    for (inside, *_), group in groupby(range(len(words)), keys.__getitem__):
        places = list(group) if inside else []
        while places and words[places[-1]].tag not in _NOUNS:
            places.pop()
        if places:
            yield range(places[0], places[-1] + 1)


def _shared_heads(words: Sequence[Word], runs: list[range]) -> dict[range, int]:
    """The runs whose head also serves a modifier before a conjunction, each with where that phrase starts."""
    candidates = [
        run
        for run in runs
        if len(run) > 1
        and run.start > 1
        and words[run.start - 1].tag == CONJUNCTION
        and words[run.start - 2].tag in (NOUN, ADJECTIVE)
    ]
    if not candidates:
        return {}
    triples = [(words[run.start - 2].text, words[run.start].text, words[run[-1]].text) for run in candidates]
    batch = Batch(triples)
    pair, places = builtin_figures(batch).pair, batch.groups[0].pairs
    shared = {}
    for run, (conjuncts, with_head, _) in zip(candidates, places.tolist(), strict=True):
        start = run.start - 2
        alone = start == 0 or words[start - 1].tag not in _NOUNS
        # `oil price and heart failure` has a whole compound on each side; `cotton and polyester shirts` has not.
        likely = pair["coordinated"][conjuncts] or (alone and (pair["count"][with_head] or len(run) == 2))
        if likely or words[start].tag == ADJECTIVE or words[run.start - 1].text == "&":
            while start and words[start - 1].tag in _MODIFIERS:
                start -= 1
            shared[run] = start
    return shared

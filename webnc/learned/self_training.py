"""Learn from unlabelled text (noisy student: Xie and others 2020).

Teachers bracket phrases from a corpus with all the evidence. A student must give the same answers with most
of the counts taken away, and so learns what the words themselves say: what it needs for rare compounds.
"""

from collections.abc import Sequence

import numpy as np

from webnc.compound import Words
from webnc.index.index import Index
from webnc.index.shard import Shard
from webnc.learned.batch import Batch
from webnc.learned.figures import Figures, builtin_figures
from webnc.learned.fitting import Examples
from webnc.learned.network import Network
from webnc.learned.scorer import Scorer
from webnc.lexicon.dictionary import dictionary
from webnc.lexicon.function_words import DETERMINERS, PREPOSITIONS
from webnc.models.chart import rule_marginals
from webnc.pack.pack import builtin_pack
from webnc.text.tokens import JOINING_HYPHEN, fold, is_word

_PHRASES = 200_000
_SAMPLE_SHARDS = 6
_LENGTHS = 3, 5
_SHARPENING = 1.5
_LEAST_KEPT = 0.03  # of a phrase's counts
_LOWER_CASED = 0.3  # the share of phrases that the student sees without capitals
_WITH_THE_COUNT = ("opens_run", "closes_run", "whole_run", "capitals", "as_typed", "with_plural")
_APART = "reversed skip hyphen possessive coordinated head_of head_preposition modifier_preposition triple".split()


def pseudo_labelled(index: Index, teachers: Sequence[Network], rng: np.random.Generator) -> Examples:
    entries = index.entries[:: -(-len(index.entries) // _SAMPLE_SHARDS)]
    found = sorted({phrase for entry in entries for phrase in _noun_phrases(index.shard(entry))})
    phrases = [found[at] for at in rng.permutation(len(found))[:_PHRASES]]
    batch = Batch(phrases)
    scorer = Scorer(batch, builtin_figures(batch))
    targets: list[np.ndarray] = [np.zeros(0)] * len(phrases)
    for group in batch.groups:
        scores = _SHARPENING * np.mean([scorer.scores(teacher, group) for teacher in teachers], axis=0)
        for place, marginals in zip(group.places, rule_marginals(scores, group.length)[0], strict=True):
            targets[place] = marginals
    batch = Batch([tuple(map(str.lower, words)) if rng.random() < _LOWER_CASED else words for words in phrases])
    return Examples(Scorer(batch, _thinned(batch, builtin_figures(batch), rng)), targets, np.ones(len(phrases)))


def _noun_phrases(shard: Shard) -> list[Words]:
    """Runs of content words that follow a determiner or a preposition and end in a likely noun."""
    pack, known = builtin_pack(), dictionary()
    surfaces = shard.surfaces.all()
    terms = [fold(surface) for surface in surfaces]
    numbers = np.array([pack.tokens.number(term) for term in terms])
    content = np.where(numbers > 0, pack.forms(numbers)[:, 0] > 0, [is_word(t) and not t[0].isdigit() for t in terms])
    shares = known.part_shares(known.lemma_numbers(terms))
    noun = ((shares[:, 0] >= 0.6) | ~shares.any(axis=1)) & [not term.endswith(("ed", "ing")) for term in terms]
    opener = np.isin(terms, list(DETERMINERS | PREPOSITIONS - {"to"}))
    hyphen = np.array(terms, object) == JOINING_HYPHEN
    text = shard.surfaces_at(slice(None))
    edges = np.flatnonzero(np.diff(content[text])) + 1
    starts, ends = edges[::2], edges[1::2]
    fits = (_LENGTHS[0] <= ends - starts) & (ends - starts <= _LENGTHS[1])
    fits &= opener[text[starts - 1]] & noun[text[ends - 1]] & ~hyphen[text[ends]]
    return [tuple(surfaces[at] for at in text[start:end]) for start, end in zip(starts[fits], ends[fits], strict=True)]


def _thinned(batch: Batch, figures: Figures, rng: np.random.Generator) -> Figures:
    """As if each phrase came from a smaller corpus, and from outside it."""
    pair = dict(figures.pair)
    kept = np.exp(rng.uniform(np.log(_LEAST_KEPT), 0, len(batch.compounds)))[batch.owners]
    itself = {"count": batch.gaps == 1, "skip": batch.gaps == 2, "triple": batch.gaps == 2}
    for name in ("count", *_APART):
        pair[name] = rng.binomial(np.maximum(pair[name] - itself.get(name, 0), 0).astype(np.int64), kept)
    ratio, rounding = pair["count"] / np.maximum(figures.pair["count"], 1), rng.random(len(kept))
    pair |= {name: np.floor(pair[name] * ratio + rounding) for name in _WITH_THE_COUNT}
    listed = rng.random(len(kept)) < np.sqrt(kept)
    pair |= {name: pair[name] * listed for name in ("web_count", "web_joined")}
    return Figures(figures.word, pair, figures.vectors, figures.total)

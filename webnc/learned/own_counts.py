"""Add a user's evidence, from any backend, to the built-in figures."""

import numpy as np

from webnc.asking import Asking
from webnc.learned.batch import Batch
from webnc.learned.figures import Figures
from webnc.lexicon.forms import forms_of
from webnc.models.association import pair_query, word_query
from webnc.query import Count, Failed, Query, Request, Total

# A backend gives a pair's count alone, so it is spread over the other columns in rough, hand-set shares.
_SPREAD = {"count": 1, "as_typed": 0.8, "opens_run": 0.55, "closes_run": 0.6, "whole_run": 0.35}


def add_own_counts(batch: Batch, figures: Figures) -> Asking[dict[int, Failed]]:
    """Changes `figures`. Returns the compounds, by place, for which a query failed."""
    forms = [forms_of(word) for word in batch.typed]
    pairs = [(forms[a], forms[b]) for a, b in zip(batch.firsts.tolist(), batch.seconds.tolist(), strict=True)]
    hyphenated = [Query.of([f"{a}-{b}" for a in first.spellings for b in second.spellings]) for first, second in pairs]
    queries = [*(pair_query(*pair) for pair in pairs), *hyphenated, *map(word_query, forms)]
    requests: list[Request] = [Total(), *map(Count, queries)]
    answers = yield requests

    def by_kind(values: np.ndarray) -> list[np.ndarray]:
        return np.split(values, np.cumsum([1, len(pairs), len(pairs)]))

    total, seen, hyphens, words = by_kind(np.array([a if isinstance(a, int) else 0 for a in answers], float))
    # The weights were fitted on counts of the built-in size, so a larger collection is scaled down to it.
    scale = min(1, figures.total / max(total[0], 1))
    # How far a pair exceeds its built-in rate; but one that the pack knows well already gains little.
    known = figures.pair["count"] + 0.5
    usual = known * total[0] / figures.total
    figures.pair["own_excess"] = np.log(np.clip((seen + 1) / (usual + 1), 1, 1 + seen / known))
    for name, share in _SPREAD.items():
        figures.pair[name] = figures.pair[name] + share * scale * seen
    figures.pair["hyphen"] = figures.pair["hyphen"] + scale * hyphens
    figures.word["own_count"] = scale * words
    expected = (words[batch.firsts] + 1) * (words[batch.seconds] + 1) / max(total[0], 1)
    figures.pair |= {"own_count": seen, "own_expected": expected, "own_hyphen": hyphens}

    lost_total, lost_pairs, lost_hyphens, lost_words = by_kind(np.array([isinstance(a, Failed) for a in answers]))
    lost = lost_total | lost_pairs | lost_hyphens | lost_words[batch.firsts] | lost_words[batch.seconds]
    failure = next((answer for answer in answers if isinstance(answer, Failed)), None)
    return dict.fromkeys(batch.owners[lost].tolist(), failure) if failure else {}

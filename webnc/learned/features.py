"""Figures to the network's inputs. Saved weights depend on the order here, so a change needs a new format version."""

from collections.abc import Iterator

import numpy as np

from webnc.learned.batch import Batch, Group
from webnc.learned.figures import Columns, Figures
from webnc.learned.layout import Layout, dense_layouts, layout
from webnc.learned.words import SHAPES
from webnc.lexicon.dictionary import PARTS_OF_SPEECH
from webnc.pack.layout import WORD_COLUMNS
from webnc.pack.vectors import VECTOR_SCALE

OWN_FEATURES = 4  # the last of a pair's; all zero unless a user's backend adds counts

_RUN_PAIR_SHARE = 0.22  # a rough estimate of the share of places with two content words side by side
_LOGGED = (
    "count opens_run closes_run whole_run capitals as_typed with_plural reversed with_first_part skip hyphen "
    "possessive coordinated head_of head_preposition modifier_preposition joined"
).split()


class Features:
    def __init__(self, batch: Batch, figures: Figures) -> None:
        pair = figures.pair
        self._words = _with_blank_row([*_word_features(figures.word), *(figures.vectors.T * (4 / VECTOR_SCALE))])
        self._pairs = _with_blank_row(_pair_features(batch, figures))
        self._spans = _with_blank_row([pair["span_term"], pair["span_title"], _log(pair["triple"])])

    def inputs(self, group: Group) -> np.ndarray:
        """For each compound and each of its rules, one row."""
        return self._gather(group, layout(group.length))

    def dense_inputs(self, group: Group) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """The same without the blanks, which are over half: some rules, the inputs that they use, and those."""
        widths = [table.shape[1] for table in (self._words, self._pairs, self._spans)]
        for own_rules, used, seen in dense_layouts(group.length):
            columns = np.concatenate([*map(np.repeat, used, widths), np.ones(seen.shapes.shape[1], bool)])
            yield own_rules, np.flatnonzero(columns), self._gather(group, seen)

    def _gather(self, group: Group, seen: Layout) -> np.ndarray:
        words, pairs = (np.hstack([own, np.full((len(own), 1), -1)]) for own in (group.words, group.pairs))
        tables = (
            (self._words, words[:, seen.words]),
            (self._pairs, pairs[:, seen.pairs]),
            (self._spans, pairs[:, seen.spans]),
        )
        parts = [table.take(rows, axis=0).reshape(len(words), len(seen.shapes), -1) for table, rows in tables]
        return np.concatenate([*parts, np.broadcast_to(seen.shapes, (len(words), *seen.shapes.shape))], axis=2)

    def kinds(self) -> np.ndarray:
        """For each input: "word", "pair", "own" or "shape"."""
        seen = layout(3)
        pair = ["pair"] * (self._pairs.shape[1] - OWN_FEATURES) + ["own"] * OWN_FEATURES
        return np.array(
            ["word"] * self._words.shape[1] * seen.words.shape[1]
            + pair * seen.pairs.shape[1]
            + ["pair"] * self._spans.shape[1] * seen.spans.shape[1]
            + ["shape"] * seen.shapes.shape[1]
        )


def _with_blank_row(columns: list[np.ndarray]) -> np.ndarray:
    table = np.zeros((len(columns), len(columns[0]) + 1), np.float32)
    for row, column in zip(table, columns, strict=True):
        row[:-1] = column
    return np.ascontiguousarray(table.T)


def _log(counts: np.ndarray) -> np.ndarray:
    """The divisors here and below only bring each feature to a range of about 0 to 2."""
    return np.log1p(counts) / 2


def _surprise(seen: np.ndarray, expected: np.ndarray) -> np.ndarray:
    return np.log((seen + 0.5) / (expected + 0.5)) / 2


def _word_features(word: Columns) -> list[np.ndarray]:
    count = word["count"]
    uses = [word[f"{part}_uses"] + word[f"{part}_senses"] / 2 for part in PARTS_OF_SPEECH]
    return [
        *(word[f"is_{name}"] for name in (*SHAPES, "content", "plural", "name", "relational")),
        np.minimum(word["letters"], 12) / 12,
        count == 0,
        word["web_count"] / 80,
        np.log1p(count) / 5,
        np.log1p(word["partner_count"]) / 5,
        *(2 * np.sqrt(word[name] / (count + 3)) for name in WORD_COLUMNS[1:]),
        2 * (word["between_content"] + 1) / (word["before_content"] + 4),
        *(own / (sum(uses) + 0.5) for own in uses),
        *(word[f"{part}_senses"] > 0 for part in PARTS_OF_SPEECH[:3]),
    ]


def chance_count(batch: Batch, figures: Figures) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each pair: how often chance would put its words side by side, and the two words' counts."""
    word = figures.word
    counts = word["count"] + word["partner_count"] + word.get("own_count", 0) + 5.0
    first, second = counts[batch.firsts], counts[batch.seconds]
    return first * second / figures.total, first, second


def _pair_features(batch: Batch, figures: Figures) -> list[np.ndarray]:
    word, pair, a, b = figures.word, figures.pair, batch.firsts, batch.seconds
    count = pair["count"].astype(float)
    chance, first, second = chance_count(batch, figures)
    # Chance again, given how readily the first word modifies and the second is modified.
    modified = (word["after_content"] + 2) / (word["count"] + 5)
    modifying = (word["before_content"] + 2) / (word["count"] + 5)
    chance_in_runs = chance * modifying[a] * modified[b] / _RUN_PAIR_SHARE
    on_web = pair["web_count"] > 0
    return [
        *(_log(pair[name]) for name in _LOGGED),
        np.minimum(count, 1),
        _log(pair["opens_run"] - pair["whole_run"]),
        _log(count - pair["capitals"]),
        *((pair[name] + 0.5) / (count + 1.5) for name in ("opens_run", "closes_run", "whole_run", "capitals")),
        np.log(chance) / 4,
        _surprise(count, chance),
        _surprise(count, chance_in_runs),
        _surprise(pair["whole_run"], chance_in_runs / 3),
        _surprise(pair["head_of"] + pair["head_preposition"], chance),
        _surprise(pair["skip"], chance),
        *(np.log((count + 0.1) / own) / 4 + 2 for own in (first, second)),
        *(3 * np.sqrt(np.minimum(count / own, 1)) for own in (first, second)),
        np.log1p(count * count / (chance + 0.01)) / 5,  # χ², near enough
        on_web,
        np.maximum(pair["web_count"] - 60, 0) / 20,
        on_web * (pair["web_count"] - word["web_count"][a] - word["web_count"][b] + 160) / 20,
        np.maximum(pair["web_joined"] - 50, 0) / 20,
        pair["term"],
        pair["title"],
        *_own_features(pair),
    ]


def _own_features(pair: Columns) -> list[np.ndarray]:
    if "own_count" not in pair:
        return [np.zeros(len(pair["count"]))] * OWN_FEATURES
    seen = pair["own_count"]
    return [seen > 0, _log(seen) / 2, _surprise(seen, pair["own_expected"]), _log(pair["own_hyphen"]) / 2]

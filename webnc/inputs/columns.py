"""Which columns hold the compound and its gold: by option, then by name, then by content."""

import re
from collections.abc import Sequence

from webnc.errors import FileError
from webnc.inputs.header import Table, column_values, is_number, is_phrase, mostly
from webnc.inputs.labels import is_bracketing, is_empty_label, is_label, is_side, words_of
from webnc.inputs.names import COMPOUND_NAMES, GOLD_NAMES, distinct, fold, word_columns
from webnc.inputs.rows import Columns

NO_GOLD = "none"

_TWO_WAY_CODES = ({"0", "1"}, {"0.0", "1.0"}, {"1", "2"}, {"-1", "1"}, {"true", "false"}, {"yes", "no"})
_IDENTIFIER = re.compile(r"\S*\d\S*")


class ColumnChooser:
    def __init__(self, file: str, header: Sequence[str] | None, sample: Table, width: int) -> None:
        self._file, self._headed, self._sample = file, header is not None, sample
        self._names = distinct([*(header or ()), *[""] * width][:width])
        self._folded = [fold(name) for name in [*(header or ()), *[""] * width][:width]]
        self._values = [column_values(sample, at) for at in range(width)]

    def choose(self, column: str | None, gold_column: str | None) -> Columns:
        compound = self._chosen_compound(column) if column else self._named_compound()
        if gold_column is None:
            gold = self._named_gold(compound)
            gold = self._evident_gold(compound) if gold is None else gold
        elif gold_column.lower() == NO_GOLD:
            gold = None
        else:
            gold = self._find(gold_column, "--gold-column")
            self._refuse_codes(gold)
        compound = compound or self._evident_compound(gold)
        if not self._headed:
            for number, at in enumerate(compound, 1):
                self._names[at] = f"w{number}" if len(compound) > 1 else "compound"
            if gold is not None:
                self._names[gold] = "label" if mostly(self._values[gold], is_side) else "gold"
        return Columns(self._names, compound, gold)

    def _chosen_compound(self, column: str) -> list[int]:
        return [self._find(part, "--column") for part in ([column] if column in self._names else column.split(","))]

    def _find(self, name: str, option: str) -> int:
        name = name.strip()
        if name in self._names:
            return self._names.index(name)
        if name.isdecimal() and 1 <= int(name[:9]) <= len(self._names):
            return int(name[:9]) - 1
        if fold(name) and fold(name) in self._folded:
            return self._folded.index(fold(name))
        every = self._listed(range(len(self._names)))
        raise FileError(self._file, f"it has no column {name!r}; give {option} the name or number of one of {every}")

    def _named_compound(self) -> list[int]:
        surest, *others = ([at for at, name in enumerate(self._folded) if name in names] for names in COMPOUND_NAMES)
        if not surest and (words := word_columns(self._folded)):
            return words
        found = surest or [at for tier in others for at in tier if mostly(self._values[at], is_phrase)]
        if len(found) > 1:
            raise self._unclear(found, "compounds", "--column")
        return found

    def _named_gold(self, compound: Sequence[int]) -> int | None:
        for names in GOLD_NAMES:
            named = [at for at in self._candidates(compound) if self._folded[at] in names]
            found = [at for at in named if names is GOLD_NAMES[0] or any(map(is_label, self._values[at]))]
            for at in found or named:
                self._refuse_codes(at)
            if len(found) > 1:
                raise self._unclear(found, "gold labels", "--gold-column")
            if found:
                return found[0]
        return None

    def _evident_gold(self, compound: Sequence[int]) -> int | None:
        candidates = self._candidates(compound)
        found = [at for at in candidates if self._holds_gold(at)]
        if len(found) > 1:
            raise self._unclear(found, "gold labels", "--gold-column")
        if not found and not self._headed and len(candidates) > 1:
            self._refuse_codes(candidates[-1])
        return found[0] if found else None

    def _candidates(self, compound: Sequence[int]) -> list[int]:
        ours = "bracketing" if {"confidence", "method"} <= set(self._folded) else None  # a file that webnc wrote
        return [at for at, name in enumerate(self._folded) if at not in compound and name != ours]

    def _holds_gold(self, at: int) -> bool:
        values = [value for value in self._values[at] if not is_empty_label(value)]
        if len(self._names) == 1:  # in a list, `nerve growth signal (NGS beta)` is a compound
            return mostly(values, lambda value: is_bracketing(value) and value[0] + value[-1] == "[]")
        if mostly(values, is_side):
            return True
        return mostly(values, is_bracketing) and bool(self._spelled_by(at) or len(self._names) > 2 or not self._headed)

    def _spelled_by(self, gold: int) -> list[int]:
        """The adjacent columns whose words are those of a gold bracketing."""
        for cells in self._sample[:20]:
            words = words_of(cells[gold].lower()) if gold < len(cells) and is_bracketing(cells[gold]) else None
            for start in range(len(cells)) if words else ():
                for end in (start + 1, start + len(words or ())):
                    if end <= len(self._names) and " ".join(cells[start:end]).lower().split() == words:
                        return list(range(start, end))
        return []

    def _evident_compound(self, gold: int | None) -> list[int]:
        others = [at for at in range(len(self._names)) if at != gold]
        bracketed = gold is not None and mostly(self._values[gold], is_bracketing)
        if gold is not None and len(spelled := self._spelled_by(gold)) == 1:
            return spelled
        if len(others) == 1 and not (bracketed and mostly(self._values[others[0]], _IDENTIFIER.fullmatch)):
            return others
        wordy = [at for at in others if self._is_wordy(self._values[at])]
        phrases = [at for at in wordy if mostly(self._values[at], is_phrase)]
        if bracketed and not wordy:
            return []
        if triple := self._triple_before(gold, [at for at in wordy if at not in phrases]):
            return triple
        if len(wordy) == 1 or (len(phrases) == 1 and len(wordy) < 4):
            return phrases or wordy
        adjacent = bool(wordy) and wordy[-1] - wordy[0] == len(wordy) - 1
        if adjacent and not phrases and (not self._headed or gold is not None):
            return wordy
        raise self._unclear(wordy or others, "compounds", "--column (several, as in 1,2,3, if each holds a word)")

    def _triple_before(self, gold: int | None, words: Sequence[int]) -> list[int]:
        """Lauer's layout, whatever follows it: three words and then the label."""
        before = [at for at in words if gold is not None and at < gold]
        return before if gold is not None and before == [gold - 3, gold - 2, gold - 1] else []

    @staticmethod
    def _is_wordy(values: Sequence[str]) -> bool:
        coded = (is_side, is_number, _IDENTIFIER.fullmatch)
        return bool(values) and not any(mostly(values, test, 0.8) for test in coded)

    def _refuse_codes(self, at: int) -> None:
        codes = {value.lower() for value in self._values[at] if not is_empty_label(value)}
        if codes and any(codes <= pair for pair in _TWO_WAY_CODES):
            raise FileError(
                self._file,
                f"the labels in {self._listed([at])} are {'/'.join(sorted(codes))}, which does not say which is left; "
                f"write L and R, or pass --gold-column {NO_GOLD} to ignore them",
            )

    def _unclear(self, candidates: Sequence[int], what: str, option: str) -> FileError:
        return FileError(
            self._file, f"it is unclear which column holds the {what}: {self._listed(candidates)}; choose with {option}"
        )

    def _listed(self, positions: Sequence[int]) -> str:
        shown = self._names if self._headed else [values[0] if values else "" for values in self._values]
        return ", ".join(f"column {at + 1} ({shown[at][:40]!r})" for at in positions[:12])

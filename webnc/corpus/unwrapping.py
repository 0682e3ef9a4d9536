"""Rejoin hard-wrapped paragraphs, and leave other lines alone.

Each run of lines between blank ones is judged by itself. Wrapping shows as lines that reach a common
margin and stop there in mid-sentence; sentences, paragraphs and list items do one or the other, seldom both.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import groupby, pairwise

_MARGINS = range(20, 200)  # in characters
_FULL = 0.8  # of the margin: proportional type leaves lines of unequal length
_CLOSERS = "\"'”’)]*_"
_SENTENCE_END = re.compile(r"[.!?][\"'”’)\]]*(?:\s|$)")
_LIST_ITEM = re.compile(r"[-*•#|>]+\s|\d{1,2}[.)]\s")
_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_BROKEN_WORD = re.compile(r"(?<![^\W\d_])([^\W\d_]*)[-‐]\n(?=([^\W\d_]*))")


def unwrap(text: str) -> str:
    """One paragraph a line, with no blank lines."""
    text = text.replace("\ufeff", "").replace("\xad\n", "-\n").replace("\xad", "")
    lines = map(str.strip, text.replace("\f", "").replace("\xa0", " ").splitlines())
    hyphens = _Hyphens(text)
    paragraphs = (p for filled, block in groupby(lines, bool) if filled for p in _paragraphs(list(block)))
    return "\n".join(map(hyphens.join, paragraphs))


def _paragraphs(block: list[str]) -> Iterator[list[str]]:
    margin = sorted(map(len, block))[len(block) * 9 // 10]
    if len(block) == 1 or margin not in _MARGINS or not _is_wrapped(block, margin):
        yield from ([line] for line in block)
        return
    paragraph = block[:1]
    for line, following in pairwise(block):
        runs_on = following[0].islower() and not _ends_sentence(line)
        if _LIST_ITEM.match(following) or not (runs_on or _is_full(line, following, margin * _FULL)):
            yield paragraph
            paragraph = []
        paragraph.append(following)
    yield paragraph


def _is_wrapped(block: list[str], margin: int) -> bool:
    breaks = list(pairwise(block))
    unfinished = [pair for pair in breaks if not _ends_sentence(pair[0])]
    forced = [following for line, following in unfinished if _is_full(line, following, margin * _FULL)]
    at_margin = sum(_is_full(*pair, margin * _FULL) for pair in breaks)
    if not forced or len(forced) < max(at_margin, len(unfinished)) / 2:
        return False
    lower_case = sum(following[0].islower() for following in forced) >= len(forced) / 3
    if len(_SENTENCE_END.findall(" ".join(block))) >= len(block) / 10:
        return lower_case or (len(block) <= 5 and _ends_sentence(block[-1]))
    # With no full stops it may be a list, so every line must stop just where a wrapper would stop it.
    widest = max(map(len, block))
    return lower_case and margin >= 40 and all(_is_full(*pair, widest) for pair in breaks)


def _is_full(line: str, following: str, margin: float) -> bool:
    return len(line) + 1 + len(following.partition(" ")[0]) > margin


def _ends_sentence(line: str) -> bool:
    return line.rstrip(_CLOSERS).endswith((".", "!", "?", ":", "…"))


class _Hyphens:
    """Tells `exam-/ple` from `stem-/cell`, by how the rest of the text spells them, and then by the dictionary."""

    def __init__(self, text: str) -> None:
        self._text = text

    def join(self, lines: list[str]) -> str:
        if not any(line.endswith(("-", "‐")) for line in lines[:-1]):
            return " ".join(lines)
        return _BROKEN_WORD.sub(self._mend, "\n".join(lines)).replace("\n", " ")

    @cached_property
    def _words(self) -> Counter[str]:
        return Counter(_WORD.findall(self._text.lower()))

    def _mend(self, match: re.Match[str]) -> str:
        first, second = match.groups()
        before = match.string[max(0, match.start() - 1) : match.start()]
        if second in ("and", "or") or not (first or before.isalnum()):  # `pre- and post-war`, or a dash
            return f"{first}- "
        return first if first and second.islower() and self._is_one_word(first.lower(), second) else f"{first}-"

    def _is_one_word(self, first: str, second: str) -> bool:
        solid, hyphenated = self._words[first + second], self._words[f"{first}-{second}"]
        if solid or hyphenated:
            return solid > hyphenated
        return len(second) < 4 or _is_word(first + second) or not (_is_word(first) and _is_word(second))


def _is_word(word: str) -> bool:
    import numpy as np

    from webnc.lexicon.dictionary import dictionary

    known = dictionary()
    numbers = np.array([known.words.number(form) for form in (word, known.lemma(word))])
    return bool(known.part_shares(numbers).any())

"""Binary trees over a row of words.

The last word of every constituent is its head, so a binary tree and a set of modifier links are the
same thing (Lauer and Dras 1994, section 2.2). A tree is stored as the links.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from webnc.errors import CompoundError

Span = tuple[int, int]  # word positions, end excluded

_CLOSER = {"[": "]", "(": ")"}


class Tree(NamedTuple):
    heads: tuple[int, ...]  # for each word but the last, the position of the word that it modifies

    @property
    def length(self) -> int:
        return len(self.heads) + 1

    @property
    def spans(self) -> tuple[Span, ...]:
        """Every constituent of two or more words, inner ones first and the whole compound last."""
        return _spans(self.heads)

    def brackets(self, words: Sequence[str]) -> str:
        return _template(self.heads).format(*words)

    @classmethod
    def left_branching(cls, length: int) -> "Tree":
        return cls(tuple(range(1, length)))

    @classmethod
    def right_branching(cls, length: int) -> "Tree":
        return cls((length - 1,) * (length - 1))

    @classmethod
    def from_spans(cls, length: int, spans: Iterable[Span]) -> "Tree":
        """The tree with these nested spans. Whatever they leave flat branches to the right."""
        heads = [length - 1] * (length - 1)
        for start, end in sorted(spans, key=lambda span: span[0] - span[1]):
            heads[start : end - 1] = [end - 1] * (end - 1 - start)
        return cls(tuple(heads))


LEFT = Tree.left_branching(3)
RIGHT = Tree.right_branching(3)


@lru_cache(maxsize=4096)
def _spans(heads: tuple[int, ...]) -> tuple[Span, ...]:
    starts = list(range(len(heads) + 1))
    spans = []
    for head in range(1, len(heads) + 1):
        while starts[head] > 0 and heads[starts[head] - 1] == head:
            starts[head] = starts[starts[head] - 1]
            spans.append((starts[head], head + 1))
    return tuple(spans)


@lru_cache(maxsize=4096)
def _template(heads: tuple[int, ...]) -> str:
    pieces = ["{}"] * (len(heads) + 1)
    for start, end in _spans(heads):
        pieces[start] = "[" + pieces[start]
        pieces[end - 1] += "]"
    return " ".join(pieces)


def parse_brackets(text: str, words: Sequence[str]) -> Tree:
    """Read `[[a b] c]` or `(a b) c` as a tree over `words`, which may hold brackets of their own."""
    opened: list[tuple[str, int]] = []
    spans: list[Span] = []
    seen = at = 0
    while at < len(text):
        char = text[at]
        if seen < len(words) and _word_at(text, at, words[seen]):
            at += len(words[seen])
            seen += 1
            continue
        if char in _CLOSER:
            opened.append((_CLOSER[char], seen))
        elif char in _CLOSER.values():
            if not opened or opened[-1][0] != char or opened[-1][1] == seen:
                raise _unbalanced(text)
            spans.append((opened.pop()[1], seen))
        elif not char.isspace():
            raise _other_words(text, words)
        at += 1
    if opened:
        raise _unbalanced(text)
    if seen < len(words):
        raise _other_words(text, words)
    if not spans and len(words) > 2:
        raise CompoundError(f"the gold {text!r} has no brackets; write it as [[a b] c] or (a b) c")
    return Tree.from_spans(len(words), spans)


def _word_at(text: str, at: int, word: str) -> bool:
    end = at + len(word)
    after = text[end : end + 1]
    return _plain(text[at:end]) == _plain(word) and (after in "[]()" or after.isspace())


def _plain(word: str) -> str:
    return word.lower().replace("’", "'")


def _unbalanced(text: str) -> CompoundError:
    return CompoundError(f"the brackets of the gold {text!r} are unbalanced or empty; close each one once")


def _other_words(text: str, words: Sequence[str]) -> CompoundError:
    return CompoundError(
        f"the words of the gold {text!r} differ from the compound {' '.join(words)!r}; make them the same"
    )

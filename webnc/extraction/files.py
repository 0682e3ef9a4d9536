"""The compounds of a file of plain text or CoNLL-U."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from webnc.extraction import conllu
from webnc.extraction.mentions import Mention
from webnc.extraction.parses import repair, words_of
from webnc.extraction.phrases import Word
from webnc.extraction.text import passages
from webnc.limits import MAX_CORPUS_LINE_BYTES
from webnc.progress import Progress
from webnc.text.compression import source_name
from webnc.text.lines import read_lines

Finder = Callable[[Sequence[Word]], list[Mention]]

_TOKENS_AT_ONCE = 20_000


class Piece(NamedTuple):
    """A passage of text, or one sentence of CoNLL-U."""

    mentions: list[Mention]
    sentence: int | None = None  # from 1; offsets are then within it
    conllu: str = ""  # repaired


class TextFile:
    def __init__(self, source: Path | str, encoding: str | None, progress: Progress) -> None:
        self.name = source_name(source)
        lines = read_lines(source, encoding=encoding, limit=MAX_CORPUS_LINE_BYTES, progress=progress)
        start = list(islice(lines, 200))
        self._lines = chain(start, lines)
        self.is_conllu = ".conllu" in Path(source).suffixes or conllu.looks_like_conllu(line for _, line in start)

    def pieces(self, find: Finder) -> Iterator[Piece]:
        if self.is_conllu:
            return self._sentences(find)
        return (Piece(find(words)) for words in passages(line for _, line in self._lines))

    def _sentences(self, find: Finder) -> Iterator[Piece]:
        number = 0
        for sentences, tokens in conllu.read_sentences(self.name, self._lines, _TOKENS_AT_ONCE):
            firsts, by_sentence = [sentence.first for sentence in sentences], defaultdict(list)
            for mention in find(words_of(tokens)):
                repair(tokens, mention)
                by_sentence[bisect_right(firsts, mention.words[0].tokens[0]) - 1].append(mention)
            for at, sentence in enumerate(sentences):
                number += 1
                own = [_shifted(mention, sentence.start) for mention in by_sentence[at]]
                yield Piece(own, number, conllu.written(sentence, tokens, own))


def _shifted(mention: Mention, origin: int) -> Mention:
    return mention._replace(words=[w._replace(start=w.start - origin, end=w.end - origin) for w in mention.words])

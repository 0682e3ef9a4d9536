"""Plain text as words with their offsets, a passage at a time."""

from collections.abc import Iterable, Iterator

import regex

from webnc.extraction.phrases import Word

_PART = r"[\p{L}\p{M}\p{N}]+(?:(?:['’](?![sS]\b)|[&\u00ad]|(?<=\d)[.,](?=\d))[\p{L}\p{M}\p{N}]+)*"
_INITIAL = r"\p{Lu}\.(?= (?!(?:The|This|These|It|We|In)\b)\p{Lu}\p{Ll})"  # unless a sentence seems to start
_SHORTENED = r"(?:Inc|Corp|Co|Ltd|Jr|Sr|Dr|Mrs?|Ms|Prof|St|Sen|Rep|Gov)\."
_ABBREVIATION = rf"(?:\p{{Lu}}\.){{2,}}|{_INITIAL}|{_SHORTENED}"
_TOKEN = regex.compile(rf"{_ABBREVIATION}|{_PART}(?:[-‐‑]{_PART})*|['’][sS]\b|\t| {{3,}}|\S")
_WRAPPED_LENGTH = 40  # a shorter line is a heading or an item, and not part of a wrapped paragraph
_PASSAGE_WORDS = 50_000


def passages(lines: Iterable[str]) -> Iterator[list[Word]]:
    """`lines` have no line ends; each counts as one character in the offsets."""
    words: list[Word] = []
    offset, runs_on = 0, False
    for line in lines:
        if not (runs_on and line.lstrip()[:1].islower()):
            words.append(Word("\n", offset, offset))
        for match in _TOKEN.finditer(line):
            words.append(Word(match[0], offset + match.start(), offset + match.end()))
            if len(words) > _PASSAGE_WORDS and (match[0] == "." or len(words) > 2 * _PASSAGE_WORDS):
                yield words
                words = []
        offset += len(line) + 1
        runs_on = len(line) >= _WRAPPED_LENGTH
    yield words

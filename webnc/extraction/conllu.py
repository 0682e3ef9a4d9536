"""CoNLL-U in and out. Whatever is not repaired or marked is written back as it came."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from webnc.errors import FileError
from webnc.extraction.mentions import Mention
from webnc.extraction.parses import Token
from webnc.result import Result

_ID, _FORM, _LEMMA, _UPOS, _XPOS, _FEATS, _HEAD, _DEPREL, _DEPS, _MISC = range(10)
_TOKEN_LINE = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}")
_COMMENT = "# webnc = "


@dataclass
class Sentence:
    lines: list[str]
    first: int  # the place of its first token in the list that it was read into
    token_lines: list[int] = field(default_factory=list)
    start: int = 0  # in characters


def looks_like_conllu(first_lines: Iterable[str]) -> bool:
    content = (line for line in first_lines if line.strip() and not line.startswith("#"))
    return bool(_TOKEN_LINE.fullmatch(next(content, "")))


def read_sentences(
    name: str, lines: Iterable[tuple[int, str]], size: int
) -> Iterator[tuple[list[Sentence], list[Token]]]:
    """Batches of about `size` tokens. Offsets run on through a batch, as if its sentences were one text."""
    sentences: list[Sentence] = []
    tokens: list[Token] = []
    for filled, block in groupby(lines, lambda entry: bool(entry[1].strip())):
        if filled:
            sentences.append(_read_sentence(name, list(block), tokens))
        if len(tokens) >= size:
            yield sentences, tokens
            sentences, tokens = [], []
    yield sentences, tokens


def _read_sentence(name: str, block: list[tuple[int, str]], tokens: list[Token]) -> Sentence:
    offset = tokens[-1].end + 1 if tokens else 0
    sentence = Sentence([line for _, line in block], len(tokens), start=offset)
    size = sum(line.partition("\t")[0].isdecimal() for line in sentence.lines)
    glued_until, space_after_range = 0, True
    for place, (number, line) in enumerate(block):
        if line.startswith("#"):
            continue
        if not _TOKEN_LINE.fullmatch(line):
            raise FileError(name, "a line of CoNLL-U has a number and nine more fields, separated by tabs", number)
        fields = line.split("\t")
        spaced = "SpaceAfter=No" not in fields[_MISC].split("|")
        if "-" in fields[_ID]:
            glued_until, space_after_range = int(fields[_ID].partition("-")[2]), spaced
        if not fields[_ID].isdecimal():
            continue
        own, head = int(fields[_ID]), fields[_HEAD]
        if own != len(sentence.token_lines) + 1 or not (head == "_" or (head.isdecimal() and int(head) <= size)):
            raise FileError(
                name, "number the words from 1 in order, and give each head as one of those, 0 or _", number
            )
        sentence.token_lines.append(place)
        upos, relation = (fields[at].replace("_", "") for at in (_UPOS, _DEPREL))
        is_plural = "Number=Plur" in fields[_FEATS] or fields[_XPOS] in ("NNS", "NNPS")
        head_place = sentence.first + int(head) - 1 if head != "_" and int(head) else None
        tokens.append(Token(fields[_FORM] or "_", offset, upos, is_plural, head_place, relation, own == 1))
        offset = tokens[-1].end + (spaced if own > glued_until else own == glued_until and space_after_range)
    return sentence


def written(sentence: Sentence, tokens: list[Token], mentions: Iterable[Mention]) -> str:
    """With the tokens' present arcs, and a comment for each compound."""
    lines = list(sentence.lines)
    for at, place in enumerate(sentence.token_lines, sentence.first):
        token = tokens[at]
        fields = lines[place].split("\t")
        if token.head is not None and (head := str(token.head - sentence.first + 1)) != fields[_HEAD]:
            old, new = f"{fields[_HEAD]}:{fields[_DEPREL]}", f"{head}:{token.relation}"
            if old in (arcs := fields[_DEPS].split("|")):
                arcs[arcs.index(old)] = new
                fields[_DEPS] = "|".join(sorted(dict.fromkeys(arcs), key=lambda arc: float(arc.partition(":")[0])))
            fields[_HEAD], fields[_DEPREL] = head, token.relation
            lines[place] = "\t".join(fields)
    comments = [line for line in lines if line.startswith("#") and not line.startswith(_COMMENT)]
    for words, outcome, _ in mentions:
        first, last = (at - sentence.first + 1 for at in (words[0].tokens[0], words[-1].tokens[-1]))
        shown = outcome.bracketing if isinstance(outcome, Result) else f"not bracketed: {outcome.error}"
        comments.append(f"{_COMMENT}{first}-{last} {shown}")
    return "\n".join([*comments, *(line for line in lines if not line.startswith("#")), "", ""])

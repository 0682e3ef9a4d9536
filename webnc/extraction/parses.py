"""A parser's tokens as our words, and our trees as its arcs. spaCy and CoNLL-U both come through here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from webnc.extraction.mentions import Mention
from webnc.extraction.phrases import Word
from webnc.extraction.tagger import ADJECTIVE, BREAK, CONJUNCTION, NOUN, PARTICIPLE, PLURAL
from webnc.result import Result
from webnc.text.tokens import is_word

_TAGS = {"NOUN": NOUN, "PROPN": NOUN, "ADJ": ADJECTIVE, "CCONJ": CONJUNCTION}
_MODIFYING = ("compound", "amod", "nmod", "nummod")
_HEAD_FIRST = ("flat", "fixed", "goeswith", "appos")  # a treebank's own conventions, which are left alone


@dataclass(eq=False)
class Token:
    text: str
    start: int  # in characters
    upos: str  # empty if untagged
    is_plural: bool
    head: int | None  # a place in the same list; None for a root, and if unparsed
    relation: str  # empty if unparsed
    starts_sentence: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def words_of(tokens: Sequence[Token]) -> list[Word]:
    words = []
    for own in _hyphenated(tokens):
        first, last = tokens[own[0]], tokens[own[-1]]
        if first.starts_sentence:
            words.append(Word("\n", first.start, first.start, tag=BREAK))
        text = "".join(tokens[at].text for at in own)
        tag = _tag(last, len(own) > 1) if len(text.split()) == 1 else BREAK
        words.append(Word(text, first.start, last.end, own, tag))
    return _with_phrases(words, tokens)


def _hyphenated(tokens: Sequence[Token]) -> Iterator[range]:
    """A parser may split `stem-cell` in three, and here it is one word."""
    start = 0
    while start < len(tokens):
        end = start + 1
        while end + 1 < len(tokens) and tokens[end].text == "-" and _joins(*tokens[end - 1 : end + 2]):
            end += 2
        yield range(start, end)
        start = end


def _joins(left: Token, hyphen: Token, right: Token) -> bool:
    return left.end == hyphen.start and hyphen.end == right.start and is_word(left.text) and is_word(right.text)


def _tag(token: Token, hyphenated: bool) -> str | None:
    if not token.upos:
        return None
    tag = _TAGS.get(token.upos, BREAK) if is_word(token.text) or token.text == "&" else BREAK
    if tag == BREAK and (hyphenated or (token.upos == "VERB" and token.relation in ("amod", "compound"))):
        return PARTICIPLE
    return PLURAL if tag == NOUN and token.is_plural else tag


def _with_phrases(words: list[Word], tokens: Sequence[Token]) -> list[Word]:
    """Neighbouring nouns with separate places in the clause, as in `gave the dog food`, are separate phrases."""
    nominal = [word.tag in (NOUN, PLURAL, ADJECTIVE, PARTICIPLE) for word in words]
    numbered, phrase = [], 0
    for at, word in enumerate(words):
        numbered.append(word._replace(phrase=phrase))
        if nominal[at] and at + 1 < len(words) and nominal[at + 1]:
            token, following = tokens[word.tokens[-1]], tokens[words[at + 1].tokens[-1]]
            modifies = token.relation.partition(":")[0] in (*_MODIFYING, "conj", "") or token.head in word.tokens
            heads_next = following.head == word.tokens[-1] and following.relation.startswith(("flat", "compound"))
            phrase += not (modifies or heads_next or token.relation.startswith("flat"))
    return numbered


def repair(tokens: Sequence[Token], mention: Mention) -> None:
    """Make the arcs inside the compound those of its tree. Where that would not leave a tree, nothing changes."""
    places = range(mention.words[0].tokens[0], mention.words[-1].tokens[-1] + 1)
    leaving = [tokens[at] for at in places if tokens[at].head not in places]
    by_convention = any(tokens[at].relation.startswith(_HEAD_FIRST) and tokens[at].head in places for at in places)
    top = tokens[places[-1]]
    if not isinstance(mention.outcome, Result) or by_convention or not top.relation or top not in leaving:
        return
    # A modifier that hangs outside may rejoin the compound, unless the compound's head hangs from it.
    if any(at in places for at in _ancestors(tokens, top)):
        return
    if any(token is not top and not token.relation.startswith(_MODIFYING) for token in leaving):
        return
    for word, head in zip(mention.words, mention.outcome.heads, strict=True):
        last = word.tokens[-1]
        for at in word.tokens[:-1]:
            if tokens[at].head not in word.tokens:
                _attach(tokens[at], last)
        if head is not None:
            _attach(tokens[last], mention.words[head].tokens[-1])


def _ancestors(tokens: Sequence[Token], token: Token) -> Iterator[int]:
    for _ in tokens:  # bounded, since a file's arcs may form a cycle
        if token.head is None:
            return
        yield token.head
        token = tokens[token.head]


def _attach(token: Token, head: int) -> None:
    if token.head != head:
        token.head = head
        if token.upos != "PUNCT" and not token.relation.startswith(("compound", "amod")):
            token.relation = "amod" if token.upos in ("ADJ", "VERB") else "compound"

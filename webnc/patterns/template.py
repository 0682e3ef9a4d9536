"""One side of a pattern, such as `{w3:any} {preposition} {w1} {w2}`, and the query that it stands for."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from webnc.lexicon.forms import Forms
from webnc.lexicon.guards import is_ambiguous_abbreviation, is_capital_by_convention
from webnc.limits import MAX_QUERY_SLOTS
from webnc.query import Query, Slot
from webnc.text.tokens import fold, without_punctuation

_INFLECTIONS = ("any", "other", "singular", "plural")
_CASES = ("lower", "capital")
_PIECE = re.compile(r"\{[^{}]*\}|\*|[^{}*]+|.")
_WORD = re.compile(r"w([123])((?::\w+)*)")
_INITIALS = re.compile(r"(w[123](?:\+w[123])*):initials")


@dataclass(frozen=True)
class WordPiece:
    word: int  # from 0
    inflection: str | None = None
    case: str | None = None

    def spellings(self, words: Sequence[Forms]) -> Sequence[str]:
        forms = words[self.word]
        if self.case == "capital" and is_capital_by_convention(forms.typed):
            return ()
        if self.inflection == "other":
            return [form for form in forms.inflections if form not in forms.spellings]
        by_name = {"any": forms.inflections, "singular": forms.singular, "plural": forms.plural}
        return by_name[self.inflection] if self.inflection else forms.spellings

    def cased_spellings(self, words: Sequence[Forms]) -> Sequence[str]:
        lower = self.spellings(words)
        capital = [spelling.capitalize() for spelling in lower]
        return {"lower": lower, "capital": capital, None: [*lower, *capital]}[self.case]


@dataclass(frozen=True)
class InitialsPiece:
    words: tuple[int, ...]

    def spellings(self, words: Sequence[Forms]) -> Sequence[str]:
        letters = "".join(words[word].spellings[0][0] for word in self.words)
        return () if not letters.isalpha() or is_ambiguous_abbreviation(letters) else (letters,)


# Besides those two, a piece is some fixed spellings, or None for any one word.
Piece = WordPiece | InitialsPiece | Slot


@dataclass(frozen=True)
class Template:
    text: str
    places: tuple[tuple[Piece, ...], ...]  # separated by spaces; the pieces of one place are written as one

    @classmethod
    def parse(cls, text: str, lists: Mapping[str, Sequence[str]]) -> "Template":
        """Raises ValueError with the cause."""
        places = tuple(tuple(_piece(p, lists) for p in _PIECE.findall(place)) for place in text.split())
        template = cls(text, places)
        if not template.word_pieces:
            raise ValueError(f"{text!r} uses none of the words; put in {{w1}}, {{w2}} or {{w3}}")
        if len(places) > MAX_QUERY_SLOTS:
            raise ValueError(f"it has more than {MAX_QUERY_SLOTS} words; shorten it")
        return template

    @property
    def word_pieces(self) -> list[WordPiece]:
        return [piece for place in self.places for piece in place if isinstance(piece, WordPiece)]

    @property
    def countable(self) -> bool:
        """A query's wildcard is a whole place, so `*-{w1}` can be found only in snippets."""
        return all(None not in place or len(place) == 1 for place in self.places)

    def query(self, words: Sequence[Forms], *, punctuation: bool = True) -> Query | None:
        """None if a word has no such form, or a guard rules it out."""
        cased = any(piece.case for piece in self.word_pieces)
        slots: list[Slot] = []
        for place in self.places:
            slot = _fill(place, words, cased)
            if slot == ():
                return None
            slots.append(slot if punctuation or slot is None else tuple(map(without_punctuation, slot)))
        return Query(tuple(slots), cased)


def _fill(place: tuple[Piece, ...], words: Sequence[Forms], cased: bool) -> Slot:
    choices: list[Sequence[str]] = []
    for piece in place:
        if piece is None:
            return None
        if isinstance(piece, tuple):
            choices.append(piece)
        elif cased and isinstance(piece, WordPiece):
            choices.append(piece.cased_spellings(words))
        else:
            choices.append(piece.spellings(words))
    if len(choices) == 1 and not cased:
        return tuple(choices[0])
    return tuple(dict.fromkeys(map("".join, product(*choices))))


def _piece(text: str, lists: Mapping[str, Sequence[str]]) -> Piece:
    if text == "*":
        return None
    if text in "{}":
        raise ValueError(f"it has an unmatched {text!r}; write each field as {{w1}}, with no space inside")
    if not text.startswith("{"):
        return (fold(text),)
    field = text[1:-1]
    if initials := _INITIALS.fullmatch(field):
        return InitialsPiece(tuple(int(word[1]) - 1 for word in initials[1].split("+")))
    if word := _WORD.fullmatch(field):
        return _word_piece(int(word[1]) - 1, word[2].split(":")[1:])
    spellings = [""] if field.endswith("?") else []
    for name in field.removesuffix("?").split("|"):
        if name not in lists:
            known = ", ".join(["w1", "w2", "w3", *lists])
            raise ValueError(f"{text} is neither a word nor a list; choose from {known}, or add it to [lists]")
        spellings += map(fold, lists[name])
    return tuple(dict.fromkeys(spellings))


def _word_piece(word: int, forms: list[str]) -> WordPiece:
    inflections = [form for form in forms if form in _INFLECTIONS]
    cases = [form for form in forms if form in _CASES]
    if len(inflections) > 1 or len(cases) > 1 or len(inflections + cases) < len(forms):
        raise ValueError(
            f"':{':'.join(forms)}' is no form of a word; give one of {', '.join(_INFLECTIONS)}, "
            f"one of {', '.join(_CASES)}, or one of each"
        )
    return WordPiece(word, next(iter(inflections), None), next(iter(cases), None))

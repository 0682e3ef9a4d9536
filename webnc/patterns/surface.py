"""Find surface templates in snippets.

The compound's words in a snippet are first replaced by marker characters, one for each word and case, so
that a template is compiled once and not once for each compound.
"""

from collections.abc import Sequence
from functools import cache, lru_cache

import regex

from webnc.lexicon.forms import Forms
from webnc.patterns.template import InitialsPiece, Piece, Template, WordPiece
from webnc.query import Query, Snippets

_LETTER = r"[\p{L}\p{M}\p{N}]"
_BETWEEN = rf"((?:'s\b|(?!{_LETTER}).){{1,6}})"
_FIRST_MARKER = 0xE000  # Unicode's private use area
_TYPOGRAPHY = str.maketrans({"’": "'", "\u2010": "-", "\u2011": "-", "\u00a0": " "})


def snippet_request(words: Sequence[Forms]) -> Snippets:
    return Snippets(Query((words[0].spellings, words[1].spellings, words[2].inflections)))


def check_surface(template: Template) -> None:
    """Raises ValueError unless the template can be found in what `snippet_request` returns."""
    pieces = [piece for place in template.places for piece in place]
    places = [at for at, piece in enumerate(pieces) if isinstance(piece, WordPiece)]
    between = [piece for piece in pieces[places[0] : places[-1]] if not isinstance(piece, WordPiece)]
    marks_only = all(
        isinstance(piece, tuple) and not regex.search(_LETTER, " ".join(piece).replace("'s", "")) for piece in between
    )
    if [piece.word for piece in template.word_pieces] != [0, 1, 2] or not marks_only:
        raise ValueError(
            "a surface pattern has {w1}, {w2} and {w3} in order with only punctuation between them; "
            'for anything else use kind = "count"'
        )
    inflections = [piece.inflection for piece in template.word_pieces]
    if inflections[:2] != [None, None] or inflections[2] not in (None, "any") or InitialsPiece in map(type, pieces):
        raise ValueError('a surface pattern inflects only {w3:any}; for other forms use kind = "count"')


def matching_snippets(template: Template, words: tuple[Forms, ...], snippets: tuple[str, ...]) -> list[str]:
    if not snippets or not all(piece.spellings(words) for piece in template.word_pieces):
        return []
    pattern = _compiled(template)
    marked = zip(snippets, _marked(words, snippets), strict=True)
    return [snippet for snippet, text in marked if pattern.search(text)]


def _marker(word: int, case: str) -> str:
    return chr(_FIRST_MARKER + 3 * word + ("lower", "capital", "other").index(case))


@lru_cache(maxsize=1024)  # every surface voter reads the same snippets
def _marked(words: tuple[Forms, ...], snippets: tuple[str, ...]) -> list[str]:
    slots = snippet_request(words).query.slots
    groups = ("(" + "|".join(map(regex.escape, slot or ())) + ")" for slot in slots)
    compound = regex.compile(rf"(?<!{_LETTER}){_BETWEEN.join(groups)}(?!{_LETTER})", regex.IGNORECASE)

    def mark(match: regex.Match) -> str:
        parts = list(match.groups())
        for word, text in enumerate(parts[::2]):
            case = "lower" if text.islower() else "capital" if text[0].isupper() and not text.isupper() else "other"
            parts[2 * word] = _marker(word, case)
        return "".join(parts)

    return [compound.sub(mark, snippet.translate(_TYPOGRAPHY)) for snippet in snippets]


@cache
def _compiled(template: Template) -> regex.Pattern:
    places = ("".join(map(_expression, place)) for place in template.places)
    return regex.compile(r"\s+".join(places), regex.IGNORECASE)


def _expression(piece: Piece) -> str:
    if isinstance(piece, WordPiece):
        cases = [piece.case] if piece.case else ["lower", "capital", "other"]
        return "[" + "".join(_marker(piece.word, case) for case in cases) + "]"
    if isinstance(piece, tuple):
        spellings = (regex.escape(spelling) for spelling in piece)
        return rf"(?:(?<!{_LETTER})|(?!{_LETTER}))(?:{'|'.join(spellings)})(?:(?<!{_LETTER})|(?!{_LETTER}))"
    return f"{_LETTER}+"

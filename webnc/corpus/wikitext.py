"""The running text of a page of wikitext."""

import re

import mwparserfromhell
from mwparserfromhell import nodes
from mwparserfromhell.wikicode import Wikicode

# Stands where something visible was removed, so that the words on either side do not become neighbours.
_GAP = "\x1f"

# Removed before parsing: bad markup inside a footnote would leave the whole of it as text.
_HIDDEN = re.compile(r"<!--.*?(?:-->|\Z)|<ref\b[^<>]*/>|<ref\b[^<>]*>(?:(?!<ref\b).)*?</ref\s*>", re.I | re.S)
_NOT_PROSE_LINK = re.compile(r"\s*(?:(?i:file|image|media|category)\s*|[a-z]{2,3}(?:-[a-z]+)*|simple):")
_NOT_PROSE_TAGS = frozenset(
    "table gallery math chem ce code pre source syntaxhighlight score timeline imagemap graph hiero references ref "
    "mapframe templatedata templatestyles inputbox includeonly".split()
)
_BREAKING_TAGS = frozenset("br hr p div li dd dt blockquote poem center".split())
_END_MATTER = re.compile(
    r"^==\s*(?:references|notes|footnotes|see also|external links|further reading|bibliography)\s*==.*?(?=^==[^=]|\Z)",
    re.I | re.M | re.S,
)
_EMPHASIS_OR_SWITCH = re.compile(r"'{2,}|__[A-Z]+__")
_UNPARSED_LINE = re.compile(r"^[|!]|\{\||\{\{|\}\}|\[\[|\]\]|</?ref\b")
_EMPTY_PARENTHESES = re.compile(rf" ?\([ ,;{_GAP}]*\)")
_GAP_BETWEEN_WORDS = re.compile(rf"(?<=\w) ?{_GAP}[ {_GAP}]*(?=\w)")
_WORD = re.compile(r"\w")


def prose(wikitext: str) -> str:
    """A paragraph, heading or list item a line."""
    wikitext = _END_MATTER.sub("", _HIDDEN.sub("", wikitext))
    try:
        text = _visible(mwparserfromhell.parse(wikitext, skip_style_tags=True))
    except (mwparserfromhell.parser.ParserError, RecursionError) as error:
        raise ValueError("the page's markup cannot be parsed; remove the page") from error
    lines = (" ".join(_tidy(line).split()) for line in _EMPHASIS_OR_SWITCH.sub("", text).split("\n"))
    return "\n".join(line for line in lines if _WORD.search(line) and not _UNPARSED_LINE.search(line))


def _tidy(line: str) -> str:
    return _GAP_BETWEEN_WORDS.sub(" … ", _EMPTY_PARENTHESES.sub("", line)).replace(_GAP, "")


def _visible(code: Wikicode | None) -> str:
    return "" if code is None else "".join(map(_node_text, code.nodes))


def _node_text(node: nodes.Node) -> str:
    match node:
        case nodes.Text():
            return str(node.value)
        case nodes.HTMLEntity():
            return str(node.normalize()).encode(errors="replace").decode()
        case nodes.Heading():
            return _visible(node.title)
        case nodes.Wikilink() if not _NOT_PROSE_LINK.match(str(node.title)):
            return _visible(node.text) or _visible(node.title).lstrip(":")
        case nodes.ExternalLink():
            return _visible(node.title) or _GAP
        case nodes.Tag() if (name := str(node.tag).lower()) not in _NOT_PROSE_TAGS:
            return f"\n{_visible(node.contents)}\n" if name in _BREAKING_TAGS else _visible(node.contents)
    return _GAP

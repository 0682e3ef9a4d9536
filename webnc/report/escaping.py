"""Users' text stays text, in every format."""

import re

from webnc.text.printable import printable

FORMULA_STARTS = "=+-@＝＋－＠"

_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d+)*|\.\d+)(?:[eE][-+]?\d+)?%?|-")
_BETWEEN_BREAKS = re.compile(r"[^\t\n]+")
_UNSAFE_IN_JSON = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
# Square brackets make a link only when ( or [ follows the closing one, so a bracketing stays readable.
_MARKDOWN = re.compile(r"[\\`*_|~$]|(?<=\])[(\[:]|\[(?=\^)")
_HTML = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_LATEX = str.maketrans(
    {char: f"\\{char}" for char in "&%$#_{}"}
    | {char: f"{{{char}}}" for char in "[]*"}  # after \\, they would be read as its argument
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "χ": r"$\chi$",
        "²": r"\textsuperscript{2}",
        "±": r"$\pm$",
    }
)


def cell_text(text: str) -> str:
    """Control characters as escapes, but for the tabs and line breaks that a cell may hold."""
    if text.isprintable():
        return text
    return _BETWEEN_BREAKS.sub(lambda match: printable(match[0]), text.replace("\r\n", "\n"))


def spreadsheet_cell(text: str) -> str:
    """With an apostrophe before anything that a spreadsheet would run. Numbers are left alone."""
    text = cell_text(text)
    start = text.lstrip()[:1]
    return f"'{text}" if start and start in FORMULA_STARTS and not _NUMBER.fullmatch(text.strip(" ")) else text


def markdown_text(text: str) -> str:
    return _MARKDOWN.sub(r"\\\g<0>", _one_line(text)).translate(_HTML)


def latex_text(text: str) -> str:
    return _one_line(text).translate(_LATEX)


def terminal_safe_json(encoded: str) -> str:
    """JSON itself escapes only the control characters below the space."""
    return encoded if encoded.isprintable() else _UNSAFE_IN_JSON.sub(lambda char: f"\\u{ord(char[0]):04x}", encoded)


def _one_line(text: str) -> str:
    return text if text.isprintable() else printable(" ".join(text.split()))

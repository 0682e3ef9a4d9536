"""A result as plain text: its tree, and the evidence for and against it."""

from collections.abc import Iterator, Sequence

from webnc.analysis import Reason
from webnc.text.printable import printable
from webnc.tree import Span

_HEADINGS = {True: "For", False: "Against", None: "Silent"}


def draw_tree(words: Sequence[str], spans: Sequence[Span]) -> list[str]:
    """One line for each word. A left branch modifies the last word of the right one."""

    def lines(start: int, end: int) -> list[str]:
        if end - start == 1:
            return [f"─ {words[start]}"]
        split = max((stop for begin, stop in spans if begin == start and stop < end), default=start + 1)
        left, right = lines(start, split), lines(split, end)
        return [
            *(("─┬" if row == 0 else " │") + line for row, line in enumerate(left)),
            *((" └" if row == 0 else "  ") + line for row, line in enumerate(right)),
        ]

    return lines(0, len(words))


def explanation(
    title: str, tree: list[str], reasons: Sequence[Reason], alternatives: Sequence[tuple[str, float]]
) -> str:
    lines = [title, "", *(f"  {line}" for line in tree)]
    for supports, heading in _HEADINGS.items():
        if own := [reason for reason in reasons if reason.supports is supports]:
            lines += ["", heading, *_reason_lines(own)]
    if len(alternatives) > 1:
        lines += ["", "Alternatives", *(f"  {share:5.1%}  {text}" for text, share in alternatives[1:])]
    return "\n".join(map(printable, lines))


def _reason_lines(reasons: Sequence[Reason]) -> Iterator[str]:
    width = max(len(reason.source) for reason in reasons)
    for reason in reasons:
        yield f"  {reason.source:{width}}  {reason.about}: {reason.detail}"
        yield from (f"  {'':{width}}    “{snippet}”" for snippet in reason.snippets)

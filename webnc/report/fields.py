"""What is reported for each row, whatever the format."""

import json
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from operator import itemgetter

from webnc.inputs.rows import Columns, Row
from webnc.result import Failure, Result
from webnc.tree import Tree

Outcomes = Iterable[tuple[Row, Result | Failure]]

# As text, and empty where the row has no such field. Heads, spans, confidence and abstained are valid JSON.
FIELDS = ("compound", "bracketing", "heads", "spans", "confidence", "method", "gold", "error", "abstained")


def withheld_because(confidence: float, min_confidence: float) -> str:
    return f"the confidence {confidence:.4f} is below the threshold of {min_confidence:g}"


def field_rows(outcomes: Outcomes, min_confidence: float) -> Iterator[tuple[Sequence[str], tuple[str, ...]]]:
    """The user's cells and our FIELDS, for each row."""
    for row, outcome in outcomes:
        compound = row.compound
        gold = row.gold.brackets(compound.split()) if row.gold else ""
        if isinstance(outcome, Failure):
            yield row.cells, (compound, "", "", "", "", outcome.method, gold, row.error or outcome.error, "")
            continue
        confidence = outcome.confidence
        shown = f"{confidence:.4f}"
        if confidence < min_confidence:
            error = withheld_because(confidence, min_confidence)
            yield row.cells, (compound, "", "", "", shown, outcome.method, gold, error, "true")
        else:
            heads, spans = _structure(tuple(outcome.heads))
            yield row.cells, (compound, outcome.bracketing, heads, spans, shown, outcome.method, gold, "", "")


@lru_cache(maxsize=4096)
def _structure(heads: tuple[int, ...]) -> tuple[str, str]:
    return json.dumps(heads), json.dumps(Tree(heads[:-1]).spans)


def with_roles(names: Sequence[str]) -> Columns:
    """Bare names are taken at their word."""
    if isinstance(names, Columns):
        return names
    places = {name: at for at, name in enumerate(names)}
    return Columns(names, [places["compound"]] if "compound" in places else [], places.get("gold"))


def flat_rows(
    names: Sequence[str],
    outcomes: Outcomes,
    *,
    labelled: bool,
    min_confidence: float,
    leave_out: Sequence[str] = (),
) -> Iterator[list[str]]:
    """A header and then the rows: the user's columns, then ours."""
    columns = with_roles(names)
    taken = [name.lower() for name in columns]
    unwanted = {
        "compound": len(columns.compound) == 1 and taken[columns.compound[0]] == "compound",
        "gold": not labelled or (columns.gold is not None and taken[columns.gold] == "gold"),
        "abstained": min_confidence <= 0,
    }
    kept = [field for field in FIELDS if not unwanted.get(field) and field not in leave_out]
    header = list(columns)
    for name in kept:
        while name in taken:
            name = f"webnc_{name}"
        header.append(name)
    yield header
    pick = itemgetter(*map(FIELDS.index, kept))
    blank = [""] * len(columns)
    for cells, fields in field_rows(outcomes, min_confidence):
        yield [*(cells or blank), *pick(fields)]

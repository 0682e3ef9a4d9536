"""webnc extract"""

import json
from collections.abc import Iterator
from enum import StrEnum
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Annotated, Any

from click.exceptions import Exit

from webnc.cli.display import DISPLAY
from webnc.cli.options import Encoding, EvidenceOptions, Form, MethodOptions, OutputOptions, open_engine
from webnc.cli.parameters import Argument, Option
from webnc.cli.results import write_outcomes
from webnc.errors import UsageError
from webnc.extraction.files import Finder, Piece, TextFile
from webnc.extraction.mentions import Mention, find_mentions
from webnc.inputs.rows import Row, Sheet
from webnc.report.destination import open_destination
from webnc.report.escaping import terminal_safe_json
from webnc.report.rows import json_array
from webnc.result import Failure
from webnc.text.printable import printable

ExtractForm = StrEnum("ExtractForm", [*(form.value for form in Form), "conllu"])  # type: ignore[misc]

_COLUMNS = ("file", "sentence", "start", "end", "head", "links", "subterms")


def extract(
    evidence: EvidenceOptions,
    methods: MethodOptions,
    files: Annotated[
        list[Path] | None, Argument(metavar="[TEXT_FILE]...", help="Plain text or CoNLL-U.  [default: standard input]")
    ] = None,
    format: Annotated[
        ExtractForm | None,
        Option("--format", "-f", help="[default: by the ending of --out; conllu for CoNLL-U; table]"),
    ] = None,
    out: Annotated[Path | None, Option("--out", "-o", help="Write here, whole or not at all.")] = None,
    explain: Annotated[bool, Option("--explain", help="Draw each tree, with its evidence.")] = False,
    min_words: Annotated[int, Option(min=2, help="Leave out shorter compounds.")] = 2,
    min_confidence: Annotated[float, Option(min=0, max=1, help="Withhold results below this confidence.")] = 0.0,
    encoding: Encoding = None,
) -> None:
    """Find the compounds in running text and bracket them. CoNLL-U comes back with their arcs repaired."""
    sources: list[Path | str] = ["-" if str(path) == "-" else path for path in files or []] or ["-"]
    with open_engine(evidence, methods) as engine:
        engine.method()
        found = _Found(
            sources, encoding, partial(find_mentions, engine, min_words=min_words, min_confidence=min_confidence)
        )
        form = str(format or OutputOptions(None, out).form)
        if not format and form == "table" and not explain and found.first.is_conllu:
            form = "conllu"
        if form in ("table", "jsonl", "json", "conllu") and not explain:
            with open_destination(out, files or []) as stream:
                stream.writelines(_lines(found, form))
        else:
            rows = ((_row(record), mention.outcome) for record, mention in found.records())
            output = OutputOptions(Form.json if form == "conllu" else Form(form), out, explain)
            write_outcomes(Sheet(found.first.name, _COLUMNS, False, iter(())), rows, output, files or [])
    raise Exit(1 if found.failed else 0)


class _Found:
    def __init__(self, sources: list[Path | str], encoding: str | None, find: Finder) -> None:
        self._files = (TextFile(source, encoding, DISPLAY) for source in sources)
        self.first, self._find = next(self._files), find
        self.failed = False

    def pieces(self) -> Iterator[tuple[TextFile, Piece]]:
        for file in chain([self.first], self._files):
            for piece in DISPLAY.through(f"Reading {file.name}", file.pieces(self._find)):
                for words, outcome, declined in piece.mentions:
                    if isinstance(outcome, Failure) and not declined:
                        self.failed = True
                        DISPLAY.note(f"{file.name}, at character {words[0].start}: {outcome.error}")
                yield file, piece

    def records(self) -> Iterator[tuple[dict[str, Any], Mention]]:
        for file, piece in self.pieces():
            place = {"file": file.name} | ({"sentence": piece.sentence} if piece.sentence else {})
            yield from ((place | mention.record(), mention) for mention in piece.mentions)


def _lines(found: _Found, form: str) -> Iterator[str]:
    if form == "conllu":
        for file, piece in found.pieces():
            if not file.is_conllu:
                raise UsageError(
                    f"{file.name} is plain text, and only CoNLL-U comes back as CoNLL-U; give --format jsonl"
                )
            yield piece.conllu
    elif form == "table":
        for record, _ in found.records():
            place = ":".join(str(record[key]) for key in ("file", "sentence", "start") if key in record)
            shown = record.get("bracketing") or f"{record['compound']}  ({record['error']})"
            yield printable(f"{place}-{record['end']}  {shown}") + "\n"
    else:
        objects = (terminal_safe_json(json.dumps(record, ensure_ascii=False)) for record, _ in found.records())
        yield from json_array(objects) if form == "json" else (f"{line}\n" for line in objects)


def _row(record: dict[str, Any]) -> Row:
    flat = record | {
        "links": "; ".join(f"{link['modifier']} → {link['head']}" for link in record.get("links", ())),
        "subterms": "; ".join(term["text"] for term in record.get("subterms", ())),
    }
    return Row(record.get("sentence", 1), record["compound"], cells=[str(flat.get(name, "")) for name in _COLUMNS])

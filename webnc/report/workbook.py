"""Write the rows as an xlsx workbook."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from webnc.report.escaping import cell_text
from webnc.report.fields import Outcomes, flat_rows
from webnc.storage.atomic import replacing

ROWS_PER_SHEET = 1_048_575  # Excel's limit, less the header

_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,8})(?:\.[0-9]{1,6})?")  # 007 and long identifiers stay text
_NOT_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


def write_xlsx(
    sheet_columns: Sequence[str], outcomes: Outcomes, path: Path, *, labelled: bool, min_confidence: float = 0.0
) -> None:
    """The columns of `tsv`. The file appears whole or not at all."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    def cell(text: str) -> Any:
        if _NUMBER.fullmatch(text):
            return float(text) if "." in text else int(text)
        text = _NOT_XML.sub("\ufffd", cell_text(text))
        if not text.startswith(("=", "+", "-", "@", "#")):
            return text or None
        literal = WriteOnlyCell(sheet, text)
        literal.data_type, literal.quotePrefix = "s", True  # the prefix keeps it text when the cell is edited
        return literal

    rows = flat_rows(sheet_columns, outcomes, labelled=labelled, min_confidence=min_confidence)
    header = next(rows)
    with replacing(path) as draft:
        book = Workbook(write_only=True)
        sheet = book.create_sheet("webnc")
        try:
            sheet.append(list(map(cell, header)))
            for number, cells in enumerate(rows):
                if number and number % ROWS_PER_SHEET == 0:
                    sheet = book.create_sheet("webnc")
                    sheet.append(list(map(cell, header)))
                sheet.append(list(map(cell, cells)))
        finally:
            for written in book.worksheets:  # left open, a sheet prints a traceback when it is collected
                written.close()
        book.save(draft)

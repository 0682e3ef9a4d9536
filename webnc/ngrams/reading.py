"""Read Web 1T, Google Books v2 and v3, and plain `phrase<TAB>count` files."""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import groupby, islice
from pathlib import Path

from webnc.errors import FileError
from webnc.progress import Progress
from webnc.text.lines import read_lines

# Tagged copies repeat occurrences that the untagged lines have already.
_TAGGED = re.compile(r"_(?:NOUN|VERB|ADJ|ADV|PRON|DET|ADP|NUM|CONJ|PRT|X|\.|START|END|ROOT)_?(?= |$)")
_MARKER = re.compile(r"(?:^| )(?:</?s>|<unk>)(?= |$)", re.IGNORECASE)
_TOTALS_NAME = re.compile(r"^total$|totalcounts(?:-1|-\d{8}|\.|$)(?![\d])")
_NO_NGRAMS_NAME = re.compile(r"^vocab_cs\b|\.idx$|^total$|totalcounts")


def ngram_files(paths: Sequence[Path], progress: Progress) -> tuple[list[Path], list[Path]]:
    """The files of n-grams, and those that state N. A folder's other files are passed over."""
    ngrams, totals = [], []
    for path in paths:
        inside = (
            sorted(p for p in path.rglob("*") if p.is_file() and not p.name.startswith(".")) if path.is_dir() else []
        )
        for file in inside if path.is_dir() else [path]:
            if _TOTALS_NAME.search(file.name):
                totals.append(file)
            elif _NO_NGRAMS_NAME.search(file.name) and (inside or len(paths) > 1):
                continue  # vocab_cs is vocab in another order
            elif not inside or _starts_with_ngrams(file):
                ngrams.append(file)
            elif file.suffix not in (".py", ".pyc"):
                progress.note(f"{file}: left out, because it does not start with phrase<TAB>count")
    if not ngrams:
        raise FileError(paths[0], "no n-grams were found here; give files with phrase<TAB>count on each line")
    return list(dict.fromkeys(ngrams)), totals


def _starts_with_ngrams(path: Path) -> bool:
    try:
        with closing(read_lines(path)) as lines:  # type: ignore[type-var]
            return any(re.search(r'\t"?\d|[,;]"?\d+"?$', line) for _, line in islice(lines, 3))
    except FileError as error:
        if path.suffix in (".gz", ".bz2", ".xz", ".zst"):
            raise error
        return False


def read_total(path: Path) -> int:
    """Web 1T gives one number; Google Books gives `year,matches,pages,volumes` for each year."""
    fields = [field.split(",") for _, line in read_lines(path) for field in line.split()]
    try:
        return sum(int(parts[1] if len(parts) > 1 else parts[0]) for parts in fields)
    except ValueError:
        raise FileError(path, "this is no file of totals; move it away, or give --total") from None


def read_ngrams(path: Path) -> Iterator[tuple[str, int]]:
    """Each n-gram with its count over all years."""
    for phrase, entries in groupby(_entries(path), lambda entry: entry[0]):
        if not _MARKER.search(phrase):
            yield phrase, sum(count for _, count in entries)


def _entries(path: Path) -> Iterator[tuple[str, int]]:
    for number, line in read_lines(path):
        try:
            phrase, count, from_books = _entry(line.rstrip())
        except (ValueError, IndexError, csv.Error):
            if not line.strip(' \t,;"') or (number == 1 and not any(map(str.isdigit, line))):
                continue  # a blank line, or a header
            raise FileError(path, "this line has no count; write it as phrase<TAB>count", number) from None
        if not (from_books and _TAGGED.search(phrase)):
            yield phrase, count


def _entry(line: str) -> tuple[str, int, bool]:
    phrase, *fields = line.split("\t")
    if len(fields) == 1 and fields[0].isdecimal():
        return phrase, _whole(fields[0]), False
    if fields and re.fullmatch(r"\d{4},\d+,\d+", fields[0]):
        return phrase, sum(_whole(field.split(",")[1]) for field in fields), True
    if len(fields) == 3:
        return phrase, _whole(fields[1]), True
    # As a spreadsheet saves it: quoted, with commas or semicolons, or with the count as 1,200 or 1200.0.
    separator = "\t" if fields else ";" if re.search(r';"?[\d.,]+"?;*$', line) else ","
    phrase, count = filter(None, map(str.strip, next(csv.reader([line], delimiter=separator))))
    return phrase, _whole(re.sub(r",(?=\d{3}\b)|\.0{1,2}$", "", count)), False


def _whole(text: str) -> int:
    if not 0 <= (number := int(text)) < 1 << 60:
        raise ValueError(text)
    return number

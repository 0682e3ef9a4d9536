"""Data sets that can be named in place of a file."""

import hashlib
import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from webnc.errors import FileError, UnavailableError
from webnc.inputs.download import fetch
from webnc.inputs.rows import Row
from webnc.inputs.sheet import open_sheet
from webnc.progress import SILENT, Progress
from webnc.storage.atomic import replacing
from webnc.text.compression import unreadable


class DataSet(NamedTuple):
    names: tuple[str, ...]  # the first is the name of the downloaded copy
    source: str
    licence: str
    url: str
    sha256: str  # of the file at `url`
    rows_sha256: str  # see `rows_digest`
    most_bytes: int = 1 << 20


LAUER = DataSet(
    names=("lauer244.tsv", "lauer244", "lauer.gold"),
    source="Mark Lauer's 244 compounds from Grolier's encyclopedia",
    licence="no licence stated",
    url="https://raw.githubusercontent.com/DonaldWhyte/notes-natural-language-processing/"
    "e87eaa10e88a0867807e9950647ca92d23a44062/n-grams/lauer.gold",
    sha256="d773bb0e3c0028a6479a8b09e1842af9a59f47c9efcc4f9aa653bd1a691e5652",
    rows_sha256="af38da7d9adc384c5a046033ae915f6762f4ad1ba16a100f64c3de561730d0d2",
)
DATA_SETS = (LAUER,)


def locate(name: str, progress: Progress = SILENT) -> Path:
    """The file of that name; failing that, the data set, from WEBNC_DATA or downloaded once."""
    path = Path(name)
    data_set = next((known for known in DATA_SETS if name in known.names), None)
    if data_set is None or (path.exists() and not path.is_dir()):
        return path
    return _users_copy(data_set, progress) or _downloaded_copy(data_set, progress)


def rows_digest(rows: Iterable[Row]) -> str:
    """The same for any file of these compounds and labels, whatever its format, case and order."""
    lines = sorted(f"{row.compound.lower()}\t{row.gold and row.gold.heads}" for row in rows)
    return hashlib.sha256("\n".join(lines).encode(errors="replace")).hexdigest()


def _users_copy(data_set: DataSet, progress: Progress) -> Path | None:
    if not (folder := os.environ.get("WEBNC_DATA")):
        return None
    paths = (Path(folder).expanduser() / name for name in data_set.names)
    if (path := next(filter(Path.is_file, paths), None)) is None:
        progress.note(f"WEBNC_DATA is {folder}, which has no {data_set.names[0]}")
        return None
    with open_sheet(path) as sheet:
        if rows_digest(sheet.rows) != data_set.rows_sha256:
            problem = f"its rows fail the checksum of {data_set.source}; remove it, or give its path to use it as it is"
            raise FileError(path, problem)
    progress.note(f"using {path}, found through WEBNC_DATA; its checksum is right")
    return path


def _downloaded_copy(data_set: DataSet, progress: Progress) -> Path:
    from platformdirs import user_data_path

    path = user_data_path("webnc", appauthor=False) / data_set.names[0]
    if path.is_file():
        try:
            intact = hashlib.sha256(path.read_bytes()).hexdigest() == data_set.sha256
        except OSError as error:
            raise unreadable(path, error) from error
        if intact:
            progress.note(f"using {path}, downloaded earlier; its checksum is right")
            return path
        progress.note(f"{path} fails its checksum and is downloaded again")
    try:
        content = fetch(data_set.url, data_set.most_bytes)
        if hashlib.sha256(content).hexdigest() != data_set.sha256:
            raise UnavailableError("what arrived fails its checksum")
    except UnavailableError as error:
        raise FileError(
            data_set.names[0],
            f"no such file, and the download failed ({error}); get it from {data_set.url} "
            "and give its path, or put it in a folder and set WEBNC_DATA to that folder",
        ) from error
    with replacing(path, make_folder=True) as draft:
        draft.write_bytes(content)
    progress.note(f"downloaded {data_set.source} ({data_set.licence}) from {data_set.url} to {path}; checksum right")
    return path

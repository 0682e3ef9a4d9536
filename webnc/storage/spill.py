"""Add up more counts than fit in memory: each batch goes to disk sorted, and ranges of keys are summed in turn."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from webnc.errors import FileError
from webnc.storage.arrayfile import ArrayFile, Format, write_arrays
from webnc.storage.counttable import Counts, sum_by_key

_SPILL_FORMAT = Format("scratch file", 1, "run the command again")
_SAMPLE_STEP = 1 << 10
_ROWS_AT_ONCE = 1 << 22


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """Beside the output, since that is where the user has room and a cluster shares storage."""
    try:
        scratch = tempfile.TemporaryDirectory(prefix=".webnc-scratch-", dir=parent, ignore_cleanup_errors=True)
    except OSError as error:
        raise FileError(parent, f"cannot be written ({error.strerror}); check the folder") from error
    with scratch as name:
        yield Path(name).resolve()


def spill(path: Path, tables: Mapping[str, Counts]) -> Path:
    arrays = {}
    for name, (keys, columns) in tables.items():
        arrays[f"{name}.keys"] = keys
        arrays[f"{name}.columns"] = columns.astype(np.min_scalar_type(columns.max(initial=0)))
    write_arrays(path, _SPILL_FORMAT, {}, arrays)
    return path


class KeyRange(NamedTuple):
    """A share of one table's keys, small enough to sum in memory."""

    files: Sequence[Path]
    table: str
    low: int
    high: int  # included
    floor: int  # a group is kept if its first column adds up to this
    group_bits: int


def key_ranges(files: Sequence[Path], table: str, floor: int = 1, group_bits: int = 0) -> list[KeyRange]:
    samples = [np.array(_open(path)[f"{table}.keys"][::_SAMPLE_STEP]) for path in files]
    step = _ROWS_AT_ONCE // _SAMPLE_STEP
    cuts = {key >> group_bits << group_bits for key in np.sort(np.concatenate(samples))[step::step].tolist()}
    bounds = pairwise(sorted({0, *cuts, 1 << 64}))
    return [KeyRange(files, table, low, end - 1, floor, group_bits) for low, end in bounds]


def sum_range(share: KeyRange) -> Counts:
    parts = []
    for path in share.files:
        file = _open(path)
        keys = file[f"{share.table}.keys"]
        own = slice(np.searchsorted(keys, np.uint64(share.low)), np.searchsorted(keys, np.uint64(share.high), "right"))
        parts.append((np.array(keys[own]), np.array(file[f"{share.table}.columns"][own])))
    keys, columns = sum_by_key(*map(np.concatenate, zip(*parts, strict=True)))
    groups = keys >> np.uint64(share.group_bits)
    numbers = np.cumsum(np.diff(groups, prepend=groups[:1]) > 0)
    kept = np.bincount(numbers, columns[:, 0])[numbers] >= share.floor
    return Counts(keys[kept], columns[kept])


def _open(path: Path) -> ArrayFile:
    return ArrayFile(path, _SPILL_FORMAT, trusted=True)

"""Turn files of n-grams into a collection: a manifest, and tables of counts under hashed keys."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np
from xxhash import xxh3_64_hexdigest

from webnc.errors import FileError
from webnc.ngrams.collection import MANIFEST_NAME, NGRAMS_FORMAT, PART_SUFFIX
from webnc.ngrams.keys import key_tokens, keys_of
from webnc.ngrams.reading import ngram_files, read_ngrams, read_total
from webnc.progress import SILENT, Progress
from webnc.storage.arrayfile import write_arrays
from webnc.storage.atomic import replacing
from webnc.storage.counttable import SMALL_BLOCKS, pack_table, sum_by_key
from webnc.storage.hashing import hash_file, hash_string
from webnc.storage.spill import KeyRange, key_ranges, scratch_folder, spill, sum_range
from webnc.workers import Workers

_NGRAMS_AT_ONCE = 1 << 20


@dataclass
class _Survey:
    """What some files turned out to hold."""

    spills: list[Path] = field(default_factory=list)
    sums: Counter[int] = field(default_factory=Counter)  # of the counts, by order
    floors: dict[int, int] = field(default_factory=dict)  # the smallest count, by order
    marks: set[str] = field(default_factory=set)  # "apart" for `stem - cell`, "joined" for `stem-cell`


def import_ngrams(
    paths: Sequence[Path], folder: Path, workers: Workers, total: int | None = None, progress: Progress = SILENT
) -> None:
    """An earlier collection in `folder` stays usable until the new manifest replaces its own."""
    files, totals = ngram_files(paths, progress)
    total = total or (read_total(totals[0]) if totals else None)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(folder, f"cannot be made ({error.strerror}); choose another --out") from error
    with scratch_folder(folder) as scratch:
        surveyed = workers.map(partial(_survey, scratch), enumerate(path.resolve() for path in files))
        surveys = list(progress.through("Reading n-grams", surveyed, len(files)))
        sums: Counter[int] = sum((survey.sums for survey in surveys), Counter())
        if not sums:
            raise FileError(files[0], "it has no n-gram with a count above 0; check the file")
        ranges = key_ranges([path for survey in surveys for path in survey.spills], "counts")
        parts = list(
            progress.through("Sorting", workers.map(partial(_write_part, folder.resolve()), ranges), len(ranges))
        )
    manifest = {
        "format": NGRAMS_FORMAT.version,
        "total": total or sums[min(sums)],
        "floors": {order: min(s.floors[order] for s in surveys if order in s.floors) for order in sorted(sums)},
        "marks": sorted(set().union(*(survey.marks for survey in surveys))),
        "parts": {name: share.low for name, share in zip(parts, ranges, strict=True)},
    }
    with replacing(folder / MANIFEST_NAME) as draft:
        draft.write_text(json.dumps(manifest, indent=1), encoding="utf-8")
    for stale in folder.glob(f"*{PART_SUFFIX}"):
        if stale.name not in parts:
            stale.unlink()


def _survey(scratch: Path, job: tuple[int, Path]) -> _Survey:
    number, path = job
    survey, ngrams = _Survey(), read_ngrams(path)
    while batch := list(islice(ngrams, _NGRAMS_AT_ONCE)):
        hashes: list[int] = []
        counts: list[int] = []
        for phrase, count in batch:
            pieces = [key_tokens(piece) for piece in phrase.split()]
            tokens = sum(pieces, ())
            if not count or not tokens:
                continue
            survey.sums[len(pieces)] += count
            survey.floors[len(pieces)] = min(count, survey.floors.get(len(pieces), count))
            if "-" in tokens or "'s" in tokens:
                survey.marks.add("joined" if len(tokens) > len(pieces) else "apart")
            hashes += map(hash_string, keys_of(tokens))
            counts += [count] * (len(hashes) - len(counts))
        table = sum_by_key(np.array(hashes, np.uint64), np.array(counts, np.int64)[:, None])
        survey.spills.append(spill(scratch / f"{number}-{len(survey.spills)}", {"counts": table}))
    return survey


def _write_part(folder: Path, share: KeyRange) -> str:
    arrays = pack_table("counts", [sum_range(share)], block_rows=SMALL_BLOCKS)
    name = xxh3_64_hexdigest(b"".join(array.tobytes() for array in arrays.values())) + PART_SUFFIX
    write_arrays(folder / name, NGRAMS_FORMAT, {}, arrays)
    return name


def import_once(raw: Path, cache_folder: Path, workers: Workers, progress: Progress) -> Path:
    """The collection made from these files, kept in the cache under a hash of their content."""
    files, totals = ngram_files([raw], progress)
    folder = cache_folder / "ngrams" / xxh3_64_hexdigest(" ".join(map(hash_file, files + totals)).encode())
    if not (folder / MANIFEST_NAME).is_file():
        progress.note(f"importing the n-grams of {raw} into {folder}, once")
        import_ngrams(files + totals, folder, workers, progress=progress)
    return folder

"""Build or grow an index. The earlier one stays usable until the new manifest replaces its own."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from filelock import FileLock, Timeout
from xxhash import xxh3_64_hexdigest

from webnc.corpus.files import find_corpus_files
from webnc.errors import FileError
from webnc.index.manifest import (
    MANIFEST_NAME,
    SHARD_FOLDER,
    SHARD_SUFFIX,
    ShardEntry,
    Source,
    read_manifest,
    write_manifest,
)
from webnc.index.shard import SHARD_FORMAT, Shard
from webnc.index.stripes import ReadOptions, Stripe, build_stripe
from webnc.progress import SILENT, Progress
from webnc.storage.arrayfile import NewerFormatError
from webnc.storage.atomic import DRAFT_SUFFIX
from webnc.storage.hashing import hash_file
from webnc.workers import Workers

# On disk, a source holds at most this share of a shard in small files, since text compresses about 4 to 1.
_GROUP_SHARE = 4

Files = dict[str, str]  # path to content hash


def build_index(
    paths: Sequence[Path],
    folder: Path,
    workers: Workers,
    options: ReadOptions = ReadOptions(),  # noqa: B008 - frozen
    *,
    add: bool = False,
    progress: Progress = SILENT,
) -> None:
    """Make `folder` the index of exactly these files or, with `add`, of these and those it has."""
    found = [path.resolve() for path in find_corpus_files(paths, exclude=folder, progress=progress)]
    earlier = read_manifest(folder) if add else _earlier_sources(folder)
    with _locked(folder):
        files = dict(zip(map(str, found), workers.map(hash_file, found), strict=True))
        kept: list[Source] = []
        if add:
            kept, files = _reconcile(read_manifest(folder), files, workers, progress)
        groups = list(_group(files, options.shard_bytes // _GROUP_SHARE))
        wholes = [_whole_source(group, folder.resolve(), options) for group in groups]
        _build(wholes, workers, progress)
        built = [_finished_source(*pair, progress) for pair in zip(groups, wholes, strict=True)]
        sources = kept + built
        if not any(entry.words for source in sources for entry in source.shards):
            raise FileError(paths[0], "no words were found; give files of text, or name their --text-field")
        write_manifest(folder, sources)
        _remove_unlisted(folder, sources)
    if dropped := _paths(earlier) - _paths(sources):
        progress.note(f"{len(dropped):,} file(s) of the earlier index were left out; --add keeps them")


def _paths(sources: list[Source]) -> set[str]:
    return {path for source in sources for path in source.files}


def _earlier_sources(folder: Path) -> list[Source]:
    try:
        return read_manifest(folder) if (folder / MANIFEST_NAME).exists() else []
    except NewerFormatError:
        raise
    except FileError:
        return []  # building again is the remedy for a damaged manifest


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    lock = FileLock(folder / ".lock")
    try:
        (folder / SHARD_FOLDER).mkdir(parents=True, exist_ok=True)
        lock.acquire(timeout=0)
    except Timeout:
        raise FileError(folder, "another process is building this index; wait for it to end") from None
    except OSError as error:
        raise FileError(folder, f"cannot hold an index ({error.strerror}); choose another --out") from error
    try:
        yield
    finally:
        lock.release()


def _reconcile(sources: list[Source], files: Files, workers: Workers, progress: Progress) -> tuple[list[Source], Files]:
    """The sources that still hold, and the files to read: new ones, and sources with a changed file."""
    kept, unread = [], dict(files)
    for source in sources:
        if all(files.get(path, content) == content for path, content in source.files.items()):
            for entry in source.shards:
                entry.open()  # do not grow a damaged index
            kept.append(source)
            unread = {path: content for path, content in unread.items() if path not in source.files}
        else:
            companions = [path for path in source.files if path not in files]
            unread.update(zip(companions, workers.map(hash_file, map(Path, companions)), strict=True))
    if known := len(files.keys() - unread.keys()):
        progress.note(f"{known:,} file(s) are in the index already, unchanged")
    return kept, unread


def _group(files: Files, most_bytes: int) -> Iterator[Files]:
    group: Files = {}
    size = 0
    for path, content in files.items():
        file_size = Path(path).stat().st_size
        if group and size + file_size > most_bytes:
            yield group
            group, size = {}, 0
        group[path] = content
        size += file_size
    if group:
        yield group


def _whole_source(files: Files, folder: Path, options: ReadOptions) -> Stripe:
    recipe = [SHARD_FORMAT.version, files, options.encoding, options.text_field, options.shard_bytes]
    stem = folder / SHARD_FOLDER / xxh3_64_hexdigest(json.dumps(recipe).encode())
    return Stripe(tuple(map(Path, files)), stem, options)


def _build(wholes: list[Stripe], workers: Workers, progress: Progress) -> None:
    sizes = [sum(path.stat().st_size for path in whole.files) for whole in wholes]
    total = sum(sizes)
    stripes = []
    for whole, size in zip(wholes, sizes, strict=True):
        # Each stripe reads its whole source, so one is split only as far as the workers would stand idle.
        most = -(-size * _GROUP_SHARE // whole.options.shard_bytes)
        ways = max(1, min(round(workers.count * size / max(1, total)), most))
        stripes += [replace(whole, number=number, stripes=ways) for number in range(ways)]
    stems = {whole.stem.name for whole in wholes}
    seen: set[Path] = set()
    with progress.task("Indexing", total) as advance:

        def tick() -> None:
            for path in set(wholes[0].stem.parent.glob(f"*{SHARD_SUFFIX}")) - seen:
                if path.name.partition("-")[0] in stems:
                    with suppress(FileError):  # a damaged one is about to be built again
                        advance(Shard(path, trusted=True).file.meta["read"])
                        seen.add(path)

        for _ in workers.map(build_stripe, stripes, tick):
            pass


def _finished_source(files: Files, whole: Stripe, progress: Progress) -> Source:
    entries = []
    for shard in whole.all_shards(trusted=True):
        if shard is None:
            raise FileError(whole.stem.parent, "a shard is missing; workers must share this folder's storage")
        meta = shard.file.meta
        for skip in meta["skips"]:
            progress.note(f"skipped {skip}")
        if unnamed := meta["skipped"] - len(meta["skips"]):
            progress.note(f"skipped {unnamed:,} more damaged records near there")
        entries.append(ShardEntry.of(shard))
    return Source(files, tuple(entries))


def _remove_unlisted(folder: Path, sources: list[Source]) -> None:
    listed = {entry.path.name for source in sources for entry in source.shards}
    for path in (folder / SHARD_FOLDER).iterdir():
        if path.suffix in (SHARD_SUFFIX, DRAFT_SUFFIX) and path.name not in listed:
            path.unlink(missing_ok=True)

"""The list of an index's sources and shards. Replacing this one file is what commits a build."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from webnc.errors import FileError
from webnc.index.shard import Shard
from webnc.storage.arrayfile import Format
from webnc.storage.atomic import replacing

INDEX_FORMAT = Format("index", 1, "run the `webnc index` command again, which keeps every sound shard")
MANIFEST_NAME = "webnc-index.json"
SHARD_FOLDER = "shards"
SHARD_SUFFIX = ".shard"


@dataclass(frozen=True)
class ShardEntry:
    """Enough to open a shard on any machine that shares the storage, and to know that it is the right one."""

    path: Path
    fingerprint: str
    modified: int  # the file's time in nanoseconds when its checksums were last known to hold
    words: int
    documents: int
    titles: int

    @classmethod
    def of(cls, shard: Shard) -> "ShardEntry":
        path, meta = shard.file.path, shard.file.meta
        sizes = meta["words"], meta["documents"], meta["titles"]
        return cls(path, shard.file.fingerprint, path.stat().st_mtime_ns, *sizes)

    def open(self) -> Shard:
        # Reading every byte of a large index would take minutes, so only a touched file is read whole.
        untouched = self.path.is_file() and self.path.stat().st_mtime_ns == self.modified
        shard = Shard(self.path, trusted=untouched)
        shard.file.verify()
        if shard.file.fingerprint != self.fingerprint:
            raise INDEX_FORMAT.damaged(self.path, "this is not the shard that its manifest lists")
        return shard


@dataclass(frozen=True)
class Source:
    """Corpus files that were read as one run of text: a large file, or many small ones."""

    files: dict[str, str]  # path to content hash
    shards: tuple[ShardEntry, ...]


def read_manifest(folder: Path) -> list[Source]:
    path = folder / MANIFEST_NAME
    if not path.is_file():
        raise FileError(folder, _why_no_index(folder))
    try:
        content = json.loads(path.read_bytes())
        INDEX_FORMAT.check_version(path, content["format"])
        sources = [_read_source(folder.resolve(), source) for source in content["sources"]]
    except OSError as error:
        raise FileError(path, f"cannot be read ({error.strerror}); check its permissions") from error
    except (ValueError, KeyError, TypeError) as error:
        raise INDEX_FORMAT.damaged(path, f"its manifest is malformed ({error})") from error
    if not sources or not all(source.shards for source in sources):
        raise INDEX_FORMAT.damaged(path, "its manifest lists no shards")
    return sources


def _read_source(folder: Path, source: dict) -> Source:
    entries = ({**entry, "path": folder / SHARD_FOLDER / Path(entry["path"]).name} for entry in source["shards"])
    return Source(dict(source["files"]), tuple(ShardEntry(**entry) for entry in entries))


def _why_no_index(folder: Path) -> str:
    if (folder / SHARD_FOLDER).is_dir():
        return (
            f"this index is half-built (it has no {MANIFEST_NAME}); run the `webnc index` command again, "
            "which resumes from the finished shards"
        )
    state = "this is not an index" if folder.exists() else "no such index"
    return f"{state}; build one with `webnc index FILE... --out {folder}`"


def write_manifest(folder: Path, sources: list[Source]) -> None:
    content = {"format": INDEX_FORMAT.version, "sources": [asdict(source) for source in sources]}
    with replacing(folder / MANIFEST_NAME) as draft:
        draft.write_text(json.dumps(content, indent=1, default=lambda path: path.name), encoding="utf-8")

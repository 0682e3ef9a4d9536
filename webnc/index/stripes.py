"""One worker's share of a build.

A source is cut into blocks of text, and each block becomes a shard. The cuts depend on the source alone,
so a shard has the same name and content whoever builds it, and a finished one is never built again.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from webnc.corpus.documents import Record
from webnc.corpus.readers import read_records
from webnc.errors import FileError
from webnc.index.encoder import ShardEncoder
from webnc.index.manifest import SHARD_SUFFIX
from webnc.index.shard import Shard

_MOST_SKIPS_NAMED = 20  # for each shard


@dataclass(frozen=True)
class ReadOptions:
    encoding: str | None = None
    text_field: str | None = None
    skip_damaged: bool = False
    shard_bytes: int = 32 << 20


@dataclass(frozen=True)
class Stripe:
    """Every `stripes`-th block of one source, starting from block `number`."""

    files: tuple[Path, ...]
    stem: Path  # of the source's shards
    options: ReadOptions
    number: int = 0
    stripes: int = 1

    def shard_path(self, block: int) -> Path:
        return self.stem.with_name(f"{self.stem.name}-{block:05d}{SHARD_SUFFIX}")

    def finished_shard(self, block: int, *, trusted: bool = False) -> Shard | None:
        try:
            shard = Shard(self.shard_path(block), trusted=trusted)
            shard.file.verify()
        except FileError:
            return None
        return shard if self.options.skip_damaged or not shard.file.meta["skipped"] else None

    def all_shards(self, *, trusted: bool = False) -> Iterator[Shard | None]:
        """The whole source's shards, ending in None if one is missing."""
        for block in count():
            shard = self.finished_shard(block, trusted=trusted)
            yield shard
            if shard is None or shard.file.meta["last"]:
                return


class _Block:
    def __init__(self, stripe: Stripe, number: int) -> None:
        self.stripe, self.number = stripe, number
        wanted = number % stripe.stripes == stripe.number and stripe.finished_shard(number) is None
        self._encoder = ShardEncoder() if wanted else None
        self.size = 0
        self.bytes_read = 0.0
        self._skipped = 0
        self._skips: list[str] = []

    def add(self, record: Record | FileError) -> None:
        if isinstance(record, FileError):
            self._skip(record)
            return
        self.size += record.size
        try:
            if self._encoder and (document := record.parse()):
                self._encoder.add(document)
        except FileError as error:
            self._skip(error)

    def _skip(self, error: FileError) -> None:
        if not self.stripe.options.skip_damaged:
            remedy = "or pass --skip-damaged to index the rest"
            raise FileError(error.path, f"{error.problem} ({remedy})", error.line)
        self._skipped += 1
        if len(self._skips) < _MOST_SKIPS_NAMED:
            self._skips.append(str(error))

    def finish(self, *, last: bool) -> None:
        if self._encoder:
            meta = {"last": last, "read": self.bytes_read, "skipped": self._skipped, "skips": self._skips}
            self._encoder.write(self.stripe.shard_path(self.number), meta)


def build_stripe(stripe: Stripe) -> None:
    if all(stripe.all_shards()):
        return
    options = stripe.options
    block = _Block(stripe, 0)

    def advance(amount: float) -> None:
        block.bytes_read += amount

    def records(path: Path) -> Iterator[Record | FileError]:
        try:
            yield from read_records(path, encoding=options.encoding, text_field=options.text_field, advance=advance)
        except FileError as error:
            yield error

    for path in stripe.files:
        for record in records(path):
            if block.size >= options.shard_bytes:
                block.finish(last=False)
                block = _Block(stripe, block.number + 1)
            block.add(record)
    block.finish(last=True)

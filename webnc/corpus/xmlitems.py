"""Stream the items of a large XML file, keeping only the text that a reader asks for."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from xml.parsers import expat

from webnc.corpus.documents import Document, Record, Source, damaged
from webnc.errors import FileError
from webnc.limits import MAX_CORPUS_LINE_BYTES
from webnc.text.compression import CHUNK_BYTES

Item = dict[str, list[str]]  # for each wanted element, the text of each occurrence

_TOO_LARGE = f"the element is larger than the limit of {MAX_CORPUS_LINE_BYTES >> 20} MiB; split or remove it"


def item_records(
    source: Source, items: Collection[str], fields: Collection[str], convert: Callable[[Item], Document | None]
) -> Iterator[Record]:
    """A record for each element named in `items`. Expat fetches no DTD, and declared entities are refused."""
    collector = _Collector(source, items, fields, convert)
    parser, fed = collector.parser, 0
    while True:
        # Expat reads an unfinished tag again on each call, so the calls grow with it.
        data = source.stream.read(max(CHUNK_BYTES, fed - parser.CurrentByteIndex - 1))
        fed += len(data)
        try:
            parser.Parse(data, not data)
        except expat.ExpatError as error:
            yield from collector.take()
            problem = f"its XML is broken or cut off ({expat.ErrorString(error.code)}); get a fresh copy"
            raise FileError(source.path, problem, error.lineno) from None
        yield from collector.take()
        if not data:
            return
        if fed - parser.CurrentByteIndex > MAX_CORPUS_LINE_BYTES:
            raise FileError(source.path, _TOO_LARGE, parser.CurrentLineNumber)


class _Collector:
    def __init__(
        self,
        source: Source,
        items: Collection[str],
        fields: Collection[str],
        convert: Callable[[Item], Document | None],
    ) -> None:
        self._path, self._items, self._fields, self._convert = source.path, items, fields, convert
        self._records: list[Record] = []
        self._item: Item = {}
        self._field: str | None = None
        self._pieces: list[str] = []
        self._size = self._line = 0
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.EntityDeclHandler = self._refuse_entity

    def take(self) -> list[Record]:
        records, self._records = self._records, []
        return records

    def _start(self, name: str, attributes: object) -> None:
        if name in self._items:
            self._item, self._size, self._line = {}, 0, self.parser.CurrentLineNumber
        elif name in self._fields and self._field is None:
            self._field, self._pieces = name, []
            self.parser.CharacterDataHandler = self._text

    def _text(self, text: str) -> None:
        self._size += len(text)
        if self._size <= MAX_CORPUS_LINE_BYTES:
            self._pieces.append(text)

    def _end(self, name: str) -> None:
        if name == self._field:
            self._item.setdefault(name, []).append("".join(self._pieces))
            self._field = self.parser.CharacterDataHandler = None
        elif name in self._items:
            whole = Record(self._size, partial(self._parse, self._item, self._line))
            fits = self._size <= MAX_CORPUS_LINE_BYTES
            self._records.append(whole if fits else damaged(self._path, _TOO_LARGE, self._line))
            self._item = {}

    def _parse(self, item: Item, line: int) -> Document | None:
        try:
            return self._convert(item)
        except ValueError as error:
            raise FileError(self._path, str(error), line) from None

    def _refuse_entity(self, *declaration: object) -> None:
        problem = "it declares XML entities, which can expand without bound; use the dump as it was published"
        raise FileError(self._path, problem, self.parser.CurrentLineNumber)

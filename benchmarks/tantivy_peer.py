"""Bare tantivy on the same text, as the peer of the index: `tantivy_peer.py FOLDER FILE...` builds one."""

import json
import lzma
import sys
from pathlib import Path

import tantivy


def schema() -> tantivy.Schema:
    builder = tantivy.SchemaBuilder()
    builder.add_text_field("text", stored=True)  # stored, since the index must give snippets
    return builder.build()


def build(folder: Path, files: list[Path]) -> None:
    folder.mkdir(parents=True)
    writer = tantivy.Index(schema(), path=str(folder)).writer(heap_size=1 << 30)
    for path in files:
        with lzma.open(path) as lines:
            for line in lines:
                writer.add_document(tantivy.Document(text=json.loads(line)["text"]))
    writer.commit()
    writer.wait_merging_threads()


def count_pairs(folder: Path, pairs: list[tuple[str, str]]) -> list[int]:
    index = tantivy.Index.open(str(folder))
    searcher, fields = index.searcher(), index.schema
    queries = (tantivy.Query.phrase_query(fields, "text", list(pair)) for pair in pairs)
    return [searcher.search(query, limit=1, count=True).count for query in queries]


if __name__ == "__main__":
    build(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])

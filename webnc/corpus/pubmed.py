"""PubMed's baseline and update files."""

from collections.abc import Iterator

from webnc.corpus.documents import Document, Record, Source
from webnc.corpus.xmlitems import Item, item_records

_FIELDS = ("ArticleTitle", "AbstractText")


def records(source: Source) -> Iterator[Record]:
    return item_records(source, {"PubmedArticle", "PubmedBookArticle"}, _FIELDS, _citation)


def _citation(item: Item) -> Document | None:
    """A paper's title is a sentence and not a term, so it is indexed as text."""
    paragraphs = [" ".join(text.split()) for field in _FIELDS for text in item.get(field, ())]
    text = "\n".join(filter(None, paragraphs))
    return Document(text) if text else None

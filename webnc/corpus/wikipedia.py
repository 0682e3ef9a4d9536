"""Wikipedia's pages-articles XML."""

from collections.abc import Iterator

from webnc.corpus.documents import Document, Record, Source
from webnc.corpus.xmlitems import Item, item_records


def records(source: Source) -> Iterator[Record]:
    return item_records(source, {"page"}, {"title", "ns", "redirect", "text"}, _article)


def _article(page: Item) -> Document | None:
    from webnc.corpus.wikitext import prose

    wikitext = page.get("text", [""])[-1]  # the latest revision
    redirects = "redirect" in page or wikitext.lstrip()[:9].upper() == "#REDIRECT"
    if redirects or page.get("ns", ["0"])[0].strip() != "0":
        return None
    text = prose(wikitext)
    return Document(text, page.get("title", [""])[0] or None) if text else None

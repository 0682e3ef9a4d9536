"""spaCy's small parser as a bracketer: `spacy_peer.py FILE [bare]` prints the heads of each line's words."""

import json
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import spacy
from spacy.tokens import Doc

FRAME = ["They", "discussed", "the"]
NOT_NEEDED = ["ner", "lemmatizer", "tagger", "attribute_ruler"]


def heads_of(compounds: Iterable[list[str]], *, bare: bool = False) -> Iterator[list[int]]:
    """An arc that points left or out of the phrase is read as attaching to the last word."""
    name = min(name for name in spacy.util.get_installed_models() if name.startswith("en_core_web_sm"))
    nlp = spacy.load(name, exclude=NOT_NEEDED if bare else [])
    for doc in nlp.pipe((Doc(nlp.vocab, [*FRAME, *words, "."]) for words in compounds), batch_size=256):
        last = len(doc) - len(FRAME) - 2
        heads = (token.head.i - len(FRAME) for token in doc[len(FRAME) : -2])
        yield [head if at < head <= last else last for at, head in enumerate(heads)]


if __name__ == "__main__":
    with Path(sys.argv[1]).open(encoding="utf-8") as lines:
        parsed = heads_of((line.split() for line in lines), bare="bare" in sys.argv[2:])
        sys.stdout.writelines(json.dumps(heads) + "\n" for heads in parsed)

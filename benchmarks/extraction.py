"""How far the built-in tagger finds the compounds that spaCy's parse gives: `extraction.py CORPUS_FILE...`."""

import random
import sys
from collections.abc import Sequence
from pathlib import Path

import spacy
from common import texts

from webnc.extraction.parses import words_of
from webnc.extraction.phrases import Word, find_phrases
from webnc.extraction.spacy_component import tokens_of
from webnc.extraction.text import passages

PARAGRAPHS = 500  # from each file


def spans(words: Sequence[Word]) -> set[tuple[int, int]]:
    return {(own[0].start, own[-1].end) for own, declined in find_phrases(words, 3) if not declined}


def main(files: list[Path]) -> None:
    nlp = spacy.load(min(name for name in spacy.util.get_installed_models() if name.startswith("en_core_web_sm")))
    for path in files:
        paragraphs = [line for text in texts([path]) for line in text.split("\n") if 200 < len(line) < 1500]
        docs = nlp.pipe(random.Random(1).sample(paragraphs, PARAGRAPHS))
        pairs = [(spans(next(passages([doc.text]))), spans(words_of(tokens_of(doc)))) for doc in docs]
        both, ours, theirs = (
            sum(sizes) for sizes in zip(*((len(a & b), len(a), len(b)) for a, b in pairs), strict=True)
        )
        print(
            f"{path.name}: {both / ours:.0%} of our {ours:,} spans are spaCy's, and {both / theirs:.0%} of its are ours"
        )


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]])

"""Trained parameters are kept in the cache, under the index and settings that they came from."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
from xxhash import xxh3_64_hexdigest

from webnc.concepts.associations import Scheme, count_class_links, count_word_links
from webnc.concepts.classes import WordClasses
from webnc.concepts.parameters import PARAMETERS_FORMAT, ClassLinks, WordLinks
from webnc.errors import FileError
from webnc.index.index import Index
from webnc.lexicon.dictionary import dictionary
from webnc.progress import Progress
from webnc.storage.arrayfile import ArrayFile, write_arrays


class ParameterStore:
    def __init__(
        self, index: Index, classes: WordClasses, scheme: Scheme, cache_folder: Path, progress: Progress
    ) -> None:
        self._folder, self._progress = cache_folder / "lauer", progress
        self._training = index, classes, replace(scheme, tag_folder=self._folder.resolve())
        recipe = index.fingerprint, classes.fingerprint, dictionary().fingerprint, scheme.window, scheme.nouns
        self._stem = xxh3_64_hexdigest(repr([*recipe, sorted(map(str, scheme.left_out))]).encode())

    def class_links(self) -> ClassLinks:
        return ClassLinks.read(
            self._kept("classes", lambda: count_class_links(*self._training, self._progress).packed())
        )

    def word_links(self) -> WordLinks:
        return WordLinks(self._kept("words", lambda: count_word_links(*self._training, self._folder, self._progress)))

    def _kept(self, kind: str, train: Callable[[], dict[str, np.ndarray]]) -> ArrayFile:
        path = self._folder / f"{self._stem}.{kind}"
        if not path.is_file():
            try:
                self._folder.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise FileError(self._folder, f"cannot be made ({error.strerror}); give another --cache") from error
            write_arrays(path, PARAMETERS_FORMAT, {}, train())
        return ArrayFile(path, PARAMETERS_FORMAT)

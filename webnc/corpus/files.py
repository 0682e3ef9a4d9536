"""The corpus files behind the paths that a user names."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from webnc.corpus.readers import check_format
from webnc.errors import FileError
from webnc.progress import SILENT, Progress
from webnc.text.compression import unreadable
from webnc.text.decoding import NotTextError

_CLUTTER = frozenset({"__MACOSX", "Thumbs.db", "desktop.ini", "_SUCCESS"})

_Seen = set[tuple[int, int]]  # device and inode, so that a link is not a second file


def find_corpus_files(paths: Sequence[Path], *, exclude: Path | None = None, progress: Progress = SILENT) -> list[Path]:
    """Each file once, in the order named; a folder's files are sorted. `exclude` is a folder to stay out of."""
    seen: _Seen = set()
    found: list[Path] = []
    try:
        if exclude and exclude.is_dir():
            _is_new(exclude, seen)
        for path in paths:
            if not _is_new(path, seen):
                continue
            if not (path.is_dir() or path.is_file()):
                raise FileError(path, "it is a pipe or a device, and a corpus is read more than once; save it first")
            found += _inside(path, seen, progress) if path.is_dir() else [path]
    except OSError as error:
        raise unreadable(error.filename, error) from error
    if not found:
        named = ", ".join(map(str, paths)) or "the corpus"
        raise FileError(named, "there is no text to read; name files of text, or a folder other than the index's own")
    return found


def _inside(folder: Path, seen: _Seen, progress: Progress) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name.startswith(".") or path.name in _CLUTTER:
            continue
        if path.is_dir():
            yield from _inside(path, seen, progress) if _is_new(path, seen) else ()
        elif _is_text(path, progress) and _is_new(path, seen):
            yield path


def _is_new(path: Path, seen: _Seen) -> bool:
    status, before = path.stat(), len(seen)
    seen.add((status.st_dev, status.st_ino))
    return len(seen) > before


def _is_text(path: Path, progress: Progress) -> bool:
    try:
        if not path.is_file():
            raise NotTextError(path, "it is a broken link, a pipe or a device")
        check_format(path)
    except NotTextError as error:
        progress.note(f"left out {error}")
        return False
    except FileError:
        pass  # damaged, which the build reports so that the user can choose
    return True

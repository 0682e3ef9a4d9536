"""Write a file whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from webnc.errors import FileError

DRAFT_SUFFIX = ".part"


@contextmanager
def replacing(path: Path, *, make_folder: bool = False) -> Iterator[Path]:
    """Yield a draft path beside `path`. The draft takes its place only if the block ends well."""
    target = path.resolve()  # write through a link, not over it
    draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}{DRAFT_SUFFIX}")
    try:
        if make_folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        draft.touch()
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise FileError(
            path, f"cannot be written ({error.strerror or error}); check the folder and the free space"
        ) from error
    finally:
        with suppress(OSError):
            draft.unlink()

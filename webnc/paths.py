"""Where webnc finds its own files and keeps its cache."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
DATA = PACKAGE / "data"

# The wheel carries the patterns inside the package; a checkout has them beside it.
_INSTALLED = (PACKAGE / "queries").is_dir()
QUERIES = (PACKAGE if _INSTALLED else PACKAGE.parent) / "queries"


def cache_folder(chosen: str | os.PathLike[str] | None = None) -> Path:
    if chosen := chosen or os.environ.get("WEBNC_CACHE"):
        return Path(chosen).expanduser()
    if not _INSTALLED:
        return PACKAGE.parent / "cache"
    from platformdirs import user_cache_path

    return user_cache_path("webnc", appauthor=False)

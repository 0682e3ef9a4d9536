"""Read and check the pattern files."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xxhash import xxh3_64_hexdigest

from webnc.errors import FileError
from webnc.paths import QUERIES
from webnc.patterns.surface import check_surface
from webnc.patterns.template import Template
from webnc.storage.arrayfile import Format

PATTERN_FORMAT = Format("pattern file", 1, "start it with the line `format = 1`")

_KEYS = {"name": str, "kind": str, "group": str, "left": list, "right": list, "drop_punctuation": bool}
_NAME = re.compile(r"\w[\w.-]*")


@dataclass(frozen=True)
class Pattern:
    name: str
    file: Path
    left: tuple[Template, ...]
    right: tuple[Template, ...]
    surface: bool = False
    group: str | None = None
    drop_punctuation: bool = False  # ask without the punctuation where a backend ignores it


@dataclass(frozen=True)
class Library:
    patterns: tuple[Pattern, ...]
    lists: Mapping[str, tuple[str, ...]]

    @property
    def voters(self) -> dict[str, list[Pattern]]:
        """Each pattern under its own name, then each group's patterns under the group's."""
        voters = {pattern.name: [pattern] for pattern in self.patterns}
        for pattern in self.patterns:
            if pattern.group:
                voters.setdefault(pattern.group, []).append(pattern)
        return voters

    @property
    def fingerprint(self) -> str:
        content = [(p.name, p.left, p.right, p.surface, p.group, p.drop_punctuation) for p in self.patterns]
        return xxh3_64_hexdigest(repr(content).encode())[:8]


def load_patterns(folder: Path | None = None) -> Library:
    """The shipped patterns and those in `folder`, where a file replaces the shipped one of its name."""
    files = {path.name: path for path in sorted(QUERIES.glob("*.toml"))}
    if folder is not None:
        own = [folder] if folder.is_file() else sorted(folder.glob("*.toml"))
        if not own:
            raise FileError(folder, "there are no .toml pattern files here; check --queries")
        files |= {path.name: path for path in own}
    contents = {path: _read(path) for path in files.values()}
    lists = {name: words for path, content in contents.items() for name, words in _lists(path, content).items()}
    patterns: dict[str, Pattern] = {}
    for path, content in contents.items():
        for number, entry in enumerate(content.get("pattern", []), 1):
            try:
                pattern = _pattern(path, entry, lists)
                _check_names(pattern, patterns)
            except ValueError as error:
                name = f" ({entry['name']!r})" if isinstance(entry, dict) and "name" in entry else ""
                raise FileError(path, f"pattern {number}{name}: {error}") from None
            patterns[pattern.name] = pattern
    return Library(tuple(patterns.values()), lists)


def _read(path: Path) -> dict[str, Any]:
    try:
        data = path.read_bytes()
        content = tomllib.loads(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except OSError as error:
        raise FileError(path, f"cannot be read ({error.strerror}); check the path") from error
    except ValueError as error:
        raise FileError(path, f"this is not valid UTF-8 TOML: {error}; correct it there") from error
    PATTERN_FORMAT.check_version(path, content.get("format", 1))
    if content.keys() - {"format", "lists", "pattern"} or not isinstance(content.get("pattern", []), list):
        raise FileError(path, "a pattern file holds only `format`, [lists] and [[pattern]] entries; remove the rest")
    return content


def _lists(path: Path, content: dict[str, Any]) -> dict[str, tuple[str, ...]]:
    lists = content.get("lists", {})
    for name, words in lists.items() if isinstance(lists, dict) else [("lists", None)]:
        if not isinstance(words, list) or not words or not all(isinstance(word, str) for word in words):
            raise FileError(path, f'the list {name!r} is malformed; under [lists], write name = ["a", "b"]')
    return {name: tuple(words) for name, words in lists.items()}


def _pattern(path: Path, entry: object, lists: Mapping[str, tuple[str, ...]]) -> Pattern:
    fields = _checked_fields(entry)
    left, right = (tuple(Template.parse(text, lists) for text in fields.get(side, [])) for side in ("left", "right"))
    if not left + right:
        raise ValueError("it has no template; give `left`, `right` or both")
    surface = fields.get("kind") == "surface"
    for template in left + right:
        if surface:
            check_surface(template)
        elif not template.countable:
            raise ValueError(f"in {template.text!r}, a * touches other text; put spaces around it")
    return Pattern(
        fields["name"], path, left, right, surface, fields.get("group"), fields.get("drop_punctuation", False)
    )


def _checked_fields(entry: object) -> dict[str, Any]:
    if not isinstance(entry, dict) or "name" not in entry:
        raise ValueError('it has no name; add name = "my-pattern"')
    fields = dict(entry)
    for key, value in entry.items():
        if key not in _KEYS:
            raise ValueError(f"it has the unknown key {key!r}; choose from {', '.join(_KEYS)}")
        if _KEYS[key] is list:
            fields[key] = value if isinstance(value, list) else [value]
            if not all(isinstance(text, str) for text in fields[key]):
                raise ValueError(f"{key} must be a quoted template, or a list of them")
        elif not isinstance(value, _KEYS[key]):
            raise ValueError(f"{key} must be {'true or false' if _KEYS[key] is bool else 'text in quotes'}")
        elif key in ("name", "group") and not _NAME.fullmatch(str(value)):
            raise ValueError(f"the {key} {value!r} cannot be used after --method; use letters, digits and hyphens")
    if fields.get("kind", "count") not in ("count", "surface"):
        raise ValueError(f'the kind {fields["kind"]!r} is unknown; choose "count" or "surface"')
    return fields


def _check_names(pattern: Pattern, earlier: Mapping[str, Pattern]) -> None:
    for other in [*earlier.values(), pattern]:
        same = other is not pattern and pattern.name == other.name
        if same or pattern.name == other.group or pattern.group == other.name:
            raise ValueError(f"its name or group is taken by {other.name!r} in {other.file}; rename one")

"""HTTP traffic as vcrpy cassettes.

vcrpy reads and writes the files. Replay is one dictionary look-up by method, path, query and body, since
vcrpy's own ignores the body by default, takes quadratic time, and patches the whole process.
"""

import secrets
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from vcr.request import Request
from vcr.serialize import deserialize, serialize
from vcr.serializers import yamlserializer
from yaml import YAMLError

from webnc.errors import FileError
from webnc.remote.calls import Reply
from webnc.storage.arrayfile import Format
from webnc.storage.atomic import replacing

CASSETTE_FORMAT = Format("cassette", 1, "record it again")
_PER_CASSETTE = 100  # few enough for vcrpy's own replay, too
_LARGE_CASSETTE = 1 << 20  # characters


def _key(method: str, url: str, body: bytes | str | None) -> tuple[Any, ...]:
    """The host is left out, so that traffic recorded through one address replays under another."""
    parts = urlsplit(url)
    query = tuple(sorted(parse_qsl(parts.query, keep_blank_values=True)))
    return method, parts.path.rstrip("/"), query, body.encode() if isinstance(body, str) else body or None


class Cassettes:
    def __init__(self, folder: Path, *, recording: bool) -> None:
        self.folder, self.recording = folder, recording
        self._replies: dict[tuple[Any, ...], Reply] = {}
        self._unsaved: list[tuple[Request, Reply]] = []
        files = sorted(folder.glob("*.yaml"))
        if not files and not recording:
            raise FileError(folder, "there are no cassettes here; make some with --record")
        for path in files:
            self._load(path)

    def _load(self, path: Path) -> None:
        try:
            text = path.read_text(encoding="utf-8")
            requests, responses, *_ = deserialize(text, _VersionChecked(path))
            for request, response in zip(requests, responses, strict=True):
                reply = Reply(response["status"]["code"], response["body"]["string"].decode())
                self._replies[_key(request.method, request.uri, request.body)] = reply
        except (OSError, ValueError, KeyError, TypeError, AttributeError, YAMLError) as error:
            raise CASSETTE_FORMAT.damaged(path, " ".join(str(error).split())[:200]) from error

    def play(self, method: str, url: str, body: bytes | None) -> Reply | None:
        return self._replies.get(_key(method, url, body))

    def record(self, method: str, url: str, body: bytes | None, reply: Reply) -> None:
        """No header is kept, so no contact address or cookie can be."""
        self._replies[_key(method, url, body)] = reply
        self._unsaved.append((Request(method, url, body, {}), reply))
        if len(self._unsaved) >= _PER_CASSETTE or sum(len(r.text) for _, r in self._unsaved) > _LARGE_CASSETTE:
            self.save()

    def save(self) -> None:
        if not self._unsaved:
            return
        requests, replies = zip(*self._unsaved, strict=True)
        headers = {"Content-Type": ["application/json"]}
        responses = [
            {"status": {"code": r.status, "message": "OK"}, "headers": dict(headers), "body": {"string": r.text}}
            for r in replies
        ]
        text = serialize({"requests": requests, "responses": responses}, yamlserializer)
        path = self.folder / f"{len(self._replies):06d}-{secrets.token_hex(3)}.yaml"
        with replacing(path, make_folder=True) as draft:
            draft.write_text(text, encoding="utf-8")
        self._unsaved.clear()


class _VersionChecked:
    """vcrpy's safe YAML reader, which does not itself look at a cassette's version."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def deserialize(self, text: str) -> Any:
        content = yamlserializer.deserialize(text)
        CASSETTE_FORMAT.check_version(self._path, content["version"])
        return content

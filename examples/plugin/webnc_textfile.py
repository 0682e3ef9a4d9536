"""A backend in a few lines: `--backend textfile:FILE` counts phrases in one small text file."""

import hashlib
import re
from collections.abc import Sequence
from pathlib import Path

from webnc.plugin import Answer, Backend, BackendOptions, Capabilities, Count, Request


class TextFile(Backend):
    # Whatever is not declared here is refused for us, and spellings arrive one phrase at a time.
    capabilities = Capabilities(unit="occurrences", batch_size=1000)

    def __init__(self, argument: str | None, options: BackendOptions) -> None:
        self.name = f"textfile:{argument}"
        self.text = Path(argument or "corpus.txt").read_text(encoding="utf-8").lower()

    @property
    def identity(self) -> str:
        return "textfile/" + hashlib.sha256(self.text.encode()).hexdigest()[:16]

    async def answer(self, requests: Sequence[Request]) -> list[Answer]:
        # The only other request that can reach us is Total.
        patterns = (re.escape(str(r.query)) if isinstance(r, Count) else r"\w+" for r in requests)
        return [len(re.findall(rf"\b{pattern}\b", self.text)) for pattern in patterns]

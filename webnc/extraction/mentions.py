"""A compound where it stands in a text, with its bracketing."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from webnc.engine import Engine
from webnc.extraction.phrases import Word, find_phrases
from webnc.report.fields import withheld_because
from webnc.report.records import result_record
from webnc.result import Failure, Result


class Mention(NamedTuple):
    words: Sequence[Word]
    outcome: Result | Failure
    declined: bool = False  # on purpose, so it is no fault

    def record(self) -> dict[str, Any]:
        """Offsets are in characters, end excluded."""
        words, outcome = self.words, self.outcome
        record = {"start": words[0].start, "end": words[-1].end, **result_record(outcome)}
        if isinstance(outcome, Failure):
            return record

        def term(start: int, end: int) -> dict[str, Any]:
            own = words[start:end]
            return {"text": " ".join(word.text for word in own), "start": own[0].start, "end": own[-1].end}

        links = [(at, head) for at, head in enumerate(outcome.heads) if head is not None]
        return record | {
            "head": words[-1].text,
            "words": [term(at, at + 1) for at in range(len(words))],
            "links": [{"modifier": words[at].text, "head": words[head].text} for at, head in links],
            "subterms": [term(*span) for span in outcome.spans[:-1]],
        }


def find_mentions(
    engine: Engine, words: Sequence[Word], min_words: int = 2, min_confidence: float = 0
) -> list[Mention]:
    phrases = find_phrases(words, min_words)
    texts = [" ".join(word.text for word in phrase.words) for phrase in phrases]
    outcomes = engine.stream(text for text, phrase in zip(texts, phrases, strict=True) if not phrase.declined)
    mentions = []
    for text, (own, reason) in zip(texts, phrases, strict=True):
        outcome = Failure(text, engine.method_name, reason) if reason else next(outcomes)
        if isinstance(outcome, Result) and outcome.confidence < min_confidence:
            reason = withheld_because(outcome.confidence, min_confidence)
            outcome = Failure(text, engine.method_name, reason)
        mentions.append(Mention(own, outcome, declined=bool(reason)))
    return mentions

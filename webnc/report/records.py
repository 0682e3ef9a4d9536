"""An outcome as the object that a line of `--format jsonl` holds, for output that adds fields of its own."""

from typing import Any

from webnc.result import Failure, Result


def result_record(outcome: Result | Failure) -> dict[str, Any]:
    if isinstance(outcome, Failure):
        return {"compound": outcome.compound, "error": outcome.error, "method": outcome.method}
    return {
        "compound": outcome.compound,
        "bracketing": outcome.bracketing,
        "heads": outcome.heads,
        "spans": [list(span) for span in outcome.spans],
        "confidence": round(outcome.confidence, 4),
        "method": outcome.method,
    }

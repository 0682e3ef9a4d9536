"""One line of a JSON-lines file."""

import json
import re
from typing import Any

from webnc.text.decoding import UNDECODABLE

_DECODER = json.JSONDecoder(strict=False)  # a raw tab in a string does no harm
_ESCAPED_SURROGATE = re.compile(rb"\\u[dD]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def parse_object(line: bytes) -> dict[str, Any]:
    """Raises ValueError with a message for the user."""
    try:
        value = _DECODER.decode(line.decode().removeprefix("\ufeff"))  # files joined with `cat` keep their marks
        if _ESCAPED_SURROGATE.search(line):  # half of a pair, as in a cut-off emoji, cannot be written out again
            value = json.loads(_SURROGATE.sub("\ufffd", json.dumps(value, ensure_ascii=False)))
    except UnicodeDecodeError:
        raise ValueError(UNDECODABLE) from None
    except (ValueError, RecursionError) as error:
        detail = f"{error.msg}: column {error.pos + 1}" if isinstance(error, json.JSONDecodeError) else "too complex"
        raise ValueError(f"the line is not valid JSON ({detail}); correct or remove it") from None
    if not isinstance(value, dict):
        raise ValueError("the line is not a JSON object; write each line as {...}")
    return value

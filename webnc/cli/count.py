"""webnc count"""

from typing import Annotated

from webnc.asking import counts
from webnc.cli.display import DISPLAY
from webnc.cli.options import EvidenceOptions, open_engine
from webnc.cli.parameters import Argument, Option
from webnc.errors import UnavailableError
from webnc.query import Query


def count(
    phrase: Annotated[str, Argument(help="Such as 'stem|stems * line': | separates spellings, * is one word.")],
    evidence: EvidenceOptions,
    cased: Annotated[bool, Option("--cased", help="Match case too.")] = False,
) -> None:
    """Print how often a phrase occurs."""
    with open_engine(evidence) as engine:
        query = Query.parse(phrase, cased=cased or not engine.backend.capabilities.folds_case)
        try:
            (found,) = engine.source.run(counts([query]))
        except UnavailableError as error:
            raise UnavailableError(f"{phrase!r} cannot be asked: {error}; try another --backend") from None
        print(found)
        if found == 0 and (floor := engine.backend.floor(query)) > 1:
            DISPLAY.note(f"{engine.backend.name} drops such phrases when seen under {floor} times")

"""webnc check"""

from typing import Annotated

from click.exceptions import Exit

from webnc.cli.options import EvidenceOptions, open_engine
from webnc.cli.parameters import Option
from webnc.errors import UsageError
from webnc.text.printable import printable


def check(
    evidence: EvidenceOptions,
    pair: Annotated[str, Option(help="Two words that occur together in the evidence.")] = "cell line",
) -> None:
    """Check that a backend answers as it should, with about ten requests that bypass the cache."""
    from webnc.conformance import check_backend

    if len(pair.split()) != 2:
        raise UsageError(f"--pair takes two words, as in 'cell line', and not {pair!r}")
    with open_engine(evidence) as engine:
        checks = check_backend(engine.backend, pair)
    for rule, passed, seen in checks:
        print(printable(f"{'ok    ' if passed else 'FAILED'}  {rule}: {seen}"))
    raise Exit(0 if all(each.passed for each in checks) else 1)

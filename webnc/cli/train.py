"""webnc train"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from webnc.cli.display import DISPLAY
from webnc.cli.options import ColumnOptions, EvidenceOptions, open_engine
from webnc.cli.parameters import Argument, Option
from webnc.cli.results import BadRows, gold_rows
from webnc.compound import Words
from webnc.errors import FileError, QueryError
from webnc.index.index import Index
from webnc.inputs.sheet import open_sheet
from webnc.learned.network import BUILTIN_WEIGHTS, load_network
from webnc.learned.scorer import Scorer
from webnc.learned.training import Gold, Trainer
from webnc.methods.learned import gather, own_evidence
from webnc.report.destination import refuse_overwriting


def train(
    files: Annotated[list[Path], Argument(metavar="GOLD_FILE...", help="Compounds with their bracketings.")],
    out: Annotated[Path, Option("--out", "-o", metavar="FILE", help="The weights to write, as JSON.")],
    evidence: EvidenceOptions,
    columns: ColumnOptions,
    dev: Annotated[
        list[Path] | None, Option(metavar="FILE", help="Gold to calibrate on.  [default: a share of the rest]")
    ] = None,
    from_scratch: Annotated[bool, Option("--from-scratch", help="Do not start from the shipped weights.")] = False,
    unlabelled: Annotated[Path | None, Option(metavar="INDEX", help="Also learn from this index's text.")] = None,
    seed: Annotated[int, Option(min=0, help="Of the random numbers.")] = 0,
) -> None:
    """Fit the `learned` method on your own gold and backend, for --weights FILE."""
    refuse_overwriting(out, [*files, *(dev or [])])
    if not out.parent.is_dir():
        raise FileError(out, "its folder does not exist; make it, or choose another --out")
    bad_rows = BadRows()
    gold, dev_gold = ([_read(path, columns, bad_rows) for path in paths] for paths in (files, dev or []))
    with open_engine(evidence) as engine:

        def scorer_for(compounds: Sequence[Words]) -> Scorer:
            scorer, failures = engine.source.run(gather(engine.backend, compounds))
            for failure in failures.values():
                raise QueryError(failure.reason)
            return scorer

        start = None if from_scratch else load_network(BUILTIN_WEIGHTS)[0]
        corpus = Index(unlabelled) if unlabelled else None
        network = Trainer(scorer_for, DISPLAY, seed).train(gold, dev_gold, start, corpus)
        own = own_evidence(engine.backend)
        network.about = {
            "gold": {path.name: len(rows) for path, rows in zip(files, gold, strict=True)},
            "own_evidence": own and own.identity,
            "seed": seed,
        }
    network.save(out)
    print(f"fitted on {sum(map(len, gold)):,} compounds; use --backend {evidence.backends[0]} --weights {out}")
    bad_rows.finish()


def _read(path: Path, columns: ColumnOptions, bad_rows: BadRows) -> Gold:
    with open_sheet(path, **vars(columns), progress=DISPLAY) as sheet:
        rows = gold_rows(sheet, bad_rows)
    gold = [(tuple(row.compound.split()), row.gold) for row in rows if row.gold and row.gold.length > 2]
    if not gold:
        raise FileError(path, "it has no compound of three words or more to learn from; add some")
    return gold

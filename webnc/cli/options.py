"""Options that several subcommands share, declared once as groups."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from webnc.backends.base import BackendOptions
from webnc.backends.registry import DEFAULT_BACKEND, is_local
from webnc.cli.display import DISPLAY
from webnc.cli.parameters import Option
from webnc.engine import Engine, Settings
from webnc.errors import UsageError

Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Do the per-shard work on this Dask cluster (shared storage).")
]
WorkerCount = Annotated[
    int | None, Option("--workers", min=1, help="Local processes.  [default: one for each core, up to 10]")
]
CacheFolder = Annotated[
    Path | None,
    Option(metavar="DIR", help="Where answers are kept.  [default: $WEBNC_CACHE or the usual place]"),
]
DryRun = Annotated[bool, Option("--dry-run", help="Print the requests and the time to expect, and stop.")]
Encoding = Annotated[str | None, Option(help="The input's encoding, where it cannot be told from the file.")]


@dataclass(frozen=True)
class EvidenceOptions:
    backend: Annotated[
        list[str] | None,
        Option(
            "--backend",
            "-b",
            help="builtin (the default), index:DIR, builtin+index:DIR, pack:FILE, ngrams:DIR, "
            "infinigram[:INDEX], wikipedia, europepmc, serpapi, or the URL of a `webnc serve`.",
        ),
    ] = None
    cache: CacheFolder = None
    endpoint: Annotated[str | None, Option(metavar="URL", help="Another address for the service.")] = None
    record: Annotated[Path | None, Option(metavar="DIR", help="Save the HTTP traffic as cassettes.")] = None
    replay: Annotated[Path | None, Option(metavar="DIR", help="Answer from cassettes, with no network.")] = None
    budget: Annotated[int | None, Option(min=0, help="The most HTTP requests to send.")] = None
    rate: Annotated[
        float | None, Option(min=0.001, envvar="WEBNC_RATE", help="Requests a second.  [default: the service's]")
    ] = None
    scheduler: Scheduler = None

    @property
    def backends(self) -> list[str]:
        return self.backend or [DEFAULT_BACKEND]


@dataclass(frozen=True)
class MethodOptions:
    method: Annotated[
        str | None,
        Option(
            "--method",
            "-m",
            help="learned, vote, lauer, lauer-dras, barriere or a voter's name; settings follow a colon, as in "
            "vote:preset=biomedical.  [default: learned where weights exist, else vote]",
        ),
    ] = None
    queries: Annotated[Path | None, Option(metavar="DIR", help="More pattern files.")] = None
    terms: Annotated[Path | None, Option(metavar="FILE", help="Titles or terms, one a line, for barriere.")] = None
    weights: Annotated[Path | None, Option(metavar="FILE", help="Weights from `webnc train`.")] = None


class Form(StrEnum):
    table = "table"
    tsv = "tsv"
    csv = "csv"
    json = "json"
    jsonl = "jsonl"
    markdown = "markdown"
    latex = "latex"
    html = "html"
    xlsx = "xlsx"


_FORM_OF_SUFFIX = {f".{form}": form for form in Form} | {".md": Form.markdown, ".tex": Form.latex}


@dataclass(frozen=True)
class OutputOptions:
    format: Annotated[Form | None, Option("--format", "-f", help="[default: by the ending of --out, else table]")] = (
        None
    )
    out: Annotated[Path | None, Option("--out", "-o", help="Write here, whole or not at all.")] = None
    explain: Annotated[bool, Option("--explain", help="Draw each tree, with its evidence.")] = False
    min_confidence: Annotated[float, Option(min=0, max=1, help="Withhold results below this confidence.")] = 0.0

    @property
    def form(self) -> Form:
        return self.format or _FORM_OF_SUFFIX.get(self.out.suffix.lower() if self.out else "", Form.table)


@dataclass(frozen=True)
class ColumnOptions:
    column: Annotated[str | None, Option(help="The column of compounds, by name or number.")] = None
    gold_column: Annotated[str | None, Option(help="The column of gold bracketings.")] = None
    encoding: Encoding = None


@contextmanager
def open_engine(
    evidence: EvidenceOptions,
    methods: MethodOptions | None = None,
    backend: str | None = None,
    *,
    dry_run: bool = False,
) -> Iterator[Engine]:
    if backend is None and len(evidence.backends) > 1:
        raise UsageError("only a table of scores sets backends side by side; give one --backend")
    given = {name: value for name, value in vars(evidence).items() if name != "backend"}
    for name in ("endpoint", "record", "replay"):
        if given[name] and all(map(is_local, evidence.backends)):
            raise UsageError(f"--{name} is for a service, and {evidence.backends[0]} is local; name one with --backend")
    options = BackendOptions(**given, dry_run=dry_run, progress=DISPLAY)
    settings = Settings(**vars(methods or MethodOptions()))
    with closing(Engine(backend or evidence.backends[0], options, settings)) as engine:
        yield engine

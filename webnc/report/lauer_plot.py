"""Lauer's Figures 2 to 5, redrawn."""

from pathlib import Path
from typing import Any

import pandas as pd

from webnc.errors import UsageError, missing_extra
from webnc.storage.atomic import replacing

_TITLES = {
    "2": "Untuned",
    "3": "Tuned (dotted: untuned)",
    "4": "Words against classes",
    "5": "Tagged (dotted: word list)",
}
_DOTTED = {"3": "2", "5": "3"}
_COLOURS = {"dependency": "#1f6feb", "adjacency": "#d1650a"}


def check_plot(path: Path) -> None:
    """Call before the slow work."""
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise UsageError(f"a plot cannot be written as {path.name}; end its name in .png, .svg or .pdf")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise missing_extra("--plot", "plot") from None


def plot_figures(frame: pd.DataFrame, baseline: float, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 7), layout="constrained")
    for axes, (number, title) in zip(figure.subplots(2, 2, sharey=True).flat, _TITLES.items(), strict=True):
        axes.set_title(f"Figure {number}: {title}")
        own = frame[frame["Figure"] == number]
        if own.empty:
            axes.text(0.5, 0.5, "not run", ha="center", transform=axes.transAxes)
            axes.set_xticks([])
            continue
        earlier = frame[(frame["Figure"] == _DOTTED.get(number)) & frame["Scheme"].isin(own["Scheme"])]
        _draw(axes, own, "Association" if number == "4" else "Scheme", "o" if number == "4" else "o-")
        axes.axhline(baseline, color="grey", linewidth=1, label="always left")
        axes.legend()
        _draw(axes, earlier, "Scheme", ":")
        axes.set_ylabel("Accuracy, %")
        axes.margins(x=0.4 if number == "4" else 0.05)
    with replacing(path) as draft:
        figure.savefig(draft, format=path.suffix[1:].lower())


def _draw(axes: Any, frame: pd.DataFrame, across: str, style: str) -> None:
    for model, colour in _COLOURS.items():
        rows = frame[frame["Model"] == model]
        places = [name.removeprefix("window-") for name in rows[across]]
        axes.plot(places, rows["Strict %"].tolist(), style, color=colour, label=model)
        if across == "Association":
            for place, accuracy, guessed in zip(places, rows["Strict %"], rows["Guessed %"], strict=True):
                axes.annotate(f"  {guessed:.0f}% guessed", (place, accuracy), va="center", fontsize=8)

"""The experiments of two papers, each as rows that name a method."""

from itertools import product
from typing import NamedTuple

from webnc.methods.lauer import SCHEMES


class Trial(NamedTuple):
    labels: dict[str, str]
    method: str
    published: float | None = None  # strict accuracy, on the paper's own evidence


_LAUER_PUBLISHED = {
    ("2", "dependency", "pattern"): 77.5,
    ("2", "adjacency", "pattern"): 68.9,
    ("5", "dependency", "pattern"): 80.7,
}


def lauer_trials(more_settings: str) -> list[Trial]:
    """Lauer 1995, Figures 2 to 5."""
    figures = [
        ("2", "conceptual", "association=conceptual,tuned=no", SCHEMES),
        ("3", "conceptual, tuned", "association=conceptual", SCHEMES),
        ("4", "lexical", "association=lexical", ["pattern"]),
        ("4", "conceptual, tuned", "association=conceptual", ["pattern"]),
        ("5", "tagged, tuned", "association=conceptual,nouns=tagger", ["pattern", "window-3", "window-5"]),
    ]
    return [
        Trial(
            {"Figure": figure, "Association": label, "Model": model, "Scheme": scheme},
            f"lauer:{more_settings}{settings},model={model},scheme={scheme}",
            _LAUER_PUBLISHED.get((figure, model, scheme)),
        )
        for figure, label, settings, schemes in figures
        for model, scheme in product(("dependency", "adjacency"), schemes)
    ]


_PLAIN = {"lexical": "no", "relational": "no", "coordinate": "no", "titles": "no"}
_BEST = {"lexical": "plural-only", "relational": "yes", "coordinate": "yes", "titles": "segment"}
_BARRIERE: list[tuple[str, str, dict[str, str], float | None]] = [
    ("2", "Dice", {}, 55.00),
    ("2", "PMI", {"measure": "pmi"}, 56.25),
    ("2", "Dice, Barker's window", {"algorithm": "barker"}, None),
    ("2", "PMI, Barker's window", {"algorithm": "barker", "measure": "pmi"}, None),
    ("3", "lexical only (plurals)", {"lexical": "plural-only"}, 58.42),
    ("3", "lexical only (determiners)", {"lexical": "determiner"}, None),
    ("3", "relational only", {"relational": "yes"}, 58.54),
    ("3", "coordinate only", {"coordinate": "yes"}, 58.67),
    ("4", "uniform title boost", {"titles": "uniform"}, 60.20),
    ("4", "right title boost", {"titles": "right"}, None),
    ("4", "segmentation alone", {"titles": "segment"}, None),
    ("4", "segmentation, best configuration", _BEST, 73.16),
]


def barriere_trials() -> list[Trial]:
    """Barrière and Ménard 2014, Tables 2 to 4. The first row is the baseline of all three."""
    return [
        Trial(
            {"Table": table, "Option": option},
            "barriere:" + ",".join(f"{key}={value}" for key, value in (_PLAIN | settings).items()),
            published,
        )
        for table, option, settings, published in _BARRIERE
    ]

"""The rows of the comparative table, and what the papers report for each."""

from typing import NamedTuple

from webnc.models.association import ASSOCIATION_VOTERS, LEXICAL_VOTERS
from webnc.patterns.library import Library


class Published(NamedTuple):
    precision: float  # in percent
    coverage: float
    source: str  # a key of SOURCES


SOURCES = {
    "NH1": "Nakov and Hearst 2005, Table 1: Lauer's set, web counts",
    "NH4": "Nakov and Hearst 2005, Table 4: their biomedical set, web snippets",
    "L": "Lauer 1995: his set, Grolier's encyclopedia; 80.70 is with a tagger",
    "LD": "Lauer and Dras 1994: Lauer's set, Grolier's encyclopedia",
    "BM": "Barrière and Ménard 2014: their 4,749 newswire compounds, all of Wikipedia",
}

_TABLE_1 = {
    "frequency-adjacency": (75.00, 100),
    "probability-adjacency": (73.77, 100),
    "mi-adjacency": (74.59, 100),
    "chi2-adjacency": (75.41, 100),
    "frequency-dependency": (79.42, 99.59),
    "probability-dependency": (79.51, 100),
    "mi-dependency": (79.51, 100),
    "chi2-dependency": (79.92, 100),
    "wildcard-1": (78.76, 79.10),
    "wildcard-2": (79.02, 84.02),
    "wildcard-3": (74.63, 82.38),
    "wildcard-1-reversed": (77.25, 86.47),
    "wildcard-2-reversed": (76.39, 88.52),
    "wildcard-3-reversed": (73.24, 87.30),
    "concatenation-adjacency": (78.48, 91.39),
    "concatenation-dependency": (80.29, 85.25),
    "concatenation-triples": (96.20, 32.38),
    "inflection": (65.71, 43.03),
    "swap": (63.46, 42.62),
    "reorder": (73.68, 62.30),
    "abbreviations": (87.50, 9.84),
    "possessives": (88.89, 14.75),
    "paraphrases": (82.08, 86.89),
    "surface": (85.51, 87.70),
    "vote:back-off=no": (90.52, 95.08),
    "vote": (89.34, 100),
    "always-left": (66.80, 100),
}
# The paper swaps the examples of its two full-stop rows; these figures go with the side that it names.
_TABLE_4 = {
    "dash-left": (88.22, 92.79),
    "dash-right": (25.35, 50.47),
    "possessive-left": (91.43, 16.28),
    "possessive-right": (55.88, 7.90),
    "parenthesised-pair-left": (96.55, 6.74),
    "parenthesised-pair-right": (0.00, 0.23),
    "parenthesised-word-left": (100.00, 1.63),
    "parenthesised-word-right": (46.67, 3.49),
    "comma-left": (96.13, 42.09),
    "comma-right": (54.84, 14.42),
    "colon-left": (97.53, 18.84),
    "colon-right": (44.44, 6.28),
    "outer-dash-left": (80.69, 60.23),
    "outer-dash-right": (17.97, 68.60),
    "outer-slash-left": (83.59, 45.35),
    "outer-slash-right": (16.36, 51.16),
    "capital-left": (90.32, 36.04),
    "capital-right": (24.69, 18.84),
    "slash-left": (100.00, 7.21),
    "slash-right": (53.33, 3.49),
    "full-stop-left": (97.58, 38.37),
    "full-stop-right": (39.34, 14.19),
}

PUBLISHED = {
    **{method: Published(*figures, "NH1") for method, figures in _TABLE_1.items()},
    **{method: Published(*figures, "NH4") for method, figures in _TABLE_4.items()},
    "lauer:association=conceptual,model=adjacency,tuned=no": Published(68.9, 100, "L"),
    "lauer:association=conceptual,tuned=no": Published(77.5, 100, "L"),
    "lauer:association=conceptual": Published(80.7, 100, "L"),
    "lauer-dras": Published(77, 100, "LD"),
    "barriere": Published(73.16, 100, "BM"),
}

BASELINES = ["always-left", "always-right"]
_METHODS = [
    "lauer:association=lexical,model=adjacency",
    "lauer:association=lexical",
    "lauer:association=conceptual,model=adjacency,tuned=no",
    "lauer:association=conceptual,tuned=no",
    "lauer:association=conceptual,model=adjacency",
    "lauer:association=conceptual",
    "lauer",
    "lauer-dras",
    "barriere",
    "vote:back-off=no",
    "vote",
]


def full_lineup(patterns: Library) -> dict[str, list[str]]:
    """The methods of each section of the table. A user's patterns stand beside the shipped ones."""
    surface = [name for name, members in patterns.voters.items() if all(p.surface for p in members)]
    return {
        "Surface features": surface,
        "Counts and paraphrases": [name for name in patterns.voters if name not in surface],
        "Association": [*ASSOCIATION_VOTERS, *LEXICAL_VOTERS],
        "Baselines": BASELINES,
        "Methods": _METHODS,
    }

"""Each shipped pattern fires on the kind of text that the paper gives for it, and on no other."""

import pytest

from tests.support import make_index, run_on_counts
from webnc.asking import answer_with
from webnc.backends.local import IndexBackend
from webnc.lexicon.forms import forms_of
from webnc.models.pattern_voter import vote_by_patterns
from webnc.patterns.library import load_patterns
from webnc.tree import LEFT, RIGHT

VOTERS = load_patterns().voters
COMPOUND = "bone graft test"

COUNTED = {
    "wildcard-1": ("bone grafts and tests", "bones and graft tests"),
    "wildcard-2": ("bone graft and a test", "bone and a graft test"),
    "wildcard-3": ("bone graft and then a test", "bone and then a graft test"),
    "wildcard-1-reversed": ("tests and bone grafts", "graft tests and bones"),
    "wildcard-2-reversed": ("test and a bone graft", "graft test and a bone"),
    "wildcard-3-reversed": ("test and then a bone graft", "graft test and then a bone"),
    "concatenation-adjacency": ("bonegrafts", "grafttest"),
    "concatenation-dependency": ("bonegraft", "bonetests"),
    "concatenation-triples": ("bonegraft tests", "bone grafttest"),
    "inflection": ("bone grafts test", "bones graft test"),
    "swap": (None, "graft bone tests"),
    "reorder": ("test bone grafts", "graft test bone"),
    "abbreviations": ("bone graft (BG) test", "bone graft test (GT)"),
    "possessives": ("bone graft’s test", "bone's graft tests"),
    "paraphrase-prepositional": ("tests of the bone graft", "graft test in bones"),
    "paraphrase-verbal": ("test used for every bone graft", "graft tests related to bone"),
    "paraphrase-copula": ("tests that are used in bone grafts", "graft test which is a bone"),
}
SURFACE = {
    "dash": ("bone-graft tests", "bone graft-test"),
    "possessive": ("bone graft's test", "bone’s graft test"),
    "parenthesised-pair": ("(bone graft) test", "bone (graft test)"),
    "parenthesised-word": ("bone graft (tests)", "(bone) graft test"),
    "comma": ("bone graft, test", "bone, graft test"),
    "colon": ("bone graft: test", "bone: graft test"),
    "outer-dash": ("bone graft test-tube", "hip-bone graft test"),
    "outer-slash": ("bone graft tests/trials", "skin/bone graft test"),
    "capital": ("Bone graft Tests", "bone Graft test"),
    "slash": ("bone graft/test", "bone/graft test"),
    "full-stop": ("bone graft. Test", "bone. Graft test"),
}


def fired(tmp_path, text, names, compound=COMPOUND):
    backend = IndexBackend(make_index(tmp_path, [f"We saw {text} there."]))
    words = tuple(map(forms_of, compound.split()))
    votes = {name: answer_with(vote_by_patterns(VOTERS[name], words), backend.search).side for name in names}
    return {name: side for name, side in votes.items() if side}


def test_every_shipped_pattern_has_a_case_here():
    sided = {f"{name}-{side}" for name in SURFACE for side in ("left", "right")}
    assert set(VOTERS) == {*COUNTED, *sided, "surface", "paraphrases"}


@pytest.mark.parametrize("name", COUNTED)
def test_count_patterns(tmp_path, name):
    for text, side in zip(COUNTED[name], (LEFT, RIGHT), strict=True):
        if text:
            assert fired(tmp_path, text, [name]) == {name: side}
    assert fired(tmp_path, COMPOUND, [name]) == {}


@pytest.mark.parametrize("name", SURFACE)
def test_a_surface_mark_fires_its_own_row_and_the_sum(tmp_path, name):
    names = [name for name, patterns in VOTERS.items() if patterns[0].surface]
    left, right = SURFACE[name]
    assert fired(tmp_path, left, names) == {f"{name}-left": LEFT, "surface": LEFT}
    assert fired(tmp_path, right, names) == {f"{name}-right": RIGHT, "surface": RIGHT}


@pytest.mark.parametrize(
    ("compound", "text", "name"),
    [
        ("bone graft test", "bone-graft-test", "surface"),
        ("bone graft test", "BONE GRAFT TEST", "surface"),
        ("bone graft test", "bone grafts' test", "possessives"),
        ("vitamin d deficiency", "vitamin D deficiency", "surface"),
        ("type ii cell", "type Ii cell", "surface"),
        ("milk enzyme test", "milk enzyme (ME) test", "abbreviations"),
        ("iron valve test", "iron valve (IV) test", "abbreviations"),
        ("cell age test", "cell age (CA) test", "abbreviations"),
    ],
)
def test_guards(tmp_path, compound, text, name):
    assert fired(tmp_path, text, [name], compound) == {}


def test_spelling_variants_are_counted(tmp_path):
    assert fired(tmp_path, "tumour-cell lines", ["dash-left"], "tumor cell line") == {"dash-left": LEFT}


def test_without_snippets_surface_marks_are_counted_directly():
    words = tuple(map(forms_of, COMPOUND.split()))
    phrases = {"bone-graft tests": 2, "bone graft Test": 2, "bone, graft test": 3}
    vote = run_on_counts(vote_by_patterns(VOTERS["surface"], words), phrases)
    assert (vote.side, vote.detail) == (LEFT, "left 4; right 3 (dash-left 2, comma-right 3, capital-left 2)")

import pytest

from webnc.lexicon.forms import forms_of
from webnc.lexicon.spelling import other_spelling


@pytest.mark.parametrize(
    ("word", "inflections"),
    [
        ("Tumors", {"tumor", "tumors", "tumour", "tumours"}),
        ("bacteria", {"bacteria", "bacterium"}),
        ("analysis", {"analysis", "analyses"}),
        ("sheep", {"sheep"}),
        ("t-cells", {"t-cell", "t-cells"}),
        ("A", {"a"}),
        ("p53", {"p53"}),
        ("Zyxus", {"zyxus", "zyxuses"}),
    ],
)
def test_inflections_hold_no_repeat(word, inflections):
    assert sorted(forms_of(word).inflections) == sorted(inflections)


def test_spellings_keep_the_typed_inflection():
    assert forms_of("colours").spellings == ("colours", "colors")


@pytest.mark.parametrize(
    "pair",
    "fiber/fibre organization/organisation hemoglobin/haemoglobin leukemia/leukaemia estrogen/oestrogen "
    "pediatric/paediatric sulfur/sulphur ischemic/ischaemic".split(),
)
def test_twins_lead_to_each_other(pair):
    american, british = pair.split("/")
    assert (other_spelling(american), other_spelling(british)) == (british, american)


@pytest.mark.parametrize("word", ["four", "timber", "rising", "academia", "epidemic", "systemic", "motor", "hem"])
def test_lookalikes_have_no_twin(word):
    assert other_spelling(word) is None

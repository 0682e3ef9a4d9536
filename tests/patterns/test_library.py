import pytest
from hypothesis import given
from hypothesis import strategies as st

from webnc.errors import FileError
from webnc.lexicon.forms import forms_of
from webnc.patterns.library import load_patterns
from webnc.patterns.template import Template

WORDS = tuple(map(forms_of, ["Tumor", "cell", "lines"]))
GOOD = '[[pattern]]\nname = "fine"\nleft = "{w1} {w2}"\n'


def load(tmp_path, text, name="mine.toml", encoding="utf-8"):
    (tmp_path / name).write_text(text, encoding=encoding)
    return load_patterns(tmp_path)


@pytest.mark.parametrize(
    ("text", "query"),
    [
        ("{w1}-{w2} * {w3}", "tumor-cell|tumour-cell * lines"),
        ("{w3:singular} Of {article?} {w2:plural}", "line of |a|the cells"),
        ("{w2:lower} {w3:any:capital}", "cell Lines|Line"),
        ("({w1+w2:initials}) {w3:other}", "(tc) line"),
    ],
)
def test_templates_become_queries(text, query):
    assert str(Template.parse(text, {"article": ["a", "the"]}).query(WORDS)) == query


@given(st.lists(st.sampled_from([*"{}*?|:+ -", "w1", "w4", "any", "initials", "list", "{w2}"])).map("".join))
def test_a_template_is_understood_or_refused_with_a_cause(text):
    try:
        template = Template.parse(text, {"list": ["x"]})
    except ValueError as error:
        assert ";" in str(error)
    else:
        assert len(template.query(WORDS).slots) == len(text.split())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_folder_adds_to_the_shipped_patterns(tmp_path, encoding):
    text = '[[pattern]]\nname = "own"\ngroup = "paraphrases"\nleft = ["{w3} près {determiner} {w1} {w2}"]'
    library = load(tmp_path, text, encoding=encoding)
    assert library.voters["paraphrases"][-1].left[0].places[1] == (("près",),)
    assert library.fingerprint != load_patterns().fingerprint


def test_a_file_replaces_the_shipped_one_of_its_name(tmp_path):
    voters = load(tmp_path, GOOD, "counts.toml").voters
    assert "fine" in voters
    assert "swap" not in voters


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ('left = "{w4} x"', "neither a word nor a list"),
        ('left = "{w1 x"', "unmatched"),
        ('left = "{w1:big}"', "no form of a word"),
        ('left = "of the"', "none of the words"),
        ('lfet = "{w1}"', "unknown key 'lfet'"),
        ("left = 3", "quoted template"),
        ("", "no template"),
        ('left = "*-{w1}"', "touches other text"),
        ('kind = "surface"\nleft = "{w1} and {w2} {w3}"', "only punctuation"),
        ('kind = "regex"\nleft = "{w1}"', "kind 'regex'"),
        ('group = "fine"\nleft = "{w1}"', "taken by 'fine'"),
    ],
)
def test_a_bad_pattern_is_reported_with_its_file_and_entry(tmp_path, entry, cause):
    with pytest.raises(FileError, match=rf"mine\.toml: pattern 2 \('bad'\): .*{cause}"):
        load(tmp_path, f'{GOOD}[[pattern]]\nname = "bad"\n{entry}')


@pytest.mark.parametrize(
    ("text", "cause"),
    [("name = ", "TOML"), ("format = 2", "upgrade webnc"), ("[lists]\na = 1", "list 'a'"), ("x = 1", "holds only")],
)
def test_a_bad_file_is_reported(tmp_path, text, cause):
    with pytest.raises(FileError, match=rf"mine\.toml: .*{cause}"):
        load(tmp_path, text)

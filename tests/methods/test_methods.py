import gzip
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import EXAMPLES, make_index
from webnc import Bracketer, WebncError
from webnc.tree import parse_brackets

METHODS = [
    "learned",
    "vote",
    "lauer",
    "lauer:association=conceptual",
    "lauer-dras",
    "barriere",
    "barriere:algorithm=barker",
    "chi2-dependency",
]
WORDS = "colon cancer tumor suppressor protein Level of p53 T-cell café’s [3H] 12 %".split()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("backend", ["builtin", "index"])
def test_every_method_takes_any_length_and_any_word(example_index, backend, method):
    compounds = [" ".join((WORDS * 3)[:length]) for length in (1, 2, 3, 5, 32)]
    with Bracketer(backend if backend == "builtin" else f"index:{example_index}", method) as bracketer:
        results = bracketer.bracket_many(compounds[:4] if (backend, method) == ("builtin", METHODS[-1]) else compounds)
        with pytest.raises(WebncError, match="limit is 32"):
            bracketer.bracket("cell " * 33)
        for result in results[2:]:
            assert list(parse_brackets(str(result), result.words).spans) == result.spans
            assert result.alternatives[0] == (str(result), pytest.approx(result.confidence))
            assert 0 <= result.confidence <= 1
            assert result.explain().startswith(str(result))
    assert [(str(result), result.confidence) for result in results[:2]] == [("colon", 1), ("[colon cancer]", 1)]


@pytest.mark.parametrize(
    ("method", "cause"),
    [
        ("vot", "did you mean 'vote'"),
        ("vote:members=swap+nothing", "unknown voter 'nothing'"),
        ("vote:default=up", "choose from left, right"),
        ("lauer:tunde=no", "did you mean 'tuned'"),
        ("lauer:scheme=window-5", "--backend index:DIR"),
        ("barriere:boost=high", "no whole number"),
        ("learned:fast", "key=value"),
    ],
)
def test_a_wrong_method_names_the_remedy(method, cause):
    with pytest.raises(WebncError, match=cause):
        Bracketer(method=method)


def bracketing(folder, method, compound, **options):
    with Bracketer(f"index:{folder}", method, **options) as bracketer:
        return str(bracketer.bracket(compound))


def test_members_presets_and_the_default_side(example_index):
    assert bracketing(example_index, "vote", "x y z") == "[[x y] z]"
    assert bracketing(example_index, "vote:preset=biomedical", "x y z") == "[x [y z]]"
    assert bracketing(example_index, "vote:members=swap", "adult male rat") == "[adult [male rat]]"


def test_a_users_own_classes_generalise_to_unseen_pairs(tmp_path):
    folder = make_index(tmp_path, ["the zinc kettle, the tea kettle"])
    (classes := tmp_path / "classes.tsv").write_text("zinc\tmetal\nTin;METAL\nkettle\tpot\nurn\tpot\ntea\tdrink\n")
    for method in ("lauer:", "lauer:association=conceptual,", "lauer-dras:"):
        assert bracketing(folder, f"{method}classes={classes}", "tin tea urns") == "[tin [tea urns]]"
    assert bracketing(folder, "lauer:association=lexical", "tin tea urns") == "[[tin tea] urns]"


def test_a_word_outside_the_classes_falls_back_on_words(tmp_path):
    folder = make_index(tmp_path, ["the zyx kettle, the tea kettle"])
    for method in ("lauer:association=conceptual", "lauer-dras"):
        assert bracketing(folder, method, "zyx tea kettle") == "[zyx [tea kettle]]"


def test_barriere_takes_titles_from_the_index_or_a_term_list(tmp_path):
    folder = make_index(tmp_path, [("Oak tree", "the oak bark and oak bark, an oak tree, tree bark")])
    assert bracketing(folder, "barriere:titles=no,lexical=no", "oak tree bark") == "[oak [tree bark]]"
    for titles in ("segment", "uniform", "right"):
        assert bracketing(folder, f"barriere:titles={titles},lexical=no", "oak tree bark") == "[[oak tree] bark]"
    (terms := tmp_path / "titles.gz").write_bytes(gzip.compress(b"page_title\nTree_bark\nOld_Oak\n"))
    assert bracketing(folder, "barriere", "old oak tree barks", terms=terms) == "[[old oak] [tree barks]]"


@pytest.mark.parametrize(
    ("setting", "text", "changed"),
    [
        ("relational=yes", "silk for wool. " * 3, "[[silk wool] shirt]"),
        ("coordinate=yes", "silk wool. silk wool. silk and wool. silk or wool. ", "[silk [wool shirt]]"),
        ("lexical=plural-only", "silk wools. ", "[[silk wool] shirt]"),
        ("lexical=determiner", "the silk wool. " + "wool. " * 2, "[[silk wool] shirt]"),
    ],
)
def test_each_association_can_turn_barrieres_decision(tmp_path, setting, text, changed):
    folder = make_index(tmp_path, ["silk shirt. shirt. " + text])
    plain = "barriere:merge=sum,lexical=no,relational=no,coordinate=no"
    assert bracketing(folder, plain, "silk wool shirt") != changed
    assert bracketing(folder, f"{plain},{setting}", "silk wool shirt") == changed


def test_the_papers_experiments_run(webnc, example_index, tmp_path):
    pytest.importorskip("matplotlib")
    common = [EXAMPLES / "compounds.tsv", "-b", f"index:{example_index}", "-f", "tsv"]
    figures = webnc("reproduce", "lauer", *common, "--plot", tmp_path / "lauer.svg").out.splitlines()
    assert [sum(line.startswith(number) for line in figures) for number in "234"] == [16, 16, 4]
    assert "Figure 3" in (tmp_path / "lauer.svg").read_text()
    assert len(webnc("reproduce", "barriere", *common).out.splitlines()) == 13


@pytest.fixture(scope="module")
def bracketers(example_index, tmp_path_factory):
    pairs = product(["builtin", f"builtin+index:{example_index}"], METHODS[:-1])
    return [Bracketer(backend, method, cache=tmp_path_factory.mktemp("cache")) for backend, method in pairs]


odd_words = st.text("as1-'’.*|(\\{}İßµ\u0301\u200b\u00ad\x00\udcff\ue000😀", min_size=1, max_size=4)


@settings(max_examples=40)
@given(
    st.lists(odd_words | st.just("cell"), min_size=3, max_size=4).filter(lambda words: not {"'s", "’s"} & set(words))
)
def test_any_characters_get_a_tree_and_an_explanation(bracketers, words):
    for bracketer in bracketers:
        result = bracketer.bracket(" ".join(words))
        assert result.words == tuple(words)
        assert "\x00" not in result.explain()

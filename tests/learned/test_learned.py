import json
import random

import numpy as np
import pytest

from tests.support import EXAMPLES, SHARED, make_index, needs_shared
from webnc import Bracketer, WebncError, bracket
from webnc.learned import fitting
from webnc.learned.batch import Batch
from webnc.learned.figures import builtin_figures
from webnc.learned.network import BUILTIN_WEIGHTS, load_network
from webnc.learned.scorer import Scorer
from webnc.models.chart import inside, rules_of
from webnc.tree import Tree

COMPOUNDS = ["liver cell line", "New York stock exchange rules", "anti-tumor T-cell responses", "oil price futures"]


def scorer_of(compounds):
    batch = Batch([tuple(compound.split()) for compound in compounds])
    return Scorer(batch, builtin_figures(batch))


# Model-labelled.
@pytest.mark.parametrize(
    "bracketing",
    [
        "[[liver cell] antibody]",
        "[liver [cell line]]",
        "[large [wooden table]]",
        "[[high school] teacher]",
        "[[Zorvex [Steel Works]] Inc.]",
        "[[hospital director] [Margaret Quillfeather]]",
        "[cheap [[new york] hotels]]",
    ],
)
def test_names_adjectives_unseen_words_and_queries(bracketing):
    assert str(bracket(bracketing.replace("[", "").replace("]", ""))) == bracketing


def test_a_result_does_not_depend_on_its_batch():
    together = Bracketer().bracket_many(COMPOUNDS)
    assert [r.confidence for r in together] == pytest.approx([bracket(c).confidence for c in COMPOUNDS], abs=1e-5)


def test_alternatives_are_ranked_and_sum_to_one():
    shares = [share for _, share in bracket("colon cancer cell line").alternatives]
    assert (len(shares), sum(shares), shares) == (5, pytest.approx(1), sorted(shares, reverse=True))


def test_terms_are_found_by_their_vectorised_hashes():
    pair = scorer_of(["red blood-cells count", "New York City hall"]).figures.pair
    assert pair["term"][:3].tolist() == [False, False, False]
    assert pair["span_term"][3:].tolist() == [0, 1, 0, 0, 0, 0]
    assert scorer_of(["new stem cells"]).figures.pair["term"].tolist() == [False, False, True]


def test_skipping_blank_inputs_changes_no_score():
    scorer, network = scorer_of(COMPOUNDS), load_network(BUILTIN_WEIGHTS)[0]
    for group in scorer.batch.groups:
        whole = network.scores(scorer.features.inputs(group)) + scorer.fixed_scores(group)
        assert scorer.scores(network, group) == pytest.approx(whole, abs=1e-4)


def test_the_gradient_equals_finite_differences(monkeypatch):
    monkeypatch.setattr(fitting, "_KEPT_HIDDEN", 1.0)
    scorer, rng = scorer_of(COMPOUNDS[1:2]), np.random.default_rng(0)
    (group,), target = scorer.batch.groups, rules_of(Tree((1, 3, 3, 4)))
    network = fitting.new_network(scorer.features.kinds(), rng)
    own = network.parameters = {name: array.astype(float) for name, array in network.parameters.items()}

    def loss():
        scores = scorer.scores(network, group)
        return (inside(scores, 5)[0, 0, -1] - scores[0] @ target) / fitting._BATCH

    gradients = fitting._gradients(own, fitting.Examples(scorer, [target], np.ones(1)), group, np.float32(1), rng)
    for name, gradient in gradients.items():
        at, before = np.unravel_index(np.abs(gradient).argmax(), gradient.shape), loss()
        own[name][at] += 1e-6
        assert (loss() - before) / 1e-6 == pytest.approx(gradient[at], rel=1e-3)


def test_a_users_index_adds_their_terms(tmp_path):
    compound = "zorvex quillet mount"
    for text, expected in [
        ("zorvex quillet", "[[zorvex quillet] mount]"),
        ("quillet mount", "[zorvex [quillet mount]]"),
    ]:
        folder = make_index(tmp_path, [f"We fitted the {text} today. " * 40])
        with Bracketer(f"builtin+index:{folder}") as bracketer:
            assert (bracketer.method, str(bracketer.bracket(compound))) == ("learned", expected)


def test_training_learns_a_users_convention_and_is_seeded(webnc, tmp_path):
    rng = random.Random(0)
    adjectives, nouns = "large small red old new cheap".split(), "table car house phone door lamp box cup".split()
    triples = sorted({(rng.choice(adjectives), *rng.sample(nouns, 2)) for _ in range(200)})
    (gold := tmp_path / "gold.tsv").write_text("".join("\t".join([*words, "L\n"]) for words in triples))
    files = [tmp_path / "first.json", tmp_path / "second.json"]
    assert [webnc("train", gold, "--out", path).status for path in files] == [0, 0]
    assert files[0].read_bytes() == files[1].read_bytes()
    assert json.loads(files[0].read_text())["format"] == 1
    assert webnc("bracket", "heavy kitchen chair").out == "[heavy [kitchen chair]]\n"
    assert webnc("bracket", "heavy kitchen chair", "--weights", files[0]).out == "[[heavy kitchen] chair]\n"


def test_training_on_a_users_backend_and_text(webnc, example_index, tmp_path):
    backend, weights = ["-b", f"index:{example_index}"], tmp_path / "weights.json"
    assert (
        webnc("train", EXAMPLES / "compounds.tsv", *backend, "--unlabelled", example_index, "-o", weights).status == 0
    )
    (row,) = webnc("bracket", "brain stem cells", *backend, "--weights", weights, "-f", "jsonl").objects
    assert (row["method"], row["bracketing"]) == ("learned", "[brain [stem cells]]")
    assert "fitted with other evidence" in webnc("bracket", "a b c", "--weights", weights).err


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"format": 2}, "upgrade webnc"), ({"bias": [1]}, "not webnc weights"), ({"temperature": 0}, "not webnc weights")],
)
def test_bad_weights_are_refused(tmp_path, change, cause):
    (path := tmp_path / "weights.json").write_text(json.dumps(json.loads(BUILTIN_WEIGHTS.read_text()) | change))
    with pytest.raises(WebncError, match=cause):
        Bracketer(weights=path)


@needs_shared
@pytest.mark.parametrize(("name", "least"), [("dev-web", 85), ("dev-biomed", 81), ("dev-wsj", 81)])
def test_accuracy_and_calibration_on_the_dev_files(webnc, name, least):
    report = json.loads(webnc("run", SHARED / "gold" / f"{name}.tsv", "--only", "-f", "json").out)
    assert report["scores"][-1]["precision"] >= least
    assert report["calibration_errors"][0] <= 0.05

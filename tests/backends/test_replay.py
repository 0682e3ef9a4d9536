import pytest
import requests
import vcr

from tests.services import stand_in

COMPOUNDS = ["liver cell antibody", "liver cell line", "adult male rat", "oil price futures"]


@pytest.fixture
def recording(webnc, example_index, tmp_path):
    """Recorded with a warm cache, which must not leave holes. The stand-in is gone afterwards."""
    with stand_in("infinigram", example_index) as service:
        webnc("bracket", *COMPOUNDS, *service.options)
        call = webnc("bracket", *COMPOUNDS, "--explain", "--record", tmp_path, *service.options)
    webnc("cache", "clear")
    return call, service


def test_replay_gives_the_same_results_in_any_order(webnc, recording, tmp_path):
    recorded, service = recording
    options = ["--explain", "--replay", tmp_path, *service.options]
    assert webnc("bracket", *COMPOUNDS, *options) == recorded
    assert webnc("bracket", COMPOUNDS[2], *options).out in recorded.out
    assert webnc("cache", "export").out == ""


def test_a_request_that_was_not_recorded_fails_clearly(webnc, recording, tmp_path):
    call = webnc("bracket", "garden wall paint", "--replay", tmp_path, *recording[1].options)
    assert call.status == 1
    assert "lack POST" in call.err
    assert "garden" in call.err


def test_vcrpy_itself_plays_the_cassettes(recording, tmp_path):
    body = b'{"index": "v4_dclm-baseline_llama", "query": "liver cell", "query_type": "count"}'
    first = min(tmp_path.glob("*.yaml"))
    with vcr.use_cassette(str(first), record_mode="none", match_on=["method", "uri", "raw_body"]):
        assert requests.post(recording[1].url, data=body, timeout=5).json()["count"] == 4


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("version: 1\ninteractions: [1]", "damaged"),
        ("version: 2\ninteractions: []", "upgrade webnc"),
        ("version: 1\ninteractions: !!python/object/apply:os.getcwd []", "damaged"),
        ("", "damaged"),
    ],
)
def test_a_bad_cassette_is_refused(webnc, tmp_path, text, cause):
    (tmp_path / "bad.yaml").write_text(text)
    call = webnc("count", "cell", "--backend", "infinigram", "--replay", tmp_path)
    assert call.status == 2
    assert "bad.yaml" in call.err
    assert cause in call.err

"""The search services' backends, against loopback stand-ins."""

import json
from itertools import chain, cycle, repeat

import pytest

from tests.services import PROTOCOLS, stand_in
from tests.support import EXAMPLES, SHARED, needs_shared, refusing_url
from webnc.backends import europepmc, wikipedia
from webnc.remote import transport
from webnc.remote.calls import CallError

COMPOUNDS = ["liver cell antibody", "liver cell line", "brain stem cells", "t-cell stem line"]
COMMON_FAULTS = [
    (429, "slow down", ("Retry-After", "0")),
    (503, "<html>busy</html>"),
    "cut",
    (200, "<html>log in</html>"),
    (200, {}),
    (200, []),
]
OWN_FAULTS = {
    "infinigram": [(403, {"message": "Forbidden"}), (500, {"error": "time-out"})],
    "wikipedia": [
        (200, {"error": {"code": "maxlag"}}),
        (200, {"warnings": {"search": {}}, "query": {"searchinfo": {"totalhits": 0}, "search": []}}),
    ],
    "europepmc": [(200, {"version": "6.9"})],
    "serpapi": [(200, {"search_metadata": {"status": "Error"}, "error": "No luck."})],
}


def cached_answers(webnc):
    return [(line["request"], line["answer"]) for line in webnc("cache", "export").objects]


@pytest.mark.parametrize("name", PROTOCOLS)
def test_faults_change_no_result_and_no_cached_answer(webnc, example_index, name):
    with stand_in(name, example_index) as service:
        clean = webnc("bracket", *COMPOUNDS, "--explain", *service.options)
    answers = cached_answers(webnc)
    webnc("cache", "clear")
    spaced = cycle([each for fault in COMMON_FAULTS + OWN_FAULTS[name] for each in (fault, None, None)])
    with stand_in(name, example_index, chain([None, "stall"], spaced)) as troubled:
        faulty = webnc("bracket", *COMPOUNDS, "--explain", *troubled.options)
    assert faulty == clean
    assert clean.status == 0
    assert "[[liver cell] antibody]  confidence" in clean.out
    assert "[brain [stem cells]]  confidence" in clean.out
    assert cached_answers(webnc) == answers
    assert len(troubled.requests) > 1.3 * len(service.requests)


@pytest.mark.parametrize("name", PROTOCOLS)
def test_each_conforms(webnc, example_index, name):
    with stand_in(name, example_index) as service:
        call = webnc("check", *service.options)
    assert (call.status, call.out.count("ok  ")) == (0, 8)


@pytest.mark.parametrize(
    ("name", "reply"),
    [
        ("infinigram", (200, {"error": "too long", "count": 0})),
        ("infinigram", (200, {"count": 5, "approx": True})),
        ("infinigram", (200, {"count": "5"})),
        ("infinigram", (400, {"error": "unknown index"})),
        ("wikipedia", (200, {"error": {"code": "cirrussearch-parse-error"}})),
        ("wikipedia", (200, {"query": {"searchinfo": {"totalhits": 9, "approximate_totalhits": True}}})),
        ("wikipedia", (302, "", ("Location", "/elsewhere"))),
        ("wikipedia", (429, "", ("Retry-After", "86400"))),
        ("europepmc", (200, {"errCode": 404, "errMsg": "no"})),
        ("serpapi", (401, {"error": "Invalid API key"})),
        ("serpapi", (429, {"error": "Your account has run out of searches."})),
    ],
)
def test_an_error_is_never_a_zero_and_never_cached(webnc, example_index, name, reply):
    with stand_in(name, example_index, repeat(reply)) as service:
        call = webnc("count", "cell line", *service.options)
    assert (call.status, call.out, cached_answers(webnc)) == (1, "", [])
    assert name in call.err


@pytest.mark.parametrize(
    ("name", "phrase", "reason"),
    [
        ("infinigram", "cell * line", "no wildcards"),
        ("infinigram", "cell AND line", "operators"),
        ("wikipedia", "stem-cell", "ignores punctuation"),
        ("wikipedia", 'cell" insource:/x/', "ignores punctuation"),
        ("wikipedia", "x" * 300, "at most 298"),
        ("europepmc", "cells of the brain", "stop words"),
        ("serpapi", "cell site:example.org", "ignores punctuation"),
    ],
)
def test_what_a_service_cannot_count_is_not_sent(webnc, example_index, name, phrase, reason):
    with stand_in(name, example_index) as service:
        call = webnc("count", phrase, *service.options)
    assert (call.status, service.requests) == (2, [])
    assert reason in call.err


def test_a_looser_google_query_is_no_count(webnc, example_index):
    information = {"organic_results_state": "Empty showing fixed spelling results", "total_results": 99}
    reply = {"search_metadata": {"status": "Success"}, "search_information": information}
    with stand_in("serpapi", example_index, [(200, reply)]) as service:
        assert "looser query" in webnc("count", "cell line", *service.options).err


def test_infinigram_gets_a_phrase_as_typed_and_wikipedia_a_possessive(webnc, example_index):
    with stand_in("infinigram", example_index) as service:
        assert webnc("count", "Stem cells", *service.options).out == "2\n"
    with stand_in("wikipedia", example_index) as service:
        assert webnc("count", "brain's stem", *service.options).out == "1\n"


def test_wikipedia_titles_reach_barriere(webnc, example_index):
    with stand_in("wikipedia", example_index) as service:
        call = webnc("bracket", "kidney stem cells", "-m", "barriere", "--explain", *service.options)
    assert "stem cells: a known term" in call.out


def test_a_spent_budget_keeps_whole_results_and_the_next_run_resumes(webnc, example_index):
    with stand_in("infinigram", example_index) as service:
        arguments = ["bracket", *COMPOUNDS, "-f", "jsonl", *service.options]
        whole = webnc(*arguments)
        needed = len(service.requests)
        webnc("cache", "clear")
        service.requests.clear()
        cut = webnc(*arguments, "--budget", needed // 2)
        assert (cut.status, len(service.requests)) == (1, needed // 2)
        assert cut.objects[0] == whole.objects[0]
        assert "--budget" in cut.objects[-1]["error"]
        assert webnc(*arguments) == whole
        assert len(service.requests) == needed


def test_a_service_that_stays_down_is_left_alone(webnc, example_index):
    with stand_in("europepmc", example_index, repeat((503, ""))) as service:
        call = webnc("run", EXAMPLES / "compounds.tsv", "-f", "jsonl", *service.options)
    assert (call.status, len(call.objects)) == (1, 9)
    assert all("HTTP 503" in row["error"] for row in call.objects)
    assert len(service.requests) <= 5 * 6


def test_dry_run_sends_nothing_and_bounds_the_real_run(webnc, example_index, monkeypatch):
    with stand_in("wikipedia", example_index) as service:
        arguments = ["bracket", *COMPOUNDS, *service.options]
        with monkeypatch.context() as without:
            without.delenv("WEBNC_CONTACT")
            estimate = webnc(*arguments, "--dry-run").out
        assert (service.requests, cached_answers(webnc)) == ([], [])
        webnc(*arguments)
        assert 0 < len(service.requests) <= int(estimate.split("early: ")[1].split()[0].replace(",", ""))
        assert "expected: 0 requests" in webnc(*arguments, "--dry-run").out


def test_the_rate_and_retry_after_are_respected(webnc, example_index):
    with stand_in("wikipedia", example_index, [(429, "", ("Retry-After", "1"))]) as service:
        webnc("count", "cell|stem|liver|rat", *service.options[:-2], "--rate", "10")
    assert service.times[1] - service.times[0] >= 1
    assert service.times[-1] - service.times[1] >= 0.15
    assert len(service.times) == 5


def test_a_huge_reply_is_refused(webnc, example_index, monkeypatch):
    monkeypatch.setattr(transport, "MAX_REPLY_BYTES", 10)
    with stand_in("infinigram", example_index) as service:
        assert "larger than the limit" in webnc("count", "cell", *service.options).err


@pytest.mark.parametrize("name", PROTOCOLS)
def test_no_network_names_the_offline_options(webnc, name, secrets):
    with refusing_url() as url:
        call = webnc("bracket", *COMPOUNDS, "--backend", name, "--endpoint", url)
    assert (call.status, call.err.count("\n")) == (1, 1)
    assert "--backend builtin" in call.err
    assert not any(secret in call.err for secret in secrets)


@pytest.mark.parametrize(("name", "variable"), [("wikipedia", "WEBNC_CONTACT"), ("serpapi", "SERPAPI_API_KEY")])
def test_secrets_are_required_sent_and_never_kept(
    webnc, example_index, tmp_path, cache_folder, secrets, monkeypatch, name, variable
):
    with stand_in(name, example_index) as service:
        recorded = webnc("bracket", *COMPOUNDS, "--record", tmp_path, *service.options)
        assert any(secret in str([service.requests, service.agents]) for secret in secrets)
        monkeypatch.delenv(variable)
        assert variable in webnc("bracket", *COMPOUNDS, *service.options).err
    files = [path for folder in (tmp_path, cache_folder) for path in folder.rglob("*") if path.is_file()]
    assert len(files) >= 2
    assert not any(mark in path.read_bytes() for path in files for mark in (b"k3y", b"operator"))
    assert webnc("bracket", *COMPOUNDS, "--replay", tmp_path, *service.options) == recorded


def real_reply(name):
    return json.loads((SHARED / "services" / "replies" / f"{name}.json").read_text(encoding="utf-8"))


@needs_shared
def test_real_replies_are_read(webnc, example_index):
    assert wikipedia.read_count(real_reply("mediawiki_search_totalhits")) == 10216
    with pytest.raises(CallError):
        wikipedia.read_count(real_reply("mediawiki_search_no_searchinfo"))
    assert [wikipedia.read_title(real_reply(f"mediawiki_title_{kind}")) for kind in ("missing", "redirect")] == [0, 1]
    snippet = wikipedia.plain_snippet(real_reply("mediawiki_generator_snippet_trimmed")["query"]["pages"][0]["snippet"])
    assert "tour Eiffel" in snippet
    assert not set("<&") & set(snippet)
    assert [europepmc.read_count(real_reply(f"europepmc_{kind}")) for kind in ("empty", "idlist")] == [0, 5059039]
    snippets = europepmc.read_snippets(["cancer"], real_reply("europepmc_core_trimmed"))
    assert snippets
    assert all("cancer" in text.lower() and "<h4>" not in text for text in snippets)
    with stand_in("infinigram", example_index, [(200, real_reply("infinigram_count"))]) as service:
        assert webnc("count", "a b", *service.options).out == "2349754\n"

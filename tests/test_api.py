"""The public interface. A program written against it must keep working."""

import asyncio
import os
import subprocess
import sys

import pytest

import webnc


def test_the_public_names():
    assert webnc.__all__ == ["Bracketer", "Failure", "Result", "WebncError", "__version__", "bracket"]


def test_a_result():
    result = webnc.bracket(" liver\u00a0Cell  line ")
    assert (str(result), result.words, result.method) == ("[liver [Cell line]]", ("liver", "Cell", "line"), "learned")
    assert (result.heads, result.spans) == ([2, 2, None], [(1, 3), (0, 3)])
    assert [bracketing for bracketing, _ in result.alternatives] == ["[liver [Cell line]]", "[[liver Cell] line]"]
    assert "Against\n  link  liver → Cell" in result.explain()


def test_inside_a_running_event_loop(example_index):
    async def notebook_cell():
        return webnc.Bracketer(backend=f"index:{example_index}", method="vote").bracket_many(["brain stem cells"])

    (result,) = asyncio.run(notebook_cell())
    assert str(result) == "[brain [stem cells]]"
    assert "“" in result.explain()  # its snippets outlive the bracketer


def test_stream_goes_on_past_a_bad_compound_and_bracket_many_raises():
    compounds = ["", None, "salt and pepper pots", "oil price"]
    assert [type(outcome) for outcome in webnc.Bracketer().stream(compounds)] == [webnc.Failure] * 3 + [webnc.Result]
    for wrong in (compounds, "one string"):
        with pytest.raises(webnc.WebncError):
            webnc.Bracketer().bracket_many(wrong)


def test_the_built_in_path_imports_nothing_slow_and_writes_no_cache(cache_folder):
    script = (
        "import sys, webnc.cli.main as m\ntry: m.main(['bracket', 'a b c'])\nexcept SystemExit: print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "numpy" in loaded
    assert not {"pandas", "scipy", "lemminflect", "spacy", "aiohttp", "asyncio", "rich", "diskcache"} & set(loaded)
    assert not any(cache_folder.iterdir())


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this platform does not fork")
def test_a_bracketer_survives_a_fork_and_needs_no_closing(example_index):
    script = f"""
import os, webnc
bracketer = webnc.Bracketer({f"index:{example_index}"!r})
bracketer.bracket("liver cell line")
if not os.fork():
    print(bracketer.bracket("brain stem cells"), flush=True)
    os._exit(0)
os.wait()
"""
    command = [sys.executable, "-W", "ignore::DeprecationWarning", "-c", script]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True)
    assert (done.stdout, done.stderr) == ("[brain [stem cells]]\n", "")

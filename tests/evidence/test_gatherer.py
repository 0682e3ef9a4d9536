import asyncio
import pickle
import sqlite3
from contextlib import closing

import pytest

from webnc.backends.base import Backend, Capabilities
from webnc.errors import FileError
from webnc.evidence.source import Source
from webnc.query import Count, Failed, Query, Snippets, Title, Total, Unaskable, request_key


class Lengths(Backend):
    """The count of a phrase is its length, except that "broken" fails."""

    name = "lengths"
    capabilities = Capabilities("occurrences", slot_sets=True, batch_size=2, concurrency=2)

    def __init__(self, version=1):
        self.version, self.asked = version, []

    @property
    def identity(self):
        return f"lengths/{self.version}"

    async def answer(self, requests):
        await asyncio.sleep(0)
        texts = [str(request.query) for request in requests]
        self.asked += texts
        return [Failed("down") if text == "broken" else len(text) - 1 for text in texts]


def ask(backend, folder, *texts):
    with closing(Source(backend, folder)) as source:
        return source.answers([Count(Query.parse(text)) for text in texts])


def test_duplicates_are_merged_and_three_kinds_of_answer_kept_apart(tmp_path):
    backend = Lengths()
    answers = ask(backend, tmp_path, "a", "abc", "A", "a * b", "broken", "abc")
    assert answers == [0, 2, 0, Unaskable("lengths has no wildcards"), Failed("down"), 2]
    assert sorted(backend.asked) == ["a", "abc", "broken"]


def test_a_second_run_asks_only_what_failed(tmp_path):
    ask(Lengths(), tmp_path, "a", "abc", "broken")
    again = Lengths()
    assert ask(again, tmp_path, "a", "abc", "broken")[:2] == [0, 2]
    assert again.asked == ["broken"]


def test_another_identity_gets_no_stale_answer(tmp_path):
    ask(Lengths(1), tmp_path, "abc")
    changed = Lengths(2)
    ask(changed, tmp_path, "abc")
    assert changed.asked == ["abc"]


def test_it_works_inside_a_running_event_loop(tmp_path):
    async def notebook_cell():
        return ask(Lengths(), tmp_path, "abc")

    assert asyncio.run(notebook_cell()) == [2]


def test_a_pickle_in_the_cache_is_refused(tmp_path):
    ask(Lengths(), tmp_path, "abc")
    with closing(sqlite3.connect(tmp_path / "answers-1" / "cache.db")) as database, database:
        database.execute("UPDATE Cache SET mode = 4, value = ?", [pickle.dumps("7")])
    with pytest.raises(FileError, match="pickled"):
        ask(Lengths(), tmp_path, "abc")


def test_cache_keys_are_those_that_users_have_stored():
    query = Query.parse("Stem|stems * line")
    assert list(map(request_key, [Count(query), Snippets(query, 5), Title("é"), Total()])) == [
        '["count",[["stem","stems"],null,["line"]],false]',
        '["snippets",[["stem","stems"],null,["line"]],false,5]',
        '["title","\\u00e9"]',
        '["total"]',
    ]

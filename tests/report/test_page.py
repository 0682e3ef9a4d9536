"""The HTML report, in a real browser."""

import shutil

import pytest

from tests.support import make_index

MARKUP = "<img/src=x/onerror=document.title=1>"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


@pytest.fixture
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("Chromium is not on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def report(webnc, tmp_path):
    marked = "A </blockquote><b>bold</b> liver-cell antibody. The brain's stem cells."
    folder = make_index(tmp_path, [marked, "liver cell. " * 3 + "antibody. " * 9])
    rows = ["liver cell antibody\tL", "brain stem cells\tL", f'{MARKUP} "x" y\tL']
    (gold := tmp_path / "gold&co.tsv").write_text("\n".join(["compound\tlabel", *rows]))
    assert webnc("run", gold, "-b", f"index:{folder}", "--out", tmp_path / "report.html").status == 0
    return tmp_path / "report.html"


def test_the_page_is_self_contained_escaped_and_filterable(report, browser):
    page, fetched, errors = browser.new_page(), [], []
    page.on("request", lambda request: fetched.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.goto(report.as_uri())
    entries = page.locator("details.entry:visible")
    assert [entry.get_attribute("data-status") for entry in entries.all()] == ["wrong", "right", "right"]
    assert page.title().startswith("gold&co.tsv: 3 compounds")
    assert (page.locator("svg").count(), page.locator("img, b").count()) == (2, 0)
    assert MARKUP in entries.nth(2).inner_text()
    assert page.locator("tr.chosen td").all_inner_texts()[:3] == ["vote", "2", "1"]

    page.fill("#filter", "LIVER anti")
    assert (entries.count(), page.inner_text("#shown")) == (1, "1")
    entries.locator("summary").click()
    quote = entries.locator("blockquote", has_text="bold").first
    assert quote.locator("mark").all_inner_texts() == ["liver", "cell", "antibody", "cells"]
    assert "bold</b>" in quote.inner_text()
    page.fill("#filter", "")
    page.select_option("#status", "wrong")
    assert entries.locator(".bracket .bracket").inner_text().split() == ["stem", "cells"]
    assert (len(fetched), errors) == (1, [])

import textwrap

import pytest

from webnc.corpus.unwrapping import unwrap

PARAGRAPH = (
    "The liver cell line was grown in a shallow dish for three weeks, and the people who kept it took notes every "
    "morning. Nobody at the North Street laboratory expected the stem cell count to rise, but it rose all the same "
    "and went on rising until the money for the work ran out."
)


@pytest.mark.parametrize("width", [30, 50, 72, 80, 120, 160])
def test_wrapped_paragraphs_are_rejoined(width):
    wrapped = textwrap.fill(PARAGRAPH, width)
    assert unwrap(f"A heading\n\n{wrapped}\n \n{wrapped}\n") == f"A heading\n{PARAGRAPH}\n{PARAGRAPH}"


def test_a_short_line_ends_a_paragraph_without_a_blank_one():
    wrapped = textwrap.fill(PARAGRAPH, 80, initial_indent="    ")
    assert unwrap(f"Heading\n{wrapped}\n{wrapped}") == f"Heading\n{PARAGRAPH}\n{PARAGRAPH}"


@pytest.mark.parametrize(
    "lines",
    [
        [PARAGRAPH, "Heading", PARAGRAPH],
        ["The first sentence is about the stem.", "Cell lines are the second one's topic.", "A third ends the file."],
        ["liver cell line antibody", "brain stem cell culture", "health care reform bill"],
        ["Council Votes To Close The Old Stem Works", "Cell Tower Plan Goes Ahead In The North"],
        ["we grew the line in a dish for three weeks or so", "it did well", "nobody took notes", "then it died"],
        ["- a list item that is about the brain stem", "- cell lines are in the next item of it."],
    ],
)
def test_other_lines_stay_apart(lines):
    assert unwrap("\n".join(lines)).split("\n") == lines


@pytest.mark.parametrize(
    ("broken", "mended", "elsewhere"),
    [
        ("exam-\nple", "example", ""),
        ("labora\xad\ntory", "laboratory", ""),
        ("under-\nstanding", "understanding", ""),
        ("stem-\ncell", "stem-cell", ""),
        ("stem-\ncell", "stemcell", "A stemcell."),
        ("re-\nsign", "re-sign", "They re-sign."),
        ("Franco-\nPrussian", "Franco-Prussian", ""),
        ("pre-\nand post", "pre- and post", ""),
        ("12-\nyear", "12-year", ""),
    ],
)
def test_hyphens_at_line_ends(broken, mended, elsewhere):
    sentence = "This line runs on up to the margin with {} and then ends.\n\n" + elsewhere
    assert unwrap(sentence.format(broken)).split("\n")[0] == sentence.format(mended).split("\n")[0]

"""A small part-of-speech tagger, so that compounds can be found with no model to download.

A word's possible tags come from the dictionary, and their odds from the company that it keeps in the
built-in corpus. A table of which tag can follow which then picks the best path.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import log

import numpy as np

from webnc.learned.batch import Batch
from webnc.learned.features import chance_count
from webnc.learned.figures import builtin_figures
from webnc.lexicon import function_words as closed
from webnc.lexicon.forms import parts_of_speech
from webnc.text.tokens import fold, is_word

NOUN, PLURAL, ADJECTIVE, PARTICIPLE = "noun", "plural", "adjective", "participle"
CONJUNCTION, POSSESSIVE, DETERMINER, BREAK = "conjunction", "possessive", "determiner", "break"

_QUANTIFIERS = (
    "many several few fewer much more most less least other such own same various certain numerous one two three "
    "four five six seven eight nine ten eleven twelve twenty thirty forty fifty hundred thousand million billion"
)
_CLOSED = {
    word: tag
    for tag, words in {
        "adverb": closed.FUNCTION_WORDS | {"very", "just", "only", "even", "still", "now", "today", "yesterday", "too"},
        DETERMINER: closed.DETERMINERS | set(_QUANTIFIERS.split()),
        "preposition": closed.PREPOSITIONS,
        "to": {"to"},
        CONJUNCTION: closed.CONJUNCTIONS | {"&", "and/or"},
        "auxiliary": closed.COPULAS | closed.AUXILIARIES,
        "modal": closed.MODALS | {"can", "will", "may"},
        "subject": closed.SUBJECTS | {"i", "that", "something", "someone", "everyone", "nothing", "everything"},
        POSSESSIVE: {"'s", "'"},
    }.items()
    for word in words
}

# The cost, as minus the log of the odds, of a tag (column) after another (row). "verb" is the bare or past
# form, "verbs" the third person singular and "other" any function word.
_COLUMNS = (NOUN, PLURAL, ADJECTIVE, PARTICIPLE, "verb", "verbs", "past", "adverb", DETERMINER, "auxiliary", "other")
_COSTS = {
    NOUN: (0.3, 0.3, 2.5, 3.5, 3.0, 0.5, 0.3, 1.0, 2.5, 0.0, 0.0),
    PLURAL: (3.0, 3.0, 3.5, 4.0, 0.0, 4.0, 0.0, 0.5, 2.5, 0.0, 0.0),
    ADJECTIVE: (0.0, 0.0, 1.0, 1.5, 5.0, 5.0, 4.0, 3.0, 3.0, 3.5, 1.0),
    PARTICIPLE: (0.0, 0.0, 0.7, 2.5, 6.0, 6.0, 6.0, 5.0, 6.0, 6.0, 5.0),
    "verb": (0.7, 0.7, 0.5, 2.0, 5.0, 5.0, 3.0, 0.0, -0.7, 4.5, 0.3),
    DETERMINER: (0.0, 0.0, 0.0, 0.0, 5.0, 3.5, 3.5, 1.0, 1.0, 1.0, 1.0),
    "preposition": (0.0, 0.0, 0.0, 0.7, 5.0, 6.0, 0.7, 1.5, 0.0, 1.0, 1.0),
    "to": (1.0, 1.0, 1.0, 2.0, -0.7, 6.0, 1.5, 1.5, 0.0, 0.0, 1.0),
    "modal": (3.0, 3.0, 3.0, 4.0, -1.0, 6.0, 4.0, 0.0, 0.0, 0.0, 0.0),
    "auxiliary": (0.7, 0.7, 0.0, 2.0, 3.5, 6.0, -0.7, 0.0, 0.0, 0.0, 0.0),
    "subject": (1.5, 1.5, 1.5, 2.5, 0.0, 0.0, 0.0, 0.5, 0.0, 0.0, 0.0),
    "adverb": (1.5, 1.5, 0.0, 1.0, 0.3, 0.3, 0.0, 0.5, 0.0, 0.0, 0.0),
    BREAK: (0.0, 0.0, 0.0, 1.0, 1.5, 1.5, 0.3, 0.0, 0.0, 0.0, 0.0),
}
_ROW_OF = {"verbs": "verb", "past": "verb", POSSESSIVE: DETERMINER, CONJUNCTION: BREAK}
_COLUMN_OF = {"modal": "auxiliary"}
_NOMINAL = (NOUN, PLURAL, ADJECTIVE, PARTICIPLE)
_VERBAL = ("verb", "verbs", "past", "auxiliary", "modal")
_NO_VERB_COST = 3.5  # for a sentence that reaches its full stop without one

State = tuple[str, bool]  # a tag, and whether the sentence has had a verb
Step = dict[State, tuple[float, State]]  # the cheapest way to each state, and the state that it came from
_START: State = BREAK, False

# Hand-set estimates: about this share of a noun's uses follow a determiner or precede "of", and this share
# of a verb's have one of its cues; a noun has a verb's cues only by accident.
_NOUN_CUE_RATE, _VERB_CUE_RATE, _ACCIDENT_RATE = 0.3, 0.5, 0.04


def _cost(before: str, tag: str) -> float:
    column = _COLUMN_OF.get(tag, tag)
    return _COSTS[_ROW_OF.get(before, before)][_COLUMNS.index(column if column in _COLUMNS else "other")]


_TAGS = {*_COSTS, *_ROW_OF}
_TRANSITIONS = {before: {tag: _cost(before, tag) for tag in _TAGS} for before in _TAGS}


def tag_words(words: Sequence[str]) -> list[str]:
    """The words may be many sentences, with their punctuation."""
    fixed = [_fixed_tag(word, before) for before, word in pairwise([".", *words])]
    pairs = sorted({(words[at], words[at + 1]) for at in range(len(words) - 1) if not any(fixed[at : at + 2])})
    if not pairs:
        return [tag or NOUN for tag in fixed]
    batch = Batch([*pairs, *((word, word) for word in {w for w, tag in zip(words, fixed, strict=True) if not tag})])
    figures = builtin_figures(batch)
    # A pair that is seen as a whole phrase far above chance is probably one here.
    pulls = np.log1p(figures.pair["whole_run"] / (1 + chance_count(batch, figures)[0])).clip(max=2)
    pull_of = dict(zip(pairs, pulls.tolist(), strict=False))
    columns = {name: column.tolist() for name, column in figures.word.items()}
    options = {word: _options(word, {n: c[at] for n, c in columns.items()}) for at, word in enumerate(batch.typed)}
    paths: list[Step] = [{_START: (0.0, _START)}]
    for (before, word), tag in zip(pairwise([".", *words]), fixed, strict=True):
        own = {tag: 0.0} if tag else options[word]
        if not tag and word[0].isupper() and before not in '.!?:"“\n':
            own = {own_tag: cost + 5 * (own_tag not in _NOMINAL) for own_tag, cost in own.items()} | {NOUN: 0.5}
        paths.append(_step(paths[-1], word, own, pull_of.get((before, word), 0)))
    states = [min(paths[-1], key=lambda last: paths[-1][last][0] + _TRANSITIONS[last[0]][BREAK])]
    for step in paths[:1:-1]:
        states.append(step[states[-1]][1])
    return [tag for tag, _ in reversed(states)]


def _step(reached: Step, word: str, options: dict[str, float], pull: float) -> Step:
    step: Step = {}
    ends_sentence = word in ".!?\n"
    for (before, has_verb), (total, _) in reached.items():
        total += _NO_VERB_COST * (word == "." and not has_verb)
        for tag, cost in options.items():
            cost += total + _TRANSITIONS[before][tag] - pull * (before in _NOMINAL and tag in _NOMINAL)
            state = tag, not ends_sentence and (has_verb or tag in _VERBAL)
            if state not in step or cost < step[state][0]:
                step[state] = cost, (before, has_verb)
    return step


def _fixed_tag(word: str, before: str) -> str | None:
    lower = fold(word)
    in_name = word[0].isupper() and (before[0].isupper() or word.isupper()) and lower in ("a", "i", "it", "may", "who")
    if lower in _CLOSED and not (in_name and (len(word) > 1 or is_word(before[0]))):
        return _CLOSED[lower]
    if lower.endswith("n't") or lower in ("'ll", "'d"):
        return "modal"
    if not is_word(word):
        return BREAK
    if lower.partition("'")[0] in _CLOSED and "'" in lower:
        return "subject"  # as in "we're"
    return None if any(map(str.isalpha, word)) else DETERMINER  # a number


def _options(word: str, facts: dict[str, float]) -> dict[str, float]:
    """Each possible tag, with its cost."""
    last = fold(word).rpartition("-")[2]
    parts = parts_of_speech(last)
    noun_cues = (facts["after_determiner"] + facts["before_of"]) / _NOUN_CUE_RATE
    verb_cues = max(0, facts["before_determiner"] + facts["after_verb_cue"] - _ACCIDENT_RATE * facts["count"])
    verbal = (verb_cues / _VERB_CUE_RATE + 1) / (verb_cues / _VERB_CUE_RATE + noun_cues + 4)
    uses = {part: facts[f"{part}_uses"] + facts[f"{part}_senses"] for part in ("noun", "adjective", "adverb")}
    share = {part: (own + 0.2) / (sum(uses.values()) + 0.2) for part, own in uses.items()}
    is_verb = "VERB" in parts and not facts["is_hyphenated"]
    nominal = 1 - verbal if is_verb else 1
    plural = facts["is_plural"] or (last.endswith("s") and is_verb and not last.endswith("ss"))
    odds = {}
    if "NOUN" in parts or uses["noun"] or not (parts or any(uses.values())):
        odds[PLURAL if plural else NOUN] = nominal * share["noun"]
    if "ADJ" in parts or uses["adjective"] or facts["is_hyphenated"]:
        odds[ADJECTIVE] = nominal * max(share["adjective"], 0.5 * facts["is_hyphenated"])
    if "ADV" in parts or uses["adverb"] or (not parts and last.endswith("ly")):
        odds["adverb"] = share["adverb"]
    if is_verb and "PARTICIPLE" in parts:
        odds[PARTICIPLE] = min(1, 0.02 + 3 * facts["after_determiner"] / (facts["count"] + 1))
        odds[ADJECTIVE] = min(odds.get(ADJECTIVE, 0), odds[PARTICIPLE])
    if is_verb:
        form = "past" if parts & {"PARTICIPLE", "PAST"} else "verbs" if plural else "verb"
        odds[form] = max(verbal, 0.5 * (form == "past" and "NOUN" not in parts))
        odds["verb"] = odds.get("verb", odds[form] * ("BARE" in parts))
    return {tag: -log(own) for tag, own in odds.items() if own > 0} or {"adverb": 0.0}

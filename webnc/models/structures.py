"""Lauer and Dras's model applied to a compound: its words' senses and links, and the result."""

from functools import partial
from itertools import combinations

import numpy as np

from webnc.analysis import MOST_ALTERNATIVES, Analysis, Reason
from webnc.asking import Asking, counts_or_zeros
from webnc.compound import Words
from webnc.lexicon.forms import forms_of
from webnc.models.association import pair_query, word_query
from webnc.models.lauer import Concepts
from webnc.models.lauer_dras import Links, ranked_structures
from webnc.tree import Tree

# An unseen link is not impossible, or one would rule out every tree; the trees with fewest of them win.
_UNSEEN = 1e-12


def analyse_structures(concepts: Concepts, words: Words) -> Asking[Analysis]:
    forms = [forms_of(word) for word in words]
    classes = [concepts.classes_of(word.spellings[0]) for word in forms]
    # P(word | class) is 1 / |class|. A word with no class is a class of its own.
    senses = [np.ones(1) if own is None else 1 / concepts.sizes[own] for own in classes]
    links, lexical = {}, []
    for i, j in combinations(range(len(words)), 2):
        if (first := classes[i]) is None or (second := classes[j]) is None:
            lexical.append((i, j))
        else:
            links[i, j] = concepts.links[np.ix_(first, second)]
    queries = (query for i, j in lexical for query in (pair_query(forms[i], forms[j]), word_query(forms[j])))
    found = yield from counts_or_zeros(queries)
    for (i, j), pair, head in zip(lexical, found[::2], found[1::2], strict=True):
        # This is the probability of a word already, so the modifier's P(word | class) is divided out.
        links[i, j] = np.full((len(senses[i]), len(senses[j])), pair / max(head, pair, 1)) / senses[i][:, None]
    ranking = ranked_structures(senses, {pair: link + _UNSEEN for pair, link in links.items()})[:MOST_ALTERNATIVES]
    tree, confidence = ranking[0]
    guessed = not any(link.any() for (i, _), link in links.items() if i < len(words) - 2)
    return Analysis(tree, confidence, guessed, partial(_reasons, words, tree, senses, links), lambda: ranking)


def _reasons(words: Words, tree: Tree, senses: list[np.ndarray], links: Links) -> list[Reason]:
    reasons = []
    for (i, j), link in sorted(links.items()):
        share = senses[i] @ link @ senses[j] / senses[j].sum()
        supports = tree.heads[i] == j if share else None
        reasons.append(Reason("link", f"{words[i]} → {words[j]}", supports, f"P(modifier | head) = {share:.3g}"))
    return reasons

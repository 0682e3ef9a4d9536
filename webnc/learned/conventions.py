"""Two conventions of English names that the training treebanks leave unmarked, as fixed scores on rules.

A suffix follows a whole name: [[Acme Steel] Inc.]. A role comes before a whole name: [[school nurse] [Ann Lee]].
"""

import numpy as np

from webnc.learned.batch import Group
from webnc.learned.figures import Columns
from webnc.models.chart import rules

_STRENGTH = 7.0  # in the units of rule scores, so odds of about 1,000 to 1; chosen on the dev files
_PERSON_CLASS = 16  # WordNet's noun.person


class Conventions:
    def __init__(self, word: Columns) -> None:
        count = word["count"] + 1
        mostly_capital = word["capital"] > 0.6 * count
        self._capital = word["is_capital"] > 0
        self._suffix = word["is_name_suffix"] > 0
        self._initial = (word["is_letter"] > 0) & (word["is_abbreviated"] > 0)
        before_initials = (word["before_initial"] >= 2) & (word["before_initial"] > 0.004 * count)
        self._given_name = mostly_capital & before_initials & (word["is_abbreviated"] == 0)
        self._name_part = mostly_capital | (word["count"] < 20) | (word["after_initial"] > 0.002 * count)
        person = (word["noun_class"] == _PERSON_CLASS) & (word["is_name"] == 0) & ~self._given_name
        shortened_title = (word["is_abbreviated"] > 0) & (word["letters"] > 2) & (word["is_upper"] == 0)
        self._role = person | shortened_title & ~self._suffix

    def scores(self, group: Group) -> dict[str, np.ndarray]:
        """For each convention, what it adds to each rule of each compound."""
        start, split, last = rules(group.length).T
        words = group.words
        capital, suffix = self._capital[words], self._suffix[words]
        # "former [[Acme Steel] Inc.]" is sound: only a word of the name itself must not be left outside.
        outside_name = ~capital[:, split] & capital[:, split + 1]
        parted = suffix[:, last] & (split + 1 < last) & ~outside_name | suffix[:, start] & (start > 0)
        # Typed in lower case, a name is known by its words alone.
        in_name = np.where(capital.any(axis=1, keepdims=True), capital, self._name_part[words])
        name_to_end = np.logical_and.accumulate((in_name | self._initial[words])[:, ::-1], axis=1)[:, ::-1]
        surname = (self._name_part | ~self._role & self._suffix)[words[:, -1:]]
        named = (self._given_name[words] & name_to_end & surname)[:, split + 1] & (split + 1 < last)
        whole = (start == 0) & (last == group.length - 1)
        return {
            "a suffix follows the whole name": -_STRENGTH * parted,
            "a role comes before the whole name": _STRENGTH * (whole & named & self._role[words][:, split]),
        }

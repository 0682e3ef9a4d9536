"""The majority vote, with its back-off chain, over a compound of any length."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from math import prod
from typing import NamedTuple

from webnc.analysis import Analysis, Ranking, Reason
from webnc.asking import Asking, together
from webnc.compound import Words
from webnc.errors import UnavailableError
from webnc.lexicon.forms import forms_of
from webnc.models.votes import Triple, Vote, Voter, stronger_side
from webnc.models.window import slide_window
from webnc.query import Unaskable
from webnc.tree import LEFT, RIGHT, Tree


class Decision(NamedTuple):
    words: Triple
    side: Tree
    votes: dict[str, Vote | Unaskable]
    guessed: bool

    @property
    def confidence(self) -> float:
        """The share of the votes cast that agree, with one added to each side. It is not calibrated."""
        cast = [vote.side for vote in self.votes.values() if isinstance(vote, Vote) and vote.side]
        return (cast.count(self.side) + 1) / (len(cast) + 2)


@dataclass(frozen=True)
class Majority:
    """A single voter is the majority of one member."""

    members: Mapping[str, Voter]
    back_off: Mapping[str, Voter] = field(default_factory=dict)  # asked in order, on a tie or silence
    default: Tree = LEFT
    frugal: bool = False  # ask the members one by one, and stop once the outcome cannot change

    def analyse(self, words: Words) -> Asking[Analysis]:
        forms = [forms_of(word) for word in words]
        decisions: list[Decision] = []

        def side_of(first: int, second: int, third: int) -> Asking[Tree]:
            decisions.append((yield from self.decide((forms[first], forms[second], forms[third]))))
            return decisions[-1].side

        tree = yield from slide_window(len(words), side_of)
        confidence = prod(decision.confidence for decision in decisions)
        guessed = any(decision.guessed for decision in decisions)
        return Analysis(tree, confidence, guessed, partial(_reasons, decisions), partial(_ranking, decisions))

    def decide(self, words: Triple) -> Asking[Decision]:
        votes = yield from (self._poll_in_turn if self.frugal else self._poll_at_once)(words)
        side = stronger_side(_lead(votes), 0)
        for name, voter in self.back_off.items():
            if side is None:
                vote = votes[f"{name} (back-off)"] = yield from _poll(voter, words)
                side = vote.side if isinstance(vote, Vote) else None
        if not self.back_off and all(isinstance(vote, Unaskable) for vote in votes.values()):
            raise UnavailableError(next(vote.reason for vote in votes.values() if isinstance(vote, Unaskable)))
        return Decision(words, side or self.default, votes, guessed=side is None)

    def _poll_at_once(self, words: Triple) -> Asking[dict[str, Vote | Unaskable]]:
        votes = yield from together(_poll(voter, words) for voter in self.members.values())
        return dict(zip(self.members, votes, strict=True))

    def _poll_in_turn(self, words: Triple) -> Asking[dict[str, Vote | Unaskable]]:
        votes: dict[str, Vote | Unaskable] = {}
        for name, voter in self.members.items():
            if abs(_lead(votes)) > len(self.members) - len(votes):
                break
            votes[name] = yield from _poll(voter, words)
        return votes


def _poll(voter: Voter, words: Triple) -> Asking[Vote | Unaskable]:
    try:
        return (yield from voter(words))
    except UnavailableError as error:
        return Unaskable(str(error))


def _lead(votes: Mapping[str, Vote | Unaskable]) -> int:
    sides = [vote.side for vote in votes.values() if isinstance(vote, Vote)]
    return sides.count(LEFT) - sides.count(RIGHT)


def _reasons(decisions: list[Decision]) -> list[Reason]:
    reasons = []
    for decision in decisions:
        typed = [word.typed for word in decision.words]
        for name, vote in decision.votes.items():
            if isinstance(vote, Unaskable):
                reasons.append(Reason(name, " ".join(typed), None, f"sat out: {vote.reason}"))
            else:
                about = vote.side.brackets(typed) if vote.side else " ".join(typed)
                agrees = vote.side == decision.side if vote.side else None
                reasons.append(Reason(name, about, agrees, vote.detail, vote.snippets, vote.found))
        if decision.guessed:
            reasons.append(Reason("default side", decision.side.brackets(typed), True, "no voter decided"))
    return reasons


def _ranking(decisions: list[Decision]) -> Ranking:
    """The window makes no other tree of a longer compound."""
    if len(decisions) != 1:
        return ()
    side, confidence = decisions[0].side, decisions[0].confidence
    return [(side, confidence), (LEFT if side == RIGHT else RIGHT, 1 - confidence)]

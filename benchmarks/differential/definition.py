"""Stability and the goals, straight from their definitions and on plain dictionaries."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

#: A preference list, with its best tie first.
Ties = list[list[str]]
#: A man and a woman.
Pair = tuple[str, str]
Matching = Collection[Pair]
#: The keyword arguments of ``hardties.solve``. Just the goals that depend on ranks have ``rank``.
Question = dict[str, Any]

#: The goals that have an optimum: 1 if a low value is better, and -1 if a high one is.
SIGN = {"max": -1, "min": 1, "egalitarian": 1, "regret": 1, "sex-equal": 1}
GOALS = *SIGN, "any", "complete", "size", "pair", "person"


@dataclass
class PlainInstance:
    """Preference lists in which no man has the name of a woman."""

    men: dict[str, Ties]
    women: dict[str, Ties]
    capacities: dict[str, int] = field(default_factory=dict)

    def people(self) -> list[str]:
        return [*self.men, *self.women]

    def ties(self, person: str) -> Ties:
        return self.men[person] if person in self.men else self.women[person]

    def posts(self, person: str) -> int:
        return self.capacities.get(person, 1)

    def pairs(self) -> Iterator[Pair]:
        """The acceptable pairs."""
        for man, ties in self.men.items():
            for tie in ties:
                for woman in tie:
                    yield man, woman

    def tie_index(self, person: str, other: str) -> int:
        """How many ties of the person's list are better than the other."""
        return next(index for index, tie in enumerate(self.ties(person)) if other in tie)

    def rank(self, person: str, other: str, kind: str) -> int:
        """One more than the number of better people for "joint", or of better ties for "dense"."""
        better_ties = self.ties(person)[: self.tie_index(person, other)]
        if kind == "joint":
            return 1 + sum(map(len, better_ties))
        return 1 + len(better_ties)


def flaw(instance: PlainInstance, question: Question, matching: Matching) -> str | None:
    """Why the matching does not answer the question, or None. Its optimality is not checked."""
    unacceptable = set(matching).difference(instance.pairs())
    if unacceptable:
        return f"{min(unacceptable)} is not an acceptable pair"

    # These are the people whom each person would take, in a free post or in place of a partner.
    would_take: dict[str, set[str]] = {}
    for person, partners in _partners(instance, matching).items():
        if len(partners) > instance.posts(person):
            return f"{person} has too many partners"
        ties = instance.ties(person)
        if len(partners) == instance.posts(person):
            worst = max(instance.tie_index(person, partner) for partner in partners)
            ties = ties[:worst]
        would_take[person] = {other for tie in ties for other in tie}
    for man, woman in instance.pairs():
        if woman in would_take[man] and man in would_take[woman]:
            return f"{man} and {woman} block"
    return None if meets_goal(instance, question, matching) else "it misses the goal"


def meets_goal(instance: PlainInstance, question: Question, matching: Matching) -> bool:
    """Whether a stable matching meets the goal. Any does, if the question is for an optimum."""
    match question:
        case {"goal": goal, "bound": bound}:
            return bool(SIGN[goal] * value(instance, question, matching) <= SIGN[goal] * bound)
        case {"goal": "complete"}:
            partners = _partners(instance, matching)
            return all(len(partners[person]) == instance.posts(person) for person in partners)
        case {"size": size}:
            return bool(len(matching) == size)
        case {"pair": pair}:
            return pair in matching
        case {"man": person} | {"woman": person}:
            return any(person in pair for pair in matching)
    return True


def value(instance: PlainInstance, question: Question, matching: Matching) -> int:
    """What the goal measures, or else the size."""
    if "rank" not in question:
        return len(matching)
    his_ranks = [instance.rank(man, woman, question["rank"]) for man, woman in matching]
    her_ranks = [instance.rank(woman, man, question["rank"]) for man, woman in matching]
    value_of_goal = {
        "egalitarian": sum(his_ranks) + sum(her_ranks),
        "regret": max(his_ranks + her_ranks, default=0),
        "sex-equal": abs(sum(his_ranks) - sum(her_ranks)),
    }
    return value_of_goal[question["goal"]]


def _partners(instance: PlainInstance, matching: Matching) -> dict[str, list[str]]:
    partners: dict[str, list[str]] = {person: [] for person in instance.people()}
    for man, woman in matching:
        partners[man].append(woman)
        partners[woman].append(man)
    return partners

"""Stable matchings in first-order logic. A proof trusts this module."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from smti.goals import Goal
from smti.lists_question import ListsQuestion
from smti.logic.language import UnknownSet, forall
from smti.logic.statement import Statement
from smti.logic.tracing import Value
from smti.unknown_lists import UnknownLists


@dataclass(frozen=True)
class StableMatchingStatement(Statement):
    """A stable matching that meets a goal, in an instance without capacities."""

    goal: Goal
    unknown_input = UnknownLists()

    def parts(self, question: ListsQuestion) -> Iterable[tuple[Value, Value]]:
        men, women = question.men, question.women
        return ((m, w) for m in men for w in women if men.lists(m, w))

    def flaws(self, question: ListsQuestion, solution: UnknownSet) -> Iterator[str]:
        men, women = question.men, question.women
        for m, w in self.correspondences(question, solution):
            if not women.lists(w, m):
                yield f"{w} is matched to {m}, whom she does not list"
            for other in women:
                if (m, other) in solution and other != w:
                    yield f"{m} is matched to both {w} and {other}"
            for other in men:
                if (other, w) in solution and other != m:
                    yield f"{w} is matched to both {m} and {other}"
        for m, w in self.parts(question):
            he_would = forall(men.prefers(m, w, wife) for wife in women if (m, wife) in solution)
            she_would = forall(women.prefers(w, m, man) for man in men if (man, w) in solution)
            if he_would and she_would:
                yield f"{m} and {w} block"
        yield from self.goal.first_order_flaws(question, solution)

    def correspondences(
        self, question: ListsQuestion, solution: UnknownSet
    ) -> Iterable[tuple[Value, Value]]:
        """The couples."""
        return ((m, w) for m in question.men for w in question.women if (m, w) in solution)

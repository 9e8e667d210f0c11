"""The problem of finding a stable matching that meets a goal, where lists are partial orders."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Self

from smti.display.description import Display
from smti.domain.base import Domain
from smti.errors import InputError
from smti.instance import Size
from smti.matching import Matching, Pair
from smti.partial_orders import PartialOrders
from smti.problem import Problem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.problems.partial_orders.domain import PARTIAL_ORDERS
from smti.program import Program


@dataclass(frozen=True)
class PartialOrderProblem(Problem):
    """Is there a stable matching of ``orders`` that meets the goal?

    A pair blocks if each is single or strictly prefers the other, as with ties.
    """

    orders: PartialOrders
    #: The same question about ``orders.acceptable``, where every list is one tie. It supplies
    #: the goal, its parameters and the names, but not the preferences.
    asked: StableMatchingProblem

    solution_format = "matching"

    def __post_init__(self) -> None:
        if self.asked.rank != "joint":
            raise InputError(f"the rank {self.asked.rank} is not defined for partial orders")

    @property
    def kind(self) -> str:
        return self.asked.kind

    @property
    def question(self) -> str:
        return self.asked.question

    @property
    def dimensions(self) -> Size:
        return self.orders.size

    @property
    def threshold(self) -> int | None:
        return self.asked.threshold

    @property
    def optimises(self) -> bool:
        return self.asked.optimises

    @property
    def cost_sign(self) -> int:
        return self.asked.cost_sign

    def read(self, proposal: Iterable[Any]) -> Matching:
        return self.asked.read(proposal)

    def flaw(self, solution: Matching) -> str | None:
        return self.with_ties(solution).flaw(solution)

    def value_of(self, solution: Matching) -> int:
        return self.with_ties(solution).value(solution)

    def ordered(self, solution: Matching) -> list[Pair]:
        return self.asked.ordered(solution)

    def plain_program(self) -> Program:
        men, women = self.orders.men, self.orders.women
        program = Program()
        x: dict[Pair, int] = {}
        for man, order in men.items():
            for woman in order.members:
                x[man, woman] = program.variable((man, woman))
        # Everybody is single or has one partner.
        for man, order in men.items():
            is_single = program.variable()
            program.rows.append([is_single, *(x[man, woman] for woman in order.members)])
        for woman, order in women.items():
            is_single = program.variable()
            program.rows.append([is_single, *(x[man, woman] for man in order.members)])
        # No pair blocks: one of the two has a partner to whom the other is not preferred.
        ranks = {}
        for (man, woman), literal in x.items():
            his, hers = men[man], women[woman]
            man_stays = [x[man, wife] for wife in his.members if not his.prefers(woman, wife)]
            woman_stays = [
                x[husband, woman]
                for husband in hers.members
                if husband != man and not hers.prefers(man, husband)
            ]
            program.clauses.append(man_stays + woman_stays)
            ranks[literal] = his.cost(woman), hers.cost(man)
        self.asked.objective.encode(self.asked, program, x, ranks)
        return program

    def why_unreducible(self) -> str:
        return "it takes lists with ties, not partial orders"

    @classmethod
    def input_domain(cls) -> Domain:
        return PARTIAL_ORDERS

    @property
    def input_data(self) -> PartialOrders:
        return self.orders

    def with_threshold(self, k: int) -> Self:
        return replace(self, asked=self.asked.with_threshold(k))

    def display(self) -> Display:
        """It has no rules for a page to check, because ranks do not tell who is preferred."""
        return replace(
            self.orders.display(),
            choices=self.asked.display().choices,
            noun=lambda matching: self.with_ties(matching).display().noun(matching),
        )

    def with_ties(self, matching: Matching) -> StableMatchingProblem:
        """A question about lists with ties that judges this one matching in the same way."""
        return replace(self.asked, instance=self.orders.ties_around(matching))

"""Is there a stable matching that meets a goal, where the lists are partial orders?"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Self

from smti.display.description import Display
from smti.domain.base import Domain
from smti.encoder import Encoder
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
    """``asked`` is the same question about ``orders.acceptable``, and supplies the goal.

    A pair blocks if each is single or strictly prefers the other, as with ties.
    """

    orders: PartialOrders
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
        men, women, model = self.orders.men, self.orders.women, Encoder(program := Program())
        x = {(m, w): program.variable((m, w)) for m, his in men.items() for w in his.members}
        for man, his in men.items():
            program.rows.append([program.variable(), *(x[man, woman] for woman in his.members)])
        for woman, hers in women.items():
            program.rows.append([program.variable(), *(x[man, woman] for man in hers.members)])
        for m, w in x:
            content = [x[m, wife] for wife in men[m].members if not men[m].prefers(w, wife)]
            content += [x[h, w] for h in women[w].members if h != m and not women[w].prefers(m, h)]
            model.clause(*content)
        ranked = {v: (men[m].cost(w), women[w].cost(m)) for (m, w), v in x.items()}
        self._encode_goal(program, x, ranked)
        return program

    def _encode_goal(
        self, program: Program, x: dict[Pair, int], ranked: dict[int, tuple[int, int]]
    ) -> None:
        """The goal would take the costs from ``asked``, where they are all 1."""
        goal, bound = self.asked.objective, self.asked.bound
        if not goal.measure.uses_ranks:
            goal.encode(self.asked, program, x)
        elif bound is None:
            program.cost = goal.measure.encode(program, ranked)
        else:
            program.at_most(goal.measure.encode(program, ranked), bound)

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
        """Without rules, because ranks alone do not tell who is preferred."""
        return replace(
            self.orders.display(),
            choices=self.asked.display().choices,
            noun=lambda matching: self.with_ties(matching).display().noun(matching),
        )

    def with_ties(self, matching: Matching) -> StableMatchingProblem:
        """A question about lists with ties that judges this one matching in the same way."""
        return replace(self.asked, instance=self.orders.ties_around(matching))

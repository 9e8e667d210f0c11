"""Is there a stable matching that meets a goal?"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Self, get_args

from smti.display.description import Choice, Display, Need, Part, Rules, of_lists
from smti.domain.base import Domain
from smti.encoder import Encoder
from smti.errors import InputError
from smti.goals import GOALS, Goal, GoalName
from smti.instance import Instance, Size, listed
from smti.matching import Matching, Pair, Rank, as_matching, cost, stability_flaw
from smti.problem import Kind, Problem
from smti.problems.lists.domain import LISTS
from smti.program import Program
from smti.support.chance import Chance
from smti.support.counts import as_count


@dataclass(frozen=True)
class StableMatchingProblem(Problem):
    """Is there a stable matching that meets the goal?

    A goal with an optimum, such as ``max`` or ``egalitarian``, asks for it, or with
    ``bound`` whether it is at least (``max``) or at most that. ``size`` needs
    ``size``, ``pair`` needs ``man`` and ``woman``, and ``person`` one of the two.

    >>> instance = Instance({"m1": ["w1"], "m2": ["w1", "w2"]},
    ...                     {"w1": [("m1", "m2")], "w2": ["m2"]})
    >>> StableMatchingProblem(instance, "complete").flaw(frozenset({("m2", "w1")}))
    'man m1 is unmatched'
    """

    instance: Instance
    goal: GoalName = "any"
    _: KW_ONLY
    bound: int | None = None
    size: int | None = None
    man: str | None = None
    woman: str | None = None
    rank: Rank = "joint"

    solution_format = "matching"

    def __post_init__(self) -> None:
        if not isinstance(self.goal, str) or self.goal not in GOALS:
            raise InputError(f"unknown goal {self.goal!r}: use {', '.join(GOALS)}")
        if self.rank not in get_args(Rank):
            raise InputError(f"unknown rank {self.rank!r}: use joint or dense")
        if self.instance.capacities and self.objective.measure.uses_ranks:
            raise InputError(f"the goal {self.goal} is not defined for hospitals with capacities")
        self._require_numbers()
        self._require_people()

    def _require_numbers(self) -> None:
        if self.bound is not None:
            object.__setattr__(self, "bound", as_count("the bound", self.bound))
            if not self.objective.sign:
                optima = ", ".join(name for name, goal in GOALS.items() if goal.sign)
                raise InputError(f"a bound goes with {optima}, not with {self.goal}")
        if (self.size is not None) != (self.objective.parameter == "size"):
            raise InputError("the goal size needs a size, and no other goal takes one")
        if self.size is not None:
            object.__setattr__(self, "size", as_count("the size", self.size))

    def _require_people(self) -> None:
        if (self.man is not None) + (self.woman is not None) != (count := self.objective.people):
            wanted = "no man or woman", "a man or a woman", "a man and a woman"
            raise InputError(f"the goal {self.goal} takes {wanted[count]}")
        if self.man is not None and self.man not in self.instance.men:
            raise InputError(f"there is no man {self.man}")
        if self.woman is not None and self.woman not in self.instance.women:
            raise InputError(f"there is no woman {self.woman}")

    @property
    def objective(self) -> Goal:
        """The goal as an object, with its measure and direction."""
        return GOALS[self.goal]

    @property
    def kind(self) -> str:
        return self.goal

    @property
    def question(self) -> str:
        return self.objective.question(self)

    @property
    def dimensions(self) -> Size:
        return self.instance.size

    @property
    def list_shapes(self) -> Counter[tuple[int, ...]]:
        """How many women have ties of these lengths."""
        return Counter(tuple(map(len, ties)) for ties in self.instance.women.values())

    @property
    def threshold(self) -> int | None:
        return self.bound if self.size is None else self.size

    @property
    def optimises(self) -> bool:
        return bool(self.cost_sign) and self.bound is None

    @property
    def cost_sign(self) -> int:
        return self.objective.sign

    def value(self, matching: Matching) -> int:
        """The measure that the goal is about, or else the size."""
        return self.objective.measure.of(self.instance, matching, self.rank)

    def value_of(self, solution: Matching) -> int:
        return self.value(solution)

    def with_ties(self, matching: Matching) -> Self:
        """Itself. For partial orders, the lists with ties that judge this matching."""
        return self

    def read(self, proposal: Iterable[Any]) -> Matching:
        return as_matching(self.instance, proposal)

    def flaw(self, solution: Matching) -> str | None:
        """Why this is no solution. Whether it is optimal takes a solver to tell."""
        return stability_flaw(self.instance, solution) or self.objective.shortfall(self, solution)

    def ordered(self, solution: Matching) -> list[Pair]:
        if len(wife := dict(solution)) == len(solution):
            return [(man, wife[man]) for man in self.instance.men if man in wife]
        position = {man: i for i, man in enumerate(self.instance.men)}
        return sorted(solution, key=lambda pair: (position[pair[0]], pair[1]))

    def plain_program(self) -> Program:
        """The textbook model, which shares nothing with the oracle's fast path."""
        men, women, model = self.instance.men, self.instance.women, Encoder(program := Program())
        x = {(m, w): program.variable((m, w)) for m, his in men.items() for w in listed(his)}
        # The literals of which one is true if the man does not want to leave for the woman.
        content: dict[Pair, list[int]] = {}
        for man, ties in men.items():
            as_good: list[int] = []
            for tie in ties:
                as_good = as_good + [x[man, woman] for woman in tie]
                content.update(((man, woman), as_good) for woman in tie)
            model.at_most(1, as_good)
        for woman, ties in women.items():
            as_good, posts = [], min(self.instance.capacity(woman), len(men) + 1)
            for tie in ties:
                full = as_good = as_good + [x[man, woman] for man in tie]
                if posts != 1:
                    full = [model.variable()]
                    model.at_least(posts, dict.fromkeys(as_good, 1) | {-full[0]: posts})
                for man in tie:
                    model.clause(*dict.fromkeys(content[man, woman] + full))
            model.at_most(posts, as_good)
        self.objective.encode(self, program, x)
        return program

    def why_unreducible(self) -> str | None:
        if self.instance.capacities:
            return "it takes marriage instances, not hospitals with capacities"
        return None

    @classmethod
    def input_domain(cls) -> Domain:
        return LISTS

    @property
    def input_data(self) -> Instance:
        return self.instance

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        return tuple(Kind(name, cls, goal.parameter is not None) for name, goal in GOALS.items())

    @classmethod
    def posed(cls, data: Instance, kind: str, k: int | None) -> Self:
        given: dict[str, Any] = {GOALS[kind].parameter or "bound": k}
        return cls(data, kind, **given)

    @classmethod
    def questions_about(cls, data: Instance, kind: str) -> Iterator[Self]:
        return (cls(data, kind, **given) for given in GOALS[kind].variations(data))

    @classmethod
    def small_questions(cls, kind: str, chance: Chance) -> Iterator[Self]:
        """Many instances with two questions each find more than few instances with all."""
        for instance in LISTS.examples(chance):
            yield from chance.shuffled(cls.questions_about(instance, kind))[:2]

    def with_threshold(self, k: int) -> Self:
        given: dict[str, Any] = {self.objective.parameter or "bound": k}
        return replace(self, **given)

    def display(self) -> Display:
        lists, measure = self.instance, self.objective.measure.name
        return replace(
            of_lists(lists.men, lists.women, lists.size.pairs, lists.capacities),
            choices=self._choices,
            measure=measure,
            noun=lambda matching: f"a stable matching of {measure} {self.value(matching)}",
            rules=lambda: None if lists.capacities else self._rules(),
        )

    def _choices(self) -> dict[Pair, Choice]:
        men, women, choices = self.instance.men, self.instance.women, {}
        for m, w in ((m, w) for m, his in men.items() for w in listed(his)):
            ranks = cost(men[m], w, self.rank), cost(women[w], m, self.rank)
            share = self.objective.measure.share(*ranks)
            choices[m, w] = Choice((Part("man", m), Part("woman", w)), "({}, {})", ranks, share)
        return choices

    def _rules(self) -> Rules:
        goal, pairs = self.objective, self._choices()
        named = tuple(p for p in (Part("man", self.man), Part("woman", self.woman)) if p.name)
        groups = [(p,) for p in self.display().names] if goal.matches_all else [named] * bool(named)
        words = "{} are not a couple" if len(named) == 2 else "it leaves {} single"
        needs = [Need(words, g, [p for p in pairs if {*g} <= {*pairs[p].parts}]) for g in groups]
        least, most = (self.threshold if goal.sign != sign else None for sign in (1, -1))
        return Rules("stable", ("he", "she"), needs, goal.measure.worst, least, most)

"""The problem of finding a stable matching that meets one of the goals in ``smti.goals``."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Self

from smti.display.description import Choice, Display, Part, Requirement, Rules, lists_display
from smti.domain.base import Domain
from smti.encoder import Encoder
from smti.errors import InputError
from smti.goals import GOALS, Goal, GoalName, PairLiterals
from smti.instance import Instance, Size, listed
from smti.logic.statement import Statement
from smti.matching import (
    Matching,
    Pair,
    Rank,
    as_matching,
    pair_ranks,
    require_known_rank,
    stability_flaw,
)
from smti.problem import Kind, Problem
from smti.problems.lists.domain import LISTS
from smti.problems.lists.statement import StableMatchingStatement
from smti.program import Program
from smti.support.chance import Chance
from smti.support.counts import as_count

# Many instances with a few questions each find more faults than few instances with all.
_QUESTIONS_PER_EXAMPLE = 2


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
        require_known_rank(self.rank)
        if self.instance.capacities and self.objective.measure.uses_ranks:
            raise InputError(f"the goal {self.goal} is not defined for hospitals with capacities")
        self._require_numbers()
        self._require_people()

    def _require_numbers(self) -> None:
        """Check that the bound and the size suit the goal, and store them as plain integers."""
        if self.bound is not None:
            object.__setattr__(self, "bound", as_count("the bound", self.bound))
            if not self.objective.sign:
                optima = ", ".join(name for name, goal in GOALS.items() if goal.sign)
                raise InputError(f"a bound goes with {optima}, not with {self.goal}")
        has_size = self.size is not None
        needs_size = self.objective.parameter == "size"
        if has_size != needs_size:
            raise InputError("the goal size needs a size, and no other goal takes one")
        if self.size is not None:
            object.__setattr__(self, "size", as_count("the size", self.size))

    def _require_people(self) -> None:
        """Check that as many people are named as the goal takes, and that they exist."""
        named = sum(person is not None for person in (self.man, self.woman))
        if named != self.objective.named_people:
            wanted = {0: "no man or woman", 1: "a man or a woman", 2: "a man and a woman"}
            raise InputError(f"the goal {self.goal} takes {wanted[self.objective.named_people]}")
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
        return self.objective.in_words(self)

    @property
    def dimensions(self) -> Size:
        return self.instance.size

    @property
    def list_shapes(self) -> Counter[tuple[int, ...]]:
        """For each shape of list, given as the lengths of its ties, how many women have it."""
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
        """The problem itself, whose lists have ties already; see ``PartialOrderProblem``."""
        return self

    def read(self, proposal: Iterable[Any]) -> Matching:
        return as_matching(self.instance, proposal)

    def flaw(self, solution: Matching) -> str | None:
        """Why this is no solution. Whether it is optimal takes a solver to tell."""
        return stability_flaw(self.instance, solution) or self.objective.shortfall(self, solution)

    def ordered(self, solution: Matching) -> list[Pair]:
        wife = dict(solution)
        if len(wife) == len(solution):
            return [(man, wife[man]) for man in self.instance.men if man in wife]
        # A flawed proposal may have a man in several pairs.
        position = {man: i for i, man in enumerate(self.instance.men)}
        return sorted(solution, key=lambda pair: (position[pair[0]], pair[1]))

    def plain_program(self) -> Program:
        """The textbook model, which shares nothing with the oracle's fast path."""
        program = Program()
        x = {pair: program.variable(pair) for pair in self._acceptable_pairs()}
        self._encode_stability(x, Encoder(program))
        self.objective.encode(self, program, x)
        return program

    def _encode_stability(self, x: PairLiterals, model: Encoder) -> None:
        """Require that the pairs whose literals in ``x`` are true form a stable matching."""
        men, women = self.instance.men, self.instance.women
        # For each pair, the literals of which one is true if the man would not leave for the woman.
        man_stays: dict[Pair, list[int]] = {}
        for man, ties in men.items():
            at_least_as_good: list[int] = []
            for tie in ties:
                at_least_as_good = at_least_as_good + [x[man, woman] for woman in tie]
                for woman in tie:
                    man_stays[man, woman] = at_least_as_good
            model.at_most(1, at_least_as_good)
        for woman, ties in women.items():
            # A hospital with more posts than there are men is never full, however many it has.
            posts = min(self.instance.capacity(woman), len(men) + 1)
            at_least_as_good = []
            for tie in ties:
                at_least_as_good = at_least_as_good + [x[man, woman] for man in tie]
                if posts == 1:
                    woman_stays = at_least_as_good
                else:
                    # This variable can be true only if men at least as good fill every post.
                    is_full = model.variable()
                    model.at_least(posts, dict.fromkeys(at_least_as_good, 1) | {-is_full: posts})
                    woman_stays = [is_full]
                for man in tie:
                    # The pair's own literal may be in both lists, and is written only once.
                    does_not_block = dict.fromkeys(man_stays[man, woman] + woman_stays)
                    model.clause(*does_not_block)
            model.at_most(posts, at_least_as_good)

    def _acceptable_pairs(self) -> Iterator[Pair]:
        for man, preferences in self.instance.men.items():
            for woman in listed(preferences):
                yield man, woman

    def why_unreducible(self) -> str | None:
        if self.instance.capacities:
            return "it takes marriage instances, not hospitals with capacities"
        return None

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement:
        return StableMatchingStatement(GOALS[kind])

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
        return cls(data, kind, **_k_as_keyword(GOALS[kind], k))

    @classmethod
    def questions_about(cls, data: Instance, kind: str) -> Iterator[Self]:
        return (cls(data, kind, **keywords) for keywords in GOALS[kind].parameter_choices(data))

    @classmethod
    def small_questions(cls, kind: str, chance: Chance) -> Iterator[Self]:
        for instance in LISTS.examples(chance):
            questions = chance.shuffled(cls.questions_about(instance, kind))
            yield from questions[:_QUESTIONS_PER_EXAMPLE]

    def with_threshold(self, k: int) -> Self:
        return replace(self, **_k_as_keyword(self.objective, k))

    def display(self) -> Display:
        instance = self.instance
        measure = self.objective.measure.name
        return replace(
            lists_display(instance.men, instance.women, instance.size.pairs, instance.capacities),
            choices=self._choices,
            measure=measure,
            noun=lambda matching: f"a stable matching of {measure} {self.value(matching)}",
            rules=self._rules,
        )

    def _choices(self) -> dict[Pair, Choice]:
        choices = {}
        for man, woman in self._acceptable_pairs():
            parts = Part("man", man), Part("woman", woman)
            ranks = pair_ranks(self.instance, (man, woman), self.rank)
            cost = self.objective.measure.pair_cost(*ranks)
            choices[man, woman] = Choice(parts, "({}, {})", ranks, cost)
        return choices

    def _rules(self) -> Rules | None:
        if self.instance.capacities:
            # Rules allow each person only one partner.
            return None
        goal = self.objective
        return Rules(
            "stable",
            pronouns=("he", "she"),
            needs=self._requirements(),
            worst=goal.measure.is_maximum,
            least=None if goal.sign > 0 else self.threshold,
            most=None if goal.sign < 0 else self.threshold,
        )

    def _requirements(self) -> list[Requirement]:
        """What the goal requires of single people, or of the pair that the question names."""
        choices = self._choices()

        def in_a_pair(people: tuple[Part, ...]) -> Requirement:
            message = "{} are not a couple" if len(people) == 2 else "it leaves {} single"
            pairs = [pair for pair, choice in choices.items() if set(people) <= set(choice.parts)]
            return Requirement(message, people, pairs)

        if self.objective.matches_all:
            return [in_a_pair((person,)) for person in self.display().names]
        man_and_woman = Part("man", self.man), Part("woman", self.woman)
        named = tuple(person for person in man_and_woman if person.name)
        return [in_a_pair(named)] if named else []


def _k_as_keyword(goal: Goal, k: int | None) -> dict[str, Any]:
    """The argument that gives a problem its K.

    A goal that takes no K gets it as a bound, which the problem then refuses with a clear message.
    """
    return {goal.parameter or "bound": k}

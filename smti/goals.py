"""What can be asked of a stable matching. A goal is one object, listed in ``GOALS``."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from operator import add, sub
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from smti.instance import Instance, length, listed
from smti.matching import Matching, Pair, Rank, cost, regret, weight
from smti.program import Linear, Program

if TYPE_CHECKING:
    from smti.problems.lists.stable_matching import StableMatchingProblem as Asked

# The literal of each acceptable pair, and the ranks that its man and its woman give each other.
Literals = Mapping[Pair, int]
Ranked = Mapping[int, tuple[int, int]]


@dataclass(frozen=True)
class Measure:
    """A number that every matching has."""

    name: str
    of: Callable[[Instance, Matching, Rank], int]
    #: A value that no matching exceeds.
    top: Callable[[Instance], int]
    #: A sum that is at least the measure, and can equal it.
    encode: Callable[[Program, Ranked], Linear]
    #: What a pair adds to it, given its two ranks. The measure is the absolute sum of these,
    #: or with ``worst`` the largest.
    share: Callable[[int, int], int]
    worst: bool = False
    #: Measures of ranks are not defined for hospitals with capacities.
    uses_ranks: bool = True

    @property
    def is_rank_sum(self) -> bool:
        """Whether it adds up the ranks that people give their partners."""
        return self.share is add


def _longest_list(instance: Instance) -> int:
    return max((length(preferences) for _, _, preferences in instance.people()), default=0)


def _unary_regret(program: Program, ranked: Ranked) -> Linear:
    reaches = [program.variable() for _ in range(max(map(max, ranked.values()), default=0))]
    program.clauses += ([-x, reaches[max(ranks) - 1]] for x, ranks in ranked.items())
    program.clauses += ([lower, -higher] for lower, higher in pairwise(reaches))
    return Linear(tuple((1, x) for x in reaches))


def _imbalance(instance: Instance, matching: Matching, rank: Rank) -> int:
    """How far the men's total cost is from the women's."""
    men, women = instance.men, instance.women
    return abs(sum(cost(men[m], w, rank) - cost(women[w], m, rank) for m, w in matching))


def _binary_imbalance(program: Program, ranked: Ranked) -> Linear:
    difference = Linear.of((his - hers, x) for x, (his, hers) in ranked.items())
    bits = [(2**place, program.variable()) for place in range(difference.span.bit_length())]
    for side in difference, -difference:
        program.at_most(Linear.of([*side.terms, *((-w, x) for w, x in bits)], side.constant), 0)
    return Linear(tuple(bits))


SIZE = Measure(
    "size",
    lambda instance, matching, rank: len(matching),
    lambda instance: min(len(instance.men), sum(map(instance.capacity, instance.women))),
    lambda program, ranked: Linear(tuple((1, x) for x in ranked)),
    lambda his, hers: 1,
    uses_ranks=False,
)
WEIGHT = Measure(
    "weight",
    weight,
    lambda instance: 2 * instance.size.pairs,
    lambda program, ranked: Linear(tuple((sum(ranks), x) for x, ranks in ranked.items())),
    add,
)
REGRET = Measure("regret", regret, _longest_list, _unary_regret, max, worst=True)
IMBALANCE = Measure("imbalance", _imbalance, lambda lists: lists.size.pairs, _binary_imbalance, sub)


@dataclass(frozen=True)
class Goal:
    """Any stable matching will do. Each subclass asks for more."""

    name: str
    #: What an answer reports as its value.
    measure: Measure = SIZE
    #: 1 if the measure is to be low, -1 if high, and 0 if the goal has no optimum.
    sign: int = 0
    #: What it asks of a stable matching, for the help.
    meaning: str = "nothing more"

    #: The field of the problem that holds its K.
    parameter: ClassVar[str | None] = None
    #: How many people the question names.
    people: ClassVar[int] = 0
    #: Whether everybody has to be matched.
    matches_all: ClassVar[bool] = False

    @property
    def asks_size(self) -> bool:
        """Whether it asks for a large, a small or an exact size."""
        return self.measure is SIZE and self.parameter is not None

    @property
    def is_always_met(self) -> bool:
        """Whether every stable matching meets it."""
        return type(self) is Goal

    def question(self, asked: "Asked") -> str:
        return "is there a stable matching?"

    def shortfall(self, asked: "Asked", matching: Matching) -> str | None:
        """Why a stable matching misses the goal, or None if it meets it."""
        return None

    def encode(self, asked: "Asked", program: Program, x: Literals) -> None:
        """Add the goal to a program of the stable matchings. Pairs not in ``x`` are in none."""

    def variations(self, instance: Instance) -> Iterator[dict[str, Any]]:
        """The parameters of every question with this goal."""
        if self.parameter is None:
            return iter([{}])
        return ({self.parameter: k} for k in range(self.measure.top(instance) + 2))


class _Optimum(Goal):
    parameter = "bound"

    def question(self, asked: "Asked") -> str:
        extreme, side = ("largest", "least") if self.sign < 0 else ("least", "most")
        if asked.bound is None:
            return f"what is the {extreme} {self.measure.name} of a stable matching?"
        return f"is there a stable matching of {self.measure.name} at {side} {asked.bound}?"

    def shortfall(self, asked: "Asked", matching: Matching) -> str | None:
        if asked.bound is None or self.sign * ((value := asked.value(matching)) - asked.bound) <= 0:
            return None
        word = "less" if self.sign < 0 else "more"
        return f"the {self.measure.name} is {value}, {word} than {asked.bound}"

    def encode(self, asked: "Asked", program: Program, x: Literals) -> None:
        men, women, rank = asked.instance.men, asked.instance.women, asked.rank
        ranked = {v: (cost(men[m], w, rank), cost(women[w], m, rank)) for (m, w), v in x.items()}
        value = self.measure.encode(program, ranked)
        value = -value if self.sign < 0 else value
        if asked.bound is None:
            program.cost = value
        else:
            program.at_most(value, self.sign * asked.bound)


class _ExactSize(Goal):
    parameter = "size"

    def question(self, asked: "Asked") -> str:
        return f"is there a stable matching of size exactly {asked.size}?"

    def shortfall(self, asked: "Asked", matching: Matching) -> str | None:
        size = len(matching)
        return None if size == asked.size else f"the size is {size}, not {asked.size}"

    def encode(self, asked: "Asked", program: Program, x: Literals) -> None:
        program.exactly(Linear.of((1, v) for v in x.values()), asked.size or 0)


class _Complete(Goal):
    matches_all = True

    def question(self, asked: "Asked") -> str:
        return "is there a complete stable matching?"

    def shortfall(self, asked: "Asked", matching: Matching) -> str | None:
        instance, wife = asked.instance, dict(matching)
        taken = dict.fromkeys(instance.women, 0)
        for woman in wife.values():
            taken[woman] += 1
        for man in instance.men:
            if man not in wife:
                return f"man {man} is unmatched"
        for woman, count in taken.items():
            if count < instance.capacity(woman):
                return (
                    f"hospital {woman} has a free post" if count else f"woman {woman} is unmatched"
                )
        return None

    def encode(self, asked: "Asked", program: Program, x: Literals) -> None:
        instance = asked.instance
        if len(instance.men) != sum(map(instance.capacity, instance.women)):
            program.clauses.append([])
        for man, his in instance.men.items():
            program.clauses.append([x[man, w] for w in listed(his) if (man, w) in x])


class _WithPair(Goal):
    people = 2

    def question(self, asked: "Asked") -> str:
        return f"is there a stable matching with the pair ({asked.man}, {asked.woman})?"

    def shortfall(self, asked: "Asked", matching: Matching) -> str | None:
        if (asked.man, asked.woman) in matching:
            return None
        return f"the pair ({asked.man}, {asked.woman}) is not in the matching"

    def encode(self, asked: "Asked", program: Program, x: Literals) -> None:
        program.clauses.append([v for pair, v in x.items() if pair == (asked.man, asked.woman)])

    def variations(self, instance: Instance) -> Iterator[dict[str, Any]]:
        return ({"man": m, "woman": w} for m, his in instance.men.items() for w in listed(his))


class _WithPerson(Goal):
    people = 1

    def question(self, asked: "Asked") -> str:
        return f"is there a stable matching in which {asked.man or asked.woman} is matched?"

    def shortfall(self, asked: "Asked", matching: Matching) -> str | None:
        if any(man == asked.man or woman == asked.woman for man, woman in matching):
            return None
        return f"{asked.man or asked.woman} is unmatched"

    def encode(self, asked: "Asked", program: Program, x: Literals) -> None:
        program.clauses.append([v for (m, w), v in x.items() if m == asked.man or w == asked.woman])

    def variations(self, instance: Instance) -> Iterator[dict[str, Any]]:
        yield from ({"man": man} for man in instance.men)
        yield from ({"woman": woman} for woman in instance.women)


LARGEST, SMALLEST = (
    _Optimum("max", SIZE, -1, "the most pairs"),
    _Optimum("min", SIZE, 1, "the fewest pairs"),
)

GOALS: Mapping[str, Goal] = {
    goal.name: goal
    for goal in (
        Goal("any"),
        LARGEST,
        SMALLEST,
        _Complete("complete", meaning="everybody is matched"),
        _Optimum("egalitarian", WEIGHT, 1, "the least sum of ranks"),
        _Optimum("regret", REGRET, 1, "the best worst rank"),
        _ExactSize("size", meaning="a given number of pairs"),
        _WithPair("pair", meaning="a given pair is matched"),
        _WithPerson("person", meaning="a given person is matched"),
        _Optimum("sex-equal", IMBALANCE, 1, "the closest sums of ranks for the two sides"),
    )
}

# The command line and the file formats read their choices from this type.
if TYPE_CHECKING:
    GoalName = str
else:
    GoalName = Literal[tuple(GOALS)]

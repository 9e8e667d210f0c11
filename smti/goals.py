"""What can be asked of a stable matching.

A *measure* is a number that every matching has, such as its size. A *goal* is a demand on a
stable matching, such as "the largest" or "with this pair". Each goal is one object in ``GOALS``,
which puts the demand into words, checks a matching against it, and encodes it in a 0-1 program.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from operator import add, sub
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol

from smti.instance import Instance, listed
from smti.lists_question import ListsQuestion
from smti.logic.language import UnknownSet
from smti.logic.tracing import Value
from smti.matching import Matching, Pair, Rank, pair_ranks, regret, weight
from smti.program import Linear, Program

# For each acceptable pair, the literal that says that the pair is matched.
PairLiterals = Mapping[Pair, int]
# For the literal of each pair, the ranks that the man and the woman give each other.
LiteralRanks = Mapping[int, tuple[int, int]]


class Question(Protocol):
    """The fields of a ``StableMatchingProblem`` that its goal reads."""

    @property
    def instance(self) -> Instance: ...
    @property
    def rank(self) -> Rank: ...
    @property
    def bound(self) -> int | None: ...
    @property
    def size(self) -> int | None: ...
    @property
    def man(self) -> str | None: ...
    @property
    def woman(self) -> str | None: ...


@dataclass(frozen=True)
class Measure:
    """A number that every matching has."""

    name: str
    #: Computes the measure of a matching.
    of: Callable[[Instance, Matching, Rank], int]
    #: Computes a value that no matching of an instance exceeds.
    upper_bound: Callable[[Instance], int]
    #: Returns a sum of literals that is at least the measure in every model, and can equal it.
    #: It may add variables and constraints to the program.
    encode: Callable[[Program, LiteralRanks], Linear]
    #: For a proof: numbers of which the measure is the largest, or else 0.
    in_logic: Callable[[ListsQuestion, UnknownSet], Iterable[Value]]
    #: The cost of one pair, given the ranks that its man and its woman give each other.
    pair_cost: Callable[[int, int], int]
    #: Whether the measure is the largest cost of a pair. If not, it is the absolute value of
    #: the sum of those costs.
    is_maximum: bool = False
    #: Whether it depends on ranks. Such a measure is not defined for hospitals with capacities.
    uses_ranks: bool = True

    @property
    def is_rank_sum(self) -> bool:
        """Whether it adds up the ranks that people give their partners."""
        return self.pair_cost is add


def _posts(instance: Instance) -> int:
    """The number of women, in which a hospital counts once for each of its posts."""
    return sum(map(instance.capacity, instance.women))


def _imbalance(instance: Instance, matching: Matching, rank: Rank) -> int:
    """How far the men's sum of ranks is from the women's."""
    difference = 0
    for pair in matching:
        his_rank, her_rank = pair_ranks(instance, pair, rank)
        difference += his_rank - her_rank
    return abs(difference)


def _differences(question: ListsQuestion, matching: UnknownSet) -> list[Value]:
    men, women = question.rank_sums(matching)
    return [men - women, women - men]


def _encode_size(program: Program, ranks: LiteralRanks) -> Linear:
    return Linear(tuple((1, literal) for literal in ranks))


def _encode_weight(program: Program, ranks: LiteralRanks) -> Linear:
    return Linear(tuple((his + hers, literal) for literal, (his, hers) in ranks.items()))


def _encode_regret(program: Program, ranks: LiteralRanks) -> Linear:
    """In unary: a matched pair of regret r forces the first r of some new variables to be true."""
    worst_rank = max(map(max, ranks.values()), default=0)
    digits = [program.variable() for _ in range(worst_rank)]
    for literal, both_ranks in ranks.items():
        program.clauses.append([-literal, digits[max(both_ranks) - 1]])
    for lower, higher in pairwise(digits):
        program.clauses.append([lower, -higher])
    return Linear(tuple((1, digit) for digit in digits))


def _encode_imbalance(program: Program, ranks: LiteralRanks) -> Linear:
    """In binary: a new number that is at least the difference of the sums, either way round."""
    difference = Linear.of((his - hers, literal) for literal, (his, hers) in ranks.items())
    bits = [(2**place, program.variable()) for place in range(difference.span.bit_length())]
    minus_number = [(-value, bit) for value, bit in bits]
    for signed in difference, -difference:
        excess = Linear.of([*signed.terms, *minus_number], signed.constant)
        program.at_most(excess, 0)
    return Linear(tuple(bits))


SIZE = Measure(
    "size",
    of=lambda instance, matching, rank: len(matching),
    upper_bound=lambda instance: min(len(instance.men), _posts(instance)),
    encode=_encode_size,
    in_logic=lambda question, matching: [question.size_of(matching)],
    pair_cost=lambda his_rank, her_rank: 1,
    uses_ranks=False,
)
WEIGHT = Measure(
    "weight",
    of=weight,
    upper_bound=lambda instance: 2 * instance.size.pairs,
    encode=_encode_weight,
    in_logic=lambda question, matching: [add(*question.rank_sums(matching))],
    pair_cost=add,
)
REGRET = Measure(
    "regret",
    of=regret,
    upper_bound=lambda instance: instance.longest_list,
    encode=_encode_regret,
    in_logic=ListsQuestion.ranks,
    pair_cost=max,
    is_maximum=True,
)
IMBALANCE = Measure(
    "imbalance",
    of=_imbalance,
    upper_bound=lambda instance: instance.size.pairs,
    encode=_encode_imbalance,
    in_logic=_differences,
    pair_cost=sub,
)


@dataclass(frozen=True)
class Goal:
    """The goal that any stable matching meets. Each subclass asks for more."""

    name: str
    #: What an answer reports as its value.
    measure: Measure = SIZE
    #: 1 if the measure is to be low, -1 if high, and 0 if the goal has no optimum.
    sign: int = 0
    #: What it asks of a stable matching, as the command's help says it.
    meaning: str = "nothing more"

    #: The field of the question that holds its number K, if it has one.
    parameter: ClassVar[str | None] = None
    #: How many people the question names.
    named_people: ClassVar[int] = 0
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

    def in_words(self, question: Question) -> str:
        return "is there a stable matching?"

    def shortfall(self, question: Question, matching: Matching) -> str | None:
        """Why a stable matching misses the goal, or None if it meets it."""
        return None

    def first_order_flaws(self, question: ListsQuestion, matching: UnknownSet) -> Iterator[str]:
        """``shortfall`` for a proof."""
        return iter(())

    def encode(
        self,
        question: Question,
        program: Program,
        literals: PairLiterals,
        ranks: LiteralRanks | None = None,
    ) -> None:
        """Add the goal to a program whose models are the stable matchings.

        A pair without a literal is taken to be in no stable matching. The ranks are those of the
        question's instance, unless ``ranks`` gives others, as it does for partial orders.
        """

    def parameter_choices(self, instance: Instance) -> Iterator[dict[str, Any]]:
        """The keyword arguments of each question with this goal; K goes to one past its limit."""
        if self.parameter is None:
            return iter([{}])
        return ({self.parameter: k} for k in range(self.measure.upper_bound(instance) + 2))


class _Optimum(Goal):
    """The best value of a measure or, if the question has a bound, a value at least that good."""

    parameter = "bound"

    def in_words(self, question: Question) -> str:
        measure, bound = self.measure.name, question.bound
        if bound is None:
            best = "largest" if self.sign < 0 else "least"
            return f"what is the {best} {measure} of a stable matching?"
        relation = "at least" if self.sign < 0 else "at most"
        return f"is there a stable matching of {measure} {relation} {bound}?"

    def shortfall(self, question: Question, matching: Matching) -> str | None:
        if question.bound is None:
            return None
        value = self.measure.of(question.instance, matching, question.rank)
        if self.sign * value <= self.sign * question.bound:
            return None
        relation = "less" if self.sign < 0 else "more"
        return f"the {self.measure.name} is {value}, {relation} than {question.bound}"

    def first_order_flaws(self, question: ListsQuestion, matching: UnknownSet) -> Iterator[str]:
        for value in self.measure.in_logic(question, matching):
            if value < question.k if self.sign < 0 else value > question.k:
                yield f"the {self.measure.name} is {'less' if self.sign < 0 else 'more'} than K"

    def encode(
        self,
        question: Question,
        program: Program,
        literals: PairLiterals,
        ranks: LiteralRanks | None = None,
    ) -> None:
        if ranks is None:
            instance, rank = question.instance, question.rank
            ranks = {x: pair_ranks(instance, pair, rank) for pair, x in literals.items()}
        value = self.measure.encode(program, ranks)
        # A program always minimises, so a measure that is to be high is negated.
        cost = -value if self.sign < 0 else value
        if question.bound is None:
            program.cost = cost
        else:
            program.at_most(cost, self.sign * question.bound)


class _ExactSize(Goal):
    parameter = "size"

    def in_words(self, question: Question) -> str:
        return f"is there a stable matching of size exactly {question.size}?"

    def shortfall(self, question: Question, matching: Matching) -> str | None:
        if len(matching) == question.size:
            return None
        return f"the size is {len(matching)}, not {question.size}"

    def first_order_flaws(self, question: ListsQuestion, matching: UnknownSet) -> Iterator[str]:
        if question.size_of(matching) != question.k:
            yield "the size of the matching is not K"

    def encode(
        self,
        question: Question,
        program: Program,
        literals: PairLiterals,
        ranks: LiteralRanks | None = None,
    ) -> None:
        size = Linear.of((1, literal) for literal in literals.values())
        program.exactly(size, question.size or 0)


class _Complete(Goal):
    matches_all = True

    def in_words(self, question: Question) -> str:
        return "is there a complete stable matching?"

    def shortfall(self, question: Question, matching: Matching) -> str | None:
        instance = question.instance
        wife = dict(matching)
        for man in instance.men:
            if man not in wife:
                return f"man {man} is unmatched"
        partners = Counter(wife.values())
        for woman in instance.women:
            if partners[woman] < instance.capacity(woman):
                if partners[woman]:
                    return f"hospital {woman} has a free post"
                return f"woman {woman} is unmatched"
        return None

    def first_order_flaws(self, question: ListsQuestion, matching: UnknownSet) -> Iterator[str]:
        return question.unmatched(matching, question.men, question.women)

    def encode(
        self,
        question: Question,
        program: Program,
        literals: PairLiterals,
        ranks: LiteralRanks | None = None,
    ) -> None:
        instance = question.instance
        # With as many men as posts, it is enough to require that every man is matched.
        if len(instance.men) != _posts(instance):
            program.make_unsatisfiable()
        for man, preferences in instance.men.items():
            his_pairs = ((man, woman) for woman in listed(preferences))
            program.clauses.append([literals[pair] for pair in his_pairs if pair in literals])


class _WithPair(Goal):
    named_people = 2

    def in_words(self, question: Question) -> str:
        return f"is there a stable matching with the pair ({question.man}, {question.woman})?"

    def shortfall(self, question: Question, matching: Matching) -> str | None:
        if (question.man, question.woman) in matching:
            return None
        return f"the pair ({question.man}, {question.woman}) is not in the matching"

    def first_order_flaws(self, question: ListsQuestion, matching: UnknownSet) -> Iterator[str]:
        for man in question.men.named:
            for woman in question.women.named:
                if (man, woman) not in matching:
                    yield f"{man} and {woman} are not a couple"

    def encode(
        self,
        question: Question,
        program: Program,
        literals: PairLiterals,
        ranks: LiteralRanks | None = None,
    ) -> None:
        wanted = question.man, question.woman
        # If the pair has no literal, the clause is empty and the answer is no.
        program.clauses.append([literal for pair, literal in literals.items() if pair == wanted])

    def parameter_choices(self, instance: Instance) -> Iterator[dict[str, Any]]:
        for man, preferences in instance.men.items():
            for woman in listed(preferences):
                yield {"man": man, "woman": woman}


class _WithPerson(Goal):
    named_people = 1

    def in_words(self, question: Question) -> str:
        return f"is there a stable matching in which {question.man or question.woman} is matched?"

    def shortfall(self, question: Question, matching: Matching) -> str | None:
        if any(_has_named_person(pair, question) for pair in matching):
            return None
        return f"{question.man or question.woman} is unmatched"

    def first_order_flaws(self, question: ListsQuestion, matching: UnknownSet) -> Iterator[str]:
        return question.unmatched(matching, question.men.named, question.women.named)

    def encode(
        self,
        question: Question,
        program: Program,
        literals: PairLiterals,
        ranks: LiteralRanks | None = None,
    ) -> None:
        clause = [x for pair, x in literals.items() if _has_named_person(pair, question)]
        program.clauses.append(clause)

    def parameter_choices(self, instance: Instance) -> Iterator[dict[str, Any]]:
        for man in instance.men:
            yield {"man": man}
        for woman in instance.women:
            yield {"woman": woman}


def _has_named_person(pair: Pair, question: Question) -> bool:
    man, woman = pair
    return man == question.man or woman == question.woman


LARGEST = _Optimum("max", SIZE, sign=-1, meaning="the most pairs")
SMALLEST = _Optimum("min", SIZE, sign=1, meaning="the fewest pairs")

GOALS: Mapping[str, Goal] = {
    goal.name: goal
    for goal in (
        Goal("any"),
        LARGEST,
        SMALLEST,
        _Complete("complete", meaning="everybody is matched"),
        _Optimum("egalitarian", WEIGHT, sign=1, meaning="the least sum of ranks"),
        _Optimum("regret", REGRET, sign=1, meaning="the best worst rank"),
        _ExactSize("size", meaning="a given number of pairs"),
        _WithPair("pair", meaning="a given pair is matched"),
        _WithPerson("person", meaning="a given person is matched"),
        _Optimum(
            "sex-equal", IMBALANCE, sign=1, meaning="the closest sums of ranks for the two sides"
        ),
    )
}

# The command line and the file formats read the names of the goals from this type. A type
# checker cannot evaluate it, and so is told that any string will do.
if TYPE_CHECKING:
    GoalName = str
else:
    GoalName = Literal[tuple(GOALS)]

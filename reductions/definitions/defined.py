"""The base class of a reduction that is written as a definition."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple, TypeVar

from reductions.base.reduction import Construction, Order, Reduction, accepted_kinds
from reductions.definitions.target import Question
from smti.instance import Size
from smti.logic.evaluation import Compiled, remembering, require_no_stray_variable
from smti.logic.language import UnknownSet
from smti.logic.statement import Statement, UnknownInput
from smti.logic.syntax import BOOL, Block, First, Pairing, Symbol, Term, filled_in, walk
from smti.logic.tracing import DefinitionError, Truth, trace_cases, trace_flaws, trace_values
from smti.problem import Kind, Problem, Solution
from smti.restrictions import Restriction

Source = TypeVar("Source", bound=Problem)
SolutionMap = Callable[[UnknownSet], Iterable[Any]]

#: The solution that a map is given.
SOLUTION = Symbol("solution", BOOL)


def _no_hints(solution: UnknownSet) -> Iterable[Any]:
    return ()


@dataclass(frozen=True)
class Definition:
    """What ``define`` returns: the question about its table, and the two maps.

    A map is a generator. It is given a solution, and yields the parts of the other solution.
    Lemmas help the prover, and are proved before they are used. They too are a generator that is
    given a solution, and yields words wherever something happens that in fact never does.

    Pairs help it to count. They are a generator that yields two things whenever they correspond,
    and perhaps a third, for each value of which the correspondence is meant separately. The prover
    compares the numbers on both sides if it can prove that the correspondence is a function.
    """

    question: Question
    forward: SolutionMap
    backward: SolutionMap
    _: KW_ONLY
    forward_lemmas: Callable[[UnknownSet], Iterable[str]] = _no_hints
    backward_lemmas: Callable[[UnknownSet], Iterable[str]] = _no_hints
    forward_pairs: Callable[[UnknownSet], Iterable[tuple[Any, ...]]] = _no_hints
    backward_pairs: Callable[[UnknownSet], Iterable[tuple[Any, ...]]] = _no_hints


class Provided(NamedTuple):
    """A promise about the target that holds if the source meets some conditions.

    These are ``restrictions``, and a function of the unknown input that ``holds``.
    """

    promise: Restriction
    restrictions: tuple[Restriction, ...] = ()
    holds: Callable[[Any], Truth] = lambda source: True


def kept(*restrictions: Restriction) -> tuple[Provided, ...]:
    """The promises that the target meets each of these if the source does."""
    return tuple(Provided(restriction, (restriction,)) for restriction in restrictions)


class Case:
    """One path through ``define``, such as the one for a K that is too large."""

    def __init__(
        self, source: UnknownInput, condition: Term, rows: Block, definition: Definition
    ) -> None:
        if not isinstance(definition, Definition):
            raise DefinitionError(f"define must return a Definition, not {definition!r}")
        require_no_stray_variable((rows, definition.question.trees))
        self.condition, self.rows, self.definition = condition, rows, definition
        self.applies_to = Compiled(condition)
        self.builder = definition.question.builder(source, rows)

    @property
    def forward(self) -> Block:
        return self._maps[0]

    @property
    def backward(self) -> Block:
        return self._maps[1]

    @cached_property
    def _maps(self) -> tuple[Block, Block]:
        """A run traces them in the same order as a proof, since they may share a generator."""
        forward = trace_values(lambda: self.definition.forward(UnknownSet(SOLUTION)))
        backward = trace_values(lambda: self.definition.backward(UnknownSet(SOLUTION)))
        require_no_stray_variable((forward, backward))
        return forward, backward

    @cached_property
    def _run_forward(self) -> Compiled:
        return Compiled(self.forward)

    @cached_property
    def _run_backward(self) -> Compiled:
        return Compiled(self.backward)

    def build(self, problem: Problem, order: Order) -> Construction:
        with remembering(problem):
            target, cast, given, gap = self.builder.build(problem, order)

        def mapped(run: Compiled, solution: Solution) -> Solution:
            return frozenset(run(problem, given | {SOLUTION: solution.__contains__}))

        return Construction(
            target,
            forward=lambda solution: mapped(self._run_forward, solution),
            backward=lambda solution: mapped(self._run_backward, solution),
            cast=cast,
            gap=gap,
        )


def _unmet(provided: Provided, source: UnknownInput) -> Iterator[str]:
    if not provided.holds(source):
        yield "the condition of a promise is not met"


class Traced:
    """A reduction's definition for one kind of source, as syntax trees."""

    def __init__(self, reduction: "DefinedReduction[Any]", kind: Kind) -> None:
        statement = kind.statement
        if statement is None:
            raise DefinitionError(f"{kind.name} questions have no definition in first-order logic")
        self.kind = kind
        self.statement: Statement = statement
        source = statement.unknown_input
        self.obstacles = trace_flaws(lambda: reduction.obstacles(source))
        self.cases = [Case(source, *case) for case in trace_cases(lambda: reduction.define(source))]
        trees = tuple(
            (case.condition, case.rows, case.definition.question.trees) for case in self.cases
        )
        if not kind.takes_k and source.k.item in walk((self.obstacles, trees)):
            raise DefinitionError(f"{kind.name} questions have no K")
        self.keeps_optimum = all(case.definition.question.keeps_optimum for case in self.cases)
        #: Each promise, with the block of a flaw where its function does not hold.
        self.promises: list[tuple[Provided, Block]] = []
        for promise in reduction.ensures:
            provided = promise if isinstance(promise, Provided) else Provided(promise)
            unmet = trace_flaws(partial(_unmet, provided, source))
            self.promises.append((provided, unmet))
        # Proofs assume these conditions, and so never show that a choice in one can be made.
        conditions = self.obstacles, *(unmet for _, unmet in self.promises)
        if any(isinstance(node, First | Pairing) for node in walk(conditions)):
            raise DefinitionError("a precondition or a promise cannot use first() or pair_off()")
        self._run_unmet = [Compiled(unmet) for _, unmet in self.promises]
        self._run_obstacles = Compiled(self.obstacles, first_flaw=True)

    def obstacle(self, problem: Problem) -> str | None:
        found = self._run_obstacles(problem)
        if found is None:
            return None
        # Callers take empty words for no obstacle at all.
        return filled_in(*found) or "it has an obstacle"

    def promises_for(self, problem: Problem) -> Iterator[Restriction]:
        for (provided, _), is_unmet in zip(self.promises, self._run_unmet, strict=True):
            is_breached = any(each.breach(problem) for each in provided.restrictions)
            if not is_breached and not is_unmet(problem):
                yield provided.promise

    def case_for(self, problem: Any) -> Case:
        return next(case for case in self.cases if case.applies_to(problem))


class DefinedReduction(Reduction[Source]):
    """A reduction whose target, maps, size and proof all come from its method ``define``."""

    #: Restrictions that a source must meet.
    requires: tuple[Restriction, ...] = ()
    #: Restrictions that the target meets.
    ensures: tuple[Restriction | Provided, ...] = ()

    @abstractmethod
    def define(self, source: Any) -> Definition:
        """Write the table for an unknown input, and return its question and the maps."""

    def obstacles(self, source: Any) -> Iterable[str]:
        """Yield words for each reason, besides ``requires``, why an input cannot be reduced."""
        return ()

    def obstacle(self, source: Source) -> str | None:
        definition = self._traced_for(source)
        if source.optimises and not definition.keeps_optimum:
            return "it needs a bound K"
        breaches = (restriction.breach(source) for restriction in self.requires)
        return definition.obstacle(source) or next(filter(None, breaches), None)

    def promises(self, source: Source) -> Iterable[Restriction]:
        return [*self._traced_for(source).promises_for(source)]

    def size(self, source: Source) -> Size:
        with remembering(source):
            return self._traced_for(source).case_for(source).builder.size(source)

    def build(self, source: Source, order: Order) -> Construction:
        return self._traced_for(source).case_for(source).build(source, order)

    def _traced_for(self, source: Any) -> Traced:
        """An outline stands for a problem of the first kind that the reduction accepts."""
        kinds = accepted_kinds(self)
        return traced(self, next((kind for kind in kinds if kind.admits(source)), kinds[0]))


def traced(reduction: DefinedReduction[Any], kind: Kind) -> Traced:
    """It is traced once, and again only if one of its attributes changes."""
    own = type(reduction)
    attributes = tuple(vars(reduction).items())
    if not all(isinstance(value, int | float | str | None) for _, value in attributes):
        return Traced(copy(reduction), kind)
    return _traced_once(own, kind, attributes, own.define, own.obstacles, tuple(own.ensures))


@lru_cache(maxsize=256)
def _traced_once(
    own: type[DefinedReduction[Any]],
    kind: Kind,
    attributes: tuple[tuple[str, object], ...],
    *methods: object,
) -> Traced:
    """The methods are arguments so that the cache notices when one is replaced."""
    reduction = object.__new__(own)
    vars(reduction).update(attributes)
    return Traced(reduction, kind)

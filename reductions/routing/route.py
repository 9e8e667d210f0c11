"""Applying a named reduction to an input, together with the reductions that must come before it.

A *stop* is a reduction that the caller has asked for. A *step* is any reduction that is applied on
the way, and ``planning`` chooses the steps between the stops. A *bare input* is a graph, formula or
instance about which no question has been asked yet.
"""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, fields, replace
from operator import index
from typing import Any, TypedDict, cast

from reductions.balance import Balance
from reductions.base.reduction import Construction, Order, Reduction, accepted_kinds, takes
from reductions.definitions.blow_up import BlowUp
from reductions.routing.catalogue import lookup
from reductions.routing.exceptions import ReductionError, running_code_of
from reductions.routing.planning import default_route, kinds_at_start, steps_to
from reductions.routing.reduced import Reduced, Step
from reductions.routing.size_limit import MAX_PAIRS as MAX_PAIRS
from reductions.routing.size_limit import TooLargeError as TooLargeError
from reductions.routing.size_limit import check_size, check_sizes_ahead, pair_limit
from smti.errors import InputError
from smti.instance import Size
from smti.problem import Kind, Problem
from smti.problems.catalogue import input_noun
from smti.support.machine import collector_paused

# The sizes of the later steps are checked before a target with more pairs than this is built. A
# smaller one takes no time to build, so nothing is lost if a later step is refused.
_PAIRS_TO_LOOK_AHEAD = 10_000


class NotApplicableError(InputError):
    """The problem does not meet a reduction's precondition."""


class RouteOptions(TypedDict, total=False):
    """The keyword arguments of ``Route``, for functions that pass them on."""

    via: Sequence[str | Reduction[Any]]
    pad: bool
    epsilon: float | None
    copies: int | None
    dummies: int | None
    max_pairs: int


@dataclass(frozen=True)
class Route:
    """The way to the reduction ``to``, through those in ``via``.

    The steps in between come from the default routes. ``pad=False`` leaves out ``balance``.
    ``epsilon``, ``copies`` and ``dummies`` size a blow-up, which is ``egalitarian`` or ``regret``.
    A step whose target would have more than ``max_pairs`` pairs is refused before it is built.

    >>> import networkx as nx
    >>> route = Route("regret", via=["max-smti"])
    >>> route.apply(route.pose(nx.cycle_graph(3), 2)).route
    ('balance', 'max-smti', 'regret')
    """

    to: str | Reduction[Any]
    _: KW_ONLY
    via: Sequence[str | Reduction[Any]] = ()
    pad: bool = True
    epsilon: float | None = None
    copies: int | None = None
    dummies: int | None = None
    max_pairs: int = MAX_PAIRS

    def __post_init__(self) -> None:
        via = (self.via,) if isinstance(self.via, str) else tuple(self.via)
        object.__setattr__(self, "via", via)
        object.__setattr__(self, "max_pairs", pair_limit(self.max_pairs))
        if not self.has_default_sizes and not any(isinstance(stop, BlowUp) for stop in self.stops):
            raise InputError("epsilon, copies and dummies go with egalitarian and regret only")

    @property
    def stops(self) -> list[Reduction[Any]]:
        """The reductions that were asked for, in order, with each blow-up at the route's sizes."""
        stops = [lookup(stop) for stop in (*self.via, self.to)]
        if self.has_default_sizes:
            return stops
        sizes = self.epsilon, self.copies, self.dummies
        return [type(stop)(*sizes) if isinstance(stop, BlowUp) else stop for stop in stops]

    @property
    def has_default_sizes(self) -> bool:
        """Whether a blow-up has its default sizes."""
        return (self.epsilon, self.copies, self.dummies) == (None, None, None)

    @property
    def start_kinds(self) -> list[Kind]:
        """The one or two kinds of question that the route can ask about a bare input.

        They are the kind that the first stop takes and, if that is about other data, the kind at
        the start of its default route. For ``regret``, one is about lists and one about a graph.
        """
        stops = self.stops
        steps = [step for stop in stops for step in default_route(stop)]
        at_first_stop = accepted_kinds(stops[0])[0]
        at_start = kinds_at_start(steps)[0]
        if at_first_stop.problem is at_start.problem:
            return [at_start]
        return [at_first_stop, at_start]

    def adopted(self, data: Any) -> Any:
        """Data that was read from a file, converted to the form that this route starts from."""
        for kind in self.start_kinds:
            data = kind.domain.adopted(data)
        return data

    def kind_for(self, data: Any) -> Kind:
        """The kind of question that the route asks about this bare input."""
        for kind in self.start_kinds:
            if kind.domain.holds(data):
                return kind
        nouns = " or ".join(dict.fromkeys(kind.domain.noun for kind in self.start_kinds))
        raise InputError(f"{self.stops[0].name} starts from {nouns}, not from {input_noun(data)}")

    def is_question(self, data: Any) -> bool:
        """Whether this is a whole question, and no bare input.

        A formula asks whether it is satisfiable. It is a bare input only where the route starts
        from a question about formulas that is no special case of that.
        """
        return isinstance(data, Problem) and not any(
            kind.domain.holds(data) and not issubclass(kind.problem, type(data))
            for kind in self.start_kinds
        )

    def pose(self, data: Any, k: int | None = None) -> Problem:
        """The question that the route asks about a bare input. A problem is returned as it is."""
        data = self.adopted(data)
        kind = None if self.is_question(data) else self.kind_for(data)
        needs_k = kind is not None and kind.takes_k
        if needs_k and k is None:
            raise InputError(f"{self.stops[0].name} needs a K for this input")
        if not needs_k and k is not None:
            raise InputError(f"{self.stops[0].name} takes no K for this input")
        return cast(Problem, data) if kind is None else kind.pose(data, k)

    def pads(self, problem: Problem) -> bool:
        """Whether ``balance`` comes before the first stop, and has something to add."""
        first = self.stops[0]
        if not self.pad or first.follows != Balance.name or not takes(first, problem):
            return False
        # The dimensions of a graph count its edges as men, and its vertices as women.
        return problem.dimensions.men > problem.dimensions.women

    def applies_to(self, problem: Problem) -> bool:
        """Whether no precondition on the way refuses the problem. It builds every step."""
        try:
            self.apply(problem)
        except NotApplicableError:
            return False
        except ReductionError:
            # A fault in a reduction is no refusal. It shows when the caller applies the route.
            return True
        return True

    def apply(self, problem: Problem, seed: int | None = None) -> Reduced:
        """Build every step. A seed draws the orders that the paper leaves open."""
        return Reduced(tuple(self.walk(problem, seed)))

    def walk(self, problem: Problem, seed: int | None = None) -> Iterator[Step]:
        """The steps, each built when it is asked for."""
        previous = None
        for stop in self.stops:
            planned = steps_to(problem, stop)
            if not self.pad or isinstance(previous, Balance):
                planned = [one for one in planned if one is stop or not isinstance(one, Balance)]
            for i, reduction in enumerate(planned):
                step = self._build_first(planned[i:], problem, seed)
                yield step
                problem = step.target
                previous = reduction

    def _build_first(
        self, planned: Sequence[Reduction[Any]], problem: Problem, seed: int | None
    ) -> Step:
        """Apply the first of the planned reductions, unless it or a later one is too large."""
        reduction = planned[0]
        with running_code_of(reduction):
            refusal = reduction.refusal(problem)
        if refusal:
            raise NotApplicableError(f"{reduction.name} does not apply: {refusal}")

        with running_code_of(reduction):
            declared = reduction.size(problem)
            # A user's reduction may return anything here, and `index` accepts only integers.
            size = None if declared is None else Size(*map(index, declared))
        if size is not None:
            check_size(reduction.name, size, self.max_pairs)
            if size.pairs > _PAIRS_TO_LOOK_AHEAD:
                check_sizes_ahead(planned, problem, self.max_pairs)

        with running_code_of(reduction), collector_paused():
            built = reduction.build(problem, Order(seed, reduction.name))
            if not isinstance(built, Construction):
                raise TypeError(f"build must return a Construction, not {type(built).__name__}")
        return Step(reduction, problem, built)


def capped_at(route: Route, pairs: int) -> Route:
    """The same route, with a limit of at most this many pairs."""
    return replace(route, max_pairs=min(route.max_pairs, pairs))


def is_default(options: RouteOptions) -> bool:
    """Whether the options change nothing. An empty list counts as the default of ``via``."""
    defaults = {field.name: field.default for field in fields(Route)}
    return all(value in (defaults.get(name), []) for name, value in options.items())

"""Finding and taking the steps between an input and a named reduction."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, fields, replace
from operator import index
from typing import Any, TypedDict, cast

from reductions.balance import Balance
from reductions.base.blow_up import BlowUp
from reductions.base.from_complete import FromComplete
from reductions.base.reduction import (
    Construction,
    Order,
    Reduction,
    accepted_kinds,
    produced_kinds,
    takes,
)
from reductions.routing.catalogue import TIERS, lookup
from reductions.routing.exceptions import ReductionError, blaming
from reductions.routing.reduced import Reduced, Step
from reductions.routing.size_limit import MAX_PAIRS as MAX_PAIRS
from reductions.routing.size_limit import TooLargeError as TooLargeError
from reductions.routing.size_limit import pair_limit, require_room, require_room_ahead
from smti.errors import InputError
from smti.instance import Size
from smti.problem import Kind, Problem
from smti.problems.catalogue import KINDS, input_noun
from smti.support.machine import collector_paused

# A smaller target is built in no time, so the steps after it can wait for their turn.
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

    Gaps are filled from the default routes. ``pad=False`` leaves out ``balance``.
    ``epsilon``, ``copies`` and ``dummies`` size a blow-up. A step whose target
    would have more than ``max_pairs`` pairs is refused before it is built.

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
        object.__setattr__(self, "via", (self.via,) if isinstance(self.via, str) else (*self.via,))
        object.__setattr__(self, "max_pairs", pair_limit(self.max_pairs))
        if not self.is_untuned and not any(isinstance(stop, BlowUp) for stop in self.stops):
            raise InputError("epsilon, copies and dummies go with egalitarian and regret only")

    @property
    def stops(self) -> list[Reduction[Any]]:
        """The reductions that were asked for by name, in order."""
        return [
            type(stop)(self.epsilon, self.copies, self.dummies)
            if isinstance(stop, BlowUp) and not self.is_untuned
            else stop
            for stop in map(lookup, [*self.via, self.to])
        ]

    @property
    def is_untuned(self) -> bool:
        """Whether a blow-up has its default sizes."""
        return (self.epsilon, self.copies, self.dummies) == (None, None, None)

    @property
    def entries(self) -> list[Kind]:
        """What it asks about a bare input: the first stop's question, then its route's first."""
        steps = [step for stop in self.stops for step in _default_route(stop)]
        own, root = accepted_kinds(self.stops[0])[0], _entering(steps)[0]
        return [root] if own.problem is root.problem else [own, root]

    def adopted(self, data: Any) -> Any:
        """What a file holds, as an input of this route."""
        for kind in self.entries:
            data = kind.domain.adopted(data)
        return data

    def kind_for(self, data: Any) -> Kind:
        """The question that it asks about a graph or an instance."""
        for kind in self.entries:
            if kind.domain.holds(data):
                return kind
        nouns = " or ".join(dict.fromkeys(kind.domain.noun for kind in self.entries))
        raise InputError(f"{self.stops[0].name} starts from {nouns}, not from {input_noun(data)}")

    def pose(self, data: Any, k: int | None = None) -> Problem:
        """The question that this route asks about an input."""
        data = self.adopted(data)
        kind = None if isinstance(data, Problem) else self.kind_for(data)
        if bool(kind and kind.takes_k) != (k is not None):
            name = self.stops[0].name
            raise InputError(f"{name} {'needs a' if k is None else 'takes no'} K for this input")
        return cast(Problem, data) if kind is None else kind.pose(data, k)

    def pads(self, problem: Problem) -> bool:
        """Whether ``balance`` comes before the first stop, and has something to add."""
        first = self.stops[0]
        follows_it = self.pad and first.follows == Balance.name and takes(first, problem)
        return follows_it and problem.dimensions.men > problem.dimensions.women

    def applies_to(self, problem: Problem) -> bool:
        """Whether no precondition on the way refuses the problem."""
        try:
            self.apply(problem)
        except (NotApplicableError, ReductionError) as error:
            return isinstance(error, ReductionError)
        return True

    def apply(self, problem: Problem, seed: int | None = None) -> Reduced:
        """Build every step. A seed draws the orders that the paper leaves open."""
        return Reduced(tuple(self.walk(problem, seed)))

    def walk(self, problem: Problem, seed: int | None = None) -> Iterator[Step]:
        """The steps, each built when it is asked for."""
        previous = None
        for stop in self.stops:
            steps = _approach(problem, stop)
            if not self.pad or isinstance(previous, Balance):
                steps = [one for one in steps if one is stop or not isinstance(one, Balance)]
            for i, reduction in enumerate(steps):
                yield (step := self._take(steps[i:], problem, seed))
                problem, previous = step.target, reduction

    def _take(self, steps: Sequence[Reduction[Any]], problem: Problem, seed: int | None) -> Step:
        """The first of these steps."""
        reduction = steps[0]
        with blaming(reduction):
            refusal = reduction.refusal(problem)
            declared = None if refusal else reduction.size(problem)
            size = None if declared is None else Size(*map(index, declared))
        if refusal:
            raise NotApplicableError(f"{reduction.name} does not apply: {refusal}")
        if size:
            require_room(reduction.name, size, self.max_pairs)
        if size and size.pairs > _PAIRS_TO_LOOK_AHEAD:
            require_room_ahead(steps, problem, self.max_pairs)
        with blaming(reduction), collector_paused():
            built = reduction.build(problem, Order(seed, reduction.name))
            if not isinstance(built, Construction):
                raise TypeError(f"build must return a Construction, not {type(built).__name__}")
        return Step(reduction, problem, built)


def capped_at(route: Route, pairs: int) -> Route:
    """The same route, with a limit of at most this many pairs."""
    return replace(route, max_pairs=min(route.max_pairs, pairs))


def is_default(options: RouteOptions) -> bool:
    defaults = {field.name: field.default for field in fields(Route)}
    return all(value in (defaults.get(name), []) for name, value in options.items())


def _default_route(reduction: Reduction[Any]) -> list[Reduction[Any]]:
    route = [reduction]
    while route[0].follows:
        route.insert(0, lookup(route[0].follows))
    return route


def _entering(route: Sequence[Reduction[Any]]) -> Sequence[Kind]:
    """The kinds that the first step takes, or the one of them that a later step insists on."""
    kinds = accepted_kinds(route[0])
    insisted = (each for each in map(accepted_kinds, route) if len(each) == 1 and each[0] in kinds)
    return next(insisted, kinds)


def _approach(problem: Problem, stop: Reduction[Any]) -> list[Reduction[Any]]:
    """The steps from a problem up to and including ``stop``."""
    route = _default_route(stop)
    if problem.why_unreducible():
        return [stop]
    about_it = [
        i
        for i, step in enumerate(route)
        if any(isinstance(problem, kind.problem) for kind in accepted_kinds(step))
    ]
    if not about_it or about_it[0] == 0:
        return _bridge(problem, _entering(route)) + route
    if isinstance(stop, FromComplete):
        # No earlier step can mend unequal sides.
        return [stop]
    # It enters at the latest step that takes it, or fails at the earliest.
    entries = [i for i in about_it if takes(route[i], problem)]
    with blaming(stop):
        taken = [i for i in entries if route[i].refusal(problem) is None]
    return route[max(taken, default=min(entries, default=-1)) :]


def _bridge(problem: Problem, wanted: Sequence[Kind]) -> list[Reduction[Any]]:
    """The fewest steps from a problem to a wanted kind of question; none if there is no way."""
    starts = [kind for kind in KINDS.values() if kind.admits(problem)]
    for tier in TIERS:
        ways: dict[Kind, list[Reduction[Any]]] = {kind: [] for kind in starts}
        for current in (queue := list(starts)):
            if current in wanted:
                return ways[current]
            for step in tier:
                for kind in produced_kinds(step) if current in accepted_kinds(step) else ():
                    if kind not in ways:
                        ways[kind] = [*ways[current], step]
                        queue.append(kind)
    return []

"""The paper's results that are not reductions, each checked on one instance at a time.

The algorithms of ``smti.algorithms`` stand on one side, and the oracles and the
definition of stability on the other.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain, combinations, islice
from pathlib import Path
from typing import Any

from hardties.readers.catalogue import render
from hardties.verifier.counterexample import saved
from hardties.verifier.report import Counterexample, Tally
from hardties.verifier.small_instances import small_instances
from oracles.deadline import Deadline, OutOfTimeError
from oracles.enumeration import all_solutions, sample
from oracles.solve import solve
from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.interpolation import interpolate
from smti.algorithms.kiraly import kiraly
from smti.algorithms.tie_breaking import break_ties
from smti.domain.base import Domain
from smti.goals import GoalName
from smti.instance import Instance, Preferences, length, listed
from smti.matching import Matching, stability_flaw, weight
from smti.partial_orders import PartialOrder, PartialOrders
from smti.problems.lists.domain import LISTS
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.problems.partial_orders.domain import PARTIAL_ORDERS
from smti.problems.partial_orders.stable_matching import PartialOrderProblem
from smti.support.chance import Chance

_EXAMPLES = 120
_CHANGED_LISTS = 6
_MATCHINGS = 32
_EXTENSIONS = 6


class _RefutedError(Exception):
    def __init__(self, check: str, reason: str, matching: Matching) -> None:
        self.check, self.reason, self.matching = check, reason, matching


@dataclass(frozen=True)
class Theorem:
    """A claim about every instance. A case in which it holds counts as ``yes``."""

    name: str
    theorem: str
    claim: str
    #: Raises _RefutedError, or returns a row with what it has counted.
    _test: Callable[[Any, int, Deadline], Tally]
    #: What it is a claim about.
    domain: Domain = LISTS
    _examples: Callable[[Chance, int], Iterator[Any]] = small_instances

    def examples(self, seed: int | None = None) -> Iterator[Any]:
        return self._examples(Chance(seed or 0, self.name), _EXAMPLES)

    def check(
        self,
        instance: Any,
        *,
        seed: int | None = None,
        time_limit: float | None = None,
        save: Path | None = None,
    ) -> Tally:
        case = Tally(self.name, self.theorem, cases=1)
        try:
            return replace(case + self._test(instance, seed or 0, Deadline(time_limit)), yes=1)
        except OutOfTimeError:
            return replace(case, undecided=1)
        except _RefutedError as failure:
            counterexample = Counterexample(
                self.name,
                failure.check,
                failure.reason,
                "".join(render(instance, "json")),
                seed=seed,
                solution=[list(pair) for pair in sorted(failure.matching)],
            )
            arguments = [self.name, "--seed", str(seed or 0)]
            counterexample = saved(counterexample, save, self.name, arguments, "json")
            return replace(case, refuted=1, counterexample=counterexample)


def _factor_two(instance: Instance, seed: int, deadline: Deadline) -> Tally:
    smallest, largest = (_optimum(instance, goal, deadline) for goal in ("min", "max"))
    least, most = len(smallest), len(largest)
    if most > 2 * least:
        raise _RefutedError("size", f"stable matchings have sizes {least} and {most}", smallest)
    approximations = (
        ("Gale-Shapley from the men", gale_shapley(instance, "men"), least),
        ("Gale-Shapley from the women", gale_shapley(instance, "women"), least),
        ("Király's algorithm", kiraly(instance), max(least, (2 * most + 2) // 3)),
    )
    for algorithm, matching, promised in approximations:
        _require_stable(instance, matching, algorithm)
        if not promised <= len(matching) <= most:
            reason = f"{algorithm} gives {len(matching)} pairs, not {promised} to {most}"
            raise _RefutedError("size", reason, matching)
    return Tally("", solutions=len(approximations))


def _one_list(instance: Instance, seed: int, deadline: Deadline) -> Tally:
    chance = Chance(seed, "one-list")
    strict = Instance(
        _drawn(instance.men, chance), _drawn(instance.women, chance), instance.capacities
    )
    before = len(_any_stable(strict, deadline))
    # The lemma is about people: a hospital's new list can change the size by more.
    people = [
        (side, person, ties)
        for side, person, ties in strict.people()
        if ties and (side == "man" or person not in strict.capacities)
    ]
    changes = chance.shuffled(people)[:_CHANGED_LISTS]
    for side, person, ties in changes:
        kept = length(ties) if chance.below(3) else chance.below(length(ties))
        new = chance.shuffled(listed(ties))[:kept]
        matching = _any_stable(_with_list(strict, side == "man", person, new), deadline)
        if abs(len(matching) - before) > 1:
            reason = (
                f"with the ties broken as seed {seed} draws them, the list [{' '.join(new)}] "
                f"for {side} {person} changes the size from {before} to {len(matching)}"
            )
            raise _RefutedError("size", reason, matching)
    return Tally("", solutions=len(changes))


def _tie_breaking(instance: Instance, seed: int, deadline: Deadline) -> Tally:
    known = _any_stable(instance, deadline)
    matchings, exhaustive = sample(
        StableMatchingProblem(instance), known, _MATCHINGS, seed, deadline
    )
    for matching in matchings:
        deadline.check()
        strict = break_ties(instance, matching)
        if not _only_breaks_ties(instance, strict):
            reason = "the new lists are not the old ones with their ties broken"
            raise _RefutedError("lists", reason, matching)
        _require_stable(strict, matching, "with the ties broken")
    return Tally("", solutions=len(matchings), exhaustive=int(exhaustive), sampled=1 - exhaustive)


def _interpolation(instance: Instance, seed: int, deadline: Deadline) -> Tally:
    smallest, largest = (_optimum(instance, goal, deadline) for goal in ("min", "max"))
    sizes, chance = range(len(smallest), len(largest) + 1), Chance(seed, "interpolation")
    for size in sizes:
        deadline.check()
        first, second = chance.shuffled([smallest, largest])
        try:
            matching = interpolate(instance, first, second, size)
        except RuntimeError as error:
            raise _RefutedError("size", f"for size {size}: {error}", smallest) from error
        _require_stable(instance, matching, f"for size {size}")
        if len(matching) != size:
            raise _RefutedError("size", f"{len(matching)} pairs instead of {size}", matching)
    return Tally("", solutions=len(sizes))


def _partial_orders(orders: PartialOrders, seed: int, deadline: Deadline) -> Tally:
    problem = PartialOrderProblem(orders, StableMatchingProblem(orders.acceptable))
    deadline.check()
    known = _found(next(all_solutions(problem, time_limit=deadline.remaining), None))
    matchings, exhaustive = sample(problem, known, _MATCHINGS, seed, deadline)
    for matching in matchings:
        deadline.check()
        strict = orders.extension(matching)
        if not (_extends(strict.men, orders.men) and _extends(strict.women, orders.women)):
            raise _RefutedError("lists", "the strict lists are no linear extension", matching)
        _require_stable(strict, matching, "in its linear extension")
        costs = sum(orders.men[m].cost(w) + orders.women[w].cost(m) for m, w in matching)
        if (extended := weight(strict, matching)) != costs:
            reason = f"the weight is {costs}, but {extended} in its linear extension"
            raise _RefutedError("weight", reason, matching)
    chance = Chance(seed, "partial-orders")
    for _ in range(_EXTENSIONS):
        deadline.check()
        men, women = (
            {person: _drawn_extension(order, chance) for person, order in side.items()}
            for side in (orders.men, orders.women)
        )
        matching = gale_shapley(Instance(men, women), "men" if chance.below(2) else "women")
        missed = "the oracle does not find it" if exhaustive and matching not in matchings else None
        if flaw := problem.flaw(matching) or missed:
            raise _RefutedError("stability", f"stable in a linear extension, but {flaw}", matching)
    tried = len(matchings) + _EXTENSIONS
    return Tally("", solutions=tried, exhaustive=int(exhaustive), sampled=1 - exhaustive)


def _extends(strict: Mapping[str, Preferences], orders: Mapping[str, PartialOrder]) -> bool:
    return all(
        sorted(strict[person]) == sorted((member,) for member in order.members)
        and not any(order.prefers(b, a) for a, b in combinations(listed(strict[person]), 2))
        for person, order in orders.items()
    )


def _drawn_extension(order: PartialOrder, chance: Chance) -> list[str]:
    """Each member in turn, after those who must come before. Any extension can come out."""
    turns = ([*sorted(order.above(m), key=order.cost), m] for m in chance.shuffled(order.members))
    return list(dict.fromkeys(chain(*turns)))


def _optimum(instance: Instance, goal: GoalName, deadline: Deadline) -> Matching:
    deadline.check()
    answer = solve(StableMatchingProblem(instance, goal), time_limit=deadline.remaining)
    if answer.status == "unknown":
        raise OutOfTimeError
    return _found(answer.solution)


def _any_stable(instance: Instance, deadline: Deadline) -> Matching:
    """By SAT: for the goal ``any``, ``solve`` would call Gale-Shapley."""
    deadline.check()
    matchings = all_solutions(StableMatchingProblem(instance), time_limit=deadline.remaining)
    return _found(next(matchings, None))


def _found(matching: Matching | None) -> Matching:
    if matching is None:
        raise _RefutedError("answer", "the oracle finds no stable matching", frozenset())
    return matching


def _require_stable(instance: Instance, matching: Matching, context: str) -> None:
    if flaw := stability_flaw(instance, matching):
        raise _RefutedError("stability", f"{context}: {flaw}", matching)


def _drawn(lists: Mapping[str, Preferences], chance: Chance) -> dict[str, list[str]]:
    """One side's lists with the ties broken at random."""
    return {person: list(chain(*map(chance.shuffled, ties))) for person, ties in lists.items()}


def _with_list(strict: Instance, is_man: bool, person: str, new: list[str]) -> Instance:
    """Whoever is left off the person's new list loses the person too."""
    own, others = (strict.men, strict.women) if is_man else (strict.women, strict.men)
    dropped = set(listed(own[person])).difference(new)
    ours = {**own, person: new}
    theirs = {**others, **{o: [p for p in listed(others[o]) if p != person] for o in dropped}}
    if is_man:
        return Instance(ours, theirs, strict.capacities)
    return Instance(theirs, ours, strict.capacities)


def _only_breaks_ties(instance: Instance, strict: Instance) -> bool:
    if strict.size != instance.size or strict.capacities != instance.capacities:
        return False
    for side, person, ties in instance.people():
        entries = iter((strict.men if side == "man" else strict.women).get(person, ()))
        for tie in ties:
            if {next(entries, ()) for _ in tie} != {(other,) for other in tie}:
                return False
    return True


THEOREMS: Mapping[str, Theorem] = {
    theorem.name: theorem
    for theorem in (
        Theorem(
            "factor-two",
            "Theorem 2.5",
            "the largest stable matching is at most twice the smallest, with hospitals too",
            _factor_two,
        ),
        Theorem(
            "one-list",
            "Lemma 2.6",
            "without ties, changing one person's list changes the size by at most 1",
            _one_list,
        ),
        Theorem(
            "tie-breaking",
            "Lemma 2.7",
            "every stable matching stays stable under some breaking of the ties",
            _tie_breaking,
        ),
        Theorem(
            "interpolation",
            "Theorem 2.8",
            "every size between those of two stable matchings has a stable matching",
            _interpolation,
        ),
        Theorem(
            "partial-orders",
            "footnotes 1 and 3",
            "with partial orders, a matching is stable iff it is stable in some linear extension",
            _partial_orders,
            PARTIAL_ORDERS,
            lambda chance, count: islice(PARTIAL_ORDERS.examples(chance), count),
        ),
    )
}

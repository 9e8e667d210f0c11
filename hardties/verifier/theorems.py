"""The paper's results that are not reductions, each checked on one instance at a time.

Each check compares what an algorithm of ``smti.algorithms`` gives with what the oracles find, or
with the definition of stability. ``THEOREMS``, at the end, lists the results and their checks.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations, islice
from pathlib import Path
from typing import Any

from hardties.readers.catalogue import render
from hardties.verifier.counterexample import saved
from hardties.verifier.report import Counterexample, Tally
from hardties.verifier.small_instances import small_instances
from oracles.deadline import Deadline, OutOfTimeError
from oracles.enumeration import Sample, all_solutions, sample
from oracles.solve import solve
from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.interpolation import interpolate
from smti.algorithms.kiraly import kiraly
from smti.algorithms.tie_breaking import break_ties
from smti.domain.base import Domain
from smti.errors import InputError
from smti.goals import GoalName
from smti.instance import Instance, Preferences, Side, length, listed
from smti.matching import Matching, stability_flaw, weight
from smti.partial_orders import PartialOrder, PartialOrders
from smti.problems.catalogue import input_noun
from smti.problems.lists.domain import LISTS
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.problems.partial_orders.domain import PARTIAL_ORDERS
from smti.problems.partial_orders.stable_matching import PartialOrderProblem
from smti.support.chance import Chance

_EXAMPLES_PER_THEOREM = 120
# For one instance: how many lists are changed, stable matchings sampled, and extensions drawn.
_CHANGED_LISTS = 6
_SAMPLED_MATCHINGS = 32
_DRAWN_EXTENSIONS = 6


class _ViolationError(Exception):
    """A theorem fails on an instance. The fields are those of the Counterexample to be made."""

    def __init__(self, check: str, reason: str, matching: Matching) -> None:
        self.check = check
        self.reason = reason
        self.matching = matching


@dataclass(frozen=True)
class Theorem:
    """A claim about every instance. A case in which it holds counts as ``yes``."""

    #: What ``hardties verify`` calls it.
    name: str
    #: Where the paper states it.
    theorem: str
    claim: str
    #: Takes an instance, a seed and a deadline. Raises _ViolationError, or returns a tally of the
    #: matchings that it has looked at.
    _check: Callable[[Any, int, Deadline], Tally]
    #: What it is a claim about.
    domain: Domain = LISTS
    #: Makes a given number of instances to try it on.
    _examples: Callable[[Chance, int], Iterator[Any]] = small_instances

    def examples(self, seed: int | None = None) -> Iterator[Any]:
        return self._examples(Chance(seed or 0, self.name), _EXAMPLES_PER_THEOREM)

    def check(
        self,
        instance: Any,
        *,
        seed: int | None = None,
        time_limit: float | None = None,
        save: Path | None = None,
    ) -> Tally:
        """The tally of this one case. A counterexample is written to the folder ``save``."""
        if not self.domain.holds(instance):
            raise InputError(
                f"{self.name} is a claim about {self.domain.noun}, not about {input_noun(instance)}"
            )
        tally = Tally(self.name, self.theorem, cases=1)
        try:
            tally += self._check(instance, seed or 0, Deadline(time_limit))
        except OutOfTimeError:
            return replace(tally, undecided=1)
        except _ViolationError as violation:
            counterexample = self._counterexample(instance, violation, seed, save)
            return replace(tally, refuted=1, counterexample=counterexample)
        return replace(tally, yes=1)

    def _counterexample(
        self, instance: Any, violation: _ViolationError, seed: int | None, folder: Path | None
    ) -> Counterexample:
        counterexample = Counterexample(
            reduction=self.name,
            check=violation.check,
            reason=violation.reason,
            input="".join(render(instance, "json")),
            seed=seed,
            solution=[list(pair) for pair in sorted(violation.matching)],
        )
        if folder is None:
            return counterexample
        return saved(
            counterexample,
            folder,
            label=self.name,
            typed_name=self.name,
            options=["--seed", str(seed or 0)],
            suffix="json",
        )


def _check_factor_two(instance: Instance, seed: int, deadline: Deadline) -> Tally:
    """The optima differ by a factor of at most 2, and each approximation keeps its guarantee."""
    smallest = _optimum(instance, "min", deadline)
    largest = _optimum(instance, "max", deadline)
    min_size, max_size = len(smallest), len(largest)
    if max_size > 2 * min_size:
        reason = f"stable matchings have sizes {min_size} and {max_size}"
        raise _ViolationError("size", reason, smallest)

    two_thirds_rounded_up = (2 * max_size + 2) // 3
    approximations = (
        ("Gale-Shapley from the men", gale_shapley(instance, "men"), min_size),
        ("Gale-Shapley from the women", gale_shapley(instance, "women"), min_size),
        ("Király's algorithm", kiraly(instance), max(min_size, two_thirds_rounded_up)),
    )
    for algorithm, matching, guaranteed in approximations:
        _require_stable(instance, matching, algorithm)
        if not guaranteed <= len(matching) <= max_size:
            reason = f"{algorithm} gives {len(matching)} pairs, not {guaranteed} to {max_size}"
            raise _ViolationError("size", reason, matching)
    return Tally(solutions=len(approximations))


def _check_one_list(instance: Instance, seed: int, deadline: Deadline) -> Tally:
    """Break the ties at random, and give a few people a new list, one at a time."""
    chance = Chance(seed, "one-list")
    men = _with_ties_broken(instance.men, chance)
    women = _with_ties_broken(instance.women, chance)
    strict = Instance(men, women, instance.capacities)
    size_before = len(_any_stable(strict, deadline))
    # The lemma is about people: a hospital's new list can change the size by more.
    people = [
        (side, person, ties)
        for side, person, ties in strict.people()
        if ties and (side == "man" or person not in strict.capacities)
    ]
    chosen = chance.shuffled(people)[:_CHANGED_LISTS]
    for side, person, ties in chosen:
        # The new list is the old one shuffled, and one time in three it is also cut short.
        is_cut_short = chance.below(3) == 0
        new_length = chance.below(length(ties)) if is_cut_short else length(ties)
        new_list = chance.shuffled(listed(ties))[:new_length]
        matching = _any_stable(_with_list(strict, side, person, new_list), deadline)
        if abs(len(matching) - size_before) > 1:
            reason = (
                f"with the ties broken as seed {seed} draws them, the list [{' '.join(new_list)}] "
                f"for {side} {person} changes the size from {size_before} to {len(matching)}"
            )
            raise _ViolationError("size", reason, matching)
    return Tally(solutions=len(chosen))


def _with_ties_broken(lists: Mapping[str, Preferences], chance: Chance) -> dict[str, list[str]]:
    """One side's lists, with each tie in a random order."""
    return {
        person: [other for tie in ties for other in chance.shuffled(tie)]
        for person, ties in lists.items()
    }


def _with_list(strict: Instance, side: Side, person: str, new_list: list[str]) -> Instance:
    """Give a person a new list. Whoever is no longer on it stops listing that person."""
    men: dict[str, Any] = dict(strict.men)
    women: dict[str, Any] = dict(strict.women)
    own_side, other_side = (men, women) if side == "man" else (women, men)
    for dropped in set(listed(own_side[person])).difference(new_list):
        other_side[dropped] = [other for other in listed(other_side[dropped]) if other != person]
    own_side[person] = new_list
    return Instance(men, women, strict.capacities)


def _check_tie_breaking(instance: Instance, seed: int, deadline: Deadline) -> Tally:
    """For each stable matching of a sample, ``break_ties`` gives strict lists that keep it so."""
    first = _any_stable(instance, deadline)
    found = sample(StableMatchingProblem(instance), first, _SAMPLED_MATCHINGS, seed, deadline)
    for matching in found.solutions:
        deadline.check()
        strict = break_ties(instance, matching)
        if not _only_breaks_ties(instance, strict):
            reason = "the new lists are not the old ones with their ties broken"
            raise _ViolationError("lists", reason, matching)
        _require_stable(strict, matching, "with the ties broken")
    return _tally_of(found)


def _only_breaks_ties(instance: Instance, strict: Instance) -> bool:
    """Whether ``strict`` has each tie of ``instance`` in its place, as entries of one person."""
    if strict.size != instance.size or strict.capacities != instance.capacities:
        return False
    for side, person, ties in instance.people():
        strict_lists = strict.men if side == "man" else strict.women
        entries = iter(strict_lists.get(person, ()))
        for tie in ties:
            if set(islice(entries, len(tie))) != {(other,) for other in tie}:
                return False
    return True


def _check_interpolation(instance: Instance, seed: int, deadline: Deadline) -> Tally:
    """``interpolate`` finds a stable matching of each size from the least to the greatest."""
    smallest = _optimum(instance, "min", deadline)
    largest = _optimum(instance, "max", deadline)
    sizes = range(len(smallest), len(largest) + 1)
    chance = Chance(seed, "interpolation")
    for size in sizes:
        deadline.check()
        first, second = chance.shuffled([smallest, largest])
        try:
            matching = interpolate(instance, first, second, size)
        except RuntimeError as error:
            raise _ViolationError("size", f"for size {size}: {error}", smallest) from error
        _require_stable(instance, matching, f"for size {size}")
        if len(matching) != size:
            raise _ViolationError("size", f"{len(matching)} pairs instead of {size}", matching)
    return Tally(solutions=len(sizes))


def _check_partial_orders(orders: PartialOrders, seed: int, deadline: Deadline) -> Tally:
    """Check both directions: from stable matchings to linear extensions, and back."""
    problem = PartialOrderProblem(orders, StableMatchingProblem(orders.acceptable))
    deadline.check()
    first = _require_found(next(all_solutions(problem, time_limit=deadline.remaining), None))
    found = sample(problem, first, _SAMPLED_MATCHINGS, seed, deadline)
    for matching in found.solutions:
        deadline.check()
        _require_stable_in_an_extension(orders, matching)

    chance = Chance(seed, "partial-orders")
    for _ in range(_DRAWN_EXTENSIONS):
        deadline.check()
        men = {man: _drawn_extension(order, chance) for man, order in orders.men.items()}
        women = {woman: _drawn_extension(order, chance) for woman, order in orders.women.items()}
        matching = gale_shapley(Instance(men, women), "men" if chance.below(2) else "women")
        flaw = problem.flaw(matching)
        if not flaw and found.exhaustive and matching not in found.solutions:
            flaw = "the oracle does not find it"
        if flaw:
            reason = f"stable in a linear extension, but {flaw}"
            raise _ViolationError("stability", reason, matching)
    return _tally_of(found) + Tally(solutions=_DRAWN_EXTENSIONS)


def _require_stable_in_an_extension(orders: PartialOrders, matching: Matching) -> None:
    """The matching must also have the same weight there as under the partial orders."""
    strict = orders.extension(matching)
    if not (_extends(strict.men, orders.men) and _extends(strict.women, orders.women)):
        raise _ViolationError("lists", "the strict lists are no linear extension", matching)
    _require_stable(strict, matching, "in its linear extension")
    partial_weight = sum(
        orders.men[man].cost(woman) + orders.women[woman].cost(man) for man, woman in matching
    )
    strict_weight = weight(strict, matching)
    if strict_weight != partial_weight:
        reason = f"the weight is {partial_weight}, but {strict_weight} in its linear extension"
        raise _ViolationError("weight", reason, matching)


def _extends(strict: Mapping[str, Preferences], orders: Mapping[str, PartialOrder]) -> bool:
    """Whether each person's list is a linear extension of that person's partial order."""
    for person, order in orders.items():
        if sorted(strict[person]) != sorted((member,) for member in order.members):
            return False
        in_list_order = combinations(listed(strict[person]), 2)
        if any(order.prefers(later, earlier) for earlier, later in in_list_order):
            return False
    return True


def _drawn_extension(order: PartialOrder, chance: Chance) -> list[str]:
    """Take the members in a random order, and put before each those who are preferred to it.

    Every linear extension can come out.
    """
    with_repeats = []
    for member in chance.shuffled(order.members):
        with_repeats += sorted(order.above(member), key=order.cost)
        with_repeats.append(member)
    return list(dict.fromkeys(with_repeats))


def _partial_order_examples(chance: Chance, count: int) -> Iterator[PartialOrders]:
    return islice(PARTIAL_ORDERS.examples(chance), count)


def _optimum(instance: Instance, goal: GoalName, deadline: Deadline) -> Matching:
    deadline.check()
    answer = solve(StableMatchingProblem(instance, goal), time_limit=deadline.remaining)
    if answer.status == "unknown":
        raise OutOfTimeError
    return _require_found(answer.solution)


def _any_stable(instance: Instance, deadline: Deadline) -> Matching:
    """A stable matching from the SAT solver. ``solve`` would use Gale-Shapley, which we test."""
    deadline.check()
    matchings = all_solutions(StableMatchingProblem(instance), time_limit=deadline.remaining)
    return _require_found(next(matchings, None))


def _require_found(matching: Matching | None) -> Matching:
    """Every instance has a stable matching, so the oracle must find one."""
    if matching is None:
        raise _ViolationError("answer", "the oracle finds no stable matching", frozenset())
    return matching


def _require_stable(instance: Instance, matching: Matching, context: str) -> None:
    flaw = stability_flaw(instance, matching)
    if flaw:
        raise _ViolationError("stability", f"{context}: {flaw}", matching)


def _tally_of(found: Sample) -> Tally:
    return Tally(
        solutions=len(found.solutions),
        exhaustive=int(found.exhaustive),
        sampled=int(not found.exhaustive),
    )


THEOREMS: Mapping[str, Theorem] = {
    theorem.name: theorem
    for theorem in (
        Theorem(
            "factor-two",
            "Theorem 2.5",
            "the largest stable matching is at most twice the smallest, with hospitals too",
            _check_factor_two,
        ),
        Theorem(
            "one-list",
            "Lemma 2.6",
            "without ties, changing one person's list changes the size by at most 1",
            _check_one_list,
        ),
        Theorem(
            "tie-breaking",
            "Lemma 2.7",
            "every stable matching stays stable under some breaking of the ties",
            _check_tie_breaking,
        ),
        Theorem(
            "interpolation",
            "Theorem 2.8",
            "every size between those of two stable matchings has a stable matching",
            _check_interpolation,
        ),
        Theorem(
            "partial-orders",
            "footnotes 1 and 3",
            "with partial orders, a matching is stable iff it is stable in some linear extension",
            _check_partial_orders,
            PARTIAL_ORDERS,
            _partial_order_examples,
        ),
    )
}

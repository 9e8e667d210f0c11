"""Splitting what a reduction builds into one gadget for each woman of the source.

A proof about single gadgets carries over to whole instances only if the reduction is *local*: the
gadgets meet only through the men of the source, and the arbitrary orders change nothing but the
order within lists. Whatever is found to be otherwise raises a BrokenClaimError.
"""

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any

from hardties.verifier.gadgets.gadget import BrokenClaimError, Gadget, OpenTie
from reductions.base.people import Cast, Part
from reductions.base.reduction import Order, Reduction
from smti.instance import Instance, Preferences, Side, Tie, listed
from smti.problems.lists.stable_matching import StableMatchingProblem

# For each person of the target who is no man of the source, the woman whose gadget they are in.
_Owners = dict[Part, str]


class _OrderByRule(Order):
    """Answers each of a construction's requests for an arbitrary order by the same rule."""

    def __init__(self, rule: Callable[[list[Any]], list[Any]]) -> None:
        self._rule = rule

    def __call__(self, people: Iterable[Any]) -> list[Any]:
        return self._rule(list(people))

    def of(self, *keys: int | str) -> Order:
        return self


# With this, a target has a tie wherever an arbitrary order would go.
_AS_ONE_TIE = _OrderByRule(lambda people: [tuple(people)])
_REVERSED = _OrderByRule(lambda people: people[::-1])


class Decomposition:
    """The target that a reduction builds from ``source``, as one gadget for each woman."""

    def __init__(
        self, reduction: Reduction[Any], source: StableMatchingProblem, order: Order
    ) -> None:
        self.construction = reduction.build(source, order)
        with_given_order = _checked_target(source, self.construction.target)
        with_open_ties = _checked_target(source, reduction.build(source, _AS_ONE_TIE).target)
        with_reversed_order = _checked_target(source, reduction.build(source, _REVERSED).target)
        #: What the reduction adds to the bound, if the question has one.
        self.bound_increase: int | None = None
        if source.bound is not None:
            self.bound_increase = (with_given_order.bound or 0) - source.bound

        target = with_open_ties.instance
        owners = _owners(source.instance, target, self.construction.cast)
        _require_separate_gadgets(source.instance, target, owners)
        open_ties = _open_ties(target, with_given_order.instance)
        same_ties = open_ties == _open_ties(target, with_reversed_order.instance)
        same_bound = with_given_order.bound == with_reversed_order.bound == with_open_ties.bound
        if not (same_ties and same_bound):
            raise BrokenClaimError("locality", "the ties or the bound depend on the orders")

        #: The gadget of each woman, in the order of the source.
        self.gadgets: dict[str, Gadget] = {}
        for woman, preferences in source.instance.women.items():
            lists = _lists_of_gadget(woman, preferences, target, owners)
            self.gadgets[woman] = Gadget(woman, preferences, lists, open_ties)


def _checked_target(source: StableMatchingProblem, target: object) -> StableMatchingProblem:
    """The target must ask the source's question, about an instance without capacities."""
    if (
        not isinstance(target, StableMatchingProblem)
        or (target.goal, target.optimises) != (source.goal, source.optimises)
        or target.instance.capacities
    ):
        raise BrokenClaimError("locality", "the target asks another kind of question")
    return target


def _owners(source: Instance, target: Instance, cast: Cast) -> _Owners:
    """The men of the source must all be kept, and everybody else must come from one woman."""
    for man in source.men:
        if man not in target.men:
            raise BrokenClaimError("locality", f"man {man} is missing from the target")
    owners = {}
    for side, person, _ in target.people():
        if side == "man" and person in source.men:
            continue
        origin = cast.origin(Part(side, person))
        if origin is None or origin.kind != "woman" or origin.name not in source.women:
            raise BrokenClaimError("locality", f"{side} {person} is in no woman's gadget")
        owners[Part(side, person)] = str(origin.name)
    return owners


def _require_separate_gadgets(source: Instance, target: Instance, owners: _Owners) -> None:
    """A new man lists only women of his gadget, and a suitor only stand-ins, in his old order.

    Lists are mutual, so the men's lists show every contact between gadgets.
    """
    for man, ties in target.men.items():
        if man in source.men:
            allowed_owners = list(listed(source.men[man]))
        else:
            allowed_owners = [owners[Part("man", man)]]

        # For each gadget, the levels of his list at which its women stand.
        levels: dict[str, list[int]] = {owner: [] for owner in allowed_owners}
        for level, tie in enumerate(ties):
            for woman in tie:
                owner = owners[Part("woman", woman)]
                if owner not in levels:
                    reason = f"man {man} lists {woman} of the gadget of {owner}, a stranger to him"
                    raise BrokenClaimError("locality", reason)
                levels[owner].append(level)

        listed_owners = [owner for owner in allowed_owners if levels[owner]]
        for better, worse in pairwise(listed_owners):
            if levels[better][-1] >= levels[worse][0]:
                reason = f"man {man} does not put all stand-ins of {better} before those of {worse}"
                raise BrokenClaimError("locality", reason)


def _open_ties(with_open_ties: Instance, ordered: Instance) -> frozenset[OpenTie]:
    """The ties of the first build that the second has broken. Nothing else may differ."""
    ordered_lists = {(side, person): ties for side, person, ties in ordered.people()}
    if ordered_lists.keys() != {(side, person) for side, person, _ in with_open_ties.people()}:
        raise BrokenClaimError("locality", "the people depend on the arbitrary orders")
    open_ties: set[OpenTie] = set()
    for side, person, ties in with_open_ties.people():
        for tie in _broken_ties(side, person, ties, ordered_lists[side, person]):
            open_ties.add((side, person, tie))
    return frozenset(open_ties)


def _broken_ties(side: Side, person: str, ties: Preferences, ordered: Preferences) -> list[Tie]:
    """Each of one person's ties must be in the ordered list, in its place, whole or made strict."""
    reason = f"the list of {side} {person} does not take its arbitrary orders as they come"
    broken = []
    remaining = list(ordered)
    for tie in ties:
        if remaining and set(remaining[0]) == set(tie):
            del remaining[0]
        elif set(remaining[: len(tie)]) == {(other,) for other in tie}:
            del remaining[: len(tie)]
            broken.append(tie)
        else:
            raise BrokenClaimError("locality", reason)
    if remaining:
        raise BrokenClaimError("locality", reason)
    return broken


def _lists_of_gadget(
    woman: str, preferences: Preferences, target: Instance, owners: _Owners
) -> Instance:
    """The part of the target that has the people of her gadget and her suitors."""
    womens_lists = {
        other: ties for other, ties in target.women.items() if owners[Part("woman", other)] == woman
    }
    suitors = set(listed(preferences))
    mens_lists = {}
    for man, ties in target.men.items():
        if man in suitors or owners.get(Part("man", man)) == woman:
            # No tie has women of two gadgets, so its first member tells whose it is.
            mens_lists[man] = [tie for tie in ties if tie[0] in womens_lists]
    return Instance(mens_lists, womens_lists)

"""The people who replace one woman, cut out of what a reduction really builds."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from reductions.base.people import Cast, Part
from reductions.base.reduction import Order, Reduction
from smti.instance import Instance, Preferences, Side, Tie, listed
from smti.matching import Pair
from smti.problems.lists.stable_matching import StableMatchingProblem


class BrokenClaimError(Exception):
    """A step of the proof fails, for a reason given in the problem's words."""

    def __init__(self, check: str, reason: str, matching: Iterable[Pair] | None = None) -> None:
        super().__init__(reason)
        self.check, self.reason = check, reason
        self.matching = None if matching is None else sorted(matching)


@dataclass(frozen=True)
class Gadget:
    """What stands in for ``woman``, whose list is ``preferences``.

    ``instance`` holds the gadget's own people and her suitors, whose lists are cut
    down to her stand-ins. Where any strict order would do it has a tie, and
    ``open_ties`` tells those from the real ones by side and person.
    """

    woman: str
    preferences: Preferences
    instance: Instance
    open_ties: frozenset[tuple[Side, str, Tie]]

    @property
    def suitors(self) -> list[str]:
        return list(listed(self.preferences))

    @property
    def own_men(self) -> list[str]:
        suitors = set(self.suitors)
        return [man for man in self.instance.men if man not in suitors]

    def pattern(self) -> list[list[tuple[set[int], bool]]]:
        """The lists with people numbered, so that gadgets can be compared whatever their names."""
        men = {man: i for i, man in enumerate([*self.suitors, *self.own_men])}
        women = {woman: i for i, woman in enumerate(self.instance.women)}
        return [
            [
                ({others[other] for other in tie}, (side, person, tie) in self.open_ties)
                for tie in lists[person]
            ]
            for side, people, others, lists in [
                ("man", men, women, self.instance.men),
                ("woman", women, men, self.instance.women),
            ]
            for person in people
        ]


class _Always(Order):
    """Answers every request for an order by the same rule."""

    def __init__(self, rule: Callable[[list[Any]], list[Any]]) -> None:
        self._rule = rule

    def __call__(self, people: Iterable[Any]) -> list[Any]:
        return self._rule(list(people))

    def of(self, *keys: int | str) -> Order:
        return self


# One tie in place of each order shows where the orders go.
_LEFT_OPEN = _Always(lambda people: [tuple(people)])
_BACKWARDS = _Always(lambda people: people[::-1])


class Dissection:
    """A reduction applied to ``source``, with its target split into one gadget a woman.

    Raises BrokenClaimError unless the gadgets meet only through the men of the source.
    """

    def __init__(
        self, reduction: Reduction[Any], source: StableMatchingProblem, order: Order
    ) -> None:
        self.construction = reduction.build(source, order)
        drawn = _same_question(source, self.construction.target)
        left_open = _same_question(source, reduction.build(source, _LEFT_OPEN).target)
        backwards = _same_question(source, reduction.build(source, _BACKWARDS).target)
        #: What the reduction adds to the bound, if the question has one.
        self.shift = None if source.bound is None else (drawn.bound or 0) - source.bound

        old, new = source.instance, left_open.instance
        owners = _owners(old, new, self.construction.cast)
        _require_separate(old, new, owners)
        open_ties = frozenset(_open_ties(new, drawn.instance))
        same_ties = open_ties == frozenset(_open_ties(new, backwards.instance))
        if not same_ties or not drawn.bound == backwards.bound == left_open.bound:
            raise BrokenClaimError("locality", "the ties or the bound depend on the orders")
        self.gadgets = {
            woman: Gadget(woman, hers, _cut_out(woman, old, new, owners), open_ties)
            for woman, hers in old.women.items()
        }


def _same_question(source: StableMatchingProblem, target: object) -> StableMatchingProblem:
    if (
        not isinstance(target, StableMatchingProblem)
        or (target.goal, target.optimises) != (source.goal, source.optimises)
        or target.instance.capacities
    ):
        raise BrokenClaimError("locality", "the target asks another kind of question")
    return target


def _owners(old: Instance, new: Instance, cast: Cast) -> dict[Part, str]:
    """The woman behind each person of the target, the men of the source apart."""
    for man in old.men:
        if man not in new.men:
            raise BrokenClaimError("locality", f"man {man} is missing from the target")
    owners = {}
    for side, person, _ in new.people():
        if side == "woman" or person not in old.men:
            origin = cast.origin(Part(side, person))
            if origin is None or origin.kind != "woman" or origin.name not in old.women:
                raise BrokenClaimError("locality", f"{side} {person} is in no woman's gadget")
            owners[Part(side, person)] = str(origin.name)
    return owners


def _require_separate(old: Instance, new: Instance, owners: dict[Part, str]) -> None:
    """Lists are mutual, so the men's lists show every contact between gadgets."""
    for man, ties in new.men.items():
        allowed = list(listed(old.men[man])) if man in old.men else [owners[Part("man", man)]]
        levels: dict[str, list[int]] = {owner: [] for owner in allowed}
        for level, tie in enumerate(ties):
            for woman in tie:
                if (owner := owners[Part("woman", woman)]) not in levels:
                    reason = f"man {man} lists {woman} of the gadget of {owner}, a stranger to him"
                    raise BrokenClaimError("locality", reason)
                levels[owner].append(level)
        for better, worse in pairwise(filter(levels.get, allowed)):
            if levels[better][-1] >= levels[worse][0]:
                reason = f"man {man} does not put all stand-ins of {better} before those of {worse}"
                raise BrokenClaimError("locality", reason)


def _open_ties(left_open: Instance, drawn: Instance) -> Iterator[tuple[Side, str, Tie]]:
    """The ties that drawing the orders makes strict. It may change nothing else."""
    lists = {(side, person): ties for side, person, ties in drawn.people()}
    if lists.keys() != {(side, person) for side, person, _ in left_open.people()}:
        raise BrokenClaimError("locality", "the people depend on the arbitrary orders")
    for side, person, ties in left_open.people():
        rest = list(lists[side, person])
        for tie in ties:
            if rest and set(rest[0]) == set(tie):
                del rest[0]
            elif set(rest[: len(tie)]) == {(other,) for other in tie}:
                del rest[: len(tie)]
                yield side, person, tie
            else:
                rest.append(tie)
                break
        if rest:
            reason = f"the list of {side} {person} does not take its arbitrary orders as they come"
            raise BrokenClaimError("locality", reason)


def _cut_out(woman: str, old: Instance, new: Instance, owners: dict[Part, str]) -> Instance:
    women = {w: ties for w, ties in new.women.items() if owners[Part("woman", w)] == woman}
    suitors = set(listed(old.women[woman]))
    men = [m for m in new.men if m in suitors or owners.get(Part("man", m)) == woman]
    return Instance({m: [tie for tie in new.men[m] if tie[0] in women] for m in men}, women)

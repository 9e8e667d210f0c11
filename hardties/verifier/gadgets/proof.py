"""The gadget proof of one reduction, with one case for each shape of a woman's list.

A case proves completeness and soundness for the gadget that a woman gets when she is the only one.
It then tests that she gets the same gadget in an instance with other women.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hardties.readers.catalogue import render
from hardties.verifier.gadgets.completeness import require_complete
from hardties.verifier.gadgets.gadget import BrokenClaimError
from hardties.verifier.gadgets.locality import Decomposition
from hardties.verifier.gadgets.shapes import Shape, all_shapes, one_woman, several_women
from hardties.verifier.gadgets.soundness import require_sound
from hardties.verifier.report import Counterexample, Report, Tally
from oracles.deadline import Deadline, OutOfTimeError
from reductions.base.reduction import Order, Reduction
from reductions.routing.catalogue import lookup
from smti.errors import InputError
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance
from smti.support.counts import as_count

# The shapes of list that each reduction takes, in words. The {0} is the longest tie.
_SHAPES_IN_WORDS = {
    "two-ties": "empty, one tie or two ties, each of up to {0} men",
    "max-short-ties": "two ties of up to {0} men each",
    "min-short-ties": "empty, one tie of up to {0} men, or up to {0} levels with a tail of 1 or 2",
}
#: The names of the reductions that replace each woman by a gadget.
GADGET_REDUCTIONS = tuple(_SHAPES_IN_WORDS)
#: The default of ``max_tie``.
DEFAULT_MAX_TIE = 8
_MAX_TIE_LIMIT = 24
# The instance with several women has two of the shape being checked, and up to so many others.
_OTHER_WOMEN = 3
_MAX_DRAWN_BOUND = 9


def prove_gadget(
    reduction: str | Reduction[Any],
    *,
    max_tie: int = DEFAULT_MAX_TIE,
    seed: int | None = None,
    time_limit: float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """Prove that each woman's gadget allows exactly what she did, in any surroundings.

    A case is a shape of list with ties of up to ``max_tie`` men, and has ``time_limit``
    seconds. ``seed`` draws the larger instances in which the gadgets are looked for
    again. The first refutation ends the run.

    >>> prove_gadget("max-short-ties", max_tie=2).status
    'verified'
    """
    reduction = lookup(reduction)
    built_in = _built_in_base(reduction)
    max_tie = as_count("the longest tie", max_tie)
    if not 2 <= max_tie <= _MAX_TIE_LIMIT:
        raise InputError(f"the longest tie must be from 2 to {_MAX_TIE_LIMIT}, not {max_tie!r}")

    # The built-in reduction decides, so that a subclass cannot pass by refusing a hard shape.
    shapes = [shape for shape in all_shapes(max_tie) if _takes(built_in, shape)]
    prover = _GadgetProver(reduction, seed)
    tally = Tally(reduction.name, reduction.theorem)
    for shape in shapes:
        tally += prover.check(shape, Deadline(time_limit))
        if progress:
            progress(tally.cases, len(shapes))
        if tally.refuted:
            break
    shapes_in_words = _SHAPES_IN_WORDS[built_in.name].format(max_tie)
    return Report((tally,), _covered(reduction, tally, len(shapes), shapes_in_words))


def _built_in_base(reduction: Reduction[Any]) -> Reduction[Any]:
    """The built-in gadget reduction that this one is, or is a subclass of."""
    for built_in in map(lookup, GADGET_REDUCTIONS):
        if isinstance(reduction, type(built_in)):
            return built_in
    names = ", ".join(GADGET_REDUCTIONS)
    raise InputError(f"{reduction.name} replaces no woman by a gadget: use {names}")


class _GadgetProver:
    """Checks the shapes one by one, and keeps the gadgets that have passed for later cases."""

    def __init__(self, reduction: Reduction[Any], seed: int | None) -> None:
        self._reduction = reduction
        self._seed = seed
        # For each shape that is proved, what the reduction builds from one woman of that shape.
        self._proved: dict[Shape, Decomposition] = {}

    def check(self, shape: Shape, deadline: Deadline) -> Tally:
        tally = Tally(self._reduction.name, cases=1)
        # A counterexample shows whichever of the two sources was being checked.
        source = _question(self._reduction, one_woman(shape), bound=0)
        try:
            witnesses = self._prove_for_one_woman(source, shape, deadline)

            chance = Chance(self._seed or 0, *shape)
            other_shapes = chance.shuffled(self._proved)[:_OTHER_WOMEN]
            shapes = chance.shuffled([shape, shape, *other_shapes])
            instance = several_women(shapes, chance)
            source = _question(self._reduction, instance, bound=1 + chance.below(_MAX_DRAWN_BOUND))
            self._require_same_gadgets(source, shapes, Order(self._seed or 0, *shape))
        except OutOfTimeError:
            return replace(tally, undecided=1)
        except BrokenClaimError as error:
            return replace(tally, refuted=1, counterexample=self._counterexample(source, error))
        return replace(tally, yes=1, solutions=witnesses)

    def _prove_for_one_woman(
        self, source: StableMatchingProblem, shape: Shape, deadline: Deadline
    ) -> int:
        """Returns how many matchings the forward map gave as witnesses of completeness."""
        target = self._decompose(source, Order(self._seed))
        (gadget,) = target.gadgets.values()
        # Without a bound the matchings are complete, so each of the own men adds one pair.
        added_pairs = target.bound_increase
        if added_pairs is None:
            added_pairs = len(gadget.own_men)
        all_matched = _is_about_complete_matchings(self._reduction)
        witnesses = require_complete(gadget, target.construction, added_pairs, all_matched)
        require_sound(gadget, added_pairs, all_matched, deadline)
        self._proved[shape] = target
        return witnesses

    def _require_same_gadgets(
        self, source: StableMatchingProblem, shapes: list[Shape], order: Order
    ) -> None:
        """The women of the source, who have these shapes, must get the gadgets that were proved."""
        target = self._decompose(source, order)
        targets_alone = [self._proved[shape] for shape in shapes]
        for gadget, alone in zip(target.gadgets.values(), targets_alone, strict=True):
            (gadget_alone,) = alone.gadgets.values()
            if gadget.without_names() != gadget_alone.without_names():
                reason = f"{gadget.woman} gets another gadget here than she gets alone"
                raise BrokenClaimError("locality", reason)
        increase = target.bound_increase
        added_pairs = sum(alone.bound_increase or 0 for alone in targets_alone)
        if increase is not None and increase != added_pairs:
            reason = f"the bound grows by {increase}, but the gadgets add {added_pairs} pairs"
            raise BrokenClaimError("size", reason)

    def _decompose(self, source: StableMatchingProblem, order: Order) -> Decomposition:
        refusal = self._reduction.refusal(source)
        if refusal:
            raise BrokenClaimError("locality", f"the reduction refuses these lists: {refusal}")
        return Decomposition(self._reduction, source, order)

    def _counterexample(
        self, source: StableMatchingProblem, error: BrokenClaimError
    ) -> Counterexample:
        return Counterexample(
            reduction=self._reduction.name,
            check=error.check,
            reason=error.reason,
            input="".join(render(source.instance, "paper")),
            k=source.bound,
            seed=self._seed,
            solution=error.matching,
        )


def _is_about_complete_matchings(reduction: Reduction[Any]) -> bool:
    """The other question that a gadget reduction can take is for a small stable matching."""
    return reduction.accepts[0] == "complete"


def _question(reduction: Reduction[Any], instance: Instance, bound: int) -> StableMatchingProblem:
    """The question that the reduction takes, with the bound if that question has one."""
    if _is_about_complete_matchings(reduction):
        return StableMatchingProblem(instance, "complete")
    return StableMatchingProblem(instance, "min", bound=bound)


def _takes(reduction: Reduction[Any], shape: Shape) -> bool:
    return reduction.refusal(_question(reduction, one_woman(shape), bound=0)) is None


def _covered(
    reduction: Reduction[Any], tally: Tally, shape_count: int, shapes_in_words: str
) -> str:
    """What the report says was proved."""
    shapes = f"{shape_count} shapes of a woman's list ({shapes_in_words})"
    if tally.status != "verified":
        return f"no proof: {tally.yes} of the {shapes} passed"
    claim = "her gadget allows exactly what she did"
    if _is_about_complete_matchings(reduction):
        claim += ", among matchings that match everybody in it"
    return (
        f"all {shapes}, in all surroundings and for all arbitrary orders: {claim}, with the "
        "stated change in size; that she gets the same gadget among other women was tested on "
        f"{shape_count} instances"
    )

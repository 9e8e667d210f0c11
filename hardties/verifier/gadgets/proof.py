"""The proof for one reduction, shape by shape."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hardties.readers.catalogue import render
from hardties.verifier.gadgets.completeness import require_complete
from hardties.verifier.gadgets.gadget import BrokenClaimError, Dissection
from hardties.verifier.gadgets.shapes import Shape, alone, crowd, shapes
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

# Which of the shapes each reduction takes, in words.
_LISTS = {
    "two-ties": "empty, one tie or two ties, each of up to {0} men",
    "max-short-ties": "two ties of up to {0} men each",
    "min-short-ties": "empty, one tie of up to {0} men, or up to {0} levels with a tail of 1 or 2",
}
#: The names of the reductions that replace each woman by a gadget.
GADGET_REDUCTIONS = tuple(_LISTS)
MAX_TIE = 8
LONGEST_TIE = 24


def prove_gadget(
    reduction: str | Reduction[Any],
    *,
    max_tie: int = MAX_TIE,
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
    ours = next((r for r in map(lookup, _LISTS) if isinstance(reduction, type(r))), None)
    if ours is None:
        names = ", ".join(GADGET_REDUCTIONS)
        raise InputError(f"{reduction.name} replaces no woman by a gadget: use {names}")
    if not 2 <= (max_tie := as_count("the longest tie", max_tie)) <= LONGEST_TIE:
        raise InputError(f"the longest tie must be from 2 to {LONGEST_TIE}, not {max_tie!r}")

    prover = _Prover(reduction, seed, [s for s in shapes(max_tie) if _takes(ours, s)])
    row = Tally(reduction.name, reduction.theorem)
    for shape in prover.shapes:
        row += prover.case(shape, Deadline(time_limit))
        if progress:
            progress(row.cases, len(prover.shapes))
        if row.refuted:
            break
    return Report((row,), _covered(row, prover, _LISTS[ours.name].format(max_tie)))


class _Prover:
    def __init__(self, reduction: Reduction[Any], seed: int | None, shapes: list[Shape]) -> None:
        self.reduction, self.seed, self.shapes = reduction, seed, shapes
        self.complete = reduction.accepts[0] == "complete"
        self._passed: dict[Shape, Dissection] = {}

    def case(self, shape: Shape, deadline: Deadline) -> Tally:
        row = Tally(self.reduction.name, cases=1)
        source = _question(self.reduction, alone(shape), 0)
        try:
            lone = self._dissect(source, Order(self.seed))
            (gadget,) = lone.gadgets.values()
            added = len(gadget.own_men) if lone.shift is None else lone.shift
            witnesses = require_complete(gadget, lone.construction, added, self.complete)
            require_sound(gadget, added, self.complete, deadline)
            self._passed[shape] = lone

            chance = Chance(self.seed or 0, *shape)
            company = chance.shuffled([shape, shape, *chance.shuffled(self._passed)[:3]])
            source = _question(self.reduction, crowd(company, chance), 1 + chance.below(9))
            self._require_alike(source, company, Order(self.seed or 0, *shape))
        except OutOfTimeError:
            return replace(row, undecided=1)
        except BrokenClaimError as broken:
            text = "".join(render(source.instance, "paper"))
            found = Counterexample(
                row.name,
                broken.check,
                broken.reason,
                text,
                source.bound,
                self.seed,
                broken.matching,
            )
            return replace(row, refuted=1, counterexample=found)
        return replace(row, yes=1, solutions=witnesses)

    def _dissect(self, source: StableMatchingProblem, order: Order) -> Dissection:
        if refusal := self.reduction.refusal(source):
            raise BrokenClaimError("locality", f"the reduction refuses these lists: {refusal}")
        return Dissection(self.reduction, source, order)

    def _require_alike(
        self, source: StableMatchingProblem, company: list[Shape], order: Order
    ) -> None:
        """Each woman of a larger instance must get the gadget that she gets alone."""
        whole = self._dissect(source, order)
        parts = [self._passed[shape] for shape in company]
        for gadget, lone in zip(whole.gadgets.values(), parts, strict=True):
            if gadget.pattern() != lone.gadgets["w"].pattern():
                reason = f"{gadget.woman} gets another gadget here than she gets alone"
                raise BrokenClaimError("locality", reason)
        if whole.shift is not None and whole.shift != (due := sum(p.shift or 0 for p in parts)):
            reason = f"the bound grows by {whole.shift}, but the gadgets add {due} pairs"
            raise BrokenClaimError("size", reason)


def _question(reduction: Reduction[Any], instance: Instance, k: int) -> StableMatchingProblem:
    if reduction.accepts[0] == "complete":
        return StableMatchingProblem(instance, "complete")
    return StableMatchingProblem(instance, "min", bound=k)


def _takes(reduction: Reduction[Any], shape: Shape) -> bool:
    return reduction.refusal(_question(reduction, alone(shape), 0)) is None


def _covered(row: Tally, prover: _Prover, lists: str) -> str:
    total = len(prover.shapes)
    if row.status != "verified":
        passed = row.cases - row.refuted - row.undecided
        return f"no proof: {passed} of the {total} shapes of a woman's list ({lists}) passed"
    among = ", among matchings that match everybody in it" if prover.complete else ""
    return (
        f"all {total} shapes of a woman's list ({lists}), in all surroundings and for all "
        f"arbitrary orders: her gadget allows exactly what she did{among}, with the stated change "
        f"in size; that she gets the same gadget among other women was tested on {total} instances"
    )

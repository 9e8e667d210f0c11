"""The gap of a blow-up as the dummies grow: the proved bounds, and true optima between them."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple, cast

from hardties.course.content.worked_example import Case
from hardties.course.text.phrases import Phrase, typeset
from oracles.solve import solve
from reductions.base.blow_up import BlowUp
from reductions.base.reduction import Order
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

# True optima are computed up to this many men.
_MOST_MEN = 40
_STEPS = 4


class Column(NamedTuple):
    """One number of dummy couples."""

    dummies: int
    yes_at_most: int
    no_above: int
    #: The least weight or regret, under "yes" and "no", for the examples that were solved.
    optima: dict[str, int]


class GapPlot(NamedTuple):
    measure: str
    summary: Phrase
    #: The number of dummy couples in the case at hand.
    dummies: int
    columns: list[Column]

    @property
    def ticks(self) -> range:
        """Round values for the upright axis, from 0 to above everything plotted."""
        top = max(max([c.no_above, *c.optima.values()]) for c in self.columns) * 11 // 10 + 1
        steps = (m * 10**power for power in range(len(str(top))) for m in (1, 2, 5))
        step = next(step for step in steps if top <= 6 * step)
        return range(0, top + step, step)


def gap_summary(case: Case) -> Phrase:
    """The numbers of a case that ends in a blow-up; else nothing."""
    if not (found := _blow_up(case)) or not (gap := case.reduced.gap):
        return Phrase()
    copies, dummies = found[0].counts(found[1])
    ratio = f" The ratio is {gap.no_above / gap.yes_at_most:.3g}." if gap.yes_at_most else ""
    return typeset(
        f"The example above has $C = {copies:,}$ and $D = {dummies:,}$. "
        f"Its least {case.target.display.measure} is at most {gap.yes_at_most:,} "
        "if the answer is yes, "
        f"and above {gap.no_above:,} if it is no."
        + (ratio if gap.no_above > gap.yes_at_most else "")
    )


def gap_plot(case: Case, examples: Iterable[Case]) -> GapPlot | None:
    """The bounds are those of ``case``; of the examples, those with the same bounds are solved."""
    if not (found := _blow_up(case)):
        return None
    blow_up, instance = found
    (copies, dummies), fewest = blow_up.counts(instance), blow_up.fewest_dummies(instance)
    stride = max(fewest, -(-(dummies - fewest) // _STEPS), 1)
    columns = []
    for count in range(fewest, fewest + _STEPS * stride + 1, stride):
        gap = blow_up.gap(instance, copies, count)
        optima: dict[str, int] = {}
        for example in examples:
            if (theirs := _blow_up(example)) and blow_up.gap(theirs[1], copies, count) == gap:
                optima |= _optimum(example, type(blow_up)(copies=copies, dummies=count))
        columns.append(Column(count, gap.yes_at_most, gap.no_above, optima))
    return GapPlot(case.target.display.measure, gap_summary(case), dummies, columns)


def _blow_up(case: Case) -> tuple[BlowUp, Instance] | None:
    reduction, source, _ = case.reduced.steps[-1]
    if isinstance(reduction, BlowUp):
        return reduction, cast(StableMatchingProblem, source).instance
    return None


def _optimum(example: Case, blow_up: BlowUp) -> dict[str, int]:
    source = cast(StableMatchingProblem, example.reduced.steps[-1].source)
    if blow_up.size(source).men > _MOST_MEN or blow_up.refusal(source):
        return {}
    target = cast(StableMatchingProblem, blow_up.build(source, Order()).target)
    found = solve(replace(target, bound=None), time_limit=example.time_limit)
    proved = found.status == "optimal" and found.value is not None
    return {example.answer: found.value or 0} if proved else {}

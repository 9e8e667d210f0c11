"""The gap of a blow-up as its dummies grow: the proved bounds, and true optima beside them.

A *blow-up* is a reduction that takes C copies of an instance and adds D dummy couples. Its *gap*
lies between the highest optimum that the target of a yes-instance can have, and the lowest that
the target of a no-instance can have.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from hardties.course.content.worked_example import WorkedExample
from hardties.course.text.phrases import Phrase, typeset
from oracles.solve import solve
from reductions.base.reduction import Order
from reductions.definitions.blow_up import BlowUp
from smti.problems.lists.stable_matching import StableMatchingProblem

# A true optimum is computed only for a target with at most this many men.
_MOST_MEN_SOLVED = 40
# The plotted values of D divide the level axis into this many equal intervals.
_DUMMY_INTERVALS = 4
_MOST_TICK_INTERVALS = 6


class GapPoint(NamedTuple):
    """The gap at one number of dummy couples."""

    dummies: int
    yes_at_most: int
    no_above: int
    #: The least weight or regret, under "yes" and "no", for the examples that were solved.
    optima: dict[str, int]


class GapPlot(NamedTuple):
    #: What the optimum is of, such as "weight".
    measure: str
    summary: Phrase
    #: The number of dummy couples in the reader's example.
    dummies: int
    points: list[GapPoint]

    @property
    def ticks(self) -> range:
        """Round values for the upright axis, from 0 to well above all that is plotted."""
        highest = max(max([point.no_above, *point.optima.values()]) for point in self.points)
        top = highest + highest // 10 + 1
        powers_of_ten = [10**exponent for exponent in range(len(str(top)))]
        round_steps = [digit * power for power in powers_of_ten for digit in (1, 2, 5)]
        step = next(step for step in round_steps if top <= _MOST_TICK_INTERVALS * step)
        return range(0, top + step, step)


def gap_summary(example: WorkedExample) -> Phrase:
    """C, D and the two bounds, in words. It is empty unless the last step is a blow-up."""
    blow_up = _final_blow_up(example)
    gap = example.reduced.gap
    if blow_up is None or not gap:
        return Phrase()
    copies, dummies = blow_up.counts(_last_source(example).instance)
    summary = (
        f"The example above has $C = {copies:,}$ and $D = {dummies:,}$. "
        f"Its least {example.target.display.measure} is at most {gap.yes_at_most:,} "
        f"if the answer is yes, and above {gap.no_above:,} if it is no."
    )
    if gap.yes_at_most and gap.no_above > gap.yes_at_most:
        summary += f" The ratio is {gap.no_above / gap.yes_at_most:.3g}."
    return typeset(summary)


def gap_plot(example: WorkedExample, to_solve: Sequence[WorkedExample]) -> GapPlot | None:
    """The bounds of ``example`` for several D, or None unless its last step is a blow-up.

    The optima are those of the examples ``to_solve``, wherever they have the same bounds.
    """
    blow_up = _final_blow_up(example)
    if blow_up is None:
        return None
    instance = _last_source(example).instance
    copies, own_dummies = blow_up.counts(instance)
    fewest = blow_up.fewest_dummies(instance)
    # The plot starts at the fewest dummies that give a gap, and reaches the example's own.
    interval = max(fewest, math.ceil((own_dummies - fewest) / _DUMMY_INTERVALS), 1)
    points = []
    for i in range(_DUMMY_INTERVALS + 1):
        dummies = fewest + i * interval
        gap = blow_up.gap(instance, copies, dummies)
        optima: dict[str, int] = {}
        for other in filter(_final_blow_up, to_solve):
            source = _last_source(other)
            if blow_up.gap(source.instance, copies, dummies) != gap:
                continue
            resized = type(blow_up)(copies=copies, dummies=dummies)
            optimum = _optimum(resized, source, other.time_limit)
            if optimum is not None:
                optima[other.answer] = optimum
        points.append(GapPoint(dummies, gap.yes_at_most, gap.no_above, optima))
    return GapPlot(example.target.display.measure, gap_summary(example), own_dummies, points)


def _final_blow_up(example: WorkedExample) -> BlowUp | None:
    reduction = example.reduced.steps[-1].reduction
    return reduction if isinstance(reduction, BlowUp) else None


def _last_source(example: WorkedExample) -> StableMatchingProblem:
    """The source of the last step, for an example whose last step is a blow-up."""
    return cast(StableMatchingProblem, example.reduced.steps[-1].source)


def _optimum(
    blow_up: BlowUp, source: StableMatchingProblem, time_limit: float | None
) -> int | None:
    """The optimum of the target, if that is small and the solver proves one in time."""
    if blow_up.size(source).men > _MOST_MEN_SOLVED or blow_up.refusal(source):
        return None
    target = cast(StableMatchingProblem, blow_up.build(source, Order()).target)
    result = solve(replace(target, bound=None), time_limit=time_limit)
    return result.value if result.status == "optimal" else None

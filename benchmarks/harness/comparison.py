"""The tables that compare our solver with the baselines.

A *ratio* is the best baseline's time on an instance divided by ours, so more is better for us. A
time-out gives only a bound on a time, and so whatever is computed from it is shown as a bound too.
"""

import math
from collections.abc import Collection, Sequence
from statistics import geometric_mean
from typing import NamedTuple

from benchmarks.harness.report import markdown_table
from benchmarks.harness.results import InstanceResult
from benchmarks.harness.timing import BASELINES, OUR_SOLVER, Run

_INTEGER_PROGRAMS = ("cpsat", "compact", "highs")
# A ratio of shorter times than this says little, so it does not count for the least ratio.
_SIGNIFICANT_SECONDS = 1


class _Measured(NamedTuple):
    """A time or a ratio, which may be only a bound on the true value."""

    value: float
    may_be_higher: bool = False
    may_be_lower: bool = False

    def __truediv__(self, divisor: "_Measured") -> "_Measured":
        return _Measured(
            self.value / divisor.value,
            may_be_higher=self.may_be_higher or divisor.may_be_lower,
            may_be_lower=self.may_be_lower or divisor.may_be_higher,
        )

    def __str__(self) -> str:
        # Three significant digits would be written with an exponent from about 1,000 on.
        digits = f"{self.value:.3g}" if self.value < 999 else f"{self.value:,.0f}"
        if self.may_be_higher and self.may_be_lower:
            return "unknown"
        if self.may_be_higher:
            return f"> {digits}"
        if self.may_be_lower:
            return f"< {digits}"
        return digits


def comparison(results: Sequence[InstanceResult]) -> str:
    """The seconds on each instance and their totals, with ratios if both sides have run."""
    solvers = list(results[0].runs)
    headers = ["instance", "men", "answer", *solvers]
    rows: list[list[object]] = [
        [result.name, result.men, _answer_text(result), *result.runs.values()] for result in results
    ]
    totals: list[object] = ["total", "", ""]
    for solver in solvers:
        totals.append(_time_spent([result.runs[solver] for result in results]))

    baselines = [solver for solver in solvers if solver in BASELINES]
    if OUR_SOLVER not in solvers or not baselines:
        return markdown_table(headers, [*rows, totals])

    headers.append("best baseline / hardties")
    for row, result in zip(rows, results, strict=True):
        row.append(_best_time(result, baselines) / _best_time(result, [OUR_SOLVER]))
    totals.append("")
    return markdown_table(headers, [*rows, totals]) + "\n" + _summary_table(results, baselines)


def _summary_table(results: Sequence[InstanceResult], baselines: list[str]) -> str:
    rows = [["best baseline", *_summary_cells(results, baselines)]]
    integer_programs = [solver for solver in baselines if solver in _INTEGER_PROGRAMS]
    if integer_programs:
        rows.append(["best integer program", *_summary_cells(results, integer_programs)])
    least_ratio = f"least ratio where it needs over {_SIGNIFICANT_SECONDS} s"
    return markdown_table(["against the", "geometric mean", "ratio of totals", least_ratio], rows)


def _summary_cells(results: Sequence[InstanceResult], baselines: Collection[str]) -> list[object]:
    """The geometric mean of the ratios, the ratio of the total times, and the least ratio."""
    their_times, our_times = [], []
    ratios, significant_ratios = [], []
    for result in results:
        theirs = _best_time(result, baselines)
        ours = _best_time(result, [OUR_SOLVER])
        # An instance that nobody solved has no ratio.
        if theirs.may_be_higher and ours.may_be_higher:
            continue
        their_times.append(theirs)
        our_times.append(ours)
        ratios.append(theirs / ours)
        if theirs.value > _SIGNIFICANT_SECONDS:
            significant_ratios.append(theirs / ours)
    if not ratios:
        return ["unknown"] * 3

    mean = _derived_from(ratios, geometric_mean(ratio.value for ratio in ratios))
    return [
        f"{mean} ({len(ratios)} of {len(results)} instances)",
        _total(their_times) / _total(our_times),
        min(significant_ratios, default="none"),
    ]


def _answer_text(result: InstanceResult) -> str:
    if result.faults():
        return "FAULT"
    found = (run.answer for run in result.runs.values() if run.status == "solved")
    answer = next(found, result.expected)
    if answer is None:
        return "unknown"
    if isinstance(answer, bool):
        return "yes" if answer else "no"
    return str(answer)


def _best_time(result: InstanceResult, solvers: Collection[str]) -> _Measured:
    """The least time of these solvers. One that failed or did not run might have been faster."""
    runs = [result.runs[solver] for solver in solvers]
    best = min(runs, key=lambda run: run.seconds)
    some_untimed = any(run.status in ("failed", "not run") for run in runs)
    return _Measured(best.seconds, may_be_higher=best.status != "solved", may_be_lower=some_untimed)


def _time_spent(runs: Sequence[Run]) -> _Measured:
    """The total of one solver's runs. Those that failed or did not run add nothing."""
    spent = math.fsum(run.seconds for run in runs if run.status in ("solved", "timed out"))
    return _Measured(spent, may_be_higher=any(run.status != "solved" for run in runs))


def _total(times: Sequence[_Measured]) -> _Measured:
    return _derived_from(times, sum(time.value for time in times))


def _derived_from(parts: Sequence[_Measured], value: float) -> _Measured:
    """A value that rises with each of its parts, and so is uncertain in the same directions."""
    return _Measured(
        value,
        may_be_higher=any(part.may_be_higher for part in parts),
        may_be_lower=any(part.may_be_lower for part in parts),
    )

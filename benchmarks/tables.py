"""Results as Markdown. A time-out is a bound, and so is whatever is computed from it."""

import math
import os
import platform
from collections.abc import Collection, Iterable, Sequence
from importlib import metadata
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from benchmarks.contenders import BASELINES, OURS, Run
from benchmarks.race import Result
from smti.support.files import write_text

_INTEGER_PROGRAMS = ("cpsat", "compact", "highs")
_LIBRARIES = ("hardties", "ortools", "highspy", "python-sat")


class Figure(NamedTuple):
    """A time or a ratio whose true value may be ``higher`` or ``lower``."""

    value: float
    higher: bool = False
    lower: bool = False

    def __truediv__(self, other: "Figure") -> "Figure":
        higher, lower = self.higher or other.lower, self.lower or other.higher
        return Figure(self.value / other.value, higher, lower)

    def __str__(self) -> str:
        if self.higher and self.lower:
            return "unknown"
        digits = f"{self.value:.3g}" if self.value < 999 else f"{self.value:,.0f}"
        return "> " * self.higher + "< " * self.lower + digits


def comparison(results: Sequence[Result]) -> str:
    """Seconds and ratios for each instance, then totals and means."""
    solvers = list(results[0].runs)
    baselines = [name for name in solvers if name in BASELINES]
    rated = OURS in solvers and bool(baselines)
    headers = ["instance", "men", "answer", *solvers]
    rows: list[list[object]] = [[r.name, r.men, _answer(r), *r.runs.values()] for r in results]
    rows.append(["total", "", "", *(_sum_of_runs(r.runs[s] for r in results) for s in solvers)])
    if not rated:
        return table(headers, rows)
    for row, result in zip(rows, results, strict=False):
        row.append(_ratio(result, baselines))
    rows[-1].append("")
    fields = {"best baseline": baselines}
    if programs := [name for name in baselines if name in _INTEGER_PROGRAMS]:
        fields["best integer program"] = programs
    means = table(
        ["against the", "geometric mean", "ratio of totals", "least ratio where it needs over 1 s"],
        ([label, *_means(results, names)] for label, names in fields.items()),
    )
    return table([*headers, "best baseline / hardties"], rows) + "\n" + means


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headers, ["---"] * len(headers), *rows]
    return "".join("| " + " | ".join(map(_cell, line)) + " |\n" for line in lines)


def publish(folder: Path, text: str) -> None:
    """Print a report, with the machine that made it, and keep it as ``table.md``."""
    installed = {found.name: found.version for found in metadata.distributions()}
    versions = ", ".join(f"{name} {installed[name]}" for name in _LIBRARIES if name in installed)
    machine = f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"
    text += f"\nMeasured on {machine}; {versions}.\n"
    folder.mkdir(parents=True, exist_ok=True)
    write_text(folder / "table.md", [text])
    print(text, end="")


def _cell(value: object) -> str:
    return "".join(f"\\{c}" if c in "\\|[]`*&" else c for c in str(value) if c.isprintable())


def _answer(result: Result) -> str:
    if result.faults():
        return "FAULT"
    found = (run.answer for run in result.runs.values() if run.status == "solved")
    answer = next(found, result.expected)
    return {"True": "yes", "False": "no", "None": "unknown"}.get(str(answer), str(answer))


def _best(result: Result, names: Collection[str]) -> Figure:
    """A solver that failed or did not run might have been faster than all the others."""
    runs = [result.runs[name] for name in names]
    best = min(runs, key=lambda run: run.seconds)
    untimed = any(run.status in ("failed", "not run") for run in runs)
    return Figure(best.seconds, higher=best.status != "solved", lower=untimed)


def _ratio(result: Result, names: Collection[str]) -> Figure:
    return _best(result, names) / _best(result, [OURS])


def _joined(value: float, parts: Sequence[Figure]) -> Figure:
    return Figure(value, any(part.higher for part in parts), any(part.lower for part in parts))


def _sum_of_runs(runs: Iterable[Run]) -> Figure:
    """Only time that was really spent is counted."""
    runs = list(runs)
    spent = math.fsum(run.seconds for run in runs if run.status in ("solved", "timed out"))
    return Figure(spent, higher=any(run.status != "solved" for run in runs))


def _means(results: Sequence[Result], names: Collection[str]) -> list[object]:
    # An instance that nobody solved has no ratio.
    told = [r for r in results if not (_best(r, names).higher and _best(r, [OURS]).higher)]
    if not told:
        return ["unknown"] * 3
    ratios = [_ratio(r, names) for r in told]
    theirs, ours = ([_best(r, side) for r in told] for side in (names, [OURS]))
    mean = _joined(geometric_mean(ratio.value for ratio in ratios), ratios)
    totals = [_joined(sum(time.value for time in side), side) for side in (theirs, ours)]
    slow = [ratio for ratio, time in zip(ratios, theirs, strict=True) if time.value > 1]
    counted = f"{mean} ({len(told)} of {len(results)} instances)"
    return [counted, totals[0] / totals[1], min(slow, default="none")]

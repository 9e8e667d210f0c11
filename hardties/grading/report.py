"""The result of grading a solver: a grade for each instance, and what they add up to."""

import os
from collections import Counter
from dataclasses import asdict, dataclass
from typing import Any, Literal, get_args

from hardties.grading.cactus import write_cactus
from hardties.grading.verdict import Verdict
from smti.display import notebook

# One of these verdicts fails the whole report. The others, short of right, leave it undecided.
_FAILURES = {"wrong", "crashed", "unreadable", "manifest-fault"}
_LONGEST_PLOT_LABEL = 40


@dataclass(frozen=True)
class Grade:
    """The verdict on one run of the solver, on the instance in ``file``."""

    file: str
    men: int
    goal: str
    #: The manifest's optimum, or its yes or no. None if it is not known.
    answer: int | bool | None
    verdict: Verdict
    reason: str
    #: The value of the solver's matching, if that is stable.
    value: int | None
    seconds: float


@dataclass(frozen=True)
class GradeReport:
    """A grade for each instance, in the order of the manifest."""

    command: str
    time_limit: float
    instances: tuple[Grade, ...]

    @property
    def counts(self) -> dict[Verdict, int]:
        """The number of instances for every possible verdict, even where it is 0."""
        counts = Counter(grade.verdict for grade in self.instances)
        return {verdict: counts[verdict] for verdict in get_args(Verdict)}

    @property
    def status(self) -> Literal["passed", "failed", "undecided"]:
        verdicts = {grade.verdict for grade in self.instances}
        if verdicts & _FAILURES:
            return "failed"
        return "passed" if verdicts == {"right"} else "undecided"

    @property
    def times(self) -> list[float]:
        """The seconds of the right answers."""
        return [grade.seconds for grade in self.instances if grade.verdict == "right"]

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Write a cactus plot of the right answers, as SVG or PNG."""
        label = self.command
        if len(label) > _LONGEST_PLOT_LABEL:
            kept = _LONGEST_PLOT_LABEL - len("...")
            label = f"...{label[-kept:]}"
        title = f"{len(self.times)} of {len(self.instances)} right"
        write_cactus(path, {label: self.times}, title=title, time_limit=self.time_limit)

    def _repr_html_(self) -> str:
        counts = ", ".join(f"{count} {verdict}" for verdict, count in self.counts.items() if count)
        rows = (
            (grade.file, grade.verdict, f"{grade.seconds:.2f}", grade.reason)
            for grade in self.instances
        )
        table = notebook.table(["file", "verdict", "seconds", "reason"], rows)
        return notebook.paragraph(f"{self.status}: {counts}") + table

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--json`` prints."""
        return {
            "status": self.status,
            **{verdict.replace("-", "_"): count for verdict, count in self.counts.items()},
            "command": self.command,
            "time_limit": self.time_limit,
            "instances": [asdict(grade) for grade in self.instances],
        }

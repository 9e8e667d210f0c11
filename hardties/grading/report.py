"""What grading a solver found."""

import os
from collections import Counter
from dataclasses import asdict, dataclass
from typing import Any, Literal, get_args

from hardties.grading.cactus import write_cactus
from hardties.grading.verdict import Verdict
from smti.display import notebook

_FAILURES = {"wrong", "crashed", "unreadable", "manifest-fault"}


@dataclass(frozen=True)
class Grade:
    """One run. ``value`` belongs to the solver's matching, ``answer`` to the manifest."""

    file: str
    men: int
    goal: str
    answer: int | bool | None
    verdict: Verdict
    reason: str
    value: int | None
    seconds: float


@dataclass(frozen=True)
class GradeReport:
    """One grade an instance, in the order of the manifest."""

    command: str
    time_limit: float
    instances: tuple[Grade, ...]

    @property
    def counts(self) -> dict[Verdict, int]:
        found = Counter(grade.verdict for grade in self.instances)
        return {verdict: found[verdict] for verdict in get_args(Verdict)}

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
        label = self.command if len(self.command) <= 40 else f"...{self.command[-37:]}"
        title = f"{len(self.times)} of {len(self.instances)} right"
        write_cactus(path, {label: self.times}, title=title, time_limit=self.time_limit)

    def _repr_html_(self) -> str:
        counts = ", ".join(f"{count} {verdict}" for verdict, count in self.counts.items() if count)
        rows = ((g.file, g.verdict, f"{g.seconds:.2f}", g.reason) for g in self.instances)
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

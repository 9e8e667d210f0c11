"""The runs of all solvers on one instance, and the file ``results.jsonl`` that keeps them.

The file has one JSON object a line: the fields of an ``InstanceResult``, the ``format`` of the
file, and the ``settings`` under which the solvers ran. A line is added after each instance, so that
a long benchmark can be interrupted and resumed.
"""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from benchmarks.harness.instances import Expected
from benchmarks.harness.timing import Run
from smti.errors import InputError

_FORMAT = 1


class InstanceResult(NamedTuple):
    name: str
    men: int
    expected: Expected
    #: The run of each solver, by the solver's name.
    runs: dict[str, Run]

    def faults(self) -> list[str]:
        """Failed runs, and answers that differ from each other or from the known one."""
        faults = []
        answers = {}
        for solver, run in self.runs.items():
            if run.status == "failed":
                faults.append(f"{self.name}: {solver} failed: {run.remark}")
            elif run.status == "solved":
                answers[solver] = run.answer
        if self.expected is not None:
            answers["known"] = self.expected
        # The answers are compared as text, because Python takes False as equal to the optimum 0.
        if len(set(map(str, answers.values()))) > 1:
            faults.append(f"{self.name}: the answers differ: {answers}")
        return faults


def solving_times(results: Iterable[InstanceResult], solver: str) -> list[float]:
    """The seconds that a solver took on each instance that it solved."""
    runs = (result.runs[solver] for result in results)
    return [run.seconds for run in runs if run.status == "solved"]


class ResultsFile:
    """The results in an output folder. All of them must come from the same ``settings``."""

    def __init__(self, folder: Path, settings: Mapping[str, object], *, resume: bool) -> None:
        self._path = folder / "results.jsonl"
        self._settings = settings
        #: The results by the names of their instances, in the order in which they were added.
        self.results: dict[str, InstanceResult] = {}
        if self._path.exists():
            if not resume:
                raise InputError(f"{self._path} exists; --resume adds to it")
            self._read()

    def add(self, result: InstanceResult) -> None:
        self.results[result.name] = result
        fields = {"format": _FORMAT, "settings": self._settings, **result._asdict()}
        fields["runs"] = {solver: run._asdict() for solver, run in result.runs.items()}
        self._path.parent.mkdir(parents=True, exist_ok=True)
        with self._path.open("a", encoding="utf-8") as stream:
            stream.write(json.dumps(fields) + "\n")

    def _read(self) -> None:
        for line in self._path.read_text(encoding="utf-8").splitlines():
            fields = json.loads(line)
            if fields["format"] != _FORMAT or fields["settings"] != self._settings:
                raise InputError(
                    f"{self._path} was made with another time limit, seed or set of solvers"
                )
            runs = {solver: Run(**run) for solver, run in fields["runs"].items()}
            name = fields["name"]
            self.results[name] = InstanceResult(name, fields["men"], fields["expected"], runs)

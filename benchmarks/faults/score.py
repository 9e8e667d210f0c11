"""Running ``hardties.verify``, without options, on the source code of one reduction."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import hardties
from benchmarks.faults.catalogue import Fault


class Outcome(NamedTuple):
    """What the verifier said about one reduction."""

    status: str
    #: The check that refuted it, or "growth" if it is undecided because it grows too fast, or "".
    check: str
    reason: str
    cpu_seconds: float

    def finds(self, fault: Fault) -> bool:
        """Whether this counts as finding the fault. A measured growth is never a refutation."""
        return self.status == "refuted" or (fault.is_exponential and self.check == "growth")


def run_verifier(text: str) -> Outcome:
    """Each run has a new process, so that none profits or suffers from the one before."""
    spawn = multiprocessing.get_context("spawn")
    with TemporaryDirectory() as folder, ProcessPoolExecutor(1, spawn) as process:
        file = Path(folder, "reduction.py")
        file.write_text(text)
        return process.submit(_verify_file, file).result()


def _verify_file(file: Path) -> Outcome:
    start = _cpu_seconds()
    report = hardties.verify(file)
    seconds = _cpu_seconds() - start
    counterexample = report.counterexample
    if counterexample:
        return Outcome(report.status, counterexample.check, counterexample.reason, seconds)
    growth = report.as_dict()["growth"]
    grows_too_fast = report.status == "undecided" and growth and growth["polynomial"] is False
    return Outcome(report.status, "growth" if grows_too_fast else "", report.reason or "", seconds)


def _cpu_seconds() -> float:
    """The processor time of this process, and of the children that it has waited for."""
    times = os.times()
    return times.user + times.system + times.children_user + times.children_system

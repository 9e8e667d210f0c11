"""Running the verifier's tasks, and adding up what they find."""

from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple, Protocol, TypeVar

from hardties.processes.cpu_limit import CpuTimeExceeded
from hardties.processes.workers import run_tasks
from hardties.verifier.case import Case, Settings
from hardties.verifier.claims import RefutedError
from hardties.verifier.counterexample import counterexample
from hardties.verifier.report import Tally
from hardties.verifier.shrink import shrunk
from reductions.routing.route import NotApplicableError
from smti.support.counts import as_count
from smti.support.files import write_bytes

MOST_WORKERS = 10_000

Progress = Callable[[int, int | None], None]


class Outcome(NamedTuple):
    row: Tally
    #: The case, its fault, and the settings under which it showed.
    refuted: tuple[Case, RefutedError, Settings] | None = None
    #: Whether the reduction's code is so slow that more tasks would only wait for it.
    gave_up: bool = False
    #: The certificates that a worker of a cluster made, by the names of their files.
    files: tuple[tuple[str, bytes], ...] = ()


class Task(Protocol):
    """What one worker does at a time."""

    @property
    def name(self) -> str: ...

    def run(self, settings: Settings) -> Outcome: ...


AnyTask = TypeVar("AnyTask", bound=Task)


class Batch(NamedTuple):
    """Cases that one worker takes together. Those outside the precondition may be skipped."""

    cases: Sequence[Case]
    may_skip: bool
    key: str = ""

    @property
    def name(self) -> str:
        return self.cases[0].route.stops[-1].name if self.cases else ""

    def run(self, settings: Settings) -> Outcome:
        row = Tally(self.name)
        for case in self.cases:
            try:
                row += case.check(settings)
            except NotApplicableError:
                if not self.may_skip:
                    raise
                row += Tally("", skipped=1)
            except RefutedError as failure:
                return Outcome(row + Tally("", cases=1, refuted=1), (case, failure, settings))
            except CpuTimeExceeded:
                reason = (
                    f"one build or map computed for more than {settings.patience:g} seconds on "
                    f"only {case.problem.size_in_words()}, so its growth may be exponential"
                )
                return Outcome(row + Tally("", cases=1, undecided=1, reason=reason), gave_up=True)
        return Outcome(row)


@dataclass(frozen=True)
class Runner:
    settings: Settings
    workers: int = 1
    scheduler: str | None = None
    #: Where counterexamples are saved.
    save: Path | None = None

    def __post_init__(self) -> None:
        as_count("the number of workers", self.workers, 1, MOST_WORKERS)

    def rows(
        self, tasks: Iterable[AnyTask], reductions: int = 1
    ) -> Generator[tuple[AnyTask, Tally], None, None]:
        """A row for each task as it ends. A reduction is given up at its first refutation."""
        refuted: set[str] = set()
        ended: set[str] = set()
        wanted = (task for task in tasks if task.name not in ended)
        far_from_folder = self.scheduler is not None and self.settings.certify is not None
        work = partial(_run_and_return_files if far_from_folder else _run, self.settings)
        with closing(run_tasks(work, wanted, self.workers, self.scheduler)) as outcomes:
            for task, (row, failure, gave_up, files) in outcomes:
                self._keep(files)
                if failure and row.name not in refuted:
                    refuted.add(row.name)
                    found = counterexample(*shrunk(*failure), self.settings, self.save)
                    row = replace(row, counterexample=found)
                if failure or gave_up:
                    ended.add(row.name)
                yield task, row
                if len(ended) == reductions:
                    return

    def _keep(self, files: Sequence[tuple[str, bytes]]) -> None:
        if files and (folder := self.settings.certify):
            folder.mkdir(parents=True, exist_ok=True)
            for name, content in files:
                write_bytes(folder / Path(name).name, [content])


def _run(settings: Settings, task: Task) -> Outcome:
    return task.run(settings)


def _run_and_return_files(settings: Settings, task: Task) -> Outcome:
    with TemporaryDirectory() as folder:
        outcome = task.run(replace(settings, certify=Path(folder)))
        files = tuple((file.name, file.read_bytes()) for file in Path(folder).iterdir())
    return outcome._replace(files=files)

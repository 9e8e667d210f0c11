"""Running the verifier's tasks on workers, and turning a refutation into a counterexample."""

from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from hardties.processes.workers import run_tasks
from hardties.verifier.case import Settings
from hardties.verifier.counterexample import as_counterexample
from hardties.verifier.report import Tally
from hardties.verifier.shrink import shrunk
from hardties.verifier.tasks import Outcome, Task
from smti.support.files import write_bytes

#: Is told how many tasks are done, and how many there are in all, if that is known.
Progress = Callable[[int, int | None], None]

TaskT = TypeVar("TaskT", bound=Task)


@dataclass(frozen=True)
class Runner:
    """Where tasks run, and with which settings."""

    settings: Settings
    workers: int = 1
    #: The address of a Dask scheduler, whose cluster then does all the work.
    scheduler: str | None = None
    #: The folder in which counterexamples are saved, if they are.
    save: Path | None = None

    def run(
        self, tasks: Iterable[TaskT], reduction_count: int = 1
    ) -> Generator[tuple[TaskT, Tally], None, None]:
        """Yield each task with its tally, in the order in which they finish.

        Once a reduction is refuted or given up, no more of its tasks are started. The run ends
        early when that has happened to all the ``reduction_count`` reductions of these tasks.
        """
        refuted: set[str] = set()
        stopped: set[str] = set()
        # This is lazy, so it sees the names that the loop below adds.
        wanted = (task for task in tasks if task.name not in stopped)
        with closing(run_tasks(self._work(), wanted, self.workers, self.scheduler)) as outcomes:
            for task, outcome in outcomes:
                self._write_certificates(outcome.certificate_files)
                tally = outcome.tally
                # Tasks that were under way may refute a reduction again. We shrink only the first.
                if outcome.refutation and tally.name not in refuted:
                    refuted.add(tally.name)
                    found = as_counterexample(shrunk(outcome.refutation), self.save)
                    tally = replace(tally, counterexample=found)
                if outcome.refutation or outcome.gave_up:
                    stopped.add(tally.name)
                yield task, tally
                if len(stopped) == reduction_count:
                    return

    def _work(self) -> Callable[[Task], Outcome]:
        """What a worker calls on each task."""
        if self.scheduler is not None and self.settings.certify is not None:
            return partial(_run_and_return_certificates, self.settings)
        return partial(_run, self.settings)

    def _write_certificates(self, files: Sequence[tuple[str, bytes]]) -> None:
        folder = self.settings.certify
        if files and folder:
            folder.mkdir(parents=True, exist_ok=True)
            for name, content in files:
                # The name comes from another machine, and must not lead out of the folder.
                write_bytes(folder / Path(name).name, [content])


def _run(settings: Settings, task: Task) -> Outcome:
    return task.run(settings)


def _run_and_return_certificates(settings: Settings, task: Task) -> Outcome:
    """For a worker of a cluster, which may not see the user's folder of certificates."""
    with TemporaryDirectory() as folder:
        outcome = task.run(replace(settings, certify=Path(folder)))
        files = tuple((file.name, file.read_bytes()) for file in Path(folder).iterdir())
    return outcome._replace(certificate_files=files)

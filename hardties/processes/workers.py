"""Running tasks here, on all cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent import futures
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from ctypes import c_bool
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from hardties.processes.cluster import cluster
from hardties.processes.dispatch import Crew, Dispatcher, Result, Task, UnsendableError, answer
from smti.errors import InputError, InputWarning
from smti.support.machine import usable_cores

# Starting processes takes about this long, so shorter jobs never do.
_SECONDS_ALONE = 1.0
_MOST_ON_WINDOWS = 61


def results(
    work: Callable[[Task], Result], tasks: Iterable[Task], workers: int, scheduler: str | None
) -> Generator[tuple[Task, Result], None, None]:
    """Each task with its result, as they finish. Closing the stream stops the work."""
    dispatcher = Dispatcher(work, waiting := iter(tasks))
    if scheduler is not None:
        with cluster(scheduler) as crew:
            yield from dispatcher.results(crew)
        return
    start = time.monotonic()
    for task in waiting:
        yield task, work(task)
        if workers > 1 and time.monotonic() - start > _SECONDS_ALONE:
            break
    else:
        return
    try:
        with _processes(workers) as crew:
            yield from dispatcher.results(crew)
    except UnsendableError as error:
        warnings.warn(f"going on in one process, since {error}", InputWarning, stacklevel=2)
    yield from ((task, work(task)) for task in chain(dispatcher.unfinished.values(), waiting))


class _Pool(NamedTuple):
    executor: futures.Executor
    workers: int

    def size(self) -> int:
        return self.workers

    def submit(self, parcel: bytes) -> Any:
        return self.executor.submit(answer, parcel)

    def finished(self, running: list[Any]) -> Iterable[Any]:
        return futures.wait(running, return_when=futures.FIRST_COMPLETED).done


@contextmanager
def _processes(wanted: int) -> Iterator[Crew]:
    # More would only fill the memory.
    workers = min(wanted, 2 * usable_cores(), _MOST_ON_WINDOWS if os.name == "nt" else wanted)
    others = set(multiprocessing.active_children())
    context = multiprocessing.get_context("spawn")
    started = context.RawValue(c_bool)
    pool = futures.ProcessPoolExecutor(workers, context, _follow_parent, (started,))
    with _no_script_that_is_no_file(), pool:
        try:
            yield _Pool(pool, workers)
        except BrokenProcessPool:
            if started.value:
                raise InputError(
                    "a worker process died; --workers 1 shows on which input"
                ) from None
            raise UnsendableError(
                "no worker could start. Each worker imports your script, so put the script's "
                'work under `if __name__ == "__main__":`'
            ) from None
        except BaseException:
            for process in set(multiprocessing.active_children()) - others:
                process.kill()
            raise


@contextmanager
def _no_script_that_is_no_file() -> Iterator[None]:
    """Python would have each worker run a file named ``<stdin>``."""
    main = vars(sys.modules["__main__"])
    is_missing = not Path(main.get("__file__") or ".").exists()
    hidden = {"__file__": main.pop("__file__")} if is_missing else {}
    try:
        yield
    finally:
        main.update(hidden)


def _follow_parent(started: c_bool) -> None:
    """Leave Ctrl-C and standard output to the parent, and end when it does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr
    started.value = True

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()

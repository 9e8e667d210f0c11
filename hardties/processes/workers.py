"""Running tasks in this process, in a pool of processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from ctypes import c_bool
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from hardties.processes.cluster import dask_pool
from hardties.processes.dispatch import (
    Dispatcher,
    ResultT,
    TaskT,
    UnsendableError,
    WorkerPool,
    run_request,
)
from smti.errors import InputError, InputWarning
from smti.support.machine import usable_cores

# Starting a pool takes about this long, so a shorter job is quicker without one.
_SECONDS_BEFORE_POOL = 1.0
# More processes than this would only fill the memory.
_MAX_WORKERS_PER_CORE = 2
# ProcessPoolExecutor refuses more.
_MAX_WORKERS_ON_WINDOWS = 61


def run_tasks(
    work: Callable[[TaskT], ResultT], tasks: Iterable[TaskT], workers: int, scheduler: str | None
) -> Generator[tuple[TaskT, ResultT], None, None]:
    """Call ``work`` on each task, and yield the task with its result as soon as it is done.

    With the address of a ``scheduler``, all tasks go to that Dask cluster. Otherwise they begin in
    this process, and go on in ``workers`` processes once the job has turned out to be long. If they
    cannot be sent there, they go on here after a warning. Closing the generator stops the work.
    """
    waiting = iter(tasks)
    dispatcher = Dispatcher(work, waiting)
    if scheduler is not None:
        with dask_pool(scheduler) as pool:
            yield from dispatcher.results(pool)
        return

    start = time.monotonic()
    for task in waiting:
        yield task, work(task)
        if workers > 1 and time.monotonic() - start > _SECONDS_BEFORE_POOL:
            break
    else:
        return

    try:
        with _local_pool(workers) as pool:
            yield from dispatcher.results(pool)
    except UnsendableError as error:
        warnings.warn(f"going on in one process, since {error}", InputWarning, stacklevel=2)
    # Tasks are left only if the pool has failed.
    for task in chain(dispatcher.unfinished, waiting):
        yield task, work(task)


class _LocalPool(NamedTuple):
    """A WorkerPool of processes on this machine."""

    executor: Executor
    workers: int

    def size(self) -> int:
        return self.workers

    def submit(self, request: bytes) -> Any:
        return self.executor.submit(run_request, request)

    def wait_for_any(self, futures: list[Any]) -> Iterable[Any]:
        return wait(futures, return_when=FIRST_COMPLETED).done


@contextmanager
def _local_pool(wanted_workers: int) -> Iterator[WorkerPool]:
    workers = min(wanted_workers, _MAX_WORKERS_PER_CORE * usable_cores())
    if os.name == "nt":
        workers = min(workers, _MAX_WORKERS_ON_WINDOWS)
    earlier_children = set(multiprocessing.active_children())
    context = multiprocessing.get_context("spawn")
    # This shared flag tells a worker that died on an input from one that never started.
    any_started = context.RawValue(c_bool)
    executor = ProcessPoolExecutor(
        workers, context, initializer=_set_up_worker, initargs=(any_started,)
    )
    with _hiding_missing_main_file(), executor:
        try:
            yield _LocalPool(executor, workers)
        except BrokenProcessPool:
            if any_started.value:
                raise InputError(
                    "a worker process died; --workers 1 shows on which input"
                ) from None
            raise UnsendableError(
                "no worker could start. Each worker imports your script, so put the script's "
                'work under `if __name__ == "__main__":`'
            ) from None
        except BaseException:
            # The executor would wait for every queued task, whose result nobody wants any more.
            for process in set(multiprocessing.active_children()) - earlier_children:
                process.kill()
            raise


@contextmanager
def _hiding_missing_main_file() -> Iterator[None]:
    """Remove ``__main__.__file__`` for a while, if there is no such file.

    A new worker runs the parent's script. For a script that was piped into Python, it would look
    for a file named ``<stdin>``, and die.
    """
    main_globals = vars(sys.modules["__main__"])
    script = main_globals.get("__file__")
    if not script or Path(script).exists():
        yield
        return
    del main_globals["__file__"]
    try:
        yield
    finally:
        main_globals["__file__"] = script


def _set_up_worker(any_started: c_bool) -> None:
    """Leave Ctrl-C and the standard output to the parent, and exit when the parent does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr
    any_started.value = True
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)

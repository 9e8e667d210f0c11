"""Sending tasks to other processes and collecting their results.

A task travels as a *request*: the bytes of a function, its argument, and a list of the classes
that they use. The worker calls ``run_request`` on it, which returns the bytes of the *reply*.

We do our own pickling for the sake of classes that a notebook has defined, which no worker can
import. The request holds the code of such a class, but the reply names it only by its place in the
list. If the code came back too, cloudpickle would give the user's class copies of its methods, and
these would no longer see what is later changed in the notebook.
"""

import io
import pickle
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, Generic, Protocol, TypeVar

import cloudpickle

TaskT = TypeVar("TaskT")
ResultT = TypeVar("ResultT")

_QUEUED_PER_WORKER = 4


class UnsendableError(Exception):
    """A task cannot be made to run in another process. The message says why."""


class WorkerPool(Protocol):
    """Workers that call ``run_request``: processes on this machine, or a Dask cluster."""

    def size(self) -> int:
        """How many requests the pool can work on at once."""

    def submit(self, request: bytes) -> Any:
        """Queue a request, and return a future of its reply."""

    def wait_for_any(self, futures: list[Any]) -> Iterable[Any]:
        """Wait until at least one of these futures is done, and return those that are."""


class Dispatcher(Generic[TaskT, ResultT]):
    """Has a pool call ``work`` on each of the tasks.

    Only a few tasks are queued for each worker, so a stream of any length takes little memory.
    """

    def __init__(self, work: Callable[[TaskT], ResultT], tasks: Iterator[TaskT]) -> None:
        self._work = work
        self._tasks = tasks
        self._unfinished: dict[_RequestPickler, TaskT] = {}

    @property
    def unfinished(self) -> Iterable[TaskT]:
        """The tasks that were taken from the stream and have no result, should the pool fail."""
        return self._unfinished.values()

    def results(self, pool: WorkerPool) -> Iterator[tuple[TaskT, ResultT]]:
        """Each task with its result, in the order in which they finish."""
        running: dict[Any, _RequestPickler] = {}
        while True:
            free_slots = max(_QUEUED_PER_WORKER * pool.size() - len(running), 0)
            for task in islice(self._tasks, free_slots):
                pickler = _RequestPickler()
                # The task is noted first, so that it is not lost if it cannot be pickled.
                self._unfinished[pickler] = task
                future = pool.submit(pickler.write_request(self._work, task))
                running[future] = pickler
            if not running:
                return
            for future in pool.wait_for_any(list(running)):
                pickler = running.pop(future)
                result = pickler.read_reply(future.result())
                yield self._unfinished.pop(pickler), result


class _RequestPickler(cloudpickle.Pickler):  # type: ignore[misc]
    """Writes one request, and remembers the classes in it so as to read the reply."""

    def __init__(self) -> None:
        stream = io.BytesIO()
        super().__init__(stream)
        self._stream = stream
        self._classes: list[type] = []

    def reducer_override(self, thing: object) -> Any:
        """Pickle calls this for each object that is not of a basic type."""
        if isinstance(thing, type):
            self._classes.append(thing)
        return super().reducer_override(thing)

    def write_request(self, work: Callable[[TaskT], Any], task: TaskT) -> bytes:
        try:
            self.dump((work, task))
            self.dump(tuple(self._classes))
        except (pickle.PicklingError, TypeError, AttributeError, ValueError) as error:
            raise UnsendableError(f"the reduction cannot be sent to a worker ({error})") from None
        return self._stream.getvalue()

    def read_reply(self, reply: bytes) -> Any:
        classes = self._classes

        class ReplyUnpickler(pickle.Unpickler):
            def persistent_load(self, number: int) -> type:
                return classes[number]

        return ReplyUnpickler(io.BytesIO(reply)).load()


def run_request(request: bytes) -> bytes:
    """In a worker, do the work of a request and return the reply."""
    unpickler = pickle.Unpickler(io.BytesIO(request))
    try:
        work, task = unpickler.load()
        classes = unpickler.load()
    except (ImportError, AttributeError) as error:
        raise UnsendableError(f"a worker cannot load the reduction ({error})") from None
    class_numbers = {id(known): number for number, known in enumerate(classes)}

    class ReplyPickler(cloudpickle.Pickler):  # type: ignore[misc]
        def persistent_id(self, thing: object) -> int | None:
            return class_numbers.get(id(thing))

    reply = io.BytesIO()
    ReplyPickler(reply).dump(work(task))
    return reply.getvalue()

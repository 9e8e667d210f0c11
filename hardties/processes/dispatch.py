"""Sending tasks to other processes, with the classes that a notebook has defined."""

import io
import pickle
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, Generic, Protocol, TypeVar

import cloudpickle

Task = TypeVar("Task")
Result = TypeVar("Result")

_QUEUED_PER_WORKER = 4


class UnsendableError(Exception):
    """A task cannot be made to run in another process. The message says why."""


class Crew(Protocol):
    """Workers that call ``answer``."""

    def size(self) -> int: ...

    def submit(self, parcel: bytes) -> Any:
        """A future of the answer to this parcel."""

    def finished(self, running: list[Any]) -> Iterable[Any]:
        """Wait until some of these futures are done."""


class Dispatcher(Generic[Task, Result]):
    """Keeps a few tasks queued for each worker, so that an endless stream takes no memory."""

    def __init__(self, work: Callable[[Task], Result], tasks: Iterator[Task]) -> None:
        self._work, self._tasks = work, tasks
        #: Taken from the stream and still without a result, in case the workers fail.
        self.unfinished: dict[object, Task] = {}

    def results(self, crew: Crew) -> Iterator[tuple[Task, Result]]:
        running: dict[Any, _Parcel] = {}
        while True:
            room = max(_QUEUED_PER_WORKER * crew.size() - len(running), 0)
            for task in islice(self._tasks, room):
                self.unfinished[parcel := _Parcel()] = task
                running[crew.submit(parcel.packed(self._work, task))] = parcel
            if not running:
                return
            for future in crew.finished(list(running)):
                result = (parcel := running.pop(future)).opened(future.result())
                yield self.unfinished.pop(parcel), result


class _Parcel(cloudpickle.Pickler):  # type: ignore[misc]
    """Classes that no worker could import travel whole, and come back as mere numbers.

    If they came back whole, cloudpickle would give the user's classes copies of their methods,
    which no longer see what is later changed in the notebook.
    """

    def __init__(self) -> None:
        super().__init__(stream := io.BytesIO())
        self._stream = stream
        self._classes: list[type] = []

    def reducer_override(self, thing: object) -> Any:
        if isinstance(thing, type):
            self._classes.append(thing)
        return super().reducer_override(thing)

    def packed(self, work: Callable[[Task], Any], task: Task) -> bytes:
        try:
            self.dump((work, task))
            self.dump(tuple(self._classes))
        except (pickle.PicklingError, TypeError, AttributeError, ValueError) as error:
            raise UnsendableError(f"the reduction cannot be sent to a worker ({error})") from None
        return self._stream.getvalue()

    def opened(self, reply: bytes) -> Any:
        classes = self._classes

        class Reader(pickle.Unpickler):
            def persistent_load(self, number: int) -> type:
                return classes[number]

        return Reader(io.BytesIO(reply)).load()


def answer(parcel: bytes) -> bytes:
    """What a worker does."""
    reader = pickle.Unpickler(io.BytesIO(parcel))
    try:
        (work, task), classes = reader.load(), reader.load()
    except (ImportError, AttributeError) as error:
        raise UnsendableError(f"a worker cannot load the reduction ({error})") from None
    numbers = {id(known): number for number, known in enumerate(classes)}

    class Writer(cloudpickle.Pickler):  # type: ignore[misc]
        def persistent_id(self, thing: object) -> int | None:
            return numbers.get(id(thing))

    Writer(reply := io.BytesIO()).dump(work(task))
    return reply.getvalue()

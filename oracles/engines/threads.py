"""Running a native solver in another thread, so that the main one is free for Ctrl-C and work."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

T = TypeVar("T")
#: A short piece of work that the main thread does while a solver runs. It returns True to stop
#: the solver.
Turn = Callable[[], bool]

_SECONDS_BETWEEN_TURNS = 0.001
# An idle main thread still wakes up, since a wait cannot be interrupted on every system.
_SECONDS_BETWEEN_WAKE_UPS = 0.1
_SECONDS_BETWEEN_STOP_REQUESTS = 0.01


def run_in_thread(
    solve: Callable[[], T], stop: Callable[[], object], meanwhile: Turn | None = None
) -> T:
    """Return the result of ``solve()``, and call ``meanwhile`` again and again until it is there.

    ``stop()`` must make ``solve`` return soon. It is called if ``meanwhile`` returns True, and also
    before an exception such as KeyboardInterrupt is passed on.
    """
    pause = _SECONDS_BETWEEN_TURNS if meanwhile else _SECONDS_BETWEEN_WAKE_UPS
    with ThreadPoolExecutor(1) as executor:
        future = executor.submit(solve)
        try:
            while not wait([future], pause).done:
                if meanwhile and meanwhile():
                    break
        finally:
            # A solver that has not quite started may miss the request, so it is repeated.
            while not future.done():
                stop()
                wait([future], _SECONDS_BETWEEN_STOP_REQUESTS)
    return future.result()

"""Native solvers beside the main thread, which stays free for Ctrl-C and for other work."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

T = TypeVar("T")
#: A short piece of other work. By returning True it stops the solver.
Turn = Callable[[], bool]


def run_beside(
    solve: Callable[[], T], stop: Callable[[], object], meanwhile: Turn | None = None
) -> T:
    """``meanwhile`` is called again and again while the solver runs."""
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(solve)
        try:
            while not wait([running], 0.001 if meanwhile else 0.1).done:
                if meanwhile and meanwhile():
                    break
        finally:
            while not running.done():
                stop()
                wait([running], 0.01)
    return running.result()

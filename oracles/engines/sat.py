"""The SAT solver CaDiCaL, through PySAT, with a time limit and a working Ctrl-C.

PySAT cannot interrupt CaDiCaL. So a search runs in slices of a limited number of conflicts, and
the deadline and Ctrl-C are noticed between two slices.

When it is called from the main thread, PySAT installs a handler for Ctrl-C that jumps out of the
running solver and leaves it in an undefined state. There are two ways to keep that handler out:
``_solve_through_binding`` is quick but private to PySAT, and ``_solve_in_thread`` is the public one
that we fall back on.
"""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Self

from pysat.solvers import Cadical195

from oracles.deadline import Deadline

# The number of conflicts in a slice is doubled or halved to make it take about this long.
_SECONDS_PER_SLICE = 0.25
_FIRST_SLICE_CONFLICTS = 1000
_LEAST_SLICE_CONFLICTS = 100
_CLAUSES_BETWEEN_TIME_CHECKS = 50_000


class Sat:
    """An incremental SAT solver. Use it in a ``with`` block, which frees its memory."""

    def __init__(
        self,
        clauses: Iterable[Sequence[int]] = (),
        deadline: Deadline | None = None,
        *,
        with_proof: bool = False,
    ) -> None:
        self._solver = Cadical195(with_proof=with_proof)
        self._deadline = deadline or Deadline()
        self._slice_conflicts = _FIRST_SLICE_CONFLICTS
        self.add(clauses)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._solver.delete()

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        add_clause = self._solver.add_clause
        for count, clause in enumerate(clauses, 1):
            add_clause(clause)
            if count % _CLAUSES_BETWEEN_TIME_CHECKS == 0:
                self._deadline.check()

    def prefer(self, literals: Iterable[int]) -> None:
        """Make the solver try these literals before their negations."""
        self._solver.set_phases(list(literals))

    def solve(self, assumptions: Sequence[int] = (), conflicts: float = math.inf) -> bool | None:
        """Whether the clauses have a model in which the ``assumptions`` are true.

        Returns None if that is still open after so many ``conflicts``. Raises OutOfTimeError.
        """
        solve_slice = _way_to_solve()
        while conflicts > 0:
            self._deadline.check()
            budget = int(min(self._slice_conflicts, conflicts))
            start = time.monotonic()
            self._solver.conf_budget(budget)
            satisfiable = solve_slice(self._solver, list(assumptions))
            if satisfiable is not None:
                return satisfiable
            conflicts -= budget
            if time.monotonic() - start < _SECONDS_PER_SLICE:
                self._slice_conflicts = 2 * budget
            else:
                self._slice_conflicts = max(budget // 2, _LEAST_SLICE_CONFLICTS)
        return None

    def model(self, variables: int = 0) -> set[int]:
        """The true literals of the model that ``solve`` has just found.

        The solver knows only the variables up to the highest that it was given. Any further ones,
        up to ``variables``, are made false.
        """
        known = self._solver.get_model() or []
        unknown = range(len(known) + 1, variables + 1)
        return {*known, *(-variable for variable in unknown)}

    def core(self) -> list[int]:
        """The assumptions that the refutation rests on, after ``solve`` has returned False."""
        return list(self._solver.get_core() or [])

    def proof(self) -> list[str]:
        """The lines of a DRAT proof, if the solver was made ``with_proof``."""
        return list(self._solver.get_proof())


@cache
def _way_to_solve() -> Callable[[Cadical195, list[int]], bool | None]:
    """The private binding if it gets a tiny formula right in this PySAT, or else the public way."""
    try:
        with Cadical195(bootstrap_with=[[-1, 2], [-1, -2]]) as solver:
            finds_model = _solve_through_binding(solver, [2]) and solver.get_model() == [-1, 2]
            refutes = _solve_through_binding(solver, [1]) is False and solver.get_core() == [1]
    except (ImportError, AttributeError, TypeError):
        return _solve_in_thread
    return _solve_through_binding if finds_model and refutes else _solve_in_thread


def _solve_through_binding(solver: Cadical195, assumptions: list[int]) -> bool | None:
    """Do what ``solver.solve_limited`` does, but tell the C++ code that this is no main thread.

    This is our only use of PySAT's private parts.
    """
    import pysolvers

    is_main_thread = 0
    # The result is 1 for satisfiable, -1 for unsatisfiable, and 0 if the budget ran out.
    result: int = pysolvers.cadical195_solve_lim(solver.cadical, assumptions, is_main_thread)
    if result == 0:
        return None
    # PySAT's get_model and get_core read these two attributes.
    solver.status = result > 0
    solver.prev_assumps = assumptions
    return result > 0


def _solve_in_thread(solver: Cadical195, assumptions: list[int]) -> bool | None:
    """Call ``solver.solve_limited`` from another thread, where PySAT installs no handler.

    Changing threads takes far longer than a typical call on the verifier's tiny formulas does.
    """
    with ThreadPoolExecutor(1) as executor:
        satisfiable: bool | None = executor.submit(solver.solve_limited, assumptions).result()
    return satisfiable

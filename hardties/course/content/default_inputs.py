"""The input that is explained when the reader gives none."""

from itertools import islice
from typing import Any

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.lesson_files import text_of
from oracles.solve import solve
from reductions.base.reduction import Reduction, accepted_kinds
from reductions.routing.route import Route
from smti.errors import InputError
from smti.problem import Kind, Problem, Solution
from smti.problems.catalogue import KINDS
from smti.support.chance import Chance

_MOST_EXAMPLES_TRIED = 150
# An example with at most this many elements to choose from is easy enough to take in.
_FEW_ELEMENTS = 6


def default_input(reduction: Reduction[Any], k: int | None, time_limit: float | None) -> Problem:
    """The yes-instance of the reduction's lesson, with ``k`` in place of its own K if given.

    A user's reduction has no lesson. If its source is a problem of the user's own too, the input
    is one of the examples that the problem offers to the verifier.
    """
    lesson_input = text_of(reduction).examples.get("yes")
    if lesson_input:
        if k is not None:
            lesson_input = lesson_input._replace(k=k)
        return lesson_input.as_source_of(reduction)
    source_kind = accepted_kinds(reduction)[0]
    is_built_in = any(source_kind.problem is kind.problem for kind in KINDS.values())
    if is_built_in or k is not None:
        raise InputError(f"{reduction.name} has no built-in example: give an input")
    return _best_example(reduction, source_kind, time_limit)


def _best_example(reduction: Reduction[Any], kind: Kind, time_limit: float | None) -> Problem:
    """A small example with an instructive solution, or else with any solution, or else any."""
    examples = islice(kind.examples(Chance(0, "explain")), _MOST_EXAMPLES_TRIED)
    small_views = [view for view in map(ProblemView.of, examples) if view.is_small]
    solved = []
    unsolved = []
    for view in sorted(small_views, key=_few_elements_and_much_data):
        if not Route(reduction).applies_to(view.problem):
            continue
        solution = solve(view.problem, time_limit=time_limit).solution
        if solution is None:
            unsolved.append(view.problem)
        elif _is_instructive(view, solution):
            return view.problem
        else:
            solved.append(view.problem)
    if not solved and not unsolved:
        raise InputError(f"{reduction.name} takes no small example of its source: give an input")
    return (solved or unsolved)[0]


def _is_instructive(view: ProblemView, solution: Solution) -> bool:
    """Whether this solution leaves out two elements or more, and every solution takes as many."""
    if len(view.choices) - len(solution) < 2:
        return False
    singletons = [frozenset([element]) for element in view.choices]
    return all(view.problem.flaw(attempt) for attempt in [frozenset(), *singletons])


def _few_elements_and_much_data(view: ProblemView) -> tuple[int, int]:
    """A key that sorts the examples with few elements first, and of those the largest."""
    return max(len(view.choices), _FEW_ELEMENTS), -view.problem.dimensions.pairs

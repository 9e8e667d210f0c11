"""The input that is explained when the reader gives none."""

from itertools import islice
from operator import itemgetter
from typing import Any

from hardties.course.layout.stage import Stage
from hardties.course.text.lesson_files import text_of
from oracles.solve import solve
from reductions.base.reduction import Reduction, accepted_kinds
from reductions.routing.route import Route
from smti.errors import InputError
from smti.problem import Problem, Solution
from smti.problems.catalogue import KINDS
from smti.support.chance import Chance

_MOST_TRIED, _FEW_PARTS = 150, 6


def default_input(reduction: Reduction[Any], k: int | None, time_limit: float | None) -> Problem:
    """The example of its lesson, or one of those that a user's own problem is verified on."""
    if example := text_of(reduction).examples.get("yes"):
        return (example if k is None else example._replace(k=k)).posed(reduction)
    kind = accepted_kinds(reduction)[0]
    if kind.problem in {known.problem for known in KINDS.values()} or k is not None:
        raise InputError(f"{reduction.name} has no built-in example: give an input")
    stages = map(Stage.of, islice(kind.examples(Chance(0, "explain")), _MOST_TRIED))
    taken = []
    for stage in sorted((stage for stage in stages if stage.is_small), key=_dullness):
        if Route(reduction).applies_to(stage.problem):
            found = solve(stage.problem, time_limit=time_limit).solution
            if found is not None and _is_telling(stage, found):
                return stage.problem
            taken.append((found is None, stage.problem))
    if not taken:
        raise InputError(f"{reduction.name} takes no small example of its source: give an input")
    return min(taken, key=itemgetter(0))[1]


def _is_telling(stage: Stage, solution: Solution) -> bool:
    """Whether every solution takes two parts or more, and this one leaves out as many."""
    tiny: list[Solution] = [frozenset(), *(frozenset([element]) for element in stage.choices)]
    return len(solution) <= len(stage.choices) - 2 and all(map(stage.problem.flaw, tiny))


def _dullness(stage: Stage) -> tuple[int, int]:
    """The most data, among those with few parts to choose from."""
    return max(len(stage.choices), _FEW_PARTS), -stage.problem.dimensions.pairs

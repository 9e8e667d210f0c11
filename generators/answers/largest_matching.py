"""The largest size of a stable matching in random lists, where it can be proved."""

import math
from collections.abc import Mapping
from dataclasses import replace

from generators.recipes.recipe import Job, Known, Recipe
from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines import cpsat
from oracles.solve import solve as oracle
from smti.algorithms.gale_shapley import gale_shapley
from smti.instance import Instance, Preferences, length
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance

COUNTED, STRICT = "witness and counting bound", "witness and no ties"
ORACLE, UNKNOWN = "oracle", "unknown"
# Up to this many men, the oracle finds a largest size that counting does not settle.
ORACLE_MEN = 100
# For the second opinion, in CP-SAT's deterministic seconds, which no machine's speed changes.
EFFORT = 30
_TIE_BREAKINGS = 10
# CP-SAT may stop this many seconds before its time is up. That must not pass for spent effort.
_CLOCK_SLACK = 2


def largest(
    instance: Instance, recipe: Recipe, job: Job, *, solve: bool, without_ties: bool = False
) -> Known:
    """By counting if possible, else by the oracle if the instance is small or ``solve`` is set."""
    problem, small = StableMatchingProblem(instance, "max"), recipe.size <= ORACLE_MEN
    posts = sum(min(instance.capacity(w), length(hers)) for w, hers in instance.women.items())
    most = min(sum(map(bool, instance.men.values())), posts)
    for attempt in range(_TIE_BREAKINGS if small else 1):
        matching = _with_ties_broken(instance, recipe.chance("ties", attempt))
        if len(matching) == most:
            return Known(problem, most, COUNTED, matching)
        if without_ties:
            # Then all stable matchings have one size.
            return Known(problem, len(matching), STRICT, matching)
    if not (small or solve):
        return Known(problem, None, UNKNOWN)

    answer = oracle(problem, time_limit=job.deadline.remaining)
    if answer.status != "optimal" or answer.value is None:
        raise OutOfTimeError("the largest size was not settled in time")
    # Its matching has passed the definitional check, but would change with its version.
    if answer.value == most or _none_reaches(problem, answer.value + 1, job.deadline):
        return Known(problem, answer.value, ORACLE)
    job.caution("an answer is null, because a second encoding did not confirm the oracle's")
    return Known(problem, None, UNKNOWN, unconfirmed=answer.value)


def _none_reaches(problem: StableMatchingProblem, size: int, deadline: Deadline) -> bool:
    """By the textbook program, which shares nothing with the oracle's simplifications."""
    program = replace(problem, bound=size).plain_program()
    model, lower = cpsat.minimise(program, deadline, alone=True, effort=EFFORT)
    if model is not None:
        raise RuntimeError(f"the oracle missed a stable matching of size {size}, which is a bug")
    if lower < math.inf and deadline.remaining < _CLOCK_SLACK:
        raise OutOfTimeError("the largest size was not confirmed in time")
    return lower == math.inf


def _with_ties_broken(instance: Instance, chance: Chance) -> Matching:
    """Gale-Shapley's matching is unique for strict lists, so no implementation can change it."""

    def strict(lists: Mapping[str, Preferences]) -> dict[str, list[str]]:
        return {p: [o for tie in ties for o in chance.shuffled(tie)] for p, ties in lists.items()}

    return gale_shapley(Instance(strict(instance.men), strict(instance.women), instance.capacities))

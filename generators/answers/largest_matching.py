"""The size of a largest stable matching in random lists, where it can be proved.

Three proofs are tried in turn:

1. Gale-Shapley, after ties are broken at random, finds as many pairs as counting allows.
2. The lists have no ties, so all stable matchings have the size that Gale-Shapley finds.
3. The oracle, our exact solver, finds the optimum, and a second encoding confirms it.
"""

import math
from collections.abc import Mapping
from dataclasses import replace

from generators.recipes.known_answer import COUNTED, NO_TIES, ORACLE, UNKNOWN, KnownAnswer
from generators.recipes.recipe import BuildContext, Recipe
from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines import cpsat
from oracles.solve import solve
from smti.algorithms.gale_shapley import gale_shapley
from smti.instance import Instance, Preferences, length
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance

# Up to this many men, the ties are broken several times, and the oracle is called unasked.
_MOST_MEN_TO_SOLVE = 100
_TIE_BREAKINGS = 10
#: The limit on the second encoding, in CP-SAT's deterministic seconds. Unlike a limit on time, it
#: gives the same manifest on a slow machine as on a fast one.
CONFIRMATION_EFFORT = 30
# CP-SAT may stop this many seconds before a deadline.
_EARLY_STOP_SECONDS = 2


def find_largest_size(
    instance: Instance,
    recipe: Recipe,
    context: BuildContext,
    *,
    always_solve: bool,
    is_strict: bool = False,
) -> KnownAnswer:
    """The question for the largest size, with its answer if that can be proved.

    ``always_solve`` calls the oracle even on a large instance. ``is_strict`` is the caller's word
    that the lists have no ties.
    """
    problem = StableMatchingProblem(instance, "max")
    is_small = recipe.size <= _MOST_MEN_TO_SOLVE
    upper_bound = _counting_bound(instance)
    for attempt in range(_TIE_BREAKINGS if is_small else 1):
        matching = _after_breaking_ties(instance, recipe.chance("ties", attempt))
        if len(matching) == upper_bound:
            return KnownAnswer(problem, upper_bound, COUNTED, matching)
        if is_strict:
            return KnownAnswer(problem, len(matching), NO_TIES, matching)
    if is_small or always_solve:
        return _by_oracle(problem, upper_bound, context)
    return KnownAnswer(problem, None, UNKNOWN)


def _counting_bound(instance: Instance) -> int:
    """No matching has more pairs than there are men with a list, or posts with an applicant."""
    men_with_lists = sum(1 for preferences in instance.men.values() if preferences)
    fillable_posts = sum(
        min(instance.capacity(woman), length(preferences))
        for woman, preferences in instance.women.items()
    )
    return min(men_with_lists, fillable_posts)


def _after_breaking_ties(instance: Instance, chance: Chance) -> Matching:
    """A stable matching that depends only on the random choices.

    For strict lists Gale-Shapley's matching is unique, so no change to its code can alter it.
    """
    men = _strict_lists(instance.men, chance)
    women = _strict_lists(instance.women, chance)
    return gale_shapley(Instance(men, women, instance.capacities))


def _strict_lists(lists: Mapping[str, Preferences], chance: Chance) -> dict[str, list[str]]:
    strict: dict[str, list[str]] = {}
    for person, preferences in lists.items():
        strict[person] = []
        for tie in preferences:
            strict[person] += chance.shuffled(tie)
    return strict


def _by_oracle(
    problem: StableMatchingProblem, upper_bound: int, context: BuildContext
) -> KnownAnswer:
    """The answer has no witness, because the oracle's matching may change with its version."""
    answer = solve(problem, time_limit=context.deadline.remaining)
    if answer.status != "optimal" or answer.value is None:
        raise OutOfTimeError("the largest size was not settled in time")
    # The oracle has checked its matching from the definition, so the optimum is no smaller.
    size = answer.value
    if size == upper_bound or _confirms_no_matching_of(size + 1, problem, context.deadline):
        return KnownAnswer(problem, size, ORACLE)
    context.warn("an answer is null, because a second encoding did not confirm the oracle's")
    return KnownAnswer(problem, None, UNKNOWN, unconfirmed=size)


def _confirms_no_matching_of(size: int, problem: StableMatchingProblem, deadline: Deadline) -> bool:
    """Whether CP-SAT proves, within its effort, that no stable matching reaches this size.

    It is given the textbook program, which shares nothing with the oracle's simplifications.
    """
    program = replace(problem, bound=size).plain_program()
    model, lower_bound = cpsat.minimise(program, deadline, alone=True, effort=CONFIRMATION_EFFORT)
    if model is not None:
        raise RuntimeError(f"the oracle missed a stable matching of size {size}, which is a bug")
    if lower_bound == math.inf:
        return True
    # A stop at the deadline must not pass for spent effort, or the clock would decide the manifest.
    if deadline.remaining < _EARLY_STOP_SECONDS:
        raise OutOfTimeError("the largest size was not confirmed in time")
    return False

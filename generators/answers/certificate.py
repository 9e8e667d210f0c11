"""Checking an answer that rests on the spectral certificate, from the instance alone.

Nothing here trusts a reduction or a recipe. Each argument holds for any instance without
capacities: it shows that a better matching would make a hole in some graph, and
``generators.answers.spectral`` then shows that this graph has none.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import takewhile

from generators.answers.spectral import excludes_hole
from smti.instance import Instance, Preferences, listed
from smti.problems.lists.stable_matching import StableMatchingProblem

SPECTRAL = "spectral certificate"


def certificate_flaw(problem: StableMatchingProblem, answer: int | bool | None) -> str | None:
    """Why the certificate does not prove this "no", or that nothing beats this optimum."""
    instance, goal = problem.instance, problem.objective
    least_size = goal.sign > 0 and not goal.measure.uses_ranks
    if instance.capacities or answer is None or answer is True:
        proved = False
    elif least_size:
        proved = _none_as_small(instance, answer - 1 if problem.bound is None else problem.bound)
    else:
        proved = goal.matches_all and _none_complete(instance)
    return None if proved else f"the {SPECTRAL} does not prove the answer"


def _none_as_small(instance: Instance, size: int) -> bool:
    """No two single people of a stable matching accept each other, so they form a hole."""
    n = len(instance.men)
    return excludes_hole([set(listed(his)) for his in instance.men.values()], n - size)


def _none_complete(instance: Instance) -> bool:
    """In a complete matching, the partners of any s women Z and of any s men X form a hole.

    The graph joins a man who accepts some of Z and a woman who accepts some of X, if he
    prefers her to all of Z and she prefers him to all of X. The choice of X and Z bears
    only on whether the proof succeeds; it follows the layout of the two reductions.
    """
    men, women = instance.men, instance.women
    two_ties = [hers for hers in women.values() if len(hers) == 2]
    if not two_ties:
        return False
    X = set(two_ties[0][1])
    ((man, _),) = Counter(m for hers in two_ties for m in hers[0]).most_common(1)
    Z = set(list(listed(men[man]))[-len(X) :])

    B = {w: _preferred(women[w], X) for w in _accepted(men[x] for x in X)}
    A = {m: _preferred(men[m], Z) for m in _accepted(women[z] for z in Z)}
    graph = [{w for w in his if m in B.get(w, ())} for m, his in A.items()]
    return len(A) == len(B) and excludes_hole(graph, min(len(X), len(Z)))


def _accepted(lists: Iterable[Preferences]) -> set[str]:
    return {person for preferences in lists for person in listed(preferences)}


def _preferred(preferences: Preferences, people: set[str]) -> set[str]:
    """Those on a list who are strictly better than all of these people."""
    return set(listed(tuple(takewhile(people.isdisjoint, preferences))))

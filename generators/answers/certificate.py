"""Checking an answer that rests on the spectral certificate, from the instance alone.

Nothing here trusts a reduction or a recipe. Each argument holds for any instance without
capacities. It shows that a better matching would make a *hole* in some bipartite graph: s vertices
of each side with no edge between them. ``generators.answers.spectral`` then proves that this graph
has no such hole.
"""

from collections import Counter
from collections.abc import Iterable

from generators.answers.spectral import excludes_hole
from generators.recipes.known_answer import SPECTRAL
from smti.instance import Instance, Preferences, listed
from smti.problems.lists.stable_matching import StableMatchingProblem


def certificate_flaw(problem: StableMatchingProblem, answer: int | bool | None) -> str | None:
    """A complaint, unless the certificate proves this "no" or that nothing beats this optimum."""
    if _is_proved(problem, answer):
        return None
    return f"the {SPECTRAL} does not prove the answer"


def _is_proved(problem: StableMatchingProblem, answer: int | bool | None) -> bool:
    instance = problem.instance
    if instance.capacities or answer is None or answer is True:
        return False
    goal = problem.objective
    minimises_size = goal.sign > 0 and not goal.measure.uses_ranks
    if minimises_size:
        impossible_size = answer - 1 if problem.bound is None else problem.bound
        return _excludes_small_matching(instance, impossible_size)
    return goal.matches_all and _excludes_complete_matching(instance)


def _excludes_small_matching(instance: Instance, size: int) -> bool:
    """True proves that no stable matching has this size or less.

    No two single people of a stable matching accept each other, so they form a hole in the graph
    of acceptable pairs.
    """
    acceptable = [set(listed(preferences)) for preferences in instance.men.values()]
    return excludes_hole(acceptable, len(instance.men) - size)


def _excludes_complete_matching(instance: Instance) -> bool:
    """True proves that no stable matching matches everybody.

    Take any set X of men and any set Z of women. Let A be the men who accept somebody in Z, and B
    the women who accept somebody in X. Join a man of A and a woman of B if he prefers her to all of
    Z and she prefers him to all of X. In a complete stable matching, the husbands of Z and the
    wives of X form a hole in this graph, because an edge between them would be a blocking pair.
    """
    last_choices = _last_choices(instance)
    if last_choices is None:
        return False
    X, Z = last_choices
    A = _listed_by_any(instance.women[z] for z in Z)
    B = _listed_by_any(instance.men[x] for x in X)

    better_than_x = {woman: _preferred_to_all(instance.women[woman], X) for woman in B}
    graph = []
    for man in A:
        better_than_z = _preferred_to_all(instance.men[man], Z)
        graph.append({woman for woman in better_than_z & B if man in better_than_x[woman]})
    return len(A) == len(B) and excludes_hole(graph, min(len(X), len(Z)))


def _last_choices(instance: Instance) -> tuple[set[str], set[str]] | None:
    """A guess at the extra men X and women Z of ``tied-max`` and ``bihole-to-max``.

    A wrong guess can only make the proof fail. In both reductions, a woman who stands for a vertex
    has two ties, of which the second is X. Her first tie holds the men who stand for her
    neighbours, and the list of each such man ends with Z.
    """
    two_tie_lists = [ties for ties in instance.women.values() if len(ties) == 2]
    if not two_tie_lists:
        return None
    X = set(two_tie_lists[0][1])
    # In ``bihole-to-max`` each first tie also has a man of its own, who occurs in no other.
    occurrences = Counter(man for first_tie, _ in two_tie_lists for man in first_tie)
    vertex_man, _ = occurrences.most_common(1)[0]
    his_list = list(listed(instance.men[vertex_man]))
    Z = set(his_list[-len(X) :])
    return X, Z


def _listed_by_any(lists: Iterable[Preferences]) -> set[str]:
    return {person for preferences in lists for person in listed(preferences)}


def _preferred_to_all(preferences: Preferences, people: set[str]) -> set[str]:
    """Those on a list who are strictly better than all of these people."""
    preferred: set[str] = set()
    for tie in preferences:
        if not people.isdisjoint(tie):
            break
        preferred.update(tie)
    return preferred

"""Lemma 2.7: every stable matching survives some way of breaking the ties."""

from collections.abc import Container, Iterable
from typing import Any

from smti.instance import Instance, Preferences
from smti.matching import Pair
from smti.problems.lists.stable_matching import StableMatchingProblem


def break_ties(instance: Instance, matching: Iterable[Any]) -> Instance:
    """Break all ties in such a way that a given stable matching stays stable.

    Raises NotASolutionError, with the reason, if the matching is not stable.

    >>> instance = Instance({"m1": ["w1"], "m2": ["w1", "w2"]},
    ...                     {"w1": [("m1", "m2")], "w2": ["m2"]})
    >>> break_ties(instance, {"m2": "w1"}).women["w1"]
    (('m2',), ('m1',))
    """
    stable = StableMatchingProblem(instance).checked(matching)
    return favouring(instance, stable)


def favouring(instance: Instance, pairs: Container[Pair]) -> Instance:
    """Strict lists in which these pairs lead their ties; the rest keep their written order."""

    def his_strict_list(man: str, ties: Preferences) -> list[str]:
        strict: list[str] = []
        for tie in ties:
            strict += sorted(tie, key=lambda woman: (man, woman) not in pairs)
        return strict

    def her_strict_list(woman: str, ties: Preferences) -> list[str]:
        strict: list[str] = []
        for tie in ties:
            strict += sorted(tie, key=lambda man: (man, woman) not in pairs)
        return strict

    men = {man: his_strict_list(man, ties) for man, ties in instance.men.items()}
    women = {woman: her_strict_list(woman, ties) for woman, ties in instance.women.items()}
    return Instance(men, women, instance.capacities)

"""Theorem 4.2: a gap in the least regret.

A complete stable matching gives regret at most L, the length of the longest list.
Without one, somebody marries beyond the D dummies and the regret exceeds D.
"""

from collections.abc import Iterator
from typing import Any

from reductions.base.reduction import Gap, Outline
from reductions.definitions.blow_up import BlowUp
from reductions.definitions.defined import Definition
from smti.instance import Instance
from smti.logic.language import UnknownSet, larger
from smti.unknown_lists import UnknownLists


class Regret(BlowUp):
    name = "regret"
    theorem = "Theorem 4.2"
    claim = "The least regret is small if a complete stable matching exists, and large if not."
    produces = "regret"
    exponent = 2
    assumed_men = 2

    def paper_copies(self, n: int, c: int) -> int:
        return 1

    def fewest_dummies(self, instance: Instance) -> int:
        # At least 1, which is what the dummies themselves pay.
        fewest: int = larger(1, instance.longest_list)
        return fewest

    def foreseen_dummies(self, source: Outline) -> int:
        return max(map(sum, source.list_shapes), default=1)

    def gap(self, instance: Instance, copies: int, dummies: int) -> Gap:
        return Gap(self.fewest_dummies(instance), dummies, self.epsilon)

    def define(self, source: UnknownLists) -> Definition:
        people, question = self.copies_of(source)
        P, Q, copies = source.men, source.women, people.copies
        m, w = people.m, people.w

        def forward_pairs(matching: UnknownSet) -> Iterator[tuple[Any, ...]]:
            """A dummy's rank counts one person, and any other rank only proper partners."""
            for t in people.dummies:
                yield people.w0[t], (), t
            for j in copies:
                for a in P:
                    for b in P[a]:
                        yield w[j, b], b, (j, a)
                        yield m[j, a], a, (j, b)

        def lemmas(matching: UnknownSet) -> Iterator[str]:
            yield from people.lemmas(matching)
            for j in copies:
                for a in P:
                    if not people.has_proper_wife(matching, j, a):
                        yield "a man has no proper wife"
                for b in Q:
                    if not people.has_proper_husband(matching, j, b):
                        yield "a woman has no proper husband"

        def backward_pairs(matching: UnknownSet) -> Iterator[tuple[Any, ...]]:
            """A rank beyond the dummies counts the partner too."""
            for j in copies:
                for a in P:
                    yield from ((wife, (), (j, a)) for wife in w if (m[j, a], wife) in matching)
                for b in Q:
                    yield from ((man, (), (j, b)) for man in m if (man, w[j, b]) in matching)

        return Definition(
            question,
            people.forward,
            people.backward,
            forward_pairs=forward_pairs,
            backward_lemmas=lemmas,
            backward_pairs=backward_pairs,
        )

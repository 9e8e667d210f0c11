"""Theorem 4.1: a gap in the least weight.

With P acceptable pairs, a complete stable matching in each of the C copies gives
weight at most 2D + 2CP. Without one, every copy has a man and a woman who each
pay more than D, and the weight exceeds 2D + 2CD.
"""

from collections.abc import Iterator
from typing import Any

from reductions.base.reduction import Gap
from reductions.definitions.blow_up import BlowUp
from reductions.definitions.defined import Definition
from smti.instance import Instance
from smti.logic.language import UnknownSet, exists, forall
from smti.unknown_lists import UnknownLists


class Egalitarian(BlowUp):
    name = "egalitarian"
    theorem = "Theorem 4.1"
    claim = "The least weight is small if a complete stable matching exists, and large if not."
    produces = "egalitarian"
    exponent = 3
    assumed_men = 4

    def paper_copies(self, n: int, c: int) -> int:
        return int(n ** (c - 1))

    def fewest_dummies(self, instance: Instance) -> int:
        return instance.size.pairs

    def gap(self, instance: Instance, copies: int, dummies: int) -> Gap:
        C, D, P = copies, dummies, instance.size.pairs
        return Gap(2 * D + 2 * C * P, 2 * D + 2 * C * D, self.epsilon)

    def define(self, source: UnknownLists) -> Definition:
        people, question = self.copies_of(source)
        P, Q, copies, dummies = source.men, source.women, people.copies, people.dummies
        m0, w0, m, w = people.m0, people.w0, people.m, people.w

        # A sum of ranks counts pairs: each person with the partner, and with everybody better.

        def forward_pairs(matching: UnknownSet) -> Iterator[tuple[Any, ...]]:
            """Each side counts a pair of the source at most once in each copy."""
            for t in dummies:
                yield (m0[t], w0[t]), t
            for j in copies:
                for a in P:
                    for b in P[a]:
                        yield (m[j, a], w[j, b]), (j, a, b)
                        yield (w[j, b], m[j, a]), (j, a, b)

        def lemmas(matching: UnknownSet) -> Iterator[str]:
            yield from people.lemmas(matching)
            for j in copies:
                for b in Q:
                    if people.is_proper(matching, j) and not people.has_proper_husband(
                        matching, j, b
                    ):
                        yield "in one copy all men have a proper partner, but not all women"
            for j in copies:
                for a in P:
                    all_women = forall(people.has_proper_husband(matching, j, b) for b in Q)
                    if all_women and not people.has_proper_wife(matching, j, a):
                        yield "in one copy all women have a proper partner, but not all men"
            if not exists(people.is_proper(matching, j) for j in copies):
                yield "every copy has a man without a proper wife"

        def backward_pairs(matching: UnknownSet) -> Iterator[tuple[Any, ...]]:
            """Whoever has no proper partner counts every dummy, and the partner besides."""
            for j in copies:
                yield from ((a, b, j) for a, b in people.proper_couples(matching, j))
            for t in dummies:
                yield (m0[t], w0[t]), t
                for j in copies:
                    men = (m[j, a] for a in P if not people.has_proper_wife(matching, j, a))
                    yield from (((man, w0[t]), (j, t)) for man in men)
                    women = (w[j, b] for b in Q if not people.has_proper_husband(matching, j, b))
                    yield from (((woman, m0[t]), (j, t)) for woman in women)
            yield from (((man, wife), ()) for man in m for wife in w if (man, wife) in matching)

        return Definition(
            question,
            people.forward,
            people.backward,
            forward_pairs=forward_pairs,
            backward_lemmas=lemmas,
            backward_pairs=backward_pairs,
        )

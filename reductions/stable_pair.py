"""Theorem 3.1: complete stable matching to "is (m_0, w_0) a stable pair?".

w_0 prefers every man to m_0, and each man ranks her just after his own list. She
can stay with m_0 only if every man has a wife from that list.
"""

from collections.abc import Iterator
from functools import partial

from reductions.definitions.defined import DefinedReduction, Definition
from reductions.definitions.lists.shared import TIES_STAY, Couples, old_couples, unequal_sides
from reductions.definitions.lists.table import Table
from smti.logic.language import UnknownSet, any_order
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction
from smti.unknown_lists import UnknownLists


class StablePair(DefinedReduction[StableMatchingProblem]):
    name = "stable-pair"
    theorem = "Theorem 3.1"
    claim = "A complete stable matching exists iff (m0, w0) is a stable pair, with complete lists."
    produces = "pair"
    accepts = ("complete",)
    follows = "swap-sides"
    takes_input_directly = True
    ensures = Restriction.EQUAL_SIDES, Restriction.COMPLETE_LISTS, *TIES_STAY

    def obstacles(self, source: UnknownLists) -> Iterator[str]:
        return unequal_sides(source)

    def define(self, source: UnknownLists) -> Definition:
        P, Q = source.men, source.women
        table = Table(complete=True)
        men, women = table.men, table.women
        m0, w0 = men.person("m", 0), women.person("w", 0)

        men[m0] = w0, any_order(Q)
        for m in P:
            men[m] = P.copied(m), w0, any_order(w for w in Q if not P.lists(m, w))
        women[w0] = any_order(P), m0
        for w in Q:
            women[w] = any_order(m0, (m for m in P if not Q.lists(w, m))), Q.copied(w)

        def forward(matching: UnknownSet) -> Couples:
            yield m0, w0
            yield from old_couples(source, matching)

        question = table.question("pair", man=m0, woman=w0)
        return Definition(question, forward, partial(old_couples, source))

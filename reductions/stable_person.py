"""Complete stable matching to "has m_0 a stable partner?" (the remark after Theorem 3.1).

m_0 accepts only w_0, who is every other man's last resort and prefers them all
to m_0. She is left for him only if every other man is matched.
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


class StablePerson(DefinedReduction[StableMatchingProblem]):
    name = "stable-person"
    theorem = "after Theorem 3.1"
    claim = "A complete stable matching exists iff m0 has a partner in some stable matching."
    produces = "person"
    accepts = ("complete",)
    follows = "swap-sides"
    takes_input_directly = True
    ensures = Restriction.EQUAL_SIDES, *TIES_STAY

    def obstacles(self, source: UnknownLists) -> Iterator[str]:
        return unequal_sides(source)

    def define(self, source: UnknownLists) -> Definition:
        P, Q = source.men, source.women
        table = Table()
        men, women = table.men, table.women
        m0, w0 = men.person("m", 0), women.person("w", 0)

        men[m0] = w0
        for m in P:
            men[m] = P.copied(m), w0
        women[w0] = any_order(P), m0
        for w in Q:
            women[w] = Q.copied(w)

        def forward(matching: UnknownSet) -> Couples:
            yield m0, w0
            yield from old_couples(source, matching)

        question = table.question("person", man=m0)
        return Definition(question, forward, partial(old_couples, source))

"""Exactly two ties on every woman's list (the remark after Lemma 2.1).

A woman e_j who is short of a tie gets a last choice a_j whom she can never have:
a_j and c_j rank each other first, and so do b_j and d_j.
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from operator import itemgetter

from reductions.base.reduction import Outline
from reductions.definitions.defined import DefinedReduction, Definition, kept
from reductions.definitions.lists.shared import Couples, old_couples
from reductions.definitions.lists.table import Table
from smti.instance import Size
from smti.logic.language import UnknownSet, in_order, those
from smti.logic.tracing import Value
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction
from smti.unknown_lists import UnknownLists


class TwoTies(DefinedReduction[StableMatchingProblem]):
    name = "two-ties"
    theorem = "after Lemma 2.1"
    claim = "Giving every woman exactly two ties keeps the complete stable matchings."
    accepts = ("complete",)
    produces = "complete"
    follows = "max-smti"
    needs_earlier_steps = True
    requires = (Restriction.WOMEN_TIES_ONLY,)
    ensures = Restriction.WOMEN_TIES_ONLY, Restriction.TWO_TIES, *kept(Restriction.EQUAL_SIDES)

    def obstacles(self, source: UnknownLists) -> Iterator[str]:
        Q = source.women
        for e in Q:
            if Q.has_ties(e, 3):
                yield f"woman {e} has {Q.tie_count(e)} levels of preference, more than 2"

    def define(self, source: UnknownLists) -> Definition:
        P, Q = source.men, source.women

        def missing_ties(e: Value) -> Iterator[tuple[Value, int]]:
            return ((e, n) for n in (1, 2) if not Q.has_ties(e, n))

        table = Table()
        men, women = table.men, table.women
        J = those(j for e in Q for j in missing_ties(e))
        a, b = (men.family(letter, J, stands_for=itemgetter(0)) for letter in "ab")
        c, d = (women.family(letter, J, stands_for=itemgetter(0)) for letter in "cd")

        for m in P:
            men[m] = P.copied(m)
        for e in Q:
            women[e] = Q.copied(e), in_order(a[j] for j in missing_ties(e))
        for j in J:
            e, _ = j
            men[a[j]] = c[j], d[j], e
            men[b[j]] = d[j], c[j]
            women[c[j]] = a[j], b[j]
            women[d[j]] = b[j], a[j]

        def forward(matching: UnknownSet) -> Couples:
            yield from old_couples(source, matching)
            for j in J:
                yield a[j], c[j]
                yield b[j], d[j]

        return Definition(table.question("complete"), forward, partial(old_couples, source))

    def outline(self, source: Outline) -> Outline:
        men, women, pairs = source.dimensions
        shapes = Counter[tuple[int, ...]]()
        missing = 0
        for shape, alike in source.list_shapes.items():
            # A missing tie is filled by one man, and adds two women with strict lists of two.
            shapes[(*shape, 1, 1)[:2]] += alike
            missing += (2 - len(shape)) * alike
        shapes[1, 1] += 2 * missing
        size = Size(men + 2 * missing, women + 2 * missing, pairs + 5 * missing)
        return source._replace(dimensions=size, list_shapes=shapes)

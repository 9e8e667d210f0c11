"""Theorem 2.2: complete stable matching with ties of length 2.

Woman w_j becomes one copy w_{j,r} for each man on her list. Each copy has a
guard x_{j,r}, and y_j calls away exactly one guard, so exactly one copy marries
outside. The copies for her tail also list her head, which keeps her preference.
"""

import math
from operator import itemgetter

from reductions.base.reduction import Outline
from reductions.definitions.defined import DefinedReduction, Definition, kept
from reductions.definitions.lists.shared import Couples
from reductions.definitions.lists.table import Table
from smti.instance import Size
from smti.logic.language import (
    Entries,
    UnknownSet,
    any_order,
    in_order,
    those,
    tie,
)
from smti.logic.tracing import Value
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction
from smti.unknown_lists import UnknownLists


class MaxShortTies(DefinedReduction[StableMatchingProblem]):
    name = "max-short-ties"
    theorem = "Theorem 2.2"
    claim = "Complete stable matching stays hard with ties of length 2, at tails, on one side."
    accepts = ("complete",)
    produces = "complete"
    follows = "two-ties"
    needs_earlier_steps = True
    requires = Restriction.WOMEN_TIES_ONLY, Restriction.TWO_TIES
    ensures = (
        Restriction.MEN_TIES_ONLY,
        Restriction.TIES_AT_TAILS,
        Restriction.TIES_OF_TWO,
        *kept(Restriction.EQUAL_SIDES),
    )

    def define(self, source: UnknownLists) -> Definition:
        P, Q = source.men, source.women
        table = Table()
        men, women = table.men, table.women
        # Here j is a woman and r a man on her list. In names they are her number and his place.
        entries = those((j, r) for j in Q for r in Q[j])

        def subscripts(entry: tuple[Value, Value]) -> tuple[Value, Value]:
            j, r = entry
            return Q.number(j), Q.place(j, r)

        x = men.family("x", entries, subscripts=subscripts, stands_for=itemgetter(0))
        w = women.family("w", entries, subscripts=subscripts, stands_for=itemgetter(0))
        y = women.family("y", Q)

        def copies(j: Value, m: Value) -> Value | Entries:
            """What takes the place of woman j on the list of m."""
            if m in Q.tail(j):
                return w[j, m]
            for_tail = (w[j, r] for r in Q.tail(j))
            return any_order(w[j, m], for_tail, turn=(Q.number(j), 3, Q.place(j, m)))

        for m in P:
            men[m] = in_order(copies(j, m) for j in P[m])
        for j, r in entries:
            men[x[j, r]] = tie(w[j, r], y[j])
        for j in Q:
            for r in Q.head(j):
                women[w[j, r]] = x[j, r], r
            for r in Q.tail(j):
                women[w[j, r]] = x[j, r], any_order(Q.head(j), turn=(Q.number(j), 1)), r
            women[y[j]] = any_order((x[j, r] for r in Q[j]), turn=(Q.number(j), 2))

        def forward(matching: UnknownSet) -> Couples:
            for j, r in entries:
                if (r, j) in matching:
                    yield r, w[j, r]
                    yield x[j, r], y[j]
                else:
                    yield x[j, r], w[j, r]

        def backward(matching: UnknownSet) -> Couples:
            for j, r in entries:
                if (r, w[j, r]) in matching:
                    yield r, j
            for j in Q:
                for r in Q.tail(j):
                    yield from ((m, j) for m in Q.head(j) if (m, w[j, r]) in matching)

        return Definition(table.question("complete"), forward, backward)

    def outline(self, source: Outline) -> Outline:
        men, women, pairs = source.dimensions
        # Each copy for a woman's tail lists every man of her head.
        head_to_tail = sum(math.prod(shape) * alike for shape, alike in source.list_shapes.items())
        size = Size(men + pairs, women + pairs, 3 * pairs + head_to_tail)
        return source._replace(dimensions=size)

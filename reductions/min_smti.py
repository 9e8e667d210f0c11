"""Lemma 2.3: minimum maximal matching to a small stable matching.

The graph has the edges U, and ``EdgeFamilies`` gives each edge and vertex its people.
Every y_i is matched in any stable matching, which accounts for |U| pairs. The
other pairs are the edges of a maximal matching.
"""

from reductions.base.reduction import Outline
from reductions.definitions.defined import DefinedReduction, Definition, kept
from reductions.definitions.lists.shared import EdgeFamilies
from reductions.definitions.lists.table import Table
from smti.logic.language import count, tie
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.graphs.unknown_graph import UnknownGraph
from smti.restrictions import Restriction


class MinSmti(DefinedReduction[MaximalMatchingProblem]):
    name = "min-smti"
    theorem = "Lemma 2.3"
    claim = (
        "A maximal matching of size at most K exists iff "
        "a stable matching of size at most |U| + K does."
    )
    accepts = ("minimum-maximal",)
    produces = "min"
    follows = "balance"
    ensures = Restriction.WOMEN_TIES_ONLY, Restriction.TIES_AT_TAILS, *kept(Restriction.EQUAL_SIDES)

    def define(self, source: UnknownGraph) -> Definition:
        U, W, K = source.edges, source.vertices, source.k
        table = Table()
        men, women = table.men, table.women
        people = EdgeFamilies(table, source)
        m, m_, w, y = people.m, people.m_, people.w, people.y

        for j, k in U:
            men[m[j, k]] = y[j, k], w[j], w[k]
        for j, k in U:
            men[m_[j, k]] = y[j, k], w[k], w[j]
        for v in W:
            M = (m[i] for i in source.edges_at(v))
            M_ = (m_[i] for i in source.edges_at(v))
            women[w[v]] = tie(M, M_)
        for i in U:
            women[y[i]] = tie(m[i], m_[i])

        return Definition(table.question("min", count(U) + K), people.couples, people.halves)

    def outline(self, source: Outline) -> Outline:
        """The shapes leave out the women y_i, whose ties are too short to change a later size."""
        shapes = [((2 * degree,), count) for (degree,), count in source.list_shapes.items()]
        return super().outline(source)._replace(list_shapes=dict(shapes))

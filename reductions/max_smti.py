"""Lemma 2.1: exact maximal matching to complete stable matching.

The graph has the edges U and the vertices W, and ``EdgeFamilies`` gives each its people.
The men X absorb the |W| - K free vertices and the women Z the |U| - K free edges.
A free edge beside a free vertex would make m_i and w_j a blocking pair.
"""

from collections import Counter

from reductions.base.people import Cast
from reductions.base.reduction import Construction, Outline
from reductions.definitions.defined import DefinedReduction, Definition
from reductions.definitions.lists.shared import Couples, EdgeFamilies, strangers
from reductions.definitions.lists.table import Table
from smti.instance import Instance
from smti.logic.language import UnknownSet, any_order, count, exists, numbers, pair_off, tie
from smti.logic.tracing import Value
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.graphs.unknown_graph import UnknownGraph
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction


class MaxSmti(DefinedReduction[MaximalMatchingProblem]):
    name = "max-smti"
    theorem = "Lemma 2.1"
    claim = "A maximal matching of size exactly K exists iff a complete stable matching does."
    accepts = ("exact-maximal",)
    produces = "complete"
    follows = "balance"
    ensures = Restriction.WOMEN_TIES_ONLY, Restriction.EQUAL_SIDES

    def define(self, source: UnknownGraph) -> Definition:
        U, W, K = source.edges, source.vertices, source.k
        if count(U) < K or count(W) < K:
            return strangers()
        table = Table()
        men, women = table.men, table.women
        people = EdgeFamilies(table, source)
        m, m_, w, y = people.m, people.m_, people.w, people.y
        X = men.family("x", numbers(count(W) - K))
        Z = women.family("z", numbers(count(U) - K))

        for j, k in U:
            men[m[j, k]] = y[j, k], w[j], w[k], any_order(Z)
        for j, k in U:
            men[m_[j, k]] = y[j, k], w[k]
        for x in X:
            men[x] = any_order(w)
        for v in W:
            M = (m[i] for i in source.edges_at(v))
            M_ = (m_[j, k] for j, k in source.edges_at(v) if k == v)
            women[w[v]] = tie(M, M_), tie(X)
        for i in U:
            women[y[i]] = tie(m[i], m_[i])
        for z in Z:
            women[z] = tie(m)

        def forward(halves: UnknownSet) -> Couples:
            def is_free(v: Value) -> bool:
                return not exists((v, u) in halves for u in source.neighbours(v))

            yield from people.couples(halves)
            free_edges = (m[j, k] for j, k in U if (j, k) not in halves and (k, j) not in halves)
            yield from pair_off(free_edges, Z)
            yield from pair_off(X, (w[v] for v in W if is_free(v)))

        return Definition(table.question("complete"), forward, people.halves)

    def outline(self, source: Outline) -> Outline:
        """The shapes of the lists assume that a vertex is the later end of half its edges."""
        u, w, _ = source.dimensions
        k = source.k
        shapes = Counter[tuple[int, ...]]({(2,): u}) + Counter({(u,): u - k})
        for (degree,), alike in source.list_shapes.items():
            shapes[3 * degree // 2, w - k] += alike // 2
            shapes[(3 * degree + 1) // 2, w - k] += alike - alike // 2
        return super().outline(source)._replace(list_shapes=shapes)


def no_instance() -> Construction:
    """The target for a K that is too large: a man and a woman who do not list each other.

    Both problems then have the answer no, so the maps are never called.
    """
    cast = Cast()
    strangers = Instance({cast.men("x", [1])[1]: []}, {cast.women("z", [1])[1]: []})
    return Construction(
        StableMatchingProblem(strangers, "complete"), frozenset, frozenset, cast=cast
    )

"""Exact maximal matching in a bipartite graph to complete stable matching.

The sides A and B are the men and the women. There are |B| - K more men X, and
|A| - K more women Z, for the vertices that stay free:

    a: (N(a)) (Z)    b: (N(b)) (X)
    x: (B)           z: (A)

Forward: marry along a maximal matching of K edges, and give the free vertices to
X and Z. Only a free a and a free b want anybody else, and they are not adjacent.

Backward: in a complete matching Z takes |A| - K of the men A, so exactly K are
married along edges. If an a with Z and a b with X were adjacent they would block,
so those K edges are a maximal matching.

If K exceeds a side the answer is no, and the target is two strangers.
"""

from reductions.definitions.defined import DefinedReduction, Definition
from reductions.definitions.lists.shared import Couples, strangers
from reductions.definitions.lists.table import Table
from smti.logic.language import UnknownSet, count, exists, numbers, pair_off, tie
from smti.problems.bipartite.problems import BipartiteExactMaximalProblem
from smti.problems.bipartite.statements import UnknownBipartiteGraph
from smti.restrictions import Restriction


class TiedMax(DefinedReduction[BipartiteExactMaximalProblem]):
    name = "tied-max"
    theorem = "not in the paper"
    claim = (
        "A bipartite graph has a maximal matching of size exactly K iff "
        "a complete stable matching exists."
    )
    accepts = ("bipartite-exact-maximal",)
    produces = "complete"
    ensures = (Restriction.EQUAL_SIDES,)

    def define(self, source: UnknownBipartiteGraph) -> Definition:
        A, B, N, K = source.first, source.second, source.neighbours, source.k
        if count(A) < K or count(B) < K:
            return strangers()
        table = Table()
        men, women = table.men, table.women
        a, b = men.family("a", A), women.family("b", B)
        X = men.family("x", numbers(count(B) - K))
        Z = women.family("z", numbers(count(A) - K))

        for u in A:
            men[a[u]] = tie(b[v] for v in N(u)), tie(Z)
        for x in X:
            men[x] = tie(b)
        for v in B:
            women[b[v]] = tie(a[u] for u in N(v)), tie(X)
        for z in Z:
            women[z] = tie(a)

        def forward(edges: UnknownSet) -> Couples:
            yield from ((a[u], b[v]) for u in A for v in N(u) if (u, v) in edges)
            yield from pair_off((a[u] for u in A if not exists((u, v) in edges for v in N(u))), Z)
            yield from pair_off(X, (b[v] for v in B if not exists((u, v) in edges for u in N(v))))

        def backward(matching: UnknownSet) -> Couples:
            return ((u, v) for u in A for v in N(u) if (a[u], b[v]) in matching)

        return Definition(table.question("complete"), forward, backward)

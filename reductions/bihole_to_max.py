"""A hole in a bipartite graph to complete stable matching, with ties for the women only.

A hole of size K is K vertices of each side, A and B, with no edge between them.
Each b_j gets a man p_j of her own. There are K men X, K women Z, K women T and
|A| - K women G. A set without brackets stands in any strict order:

    a:   G N(a) Z    b_j:  (p_j N(b_j)) (X)
    p_j: T b_j       g, z: (A)
    x:   B           t:    (all p)

Backward: G and Z accept only A and together need all of it, so a complete matching
uses no edge of the graph. Z takes K men of A, and X takes K women of B. Each of
these would rather have any neighbour, so an edge between the two sets would block.
They are a hole.

Forward: marry the hole to Z and X, the rest of A to G, each other b_j to p_j, and
the K remaining p_j to T. Only a b_j with X prefers anybody to her husband. Her p_j
prefers T, and her neighbours lie outside the hole and prefer G.

If K exceeds a side the answer is no, and the target is two strangers.
"""

from collections.abc import Iterator

from reductions.definitions.defined import DefinedReduction, Definition
from reductions.definitions.lists.shared import Couples, strangers
from reductions.definitions.lists.table import Table
from smti.logic.language import UnknownSet, any_order, count, exists, first, numbers, pair_off, tie
from smti.logic.tracing import Value
from smti.problems.bipartite.problems import BiholeProblem
from smti.problems.bipartite.statements import UnknownBipartiteGraph
from smti.restrictions import Restriction


class BiholeToMax(DefinedReduction[BiholeProblem]):
    name = "bihole-to-max"
    theorem = "not in the paper"
    claim = (
        "A bipartite graph has K vertices a side with no edge between them iff "
        "a complete stable matching exists."
    )
    accepts = ("bihole",)
    produces = "complete"
    ensures = Restriction.WOMEN_TIES_ONLY, Restriction.EQUAL_SIDES

    def define(self, source: UnknownBipartiteGraph) -> Definition:
        A, B, N, K = source.first, source.second, source.neighbours, source.k
        if count(A) < K or count(B) < K:
            return strangers()
        table = Table()
        men, women = table.men, table.women
        a, b = men.family("a", A), women.family("b", B)
        p, X = men.family("p", B), men.family("x", numbers(K))
        G = women.family("g", numbers(count(A) - K))
        Z, T = women.family("z", numbers(K)), women.family("t", numbers(K))

        for u in A:
            men[a[u]] = any_order(G), any_order(b[v] for v in N(u)), any_order(Z)
        for v in B:
            men[p[v]] = any_order(T), b[v]
        for x in X:
            men[x] = any_order(b)
        for v in B:
            women[b[v]] = tie(p[v], (a[u] for u in N(v))), tie(X)
        for g in G:
            women[g] = tie(a)
        for z in Z:
            women[z] = tie(a)
        for t in T:
            women[t] = tie(p)

        def forward(hole: UnknownSet) -> Couples:
            # A hole may have more than K vertices on a side.
            in_A = first(K, (u for u in A if u in hole))
            in_B = first(K, (v for v in B if v in hole))
            yield from pair_off((a[u] for u in in_A), Z)
            yield from pair_off((a[u] for u in A if u not in in_A), G)
            yield from pair_off(X, (b[v] for v in in_B))
            yield from pair_off((p[v] for v in in_B), T)
            yield from ((p[v], b[v]) for v in B if v not in in_B)

        def backward(matching: UnknownSet) -> Iterator[Value]:
            yield from (u for u in A if exists((a[u], z) in matching for z in Z))
            yield from (v for v in B if exists((x, b[v]) in matching for x in X))

        return Definition(table.question("complete"), forward, backward)

"""Minimum maximal matching in a bipartite graph to a small stable matching.

The vertices of one side are the men, those of the other the women, and everybody
ties all their neighbours N:

    a: (N(a))        b: (N(b))

Nobody prefers one partner to another, so a pair blocks just if both are single.
That is an edge which could be added to the matching. The stable matchings are
therefore the maximal matchings, and both maps only rename.
"""

from reductions.definitions.defined import DefinedReduction, Definition, Provided
from reductions.definitions.lists.shared import Couples
from reductions.definitions.lists.table import Table
from smti.logic.language import UnknownSet, count, tie
from smti.problems.bipartite.problems import BipartiteMinimumMaximalProblem
from smti.problems.bipartite.statements import UnknownBipartiteGraph
from smti.restrictions import Restriction


class TiedMin(DefinedReduction[BipartiteMinimumMaximalProblem]):
    name = "tied-min"
    theorem = "not in the paper"
    claim = (
        "A bipartite graph has a maximal matching of size at most K iff "
        "a stable matching of size at most K exists."
    )
    accepts = ("bipartite-minimum-maximal",)
    produces = "min"
    ensures = (
        Restriction.TIES_AT_TAILS,
        Provided(Restriction.EQUAL_SIDES, holds=lambda G: count(G.first) == count(G.second)),
    )

    def define(self, source: UnknownBipartiteGraph) -> Definition:
        A, B, N = source.first, source.second, source.neighbours
        table = Table()
        men, women = table.men, table.women
        a, b = men.family("a", A), women.family("b", B)

        for u in A:
            men[a[u]] = tie(b[v] for v in N(u))
        for v in B:
            women[b[v]] = tie(a[u] for u in N(v))

        def forward(edges: UnknownSet) -> Couples:
            return ((a[u], b[v]) for u in A for v in N(u) if (u, v) in edges)

        def backward(matching: UnknownSet) -> Couples:
            return ((u, v) for u in A for v in N(u) if (a[u], b[v]) in matching)

        return Definition(table.question("min", source.k), forward, backward)

"""The people of Lemmas 2.1 and 2.3, for a reduction that is written with ``build``.

No built-in reduction uses this module. It stays for the users' reductions that import it.

Vertex j becomes a woman w_j. Edge i, with ends j_i < k_i, becomes two men m_i and
m'_i and a woman y_i whom both like best. She takes one of them, so at most one
is left to marry an end of the edge.

The source asks for a matching in the graph's subdivision. Its edges are the *halves* of the
graph's edges, and the half of uv that lies at u is written (u, v).
"""

from collections.abc import Iterator

from reductions.base.people import Cast, Part
from smti.matching import Matching, Pair
from smti.problems.graphs.maximal_matching import Halves, MaximalMatchingProblem


class EdgeGadgets:
    """The names of the people m_i, m'_i, w_j and y_i by subscript, and the two maps."""

    def __init__(self, source: MaximalMatchingProblem, cast: Cast) -> None:
        self._edges = dict(enumerate(source.edges, 1))
        self._vertices = dict(enumerate(source.graph, 1))
        edges = {i: Part("edge", edge) for i, edge in self._edges.items()}
        self.m = cast.men("m", edges)
        self.m_prime = cast.men("m'", edges)
        self.w = cast.women("w", {j: Part("vertex", v) for j, v in self._vertices.items()})
        self.y = cast.women("y", edges)
        position = source.position
        #: (j_i, k_i) for each edge i.
        self.ends = {i: (position[u] + 1, position[v] + 1) for i, (u, v) in self._edges.items()}
        #: The edges i at each vertex j.
        self.incident: dict[int, list[int]] = {j: [] for j in self.w}
        for i, ends in self.ends.items():
            for j in ends:
                self.incident[j].append(i)

    def pairs(self, halves: Halves) -> Iterator[Pair]:
        """The pairs for a set of halves. The m_i of a free edge is left out."""
        for i, (u, v) in self._edges.items():
            j, k = self.ends[i]
            if (v, u) in halves:
                yield self.m_prime[i], self.w[k]
                yield self.m[i], self.y[i]
            else:
                yield self.m_prime[i], self.y[i]
                if (u, v) in halves:
                    yield self.m[i], self.w[j]

    def halves(self, matching: Matching) -> Halves:
        """The halves whose end is married to either man of the edge."""
        wife = dict(matching)
        halves = []
        for i, (u, v) in self._edges.items():
            j, k = self.ends[i]
            wives = wife.get(self.m[i]), wife.get(self.m_prime[i])
            if self.w[j] in wives:
                halves.append((u, v))
            if self.w[k] in wives:
                halves.append((v, u))
        return frozenset(halves)

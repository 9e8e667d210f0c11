"""For a ``build`` that starts from a bipartite graph: a man or a woman for each vertex.

No built-in reduction uses this module. It stays for the users' reductions that import it.
"""

from collections.abc import Hashable, Iterable

from reductions.base.people import Cast, Part
from smti.matching import Matching, Pair
from smti.problems.bipartite.problems import BipartiteProblem
from smti.problems.graphs.simple_graph import Edge


class TwoSides:
    """The i-th vertex of the first side is the man a_i, and that of the second the woman b_i."""

    def __init__(self, source: BipartiteProblem, cast: Cast) -> None:
        first, second = source.sides
        self.A = list(cast.men("a", _numbered_parts(first)).values())
        self.B = list(cast.women("b", _numbered_parts(second)).values())
        #: The vertex of each man and woman.
        self.vertex = dict(zip(self.A + self.B, [*first, *second], strict=True))
        #: The man or woman of each vertex.
        self.person = {vertex: person for person, vertex in self.vertex.items()}
        #: The neighbours of each man and woman.
        self.N = {p: [self.person[u] for u in source.neighbours(v)] for p, v in self.vertex.items()}

    def pairs(self, edges: Iterable[Edge]) -> list[Pair]:
        return [(self.person[a], self.person[b]) for a, b in edges]

    def edges(self, matching: Matching) -> list[Edge]:
        """The edges for those pairs in which both people stand for a vertex."""
        vertex = self.vertex
        return [(vertex[m], vertex[w]) for m, w in matching if m in vertex and w in vertex]


def _numbered_parts(vertices: Iterable[Hashable]) -> dict[int, Part]:
    return {i: Part("vertex", vertex) for i, vertex in enumerate(vertices, 1)}

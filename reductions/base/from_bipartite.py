"""What the reductions from a bipartite graph share: a man or a woman for each vertex."""

from collections.abc import Iterable

from reductions.base.people import Cast, Part
from smti.matching import Matching, Pair
from smti.problems.bipartite.problems import BipartiteProblem
from smti.problems.graphs.bounded import Edge


class TwoSides:
    """The i-th vertex of the first side is the man a_i, and that of the second the woman b_i."""

    def __init__(self, source: BipartiteProblem, cast: Cast) -> None:
        first, second = (
            {i: Part("vertex", vertex) for i, vertex in enumerate(side, 1)} for side in source.sides
        )
        self.A, self.B = list(cast.men("a", first).values()), list(cast.women("b", second).values())
        vertices = [*source.sides[0], *source.sides[1]]
        self.vertex = dict(zip(self.A + self.B, vertices, strict=True))
        self.person = dict(zip(vertices, self.A + self.B, strict=True))
        #: The neighbours of each man and woman.
        self.N = {p: [self.person[u] for u in source.neighbours(v)] for p, v in self.vertex.items()}

    def pairs(self, edges: Iterable[Edge]) -> list[Pair]:
        return [(self.person[a], self.person[b]) for a, b in edges]

    def edges(self, matching: Matching) -> list[Edge]:
        """The pairs in which both stand for a vertex."""
        vertex = self.vertex
        return [(vertex[m], vertex[w]) for m, w in matching if m in vertex and w in vertex]

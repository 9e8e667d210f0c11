"""From vertex cover: put a triangle on each edge. To dominate its tip is to cover the edge."""

from hardties.definitions import (
    DefinedGraphProblem,
    DefinedReduction,
    Definition,
    GraphTable,
    count,
    exists,
    those,
)


class DominatingSet(DefinedGraphProblem):
    def flaws(self, graph, solution):
        if count(v for v in graph.vertices if v in solution) > graph.k:
            yield "too many vertices"
        for v in graph.vertices:
            if v not in solution and not exists(u in solution for u in graph.neighbours(v)):
                yield f"{v} is not dominated"


class Triangles(DefinedReduction):
    name = "vertex-cover-to-dominating-set"
    accepts = ("vertex-cover",)
    produces = DominatingSet

    def define(self, source):
        table = GraphTable()
        # An isolated vertex covers nothing, yet it would have to be dominated.
        kept = those(v for v in source.vertices if exists(True for _ in source.neighbours(v)))
        table.keep(kept)
        tip = table.family("t", source.edges)
        for u, v in source.edges:
            table.edge(u, v)
            table.edge(u, tip[u, v])
            table.edge(v, tip[u, v])

        def forward(cover):
            return (v for v in kept if v in cover)

        def replacements(dominating):
            yield from ((v, v) for v in kept if v in dominating)
            # Either end of an edge dominates all that its tip does.
            yield from ((tip[u, v], u) for u, v in source.edges if tip[u, v] in dominating)

        def backward(dominating):
            return (new for old, new in replacements(dominating))

        question = table.question(DominatingSet, source.k)
        return Definition(question, forward, backward, backward_pairs=replacements)

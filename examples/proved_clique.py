"""A clique of a graph is an independent set of its complement, for graphs of every size."""

from hardties.definitions import (
    DefinedGraphProblem,
    DefinedReduction,
    Definition,
    GraphTable,
    count,
)


class Clique(DefinedGraphProblem):
    def flaws(self, graph, solution):
        if count(v for v in graph.vertices if v in solution) < graph.k:
            yield "too few vertices"
        for u in graph.vertices:
            for v in graph.vertices:
                if u in solution and v in solution and u != v and not graph.adjacent(u, v):
                    yield f"{u} and {v} are not adjacent"


class IndependentSet(DefinedGraphProblem):
    def flaws(self, graph, solution):
        if count(v for v in graph.vertices if v in solution) < graph.k:
            yield "too few vertices"
        for u, v in graph.edges:
            if u in solution and v in solution:
                yield f"{u} and {v} are adjacent"


class Complement(DefinedReduction):
    name = "clique-to-independent-set"
    accepts = (Clique,)
    produces = IndependentSet

    def define(self, source):
        table = GraphTable()
        table.keep(source.vertices)
        for u in source.vertices:
            for v in source.vertices:
                if source.earlier(u, v) and not source.adjacent(u, v):
                    table.edge(u, v)

        def same_vertices(solution):
            return (v for v in source.vertices if v in solution)

        question = table.question(IndependentSet, source.k)
        return Definition(question, forward=same_vertices, backward=same_vertices)

"""From 3-SAT. Each clause has a triangle, in which only a true literal's corner can be NEITHER."""

from hardties.definitions import DefinedGraphProblem, DefinedReduction, Definition, GraphTable

COLOURS = TRUE, FALSE, NEITHER = 1, 2, 3  # a plain tuple, over which sum() and any() can run


class ThreeColouring(DefinedGraphProblem):
    takes_k = False

    def parts_of(self, graph):
        return ((v, colour) for v in graph.vertices for colour in COLOURS)

    def flaws(self, graph, colouring):
        for v in graph.vertices:
            if sum((v, colour) in colouring for colour in COLOURS) != 1:
                yield f"{v} needs exactly one colour"
        for u, v in graph.edges:
            if any((u, c) in colouring and (v, c) in colouring for c in COLOURS):
                yield f"{u} and {v} have the same colour"


class Triangles(DefinedReduction):
    name = "three-sat-to-three-colouring"
    accepts = ("sat",)
    produces = ThreeColouring

    def obstacles(self, source):
        return ("it is not 3-SAT" for i in source.clauses if not source.has_length(i, 3))

    def define(self, source):
        table = GraphTable()
        t, n, v = table.vertex("t", 0), table.vertex("n", 0), table.family("v", source.literals)
        a, b = table.families("ab", ((i, j) for i in source.clauses for j in (1, 2, 3)))
        table.edge(t, n)
        for x in source.variables:
            for ends in (v[x], n), (v[source.negation(x)], n), (v[x], v[source.negation(x)]):
                table.edge(*ends)
        for i in source.clauses:
            for j in 1, 2, 3:
                for end in t, v[source.literal(i, j)], b[i, j]:
                    table.edge(a[i, j], end)
                table.edge(b[i, j], b[i, j % 3 + 1])

        def forward(true):
            yield from [(t, TRUE), (n, NEITHER)]
            yield from ((v[x], TRUE if x in true else FALSE) for x in source.literals)
            for i in source.clauses:
                first = 1 if source.is_true(i, 1, true) else 2 if source.is_true(i, 2, true) else 3
                for j in 1, 2, 3:
                    yield a[i, j], FALSE if j == first else NEITHER
                    yield b[i, j], (NEITHER, TRUE, FALSE)[j - first]

        def backward(colouring):
            for x in source.variables:
                is_true = any((v[x], c) in colouring and (t, c) in colouring for c in COLOURS)
                yield x if is_true else source.negation(x)

        return Definition(table.question(ThreeColouring), forward, backward)

"""A triangle names the colours T, F and N (neither). A clause is a chain of OR gates."""

import networkx as nx

from hardties import Construction, GraphProblem, Reduction, SatisfiabilityProblem


class ThreeColouring(GraphProblem):
    takes_k = False

    def parts(self):
        return [(v, colour) for v in self.graph for colour in "TFN"]

    def flaw(self, solution):
        colour = dict(solution)
        if not len(solution) == len(colour) == len(self.graph):
            return "each vertex needs exactly one colour"
        for u, v in self.graph.edges:
            if colour[u] == colour[v]:
                return f"{u} and {v} have the same colour"

    def encode(self, x, model):
        for v in self.graph:
            model.exactly(1, [x[v, colour] for colour in "TFN"])
        for u, v in self.graph.edges:
            for colour in "TFN":
                model.clause(-x[u, colour], -x[v, colour])


class OrGates(Reduction):
    name = "three-sat-to-three-colouring"
    accepts = (SatisfiabilityProblem,)

    def obstacle(self, source):
        return None if all(0 < len(c) <= 3 for c in source.clauses) else "it is not 3-SAT"

    def build(self, source, order):
        graph, gates = nx.cycle_graph("TFN"), []
        for v in range(1, source.variables + 1):
            nx.add_cycle(graph, [v, -v, "N"])  # so one of the two literals is T, and the other F
        for left, *others in source.clauses:
            for right in others:
                p, q, out = (f"{letter}{len(gates)}" for letter in "pqo")
                graph.add_edges_from([(left, p), (right, q), (p, q), (p, out), (q, out)])
                gates.append((left, right, (p, q, out)))
                left = out  # the gate's output, which must be F if both of its inputs are
            graph.add_edge(left, "F")  # so the last output cannot be F

        def forward(true):  # ``true`` holds the true literal of each variable
            colour = {c: c for c in "TFN"} | dict.fromkeys(true, "T") | {-x: "F" for x in true}
            by_inputs = {"TT": "FNT", "TF": "FNT", "FT": "NFT", "FF": "TNF"}  # for p, q and out
            for left, right, gate in gates:
                colour.update(zip(gate, by_inputs[colour[left] + colour[right]], strict=True))
            return colour

        def backward(colouring):  # a literal is true if it has the colour of the vertex T
            return {x for x, c in colouring if isinstance(x, int) and ("T", c) in colouring}

        return Construction(ThreeColouring(graph), forward, backward)

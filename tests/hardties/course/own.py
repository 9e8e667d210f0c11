"""Problems and reductions as a user would write them."""

from dataclasses import dataclass
from itertools import combinations

import networkx as nx

from hardties import Construction, GraphProblem, Reduction, SubsetProblem


class Clique(GraphProblem):
    def parts(self):
        return self.graph.nodes

    def flaw(self, solution):
        for u, v in combinations(self.ordered(solution), 2):
            if not self.graph.has_edge(u, v):
                return f"{u} and {v} are not adjacent"
        return "too few vertices" if len(solution) < self.k else None


class Independent(Clique):
    def flaw(self, solution):
        for u, v in self.graph.subgraph(solution).edges:
            return f"{u} and {v} are adjacent"
        return "too few vertices" if len(solution) < self.k else None


class Matching(GraphProblem):
    def parts(self):
        return self.graph.edges

    def flaw(self, solution):
        if not nx.is_matching(self.graph, solution):
            return "two edges meet"
        return "too few edges" if len(solution) < self.k else None


class Complement(Reduction):
    name, accepts, claim = "complement", (Clique,), "Cliques become independent sets."

    def build(self, source, order):
        return Construction(Independent(nx.complement(source.graph), source.k), set, set)


class LineGraph(Reduction):
    name, accepts = "line-graph", (Matching,)

    def build(self, source, order):
        lines = nx.empty_graph(source.graph.edges)
        lines.add_edges_from((e, f) for e, f in combinations(lines, 2) if {*e} & {*f})
        return Construction(Independent(lines, source.k), set, set)


@dataclass(frozen=True)
class SubsetSum(SubsetProblem):
    numbers: tuple[int, ...]
    total: int

    def parts(self):
        return range(len(self.numbers))

    def flaw(self, solution):
        found = sum(self.numbers[i] for i in solution)
        return None if found == self.total else f"the sum is {found}, not {self.total}"


class ToPartition(Reduction):
    name, accepts = "to-partition", (SubsetSum,)

    def build(self, source, order):
        whole, n = sum(source.numbers), len(source.numbers)
        target = SubsetSum(
            (*source.numbers, 2 * whole - source.total, whole + source.total), 2 * whole
        )

        def backward(chosen):
            return {i for i in range(n) if (i in chosen) == (n in chosen)}

        return Construction(target, lambda chosen: {*chosen, n}, backward)

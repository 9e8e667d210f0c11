"""A clique of a graph is an independent set of its complement."""

from itertools import combinations

import networkx as nx

from hardties import Construction, GraphProblem, Reduction


class Clique(GraphProblem):
    def parts(self):
        return self.graph.nodes

    def flaw(self, solution):
        if len(solution) < self.k:
            return "too few vertices"
        for u, v in combinations(solution, 2):
            if not self.graph.has_edge(u, v):
                return f"{u} and {v} are not adjacent"
        return None

    def encode(self, x, model):
        model.at_least(self.k, x.values())
        for u, v in nx.non_edges(self.graph):
            model.clause(-x[u], -x[v])


class IndependentSet(GraphProblem):
    def parts(self):
        return self.graph.nodes

    def flaw(self, solution):
        if len(solution) < self.k:
            return "too few vertices"
        for u, v in self.graph.edges:
            if u in solution and v in solution:
                return f"{u} and {v} are adjacent"
        return None

    def encode(self, x, model):
        model.at_least(self.k, x.values())
        for u, v in self.graph.edges:
            model.clause(-x[u], -x[v])


class Complement(Reduction):
    name = "clique-to-independent-set"
    accepts = (Clique,)

    def build(self, source, order):
        target = IndependentSet(nx.complement(source.graph), source.k)
        return Construction(target, forward=set, backward=set)

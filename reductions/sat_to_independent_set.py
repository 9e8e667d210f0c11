"""Satisfiability to independent set, as in the textbooks.

There is a vertex v_{i,j} for the j-th literal of clause i. Two vertices are adjacent
if they are in one clause, or if one's literal is the negation of the other's. K is
the number of clauses.

Forward: take the first true literal of each clause. No two of them are in one
clause, and no two contradict each other.

Backward: an independent set has at most one vertex in each clause, so with K
vertices it has one in every clause. Their literals do not contradict each other,
so all can be made true. A variable that none of them names is made false.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, combinations, count, product
from math import comb

import networkx as nx

from reductions.base.people import Cast, Part, Role
from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Size
from smti.problem import Solution
from smti.problems.formulas.satisfiability import Assignment, SatisfiabilityProblem
from smti.problems.graphs.vertex_sets import IndependentSetProblem


class SatToIndependentSet(Reduction[SatisfiabilityProblem]):
    name = "sat-to-independent-set"
    theorem = "textbook"
    claim = "A formula of m clauses is satisfiable iff an independent set of size m exists."
    accepts = ("sat",)
    produces = "independent-set"

    def size(self, source: SatisfiabilityProblem) -> Size:
        literals = list(chain(*source.clauses))
        # A contradiction within a clause is one edge, not two.
        edges = _contradictions(literals)
        edges += sum(comb(len(clause), 2) - _contradictions(clause) for clause in source.clauses)
        return Size(edges, len(literals), 2 * edges)

    def build(self, source: SatisfiabilityProblem, order: Order) -> Construction:
        cast = Cast()
        graph: nx.Graph[str] = nx.Graph()
        cliques: list[dict[str, int]] = []
        occurrences: dict[int, list[str]] = defaultdict(list)
        for i, clause in enumerate(source.clauses, 1):
            clique = {f"v{i}.{j}": literal for j, literal in enumerate(clause, 1)}
            cliques.append(clique)
            for j, (vertex, literal) in enumerate(clique.items(), 1):
                graph.add_node(vertex)
                cast.roles[Part("vertex", vertex)] = Role("v", (i, j), None, Part("clause", i))
                occurrences[literal].append(vertex)

        place = {vertex: i for i, vertex in enumerate(graph)}
        edge_numbers = count(1)

        def join(edges: Iterable[tuple[str, str]], part: Part) -> None:
            for u, v in edges:
                if not graph.has_edge(u, v):
                    graph.add_edge(u, v)
                    edge = (u, v) if place[u] < place[v] else (v, u)
                    cast.roles[Part("edge", edge)] = Role("e", (next(edge_numbers),), None, part)

        for i, clique in enumerate(cliques, 1):
            join(combinations(clique, 2), Part("clause", i))
        for x in sorted(x for x in occurrences if x > 0 and -x in occurrences):
            join(product(occurrences[x], occurrences[-x]), Part("variable", x))

        def forward(true: Assignment) -> list[str]:
            return [next(v for v, literal in c.items() if literal in true) for c in cliques]

        def backward(chosen: Solution) -> Iterable[int]:
            for x in range(1, source.variables + 1):
                yield -x if chosen.isdisjoint(occurrences.get(x, ())) else x

        target = IndependentSetProblem(graph, len(cliques))
        return Construction(target, forward, backward, cast=cast)


def _contradictions(literals: Sequence[int]) -> int:
    """The number of pairs in which one literal is the negation of the other."""
    uses = Counter(literals)
    return sum(uses[x] * uses[-x] for x in uses if x > 0)

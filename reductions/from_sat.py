"""Satisfiability to minimum maximal matching, with degrees of at most 3 (not in the paper).

The vertices that a maximal matching of a subdivision leaves free lie at distance
3 or more. The graph is made of groups of diameter at most 2, and K asks for a
free vertex in each:

    clique  c c c         a clause; the free vertex is a literal that satisfies it
    fork    t - f - o, o' t is free if either vertex beyond o and o' is
    hub     h - u - v     h is next to a variable's two roots, so one at most is free

Forks join the occurrences of a literal to one root. docs/from-sat.md has the proof.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import combinations, count

import networkx as nx

from reductions.base.people import Cast, Part, Role
from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Size
from smti.problems.formulas.satisfiability import Assignment, SatisfiabilityProblem
from smti.problems.graphs.maximal_matching import Halves, MaximalMatchingProblem


class FromSat(Reduction[SatisfiabilityProblem]):
    name = "from-sat"
    theorem = "not in the paper"
    claim = "A formula is satisfiable iff a maximal matching of size at most K exists."
    accepts = ("sat",)
    produces = "minimum-maximal"

    def size(self, source: SatisfiabilityProblem) -> Size:
        pieces = [piece for _, piece in short_clauses(source)]
        uses = Counter(literal for piece in pieces for literal in piece)
        # Only a variable that occurs with both signs gets a hub and forks.
        contested = [x for x in uses if x > 0 and -x in uses]
        hubs = len(contested)
        forks = sum(uses[x] + uses[-x] - 2 for x in contested)
        vertices = uses.total() + 4 * forks + 3 * hubs
        edges = sum(len(piece) * (len(piece) - 1) // 2 for piece in pieces) + 5 * forks + 4 * hubs
        return Size(edges, vertices, 2 * edges)

    def build(self, source: SatisfiabilityProblem, order: Order) -> Construction:
        builder = _GraphBuilder()
        pieces = list(short_clauses(source))
        # For each new variable that links two pieces, the clause that they were cut from.
        clause_of_link = {
            x: Part("clause", n) for n, piece in pieces for x in piece if x > source.variables
        }

        cliques: list[dict[int, str]] = []
        occurrences: dict[int, list[str]] = defaultdict(list)
        for i, (n, piece) in enumerate(pieces, 1):
            c = {x: builder.vertex("c", (i, j), Part("clause", n)) for j, x in enumerate(piece, 1)}
            builder.join(combinations(c.values(), 2), Part("clause", n))
            cliques.append(c)
            for literal, vertex in c.items():
                occurrences[literal].append(vertex)

        # The literal and the vertices t and f of each fork, and the vertex v of each hub.
        forks: list[tuple[int, str, str]] = []
        hub_ends: list[str] = []
        for x in sorted(x for x in occurrences if x > 0 and -x in occurrences):
            part = clause_of_link.get(x, Part("variable", x))
            h, u, v = (builder.vertex(letter, (x,), part) for letter in "huv")
            builder.join([(h, u), (u, v)], part)
            hub_ends.append(v)
            fork_numbers = count(1)
            for literal in x, -x:
                root, *others = occurrences[literal]
                for other in others:
                    subscripts = x, next(fork_numbers)
                    t, f, o, o2 = (
                        builder.vertex(letter, subscripts, part) for letter in ("t", "f", "o", "o'")
                    )
                    builder.join([(t, f), (f, o), (f, o2), (root, o), (other, o2)], part)
                    forks.append((literal, t, f))
                    root = t
                builder.join([(h, root) if others else (root, h)], part)

        groups = len(cliques) + len(forks) + len(hub_ends)
        target = MaximalMatchingProblem(builder.graph, len(builder.graph) - groups, exact=False)

        def forward(assignment: Assignment) -> Halves:
            true = set(assignment)
            for _, piece in pieces:
                link = piece[-1]
                if link in clause_of_link:
                    true.add(link if true.isdisjoint(piece) else -link)
            free = [next(c[literal] for literal in c if literal in true) for c in cliques]
            free += [t if literal in true else f for literal, t, f in forks]
            return _leaving_free(target, free + hub_ends)

        def backward(halves: Halves) -> Iterable[int]:
            matched = {vertex for vertex, _ in halves}
            for x in range(1, source.variables + 1):
                yield -x if matched.issuperset(occurrences.get(x, ())) else x

        return Construction(target, forward, backward, cast=builder.cast)


class _GraphBuilder:
    """A growing graph in which every vertex and edge stands for a part of the formula."""

    def __init__(self) -> None:
        self.graph: nx.Graph[str] = nx.Graph()
        self.cast = Cast()
        self._edge_numbers = count(1)

    def vertex(self, letter: str, subscripts: tuple[int, ...], part: Part) -> str:
        name = letter + ".".join(map(str, subscripts))
        self.graph.add_node(name)
        self.cast.roles[Part("vertex", name)] = Role(letter, subscripts, None, part)
        return name

    def join(self, edges: Iterable[tuple[str, str]], part: Part) -> None:
        """Add edges, each given with its earlier end first."""
        for edge in edges:
            self.graph.add_edge(*edge)
            self.cast.roles[Part("edge", edge)] = Role("e", (next(self._edge_numbers),), None, part)


def short_clauses(formula: SatisfiabilityProblem) -> Iterator[tuple[int, list[int]]]:
    """Clauses of 1 to 3 distinct variables, each with the number of the clause it came from.

    A long clause is cut into pieces linked by new variables, and an empty one
    becomes y and not y. A piece ends with the link to the next.
    """
    links = count(formula.variables + 1)
    for number, clause in enumerate(formula.clauses, 1):
        distinct = dict.fromkeys(clause)
        if any(-literal in distinct for literal in distinct):
            continue
        piece: list[int] = []
        if not distinct:
            link = next(links)
            yield number, [link]
            piece = [-link]
        for remaining, literal in zip(range(len(distinct), 0, -1), distinct, strict=True):
            if len(piece) == 2 and remaining > 1:
                link = next(links)
                yield number, [*piece, link]
                piece = [-link]
            piece.append(literal)
        yield number, piece


def _leaving_free(problem: MaximalMatchingProblem, packing: Iterable[Hashable]) -> Halves:
    """A maximal matching that avoids vertices which lie at distance 3 or more."""
    # The half (u, v) joins the vertex u to the edge uv. We say that u points to v.
    points_to = {neighbour: vertex for vertex in packing for neighbour in problem.graph[vertex]}
    for u, v in problem.edges:
        if points_to.get(u) != v and points_to.get(v) != u:
            if u not in points_to:
                points_to[u] = v
            elif v not in points_to:
                points_to[v] = u
    return frozenset(points_to.items())

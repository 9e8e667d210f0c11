"""The notation of graphs, and of bipartite graphs.

A graph is typed as a line "Vertices: v1 v2 v3" and then its edges, as in "v1-v2". A line may also
hold a path "v1-v2-v3", a vertex with its neighbours "v1: v2 v3", or names to be taken in twos. A
label such as "e1 =" is skipped. A vertex that is the end of an edge need not be listed as well.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

import networkx as nx

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from hardties.homework.answer_tokens import (
    Token,
    TokenisedAnswer,
    TokenLine,
    WrongAnswerError,
    natural_order_key,
)
from hardties.homework.applied_reduction import AppliedReduction, PartGroup
from hardties.homework.notations.notation import Flaw, Notation, TypedProblem
from hardties.homework.part_names import PartNames
from hardties.readers.text.document import Document
from smti.display.description import Part
from smti.problem import Kind, Problem
from smti.problems.bipartite.domain import SIDE
from smti.problems.graphs.simple_graph import Graph
from smti.support.chance import Chance

_Edge = tuple[str, str]

# A line with one of these words lists vertices, and so does one whose only word is "V".
_WORDS_FOR_VERTICES = {"vertices", "vertex", "nodes", "isolated"}
# The names of a bipartite graph's vertices start with these letters, for its two sides.
_SIDE_LETTERS = "ab"


class GraphContent(NamedTuple):
    vertices: list[str]
    edges: list[_Edge]


class GraphNotation(Notation):
    instructions = (
        "Write the graph itself, not its subdivision: a line with the vertices, and then each "
        "edge by its two ends."
    )
    example = "Vertices: v97 v98 v99\nv97-v98\nv98-v99"
    small_change = "an edge added or removed"

    def random_inputs(self, kind: Kind, chance: Chance) -> Iterator[Graph]:
        """Graphs with about as many edges as vertices, and with no isolated vertex."""
        while True:
            vertices = self._random_vertices(chance)
            edge_count = len(vertices) - 2 + chance.below(5)
            edges = chance.shuffled(self._possible_edges(vertices))[:edge_count]
            graph = _graph(vertices, edges)
            if not nx.number_of_isolates(graph):
                yield graph

    def neighbours(self, problem: Problem) -> Iterator[Graph]:
        vertices = list(problem.input_data)
        edges = set(problem.input_data.edges)
        for edge in self._possible_edges(vertices):
            graph = _graph(vertices, edges ^ {edge})
            if not nx.number_of_isolates(graph):
                yield graph

    def with_input(self, problem: Any, data: Graph) -> Any:
        return replace(problem, graph=data)

    def write(self, view: ProblemView, with_sides: bool = False) -> str:
        vertices, edges = self.content(view)
        dash = " - " if any("-" in vertex for vertex in vertices) else "-"
        lines = [f"Vertices: {' '.join(vertices)}", *(f"{u}{dash}{v}" for u, v in edges)]
        return "\n".join(lines) + "\n"

    def read_input(self, document: Document, like: ProblemView) -> TypedProblem:
        answer = PartNames(like, ["vertex"]).tokenise(document)
        vertices, edges = _read_graph(answer, vertex_named=str.lower)
        graph = self._students_graph(sorted(vertices, key=natural_order_key), edges)
        return TypedProblem(graph, answer.k)

    def read_target(self, document: Document, applied: AppliedReduction) -> TypedProblem:
        names = PartNames(applied.target, ["vertex"], in_full=True)
        answer = names.tokenise(document)

        def vertex_named(typed_name: str) -> str:
            vertex = names.find(typed_name, ["vertex"])
            if vertex is None:
                raise WrongAnswerError(f"there is no vertex {typed_name} in the target")
            return names[vertex]

        return TypedProblem(_read_graph(answer, vertex_named), answer.k)

    def content(self, view: ProblemView) -> GraphContent:
        graph = view.problem.input_data
        names = PartNames(view, ["vertex"], in_full=True)
        name_of = {vertex: names[Part("vertex", vertex)] for vertex in graph}
        edges = [(name_of[u], name_of[v]) for u, v in graph.edges]
        return GraphContent(list(name_of.values()), edges)

    def difference(self, typed: GraphContent, view: ProblemView) -> str | None:
        # A vertex that the target does not have has been refused by ``read_target`` already.
        wanted = self.content(view)
        for vertex in wanted.vertices:
            if vertex not in typed.vertices:
                return f"the vertex {vertex} is missing"
        missing = _edges_not_in(wanted.edges, typed.edges)
        if missing:
            return f"the edge {'-'.join(missing[0])} is missing"
        surplus = _edges_not_in(typed.edges, wanted.edges)
        if surplus:
            return f"the edge {'-'.join(surplus[0])} is not in the target"
        return None

    def flaws(self, applied: AppliedReduction) -> Iterator[Flaw]:
        """Each flaw leaves out one class of edges, provided that there are several classes.

        Edges are classed by the groups of their ends. If that makes only one class, they are
        classed by the kind of part of the source for which they were made.
        """
        edges = list(applied.target.problem.input_data.edges)
        end_groups = dict.fromkeys(_groups_of_ends(applied, edge) for edge in edges)
        if len(end_groups) > 1:
            for one, other in end_groups:
                yield _flaw_without_edges_between(applied, one, other)
            return
        origin_kinds = dict.fromkeys(_kind_of_origin(applied, edge) for edge in edges)
        if len(origin_kinds) > 1:
            for kind in origin_kinds:
                description = Phrase(f"The edges that are made for a {kind} are left out.")
                target = partial(_without_edges, _kind_of_origin, kind)
                yield Flaw(f"without {kind} edges", description, target)

    def _random_vertices(self, chance: Chance) -> list[str]:
        vertex_count = 3 + chance.below(4)
        return [f"v{number}" for number in range(1, vertex_count + 1)]

    def _possible_edges(self, vertices: list[str]) -> Iterable[_Edge]:
        return combinations(vertices, 2)

    def _students_graph(self, vertices: list[str], edges: list[_Edge]) -> Graph:
        return _graph(vertices, edges)


class BipartiteNotation(GraphNotation):
    instructions = (
        "Write a line with the vertices, and then each edge by its two ends. Call the vertices "
        "of the first side a1, a2, and so on, and those of the second b1, b2, and so on."
    )
    example = "Vertices: a8 a9 b9\na8-b9\na9-b9"

    def _random_vertices(self, chance: Chance) -> list[str]:
        vertices = []
        for letter in _SIDE_LETTERS:
            side_size = 2 + chance.below(3)
            vertices += [f"{letter}{number}" for number in range(1, side_size + 1)]
        return vertices

    def _possible_edges(self, vertices: list[str]) -> Iterable[_Edge]:
        return ((u, v) for u, v in combinations(vertices, 2) if u[0] != v[0])

    def _students_graph(self, vertices: list[str], edges: list[_Edge]) -> Graph:
        """The letters give the sides, if the student has named the vertices as instructed."""
        graph = _graph(vertices, edges)
        if all(vertex[0] in _SIDE_LETTERS and len(vertex) > 1 for vertex in vertices):
            for vertex in vertices:
                graph.nodes[vertex][SIDE] = _SIDE_LETTERS.index(vertex[0])
        return graph


def _graph(vertices: list[str], edges: Iterable[_Edge]) -> Graph:
    """With the edges sorted by their ends, which is the order in which a sheet numbers them."""
    position = {vertex: i for i, vertex in enumerate(vertices)}
    graph: Graph = nx.empty_graph(vertices)
    numbered_edges = [sorted([position[u], position[v]]) for u, v in edges]
    graph.add_edges_from((vertices[i], vertices[j]) for i, j in sorted(numbered_edges))
    return graph


def _edges_not_in(edges: list[_Edge], others: list[_Edge]) -> list[_Edge]:
    undirected = {frozenset(edge) for edge in others}
    return [edge for edge in edges if frozenset(edge) not in undirected]


def _read_graph(answer: TokenisedAnswer, vertex_named: Callable[[str], str]) -> GraphContent:
    """``vertex_named`` gives the vertex that a typed name stands for."""
    vertices: list[str] = []
    edges: list[_Edge] = []
    for line in map(_without_edge_labels, answer.lines):
        on_this_line = [vertex_named(name) for name in line.names]
        vertices += on_this_line
        edges += [(on_this_line[i], on_this_line[j]) for i, j in _joined_names(answer, line)]
    if not vertices:
        raise answer.error(None, "there is no graph in it, such as v1-v2, v2-v3")
    return GraphContent(list(dict.fromkeys(vertices)), edges)


def _without_edge_labels(line: TokenLine) -> TokenLine:
    """Without the e1 of "e1 = v1-v2" or "e1: v1 v2"."""

    def is_label(token: Token, next_text: str) -> bool:
        if token.kind != "name":
            return False
        # Any other name before a colon is a vertex, whose neighbours follow.
        return next_text == "=" or (next_text == ":" and token.text[0] in "eE")

    kept = [token for token, next_text in line.with_next_text() if not is_label(token, next_text)]
    return line._replace(tokens=kept)


def _joined_names(answer: TokenisedAnswer, line: TokenLine) -> list[tuple[int, int]]:
    """The edges that a line states, each as two positions in the list of the line's names."""
    # The shape of a line keeps its dashes and colons, and has an n for each name.
    shape = ""
    for token in line.tokens:
        if token.kind == "name":
            shape += "n"
        elif token.text in ("-", ":"):
            shape += token.text
    name_count = len(line.names)
    after_each_name = shape.split("n")[1:]
    dashed = [(i, i + 1) for i in range(name_count - 1) if after_each_name[i] == "-"]
    if dashed:
        return dashed
    if name_count and after_each_name[0].startswith(":"):
        return [(0, i) for i in range(1, name_count)]
    if line.words & _WORDS_FOR_VERTICES or line.words == {"v"} or name_count == 1:
        return []
    if name_count % 2:
        raise answer.error(line, "write each edge by its two ends, as in v1-v2")
    return [(i, i + 1) for i in range(0, name_count, 2)]


def _flaw_without_edges_between(
    applied: AppliedReduction, one: PartGroup, other: PartGroup
) -> Flaw:
    if one == other:
        where = Phrase("among ", applied.group_in_words(one))
    else:
        ends = Phrase(applied.group_in_words(one), " and ", applied.group_in_words(other))
        where = Phrase("between ", ends)
    description = Phrase("The edges ", where, " are left out.")
    target = partial(_without_edges, _groups_of_ends, (one, other))
    return Flaw(f"without {one} to {other}", description, target)


def _groups_of_ends(applied: AppliedReduction, edge: tuple[Any, Any]) -> tuple[PartGroup, ...]:
    return tuple(sorted(applied.part_groups[Part("vertex", end)] for end in edge))


def _kind_of_origin(applied: AppliedReduction, edge: tuple[Any, Any]) -> str:
    """The kind of part that the edge stands for, such as "clause", or "gadget" if there is none."""
    origin = applied.step.construction.cast.origin(Part("edge", edge))
    return origin.kind if origin else "gadget"


def _without_edges(
    class_of: Callable[[AppliedReduction, Any], object], unwanted: object, applied: AppliedReduction
) -> Any:
    """The target without the edges whose class is ``unwanted``."""
    problem: Any = applied.target.problem
    graph = problem.graph.copy()
    graph.remove_edges_from([edge for edge in graph.edges if class_of(applied, edge) == unwanted])
    return replace(problem, graph=graph)

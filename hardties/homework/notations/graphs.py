"""Graphs, and bipartite graphs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

import networkx as nx

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from hardties.homework.case import Case, Family
from hardties.homework.names import Names
from hardties.homework.notations.notation import Flaw, Notation, Written
from hardties.homework.typed import Line, Typed, WrongAnswerError, in_natural_order
from hardties.readers.text.document import Document
from smti.display.description import Part
from smti.problem import Kind, Problem
from smti.problems.bipartite.domain import SIDE
from smti.problems.graphs.domain import Graph
from smti.support.chance import Chance

Edge = tuple[str, str]

_VERTEX_WORDS = {"vertices", "vertex", "nodes", "isolated"}


class Content(NamedTuple):
    vertices: list[str]
    edges: list[Edge]


class GraphNotation(Notation):
    instructions = (
        "Write the graph itself, not its subdivision: a line with the vertices, and then each "
        "edge by its two ends."
    )
    example = "Vertices: v97 v98 v99\nv97-v98\nv98-v99"
    small_change = "an edge added or removed"

    def draws(self, kind: Kind, chance: Chance) -> Iterator[Graph]:
        while True:
            vertices = self._vertices(chance)
            count = len(vertices) - 2 + chance.below(5)
            graph = _graph(vertices, chance.shuffled(self._possible(vertices))[:count])
            if not nx.number_of_isolates(graph):
                yield graph

    def _vertices(self, chance: Chance) -> list[str]:
        return [f"v{i}" for i in range(1, 4 + chance.below(4))]

    def _possible(self, vertices: list[str]) -> Iterable[Edge]:
        return combinations(vertices, 2)

    def neighbours(self, problem: Problem) -> Iterator[Graph]:
        vertices, edges = list(problem.input_data), set(problem.input_data.edges)
        graphs = (_graph(vertices, edges ^ {edge}) for edge in self._possible(vertices))
        return (graph for graph in graphs if not nx.number_of_isolates(graph))

    def about(self, problem: Any, data: Graph) -> Any:
        return replace(problem, graph=data)

    def write(self, stage: ProblemView, with_sides: bool = False) -> str:
        vertices, edges = self.content(stage)
        dash = " - " if any("-" in vertex for vertex in vertices) else "-"
        return f"Vertices: {' '.join(vertices)}\n" + "".join(f"{u}{dash}{v}\n" for u, v in edges)

    def read_input(self, document: Document, like: ProblemView) -> Written:
        typed = Names(like, ["vertex"]).typed(document)
        vertices, edges = _read(typed, str.lower)
        return Written(self._made(sorted(vertices, key=in_natural_order), edges), typed.bound)

    def _made(self, vertices: list[str], edges: list[Edge]) -> Graph:
        return _graph(vertices, edges)

    def read_target(self, document: Document, case: Case) -> Written:
        typed = (names := Names(case.target, ["vertex"], in_full=True)).typed(document)

        def vertex(name: str) -> str:
            if not (found := names.find(name, ["vertex"])):
                raise WrongAnswerError(f"there is no vertex {name} in the target")
            return names[found]

        return Written(_read(typed, vertex), typed.bound)

    def content(self, stage: ProblemView) -> Content:
        graph = stage.problem.input_data
        names = Names(stage, ["vertex"], in_full=True)
        name = {vertex: names[Part("vertex", vertex)] for vertex in graph}
        return Content(list(name.values()), [(name[u], name[v]) for u, v in graph.edges])

    def difference(self, written: Content, stage: ProblemView) -> str | None:
        wanted = self.content(stage)
        faults = [
            f"the vertex {v} is missing" for v in wanted.vertices if v not in written.vertices
        ]
        sides = (wanted, written, "is missing"), (written, wanted, "is not in the target")
        for one, other, words in sides:
            present = set(map(frozenset, other.edges))
            faults += [f"the edge {u}-{v} {words}" for u, v in one.edges if {u, v} not in present]
        return next(iter(faults), None)

    def flaws(self, case: Case) -> Iterator[Flaw]:
        """Edges are told apart by their ends, or where those are all alike by what they are for."""
        edges = list(case.target.problem.input_data.edges)
        sorts = dict.fromkeys(_ends(case, edge) for edge in edges)
        for one, other in sorts if len(sorts) > 1 else ():
            between = Phrase("between ", case.called(one), " and ", case.called(other))
            which = Phrase("among ", case.called(one)) if one == other else between
            words = Phrase("The edges ", which, " are left out.")
            yield Flaw(f"without {one} to {other}", words, partial(_without, _ends, (one, other)))
        purposes = dict.fromkeys(_purpose(case, edge) for edge in edges)
        for purpose in purposes if len(sorts) == 1 < len(purposes) else ():
            words = Phrase(f"The edges that are made for a {purpose} are left out.")
            yield Flaw(f"without {purpose} edges", words, partial(_without, _purpose, purpose))


class BipartiteNotation(GraphNotation):
    instructions = (
        "Write a line with the vertices, and then each edge by its two ends. Call the vertices "
        "of the first side a1, a2, and so on, and those of the second b1, b2, and so on."
    )
    example = "Vertices: a8 a9 b9\na8-b9\na9-b9"

    def _vertices(self, chance: Chance) -> list[str]:
        return [f"{side}{i}" for side in "ab" for i in range(1, 3 + chance.below(3))]

    def _possible(self, vertices: list[str]) -> Iterable[Edge]:
        return ((u, v) for u, v in combinations(vertices, 2) if u[0] != v[0])

    def _made(self, vertices: list[str], edges: list[Edge]) -> Graph:
        graph = _graph(vertices, edges)
        if all(v[0] in "ab" and v[1:] for v in vertices):
            graph.add_nodes_from((v, {SIDE: "ab".index(v[0])}) for v in vertices)
        return graph


def _graph(vertices: list[str], edges: Iterable[Edge]) -> Graph:
    """With the edges in the order in which the course numbers them."""
    place = {vertex: i for i, vertex in enumerate(vertices)}
    graph: Graph = nx.empty_graph(vertices)
    ordered = sorted(sorted((place[u], place[v])) for u, v in edges)
    graph.add_edges_from((vertices[i], vertices[j]) for i, j in ordered)
    return graph


def _read(typed: Typed, vertex: Callable[[str], str]) -> Content:
    vertices: list[str] = []
    edges: list[Edge] = []
    for line in map(_without_labels, typed.lines):
        named = list(map(vertex, line.names))
        vertices += named
        edges += [(named[i], named[j]) for i, j in _joined(typed, line)]
    if not vertices:
        raise typed.error(None, "there is no graph in it, such as v1-v2, v2-v3")
    return Content(list(dict.fromkeys(vertices)), edges)


def _without_labels(line: Line) -> Line:
    """Without the e1 of "e1 = v1-v2" or "e1: v1 v2"."""
    after = [*(text for _, text in line.tokens[1:]), ""]
    kept = (
        token
        for token, mark in zip(line.tokens, after, strict=False)
        if token.kind != "name" or not (mark == "=" or (mark == ":" and token.text[0] in "eE"))
    )
    return line._replace(tokens=list(kept))


def _joined(typed: Typed, line: Line) -> list[tuple[int, int]]:
    """Which of its names a line joins: by dashes, as "vertex: neighbours", or two by two."""
    shape = "".join("n" if kind == "name" else text * (text in "-:") for kind, text in line.tokens)
    shape, count = shape.lstrip("-:"), len(line.names)
    if "n-n" in shape:
        starts = (shape.count("n", 0, i) for i in range(len(shape)) if shape.startswith("n-n", i))
        return [(i, i + 1) for i in starts]
    if shape.startswith("n:"):
        return [(0, i) for i in range(1, count)]
    if line.words & _VERTEX_WORDS or line.words == {"v"} or count == 1:
        return []
    if count % 2:
        raise typed.error(line, "write each edge by its two ends, as in v1-v2")
    return [(i, i + 1) for i in range(0, count, 2)]


def _ends(case: Case, edge: tuple[Any, Any]) -> tuple[Family, ...]:
    return tuple(sorted(case.families[Part("vertex", end)] for end in edge))


def _purpose(case: Case, edge: tuple[Any, Any]) -> str:
    origin = case.step.construction.cast.origin(Part("edge", edge))
    return origin.kind if origin else "gadget"


def _without(sort: Callable[[Case, Any], object], unwanted: object, case: Case) -> Any:
    problem: Any = case.target.problem
    graph = problem.graph.copy()
    graph.remove_edges_from([edge for edge in graph.edges if sort(case, edge) == unwanted])
    return replace(problem, graph=graph)

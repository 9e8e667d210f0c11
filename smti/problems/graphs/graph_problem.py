"""The base of problems about a graph and a number K, both users' own and built-in ones."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import chain, islice
from typing import Any, ClassVar, Self

import networkx as nx

from smti.display.description import Choice, Display, Part, graph_display
from smti.display.values import Count, parts_text
from smti.domain.base import Domain
from smti.instance import Size
from smti.problem import Kind
from smti.problems.graphs.domain import GRAPHS
from smti.problems.graphs.simple_graph import frozen_simple
from smti.problems.records.domain import Records
from smti.problems.records.subset import SubsetProblem
from smti.support.chance import Chance
from smti.support.counts import as_count

# A display gives the values of an attribute for at most so many vertices or edges.
_MOST_ATTRIBUTE_VALUES = 70


@dataclass(frozen=True, eq=False, repr=False)
class GraphProblem(SubsetProblem):
    """A problem of your own about ``graph`` and ``k``: write ``parts``, ``flaw`` and ``encode``.

    The verifier supplies the graphs, and tries K from 0 to one past the number of parts.
    A problem that has no K, such as 3-colouring, sets ``takes_k = False``.

    >>> class Clique(GraphProblem):
    ...     def parts(self):
    ...         return self.graph.nodes
    ...     def flaw(self, solution):
    ...         if len(solution) < self.k:
    ...             return "too few vertices"
    ...         for u, v in nx.non_edges(self.graph.subgraph(solution)):
    ...             return f"{u} and {v} are not adjacent"
    >>> Clique(nx.path_graph(3), 2).flaw(frozenset({0, 2}))
    '0 and 2 are not adjacent'
    """

    graph: "nx.Graph[Any]"
    k: int = 0

    takes_k: ClassVar[bool] = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "k", as_count("K", self.k))
        object.__setattr__(self, "graph", frozen_simple(self.graph, keep_attributes=True))

    @property
    def dimensions(self) -> Size:
        edges = self.graph.number_of_edges()
        return Size(men=edges, women=len(self.graph), pairs=2 * edges)

    @property
    def threshold(self) -> int | None:
        return self.k if self.takes_k else None

    @property
    def cost_sign(self) -> int:
        """K is taken for an upper bound. A class whose K is a lower bound may set this to -1."""
        return 1

    @classmethod
    def input_domain(cls) -> Domain:
        """Graphs, unless a subclass adds fields: a graph is then not enough to pose a problem."""
        has_own_fields = len(fields(cls)) != len(fields(GraphProblem))
        return super().input_domain() if has_own_fields else GRAPHS

    @property
    def input_data(self) -> Any:
        return self.graph if self.input_domain().needs_k else self

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        (kind,) = super().question_kinds()
        return (kind._replace(takes_k=kind.takes_k and cls.takes_k),)

    @classmethod
    def posed(cls, data: Any, kind: str, k: int | None) -> Self:
        if k is not None:
            return cls(data, k)
        if not cls.takes_k and GRAPHS.holds(data):
            return cls(data, 0)
        # Without a K, the data has to be a whole problem already.
        return super().posed(data, kind, k)

    @classmethod
    def questions_about(cls, data: Any, kind: str) -> Iterator[Self]:
        if isinstance(data, cls) or not cls.takes_k:
            return super().questions_about(data, kind)
        graph = frozen_simple(data, keep_attributes=True)
        # The parts may depend on K, as the pairs of a vertex and a colour do. With K = 0 there
        # would then be none, so they are counted with K = 1.
        part_count = len(cls(graph, 1)._part_positions)
        return (cls(graph, k) for k in range(part_count + 2))

    @classmethod
    def small_questions(cls, kind: str, chance: Chance) -> Iterator[Self]:
        """The problems about the built-in graphs, and then the class's own examples, if any."""
        usual = super().small_questions(kind, chance)
        if cls.input_domain().needs_k and cls.examples() is not None:
            own = Records(cls, cls.examples)
            return chain(usual, islice(own.examples(chance), own.most_cases))
        return usual

    def with_threshold(self, k: int) -> Self:
        return replace(self, k=k)

    def _with_nouns(self, size: Size) -> Sequence[Count]:
        return GRAPHS.with_nouns(size)

    def display(self) -> Display:
        """The graph. Parts that are its vertices or its edges are chosen in the drawing."""
        as_list = super().display()
        facts = {name: text for name, text in as_list.facts.items() if name not in ("graph", "k")}
        facts |= self._attributes_as_text()
        drawing = graph_display(self.graph, self.graph.edges)
        drawing = replace(drawing, noun=as_list.noun, facts=facts)
        choices = self._choices_in_drawing()
        if choices is None:
            names = {**drawing.names, **as_list.names}
            return replace(drawing, names=names, choices=as_list.choices)
        return replace(drawing, choices=lambda: choices)

    def _attributes_as_text(self) -> dict[str, str]:
        """For each attribute of vertices or of edges, such as a weight, a list of its values."""
        texts = {}
        for view in self.graph.nodes, self.graph.edges:
            names = dict.fromkeys(name for attributes in view.values() for name in attributes)
            for name in names:
                values = [f"{item}: {data[name]}" for item, data in view.items() if name in data]
                texts[str(name)] = parts_text(values, _MOST_ATTRIBUTE_VALUES)
        return texts

    def _choices_in_drawing(self) -> dict[Hashable, Choice] | None:
        """A choice for each part, if all are different vertices or all are different edges."""
        vertices = {vertex: Part("vertex", vertex) for vertex in self.graph}
        edges: dict[Hashable, Part] = {}
        for u, v in self.graph.edges:
            for written in (u, v), (v, u), frozenset((u, v)):
                edges[written] = Part("edge", (u, v))
        parts = self._part_positions
        for drawn_as in vertices, edges:
            found = {drawn_as[part] for part in parts if part in drawn_as}
            if len(found) == len(parts):
                return {part: Choice((drawn_as[part],)) for part in parts}
        return None

    def _find_part(self, given: Any) -> Hashable:
        """An edge may be given with its ends in either order."""
        if isinstance(given, tuple) and len(given) == 2 and not self._is_part(given):
            u, v = given
            if self._is_part((v, u)) and self.graph.has_edge(u, v):
                given = v, u
        return super()._find_part(given)

    def _equality_key(self) -> tuple[Any, ...]:
        """A graph of networkx equals only itself, so its vertices and edges are compared."""
        other_fields = [getattr(self, field.name) for field in fields(self)[1:]]
        return type(self), list(self.graph.nodes.data()), self.graph.adj, *other_fields

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GraphProblem) and self._equality_key() == other._equality_key()

    def __hash__(self) -> int:
        return hash((self.dimensions, self.k))

    def __repr__(self) -> str:
        with_k = f", K = {self.k}" if self.takes_k else ""
        return f"<{type(self).__name__}: {self.size_in_words()}{with_k}>"

"""Problems about a graph and a number K."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from itertools import chain, islice
from typing import Any, ClassVar, Self

import networkx as nx

from smti.display.description import Choice, Display, Part, of_graph
from smti.domain.base import Domain
from smti.instance import Size
from smti.problem import Kind, shown
from smti.problems.graphs.domain import GRAPHS, frozen_simple
from smti.problems.records.domain import Records
from smti.problems.records.subset import SubsetProblem
from smti.support.chance import Chance
from smti.support.counts import as_count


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
        return Size(edges, len(self.graph), 2 * edges)

    @property
    def threshold(self) -> int | None:
        return self.k if self.takes_k else None

    @property
    def cost_sign(self) -> int:
        """K is taken for an upper bound. A class whose K is a lower bound may set this to -1."""
        return 1

    @classmethod
    def input_domain(cls) -> Domain:
        """With fields of its own, a graph is not enough to pose it."""
        return GRAPHS if len(fields(cls)) == len(fields(GraphProblem)) else super().input_domain()

    @property
    def input_data(self) -> Any:
        return self.graph if self.input_domain().lacks_k else self

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        (kind,) = super().question_kinds()
        return (kind._replace(takes_k=kind.takes_k and cls.takes_k),)

    @classmethod
    def posed(cls, data: Any, kind: str, k: int | None) -> Self:
        if k is None and (cls.takes_k or not GRAPHS.holds(data)):
            return super().posed(data, kind, k)
        return cls(data, k or 0)

    @classmethod
    def questions_about(cls, data: Any, kind: str) -> Iterator[Self]:
        if isinstance(data, cls) or not cls.takes_k:
            return super().questions_about(data, kind)
        data = frozen_simple(data, keep_attributes=True)
        # The parts may depend on K, as the pairs of a vertex and a colour do.
        return (cls(data, k) for k in range(len(cls(data, 1)._place) + 2))

    @classmethod
    def small_questions(cls, kind: str, chance: Chance) -> Iterator[Self]:
        usual = super().small_questions(kind, chance)
        if cls.input_domain().lacks_k and cls.examples() is not None:
            own = Records(cls, cls.examples)
            return chain(usual, islice(own.examples(chance), own.most_cases))
        return usual

    def with_threshold(self, k: int) -> Self:
        return replace(self, k=k)

    def _counted(self, size: Size) -> Sequence[tuple[int, str, str]]:
        return GRAPHS.counted(size)

    def display(self) -> Display:
        """The graph. Parts that are its vertices or its edges are chosen in the drawing."""
        listed = super().display()
        drawn = replace(of_graph(self.graph, self.graph.edges), noun=listed.noun)
        facts = {name: text for name, text in listed.facts.items() if name not in ("graph", "k")}
        for view in self.graph.nodes, self.graph.edges:
            for name in dict.fromkeys(key for data in view.values() for key in data):
                values = (f"{item}: {data[name]}" for item, data in view.items() if name in data)
                facts[str(name)] = shown(values, 70)[1:-1]
        vertices = {v: Part("vertex", v) for v in self.graph}
        edges: dict[Hashable, Part] = {
            written: Part("edge", edge)
            for edge in self.graph.edges
            for written in (edge, edge[::-1], frozenset(edge))
        }
        for known in vertices, edges:
            if len({known[part] for part in self._place if part in known}) == len(self._place):
                choices = {part: Choice((known[part],)) for part in self._place}
                return replace(drawn, choices=lambda: choices, facts=facts)  # noqa: B023
        return replace(
            drawn, names={**drawn.names, **listed.names}, choices=listed.choices, facts=facts
        )

    def _part(self, given: Any) -> Hashable:
        """An edge may be given with its ends in either order."""
        is_edge = isinstance(given, tuple) and len(given) == 2 and self.graph.has_edge(*given)
        turned = is_edge and given not in self._place and given[::-1] in self._place
        return super()._part(given[::-1] if turned else given)

    def _identity(self) -> tuple[Any, ...]:
        others = (getattr(self, field.name) for field in fields(self)[1:])
        return type(self), list(self.graph.nodes.data()), self.graph.adj, *others

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GraphProblem) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash((self.dimensions, self.k))

    def __repr__(self) -> str:
        with_k = f", K = {self.k}" * self.takes_k
        return f"<{type(self).__name__}: {self.size_in_words()}{with_k}>"

"""What a definition writes its graph with."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from reductions.definitions.family import Family
from reductions.definitions.graphs.building import GraphBuilder
from reductions.definitions.graphs.contents import Contents
from reductions.definitions.graphs.logic import GraphLogic
from reductions.definitions.target import Question
from smti.logic.language import those
from smti.logic.statement import UnknownInput
from smti.logic.syntax import NOTHING, Block, Member, Row, Steps, Yield, in_words, shape_of
from smti.logic.tracing import (
    DefinitionError,
    Number,
    Value,
    as_element,
    as_item,
    as_number,
    record,
    with_leaves,
)
from smti.problem import Kind, Problem
from smti.problems.catalogue import as_kinds
from smti.problems.graphs.unknown_graph import VERTEX, UnknownGraph


class GraphTable:
    """The graph that a reduction builds. It starts empty, or as the graph of ``start``.

    Its vertices are in the order in which they are declared. If some of the source's stay, and
    a new name would be that of any of the source's, all the new letters gain a star.
    """

    def __init__(self, start: UnknownGraph | None = None) -> None:
        if not isinstance(start, UnknownGraph | None):
            raise DefinitionError("a table can start only from a source that is a graph")
        self._start = start
        self._families: list[Family] = []
        self._vertices: list[Block] = []

    def keep(self, vertices: Iterable[Value]) -> None:
        """Vertices of the source that stay, without their edges."""
        block = those(Value(as_element(vertex, VERTEX)) for vertex in vertices).block
        self._vertices.append(block)

    def family(
        self,
        letter: str,
        indices: Iterable[Any],
        *,
        subscripts: Callable[[Any], Any] | None = None,
        stands_for: Callable[[Any], Any] | None = None,
    ) -> Family:
        """New vertices, one for each index.

        They are numbered from 1, unless ``subscripts`` gives the number or numbers for an index.
        Pages show each beside the part of the source that ``stands_for`` gives for its index, or
        else beside the index itself. Neither this nor the names matter to a proof.
        """
        (family,) = self.families([letter], indices, subscripts=subscripts, stands_for=stands_for)
        return family

    def families(
        self,
        letters: Iterable[str],
        indices: Iterable[Any],
        *,
        subscripts: Callable[[Any], Any] | None = None,
        stands_for: Callable[[Any], Any] | None = None,
    ) -> list[Family]:
        """A family for each letter. The vertices of one index stand together, as a gadget."""
        shared = those(indices)
        families = [
            Family("vertex", each, shared, subscripts, None, stands_for) for each in letters
        ]

        def gadget(index: Yield) -> Block:
            return Steps(tuple(Yield(Member(each.symbol, index.item)) for each in families))

        self._families += families
        self._vertices.append(with_leaves(shared.block, gadget))
        return families

    def vertex(self, letter: str, subscript: int) -> Value:
        """One new vertex, such as v_0."""
        return self.family(letter, [()], subscripts=lambda _: subscript)[()]

    def edge(self, u: Value, v: Value, *, letter: str = "e", stands_for: Any = None) -> None:
        """A new edge. Each is written once, with its ends in either order.

        Pages number the edges of each letter, and show one beside the part that it ``stands_for``.
        """
        ends = as_item(u), as_item(v)
        for end in ends:
            is_new = isinstance(end, Member) and any(end.family is f.symbol for f in self._families)
            if not is_new and shape_of(end) != VERTEX:
                raise DefinitionError(f"an edge ends at {in_words(end)}, which is no vertex")
        record(Row(letter, ends, NOTHING if stands_for is None else Yield(as_item(stands_for))))

    def question(self, problem: str | type[Problem], k: Number | None = None) -> Question:
        """Ask a question about the graph: that of a class, or of a built-in kind by its name.

        If the class has several kinds of question, the source's own kind is asked.
        """
        kinds = as_kinds(problem)
        for kind in kinds:
            if kind.statement and not isinstance(kind.statement.unknown_input, UnknownGraph):
                raise DefinitionError(f"{kind.name} questions are not about any graph")
            if kind.takes_k == (k is None):
                raise DefinitionError(
                    f"{kind.name} questions {'need a' if k is None else 'have no'} K"
                )
        bound = None if k is None else as_number(k)
        vertices = Steps(tuple(self._vertices))
        return _Question(Contents(self._start, tuple(self._families), vertices, kinds, bound))


@dataclass(frozen=True)
class _Question(Question):
    contents: Contents

    @property
    def trees(self) -> tuple[object, ...]:
        return self.contents.vertices, self.contents.k

    def kind(self, source: Kind) -> Kind:
        kinds = self.contents.kinds
        if len(kinds) > 1 and source not in kinds:
            raise DefinitionError(f"ask for one of {', '.join(kind.name for kind in kinds)}")
        return source if source in kinds else kinds[0]

    def builder(self, source: UnknownInput, rows: Block) -> GraphBuilder:
        return GraphBuilder(source, self.contents, rows)

    def logic(self, source: UnknownInput, rows: Block) -> GraphLogic:
        return GraphLogic(self.contents, rows)

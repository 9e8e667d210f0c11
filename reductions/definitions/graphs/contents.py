"""What the table of a graph consists of, besides its rows.

Each row is a new edge. Its section is the edge's letter, its owner is the pair of its ends, and its
entry, if it has one, is the part of the source that it stands for.
"""

from dataclasses import dataclass

from reductions.definitions.family import Family
from smti.logic.syntax import NOTHING, Block, Steps, Term, Yield
from smti.logic.tracing import with_leaves
from smti.problem import Kind
from smti.problems.graphs.unknown_graph import UnknownGraph


@dataclass(frozen=True)
class Contents:
    #: The source, if the table starts from the whole of its graph.
    start: UnknownGraph | None
    families: tuple[Family, ...]
    #: The vertices that are added to the start, in their order.
    added_vertices: Block
    #: The kind of the question, or several of which the source's own is meant.
    kinds: tuple[Kind, ...]
    k: Term | None

    @property
    def vertices(self) -> Block:
        return Steps((self.start.vertices.block if self.start else NOTHING, self.added_vertices))

    @property
    def start_edges(self) -> Block:
        return self.start.edges.block if self.start else NOTHING


def added_edges(rows: Block) -> Block:
    """The block that yields the ends of each row's edge, as they are written."""
    return with_leaves(rows, lambda row: Yield(row.owner))

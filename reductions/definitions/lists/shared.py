"""What the definitions of several reductions share."""

from collections.abc import Iterator
from typing import TypeAlias

from reductions.definitions.defined import Definition, Provided, kept
from reductions.definitions.lists.table import Table
from smti.logic.language import UnknownSet, count
from smti.logic.tracing import Value
from smti.problems.graphs.unknown_graph import UnknownGraph
from smti.restrictions import Restriction
from smti.unknown_lists import UnknownLists

Couples: TypeAlias = Iterator[tuple[Value, Value]]


def strangers() -> Definition:
    """A man and a woman who do not list each other, and so have no complete matching.

    This is the target for a source whose answer is plainly no. The maps are never called.
    """
    table = Table()
    table.men[table.men.person("x", 1)] = []
    table.women[table.women.person("z", 1)] = []
    return Definition(table.question("complete"), lambda _: (), lambda _: ())


class EdgeFamilies:
    """The people of Lemmas 2.1 and 2.3, and their part of the two maps.

    Vertex j becomes a woman w_j. Edge i = (j, k) becomes two men m_i and m'_i, and a woman y_i whom
    both like best. She takes one of them, so at most one is left to marry an end of the edge.
    """

    def __init__(self, table: Table, graph: UnknownGraph) -> None:
        self._edges = graph.edges
        self.m = table.men.family("m", graph.edges)
        self.m_ = table.men.family("m'", graph.edges)
        self.w = table.women.family("w", graph.vertices)
        self.y = table.women.family("y", graph.edges)

    def couples(self, halves: UnknownSet) -> Couples:
        """The forward map, which leaves the m_i of a free edge single."""
        m, m_, w, y = self.m, self.m_, self.w, self.y
        for j, k in self._edges:
            if (k, j) in halves:
                yield m_[j, k], w[k]
                yield m[j, k], y[j, k]
            else:
                yield m_[j, k], y[j, k]
                if (j, k) in halves:
                    yield m[j, k], w[j]

    def halves(self, matching: UnknownSet) -> Couples:
        """The backward map: the halves whose end is married to either man of the edge."""
        m, m_, w = self.m, self.m_, self.w
        for j, k in self._edges:
            for end, other_end in (j, k), (k, j):
                if (m[j, k], w[end]) in matching or (m_[j, k], w[end]) in matching:
                    yield end, other_end


def unequal_sides(source: UnknownLists) -> Iterator[str]:
    """The obstacle to the reductions of section 3."""
    men, women = count(source.men), count(source.women)
    if men != women:
        yield f"it needs as many men as women, and the sides have {men} and {women} members"


#: The promises of a reduction that adds no tie, and appends only to the men's lists.
TIES_STAY = (
    *kept(Restriction.WOMEN_TIES_ONLY, Restriction.MEN_TIES_ONLY, Restriction.TIES_OF_TWO),
    Provided(Restriction.TIES_AT_TAILS, (Restriction.WOMEN_TIES_ONLY, Restriction.TIES_AT_TAILS)),
)


def old_couples(source: UnknownLists, matching: UnknownSet) -> Couples:
    """The couples of a matching that are pairs of the source."""
    return ((m, w) for m in source.men for w in source.men[m] if (m, w) in matching)

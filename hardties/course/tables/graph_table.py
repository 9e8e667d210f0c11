"""The table of a target that is a graph."""

import re
from collections.abc import Hashable, Iterator
from itertools import groupby

import networkx as nx

from hardties.course.tables.letters import NoWordsError
from hardties.course.tables.paths import Path, paths, yielded
from hardties.course.tables.target_table import ONE_FOR_EACH, Section, TargetTable, one_for_each
from hardties.course.tables.wording import Wording
from reductions.definitions.graphs.contents import Contents
from smti.logic.syntax import Block, Member, Row, Yield, shape_of
from smti.logic.tracing import leaves
from smti.problems.catalogue import KINDS

# A built-in problem words its question with this K, which is then replaced by a formula.
_SOME_K = 987


class GraphTable(TargetTable):
    headings = "Part of the graph", ONE_FOR_EACH

    def __init__(self, contents: Contents, rows: Block) -> None:
        self._contents, self._rows = contents, rows
        self.families = contents.families

    def carried_over(self) -> set[Hashable]:
        vertices = yielded(self._contents.vertices)
        return {shape_of(vertex) for vertex in vertices if not isinstance(vertex, Member)}

    def opening(self) -> str:
        if not self._contents.start:
            return ""
        adds = leaves(self._contents.added_vertices) or leaves(self._rows)
        return "Keep the graph, and add these parts." if adds else "Keep the graph as it is."

    def sections(self, wording: Wording) -> Iterator[Section]:
        yield Section("", tuple(self._each_row(wording)))

    def _each_row(self, wording: Wording) -> Iterator[tuple[str, str]]:
        # The vertices of one gadget share a row, since they stand together in the graph.
        for _, gadget in groupby(paths(self._contents.added_vertices), key=_surroundings):
            same_paths = [*gadget]
            inside = wording.inside(*same_paths[0].loops)
            items = [path.block.item for path in same_paths if isinstance(path.block, Yield)]
            names = ", ".join(f"${inside.item(item)}$" for item in items)
            noun = "vertex" if len(items) == 1 else "vertices"
            age = "" if isinstance(items[0], Member) else "old "
            yield f"{age}{noun} {names}", one_for_each(inside, same_paths[0])
        for path in paths(self._rows):
            row, inside = path.block, wording.inside(*path.loops)
            assert isinstance(row, Row) and isinstance(row.owner, tuple)
            u, v = map(inside.item, row.owner)
            yield f"edge between ${u}$ and ${v}$", one_for_each(inside, path)

    def question(self, wording: Wording) -> str:
        kinds, bound = self._contents.kinds, self._contents.k
        k = None if bound is None else f"${wording.number(bound)}$"
        (kind, *others) = kinds
        if not others and KINDS.get(kind.name) == kind:
            problem = kind.pose(nx.Graph(), None if k is None else _SOME_K)
            return "ask: " + problem.question.replace(str(_SOME_K), k or "")
        if not re.fullmatch(r"[\w -]+", kind.name):
            raise NoWordsError("a problem whose name is not made of words")
        which = "the source's own question" if others else f"the question `{kind.name}`"
        return f"ask {which}" + ("." if k is None else f", with {k} as its $K$.")

    def remarks(self) -> Iterator[str]:
        if self._contents.start and self.families:
            yield "The new vertices are numbered after the old ones, as the table makes them."
        if self.carried_over() and self.families:
            yield (
                "Old vertices keep their names. If a new name is taken by one of them, all the new "
                "letters get a star after them."
            )


def _surroundings(path: Path) -> object:
    is_new = isinstance(path.block, Yield) and isinstance(path.block.item, Member)
    return path.loops, path.condition, is_new

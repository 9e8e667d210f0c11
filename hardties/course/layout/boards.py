"""A problem, or some of its parts, laid out for any of the output formats.

A ``Board`` is the picture of one problem: a drawing of its graph if it has one, columns of rows
such as preference lists, and a line of whatever parts remain. Each name in it is a ``Cell``.
A long run of dummies is *folded*: only its first and its last are shown, with dots between them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, NamedTuple
from unicodedata import east_asian_width

from hardties.course.layout.graph_positions import Placement, place_graph, place_in_two_rows
from hardties.course.layout.problem_view import LetterGroup, ProblemView, ends_of
from hardties.course.text.phrases import Phrase, comma_list, edge_between
from smti.display.description import Column, Part, RowItem
from smti.display.symbols import Symbol, printable

#: The colour of each tone. On a page, a tone is also the CSS class that gives the colour.
COLOURS = {
    "plain": "#1f2430",
    "dummy": "#626875",
    "t1": "#1d55b0",
    "t2": "#08727f",
    "t3": "#a92c5c",
    "t4": "#925800",
    "t5": "#6b42b8",
    "t6": "#2a7326",
}
_NUMBERED_TONES = 6
# The tones are chosen so that the letters of one construction get different colours.
_LETTER_TONES = {
    "e": "plain",
    **dict.fromkeys(["m", "h", "u", "v"], "t1"),
    **dict.fromkeys(["m'", "a", "p"], "t2"),
    **dict.fromkeys(["w", "t", "f", "o", "o'"], "t3"),
    **dict.fromkeys(["y", "c", "q"], "t4"),
    **dict.fromkeys(["x", "b", "r"], "t5"),
    **dict.fromkeys(["z", "d", "s"], "t6"),
}
_SHORTEST_FOLDED_RUN = 4
# On a board that shows only some parts, a row with more cells than this is cut short.
_LONGEST_UNCUT_ROW = 11
# The pixels that a label may take up in the square of an edge, and in the circle of a vertex.
_SQUARE_LABEL_WIDTH = 26
_CIRCLE_LABEL_WIDTH = 34

#: The element of a solution that involves exactly these parts.
_ElementsByParts = Mapping[tuple[Part, ...], Any]


@dataclass(frozen=True)
class Cell:
    """One name on a board, or the dots that stand for several."""

    part: Part | None = None
    symbol: Symbol = field(default_factory=lambda: Symbol("..."))
    #: A key of ``COLOURS``.
    tone: str = "plain"
    #: The element of a solution that a click on the cell chooses, such as a pair.
    element: Any = None
    #: Punctuation on either side of the name, such as the brackets of a tie.
    before: str = ""
    after: str = ""
    #: If the cell is dots, the number of names that they stand for.
    skipped: int = 0
    #: Whether the cell is hidden behind the dots before it, until the reader unfolds them.
    folded: bool = False


class Row(NamedTuple):
    """A part and what belongs to it, such as a man and his list, or a clause and its literals."""

    head: Cell
    cells: Sequence[Cell]


class Node(NamedTuple):
    """The circle of a vertex, or the square that subdivides an edge, centred on x and y."""

    cell: Cell
    x: float
    y: float

    @property
    def is_square(self) -> bool:
        return self.cell.part is not None and self.cell.part.kind == "edge"

    @property
    def label_scale(self) -> float:
        """The factor, at most 1, by which the label must shrink to fit inside."""
        available = _SQUARE_LABEL_WIDTH if self.is_square else _CIRCLE_LABEL_WIDTH
        needed = max(text_width(self.cell.symbol), 1)
        return round(min(1, available / needed), 2)


class Segment(NamedTuple):
    """The line of an edge, or in a subdivision that of a half-edge."""

    cell: Cell
    start: Node
    end: Node


@dataclass(frozen=True)
class Board:
    view: ProblemView
    #: Whether every part of the problem is on it.
    is_whole: bool
    #: The rows under each title, such as "Men".
    columns: dict[str, list[Row]]
    #: The parts that are neither in the drawing nor at the head of a row.
    other_parts: Sequence[Cell]
    nodes: Sequence[Node] = ()
    segments: Sequence[Segment] = ()
    #: The size of the drawing alone, in pixels.
    width: float = 0
    height: float = 0

    @property
    def cells(self) -> list[Cell]:
        cells = [node.cell for node in self.nodes]
        cells += [segment.cell for segment in self.segments]
        cells += self.other_parts
        for rows in self.columns.values():
            for row in rows:
                cells += [row.head, *row.cells]
        return cells

    @property
    def parts(self) -> list[Part]:
        """Every part that is drawn or named, once each."""
        return list(dict.fromkeys(cell.part for cell in self.cells if cell.part))

    @property
    def printed_columns(self) -> dict[str, list[Row]]:
        """The columns for an output that cannot be clicked on.

        Folded rows are left out. So is a column of a whole board whose rows only offer something
        to click on, such as "true" and "false" beside each variable.
        """

        def is_only_buttons(row: Row) -> bool:
            return bool(row.cells) and not any(cell.part for cell in row.cells)

        printed = {}
        for title, rows in self.columns.items():
            if not (self.is_whole and all(map(is_only_buttons, rows))):
                printed[title] = [row for row in rows if not row.head.folded]
        return printed

    @property
    def remarks(self) -> dict[str, Phrase]:
        """By title, what goes below the rows: further data, and the key to shortened names."""
        view = self.view
        remarks = {title: Phrase(printable(text)) for title, text in view.display.facts.items()}
        shortened = [part for part in self.parts if part in view.full_names]
        if shortened:
            remarks["Names"] = comma_list(
                Phrase(view.symbols[part], " is ", view.full_names[part]) for part in shortened
            )
        return remarks

    @property
    def in_words(self) -> dict[str, Phrase]:
        """By title, everything but the rows, for an output that cannot draw."""
        words = {}
        if self.view.display.drawing:
            vertices = [node.cell.symbol for node in self.nodes if not node.is_square]
            edges = [_edge_in_words(self.view, part) for part in self.parts if part.kind == "edge"]
            words["Vertices"] = comma_list(vertices)
            words["Edges"] = comma_list(edges)
        if self.other_parts:
            words["Parts"] = comma_list(cell.symbol for cell in self.other_parts)
        return words | self.remarks

    @property
    def can_unfold(self) -> bool:
        return any(cell.folded for cell in self.cells)

    def legend(self, step_name: str) -> list[tuple[Cell, Phrase]]:
        """For each group that the step added: its first member on the board, and its meaning."""
        view = self.view
        labelled = {cell.part for cell in self.cells if cell.part and cell.symbol.text}
        first_members: dict[LetterGroup, Part] = {}
        for part in sorted(labelled, key=view.part_numbers.__getitem__):
            group = view.letter_groups.get(part)
            if group and group.step_name == step_name:
                first_members.setdefault(group, part)
        return [(_cell(view, part), view.meanings[group]) for group, part in first_members.items()]


def board_of(
    view: ProblemView, parts: Sequence[Part] | None = None, *, subdivide: bool = True
) -> Board:
    """All of a small problem, or the given parts of any problem.

    With ``subdivide`` false, a problem about the subdivision of a graph is drawn as the graph.
    """
    display = view.display
    is_whole = parts is None
    elements: _ElementsByParts = {}
    if parts is None:
        shown = list(view.symbols)
        elements = {choice.parts: element for element, choice in view.choices.items()}
    else:
        shown = sorted(parts, key=view.part_numbers.__getitem__)

    columns = {}
    for column in display.columns:
        heads = [_cell(view, part) for part in shown if part.kind == column.kind]
        if heads:
            heads = _fold_dummies(heads, can_unfold=is_whole)
            columns[column.title] = [_row(view, column, head, is_whole) for head in heads]

    placed_kinds = {column.kind for column in display.columns}
    if display.drawing:
        placed_kinds |= {"vertex", "edge"}
    other_parts = [
        _cell(view, part, elements.get((part,))) for part in shown if part.kind not in placed_kinds
    ]
    board = Board(view, is_whole, columns, other_parts)
    if not display.drawing:
        return board
    is_subdivided = subdivide and display.drawing == "subdivision"
    return _with_drawing(board, shown, elements, is_subdivided)


def text_width(symbol: Symbol) -> float:
    """An estimate in pixels, which is enough for the common serif fonts at a size of 18."""
    characters = symbol.letter or symbol.text
    wide_count = sum(c in "mwMW@%" or east_asian_width(c) in ("W", "F") for c in characters)
    if not symbol.letter:
        capital_count = sum(c.isupper() for c in symbol.text)
        return 10 * len(symbol.text) + 8 * wide_count + 3 * capital_count
    prime_count = symbol.letter.count("'")
    letter_count = len(symbol.letter) - prime_count
    # The superscript stands above the subscript, so only the longer one takes up width.
    script_length = max(len(symbol.sub), len(symbol.sup))
    return 10 * letter_count + 5 * wide_count + 4 * prime_count + 6.5 * script_length


def _with_drawing(
    board: Board, shown: list[Part], elements: _ElementsByParts, is_subdivided: bool
) -> Board:
    """Add the vertices and edges that are ``shown``, and the ends of those edges."""
    view = board.view
    edges = {part: ends_of(part) for part in shown if part.kind == "edge"}
    vertices = {part for part in shown if part.kind == "vertex"}
    vertices.update(*edges.values())

    # A placement knows a vertex as a number from 0, and an edge as a pair of such numbers.
    in_order = sorted(vertices, key=view.part_numbers.__getitem__)
    vertex_keys = {vertex: number for number, vertex in enumerate(in_order)}
    edge_keys = {edge: (vertex_keys[u], vertex_keys[v]) for edge, (u, v) in edges.items()}
    placement = _place(view, vertex_keys, tuple(edge_keys.values()), is_subdivided)

    nodes = {}
    for part, key in [*vertex_keys.items(), *edge_keys.items()]:
        if key in placement.points:
            point = placement.points[key]
            cell = _cell(view, part, elements.get((part,)))
            nodes[part] = Node(cell, round(point.real, 1), round(point.imag, 1))

    segments = []
    for edge, (u, v) in edges.items():
        if is_subdivided:
            for end in u, v:
                half_edge = Cell(element=elements.get((edge, end)))
                segments.append(Segment(half_edge, nodes[edge], nodes[end]))
        else:
            # A problem may describe the choice of an edge by the edge, or by its two ends.
            descriptions = [parts for parts in [(edge,), (u, v), (v, u)] if parts in elements]
            element = elements[descriptions[0]] if descriptions else None
            segments.append(Segment(Cell(edge, Symbol(""), element=element), nodes[u], nodes[v]))

    return replace(
        board,
        nodes=list(nodes.values()),
        segments=segments,
        width=round(placement.width),
        height=round(placement.height),
    )


def _place(
    view: ProblemView,
    vertex_keys: dict[Part, int],
    edges: tuple[tuple[int, int], ...],
    is_subdivided: bool,
) -> Placement:
    upper_names = set(view.display.upper)
    if not upper_names:
        return place_graph(len(vertex_keys), edges, is_subdivided)
    upper = [key for vertex, key in vertex_keys.items() if vertex.name in upper_names]
    lower = [key for vertex, key in vertex_keys.items() if vertex.name not in upper_names]
    return place_in_two_rows(upper, lower)


def _edge_in_words(view: ProblemView, edge: Part) -> Phrase:
    """Its ends. In a subdivision its own name comes first, since half-edges refer to that."""
    u, v = ends_of(edge)
    ends = edge_between(view.symbols[u], view.symbols[v])
    return Phrase(view.symbols[edge], "=", ends) if view.display.drawing == "subdivision" else ends


def _row(view: ProblemView, column: Column, head: Cell, is_whole: bool) -> Row:
    if head.part is None:
        # The head is the dots that stand for folded rows.
        return Row(head, [])
    cells: list[Cell] = []
    for tie in column.row(head.part.name):
        tied = [_entry_cell(view, entry) for entry in tie]
        if len(tied) > 1:
            tied[0] = replace(tied[0], before="(")
            tied[-1] = replace(tied[-1], after=")")
        if cells and tied:
            tied[0] = replace(tied[0], before=column.separator + tied[0].before)
        cells += tied
    # A dummy's first choice is its own partner, and is no part of the run of dummies that follows.
    cells = cells[:1] + _fold_dummies(cells[1:], can_unfold=is_whole)
    if not is_whole and len(cells) > _LONGEST_UNCUT_ROW:
        cells = _cut_short(cells)
    return Row(head, cells)


def _cut_short(cells: list[Cell]) -> list[Cell]:
    """The first few cells of a long row, and dots for the others."""
    kept_count = _LONGEST_UNCUT_ROW - 2
    for position, cell in enumerate(cells):
        if cell.skipped:
            # What follows a run of dummies is in any order and tells the reader nothing, so the
            # row ends with the run's dots and its last dummy.
            kept_count = min(kept_count, position + 2)
    kept = cells[:kept_count]
    skipped = sum(cell.skipped or 1 for cell in cells[kept_count:])
    opened_ties = sum("(" in cell.before for cell in kept)
    closed_ties = sum(")" in cell.after for cell in kept)
    return [*kept, Cell(skipped=skipped, after=")" if opened_ties > closed_ties else "")]


def _fold_dummies(cells: list[Cell], can_unfold: bool) -> list[Cell]:
    """Each long run of dummies as its first, dots and its last.

    With ``can_unfold``, the others follow the dots as hidden cells. Without it they are dropped.
    """
    result: list[Cell] = []
    for are_dummies, group in groupby(cells, lambda cell: cell.tone == "dummy"):
        run = list(group)
        if are_dummies and len(run) >= _SHORTEST_FOLDED_RUN:
            first, *middle, last = run
            dots = Cell(tone="dummy", skipped=len(middle))
            hidden = [replace(cell, folded=True) for cell in middle] if can_unfold else []
            run = [first, dots, *hidden, last]
        result += run
    return result


def _entry_cell(view: ProblemView, entry: RowItem) -> Cell:
    if entry.part is None:
        return Cell(symbol=Symbol(printable(entry.text)), element=entry.choice)
    cell = _cell(view, entry.part, entry.choice)
    # The entry's text, such as a negation sign, goes before the name of its part.
    symbol = cell.symbol._replace(text=entry.text + cell.symbol.text)
    if symbol.letter:
        symbol = symbol._replace(letter=entry.text + symbol.letter)
    return replace(cell, symbol=symbol)


def _cell(view: ProblemView, part: Part, element: Any = None) -> Cell:
    return Cell(part, view.symbols[part], _tone(view.letter_groups.get(part)), element)


def _tone(group: LetterGroup | None) -> str:
    if group is None:
        return "plain"
    if group.is_dummy:
        return "dummy"
    if group.letter in _LETTER_TONES:
        return _LETTER_TONES[group.letter]
    # Any other letter gets a tone that is arbitrary, but the same in every run.
    checksum = sum(map(ord, group.letter))
    return f"t{checksum % _NUMBERED_TONES + 1}"

"""The source and the target as one figure, made of shapes that any format can draw.

Fonts differ, so every name gets a slot of its own, and a line of text room for a wide font.
"""

from collections.abc import Collection
from dataclasses import dataclass, field
from textwrap import wrap
from typing import Any, Literal, NamedTuple

from hardties.course.content.lesson import Lesson
from hardties.course.layout.boards import COLOURS, Board, Cell, Listing, text_width
from smti.display.symbols import Symbol

_ROW, _PAD, _ARROW, _LONGEST_LINE, _NARROWEST = 30, 24, 84, 520, 300
# The height of a line of notes, and the mean width of its letters in a wide serif font.
_NOTE_LINE, _NOTE_LETTER = 20, 8.4
_INK, _MUTED, _WIRE, _SHADE = COLOURS["plain"], "#4b5160", "#9aa0ac", "#e3e8f3"


class Stroke(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float
    colour: str = _WIRE
    width: float = 1.6


class Box(NamedTuple):
    """Centred on x and y. A circle is a box with a large radius."""

    x: float
    y: float
    width: float
    height: float
    radius: float
    colour: str
    fill: str
    border: float = 1.5


class Label(NamedTuple):
    """On the baseline y, starting at x or centred on it."""

    x: float
    y: float
    symbol: Symbol
    size: float = 15
    colour: str = _MUTED
    centred: bool = False
    bold: bool = False


@dataclass
class Figure:
    title: str
    width: float = 0
    height: float = 0
    strokes: list[Stroke] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def painted(self, form: Literal["pdf", "png"]) -> bytes:
        # Matplotlib is loaded on first use.
        from hardties.course.output.pdf_and_png import paint

        return paint(self, form)

    def note(self, x: float, y: float, text: object, width: float) -> float:
        """Write wrapped text below y, and return the last baseline."""
        for line in wrap(str(text), int(width / _NOTE_LETTER), break_on_hyphens=False):
            self.labels.append(Label(x, y := y + _NOTE_LINE, Symbol(line)))
        return y

    def name(self, x: float, y: float, cell: Cell, size: float = 18) -> None:
        self.labels.append(Label(x, y, cell.symbol, size, COLOURS[cell.tone], centred=True))


def figure(lesson: Lesson) -> Figure:
    case, text, (source, target, remark) = lesson.case, lesson.text, lesson.exhibit
    marked = case.images if case.is_small and case.images else [frozenset()]
    drawn = Figure(text.title + (f" ({text.theorem})" if text.theorem else ""))
    drawn.labels.append(Label(_PAD, 38, Symbol(drawn.title), 22, _INK, bold=True))
    # A panel is drawn once to learn its width, which decides how its heading wraps.
    widths = [max(_panel(Figure(""), side, 0, 0, ())[0], _NARROWEST) for side in (source, target)]
    lefts, top = (_PAD, _PAD + widths[0] + _ARROW), 0.0
    drawn.width = round(max(lefts[1] + widths[1], _PAD + 14 * len(drawn.title)) + _PAD)
    panels = list(zip(("Source", "Target"), (source, target), lefts, widths, strict=True))
    for title, side, left, width in panels:
        drawn.labels.append(Label(left, 70, Symbol(f"{title}: {side.stage.size}"), 13, bold=True))
        top = max(top, drawn.note(left, 72, side.stage.question, width) + 16)
    bottoms = [
        _panel(drawn, side, left, top, chosen, width)[1]
        for (_, side, left, width), chosen in zip(panels, (marked[0], marked[-1]), strict=True)
    ]
    x, y = lefts[1] - _ARROW / 2 + 18, (top + min(bottoms)) / 2
    drawn.strokes += [
        Stroke(x + a, y + b, x, y, _MUTED, 2) for a, b in ((-36, 0), (-8, 8), (-8, -8))
    ]
    y = max(bottoms) + 16
    drawn.strokes.append(Stroke(_PAD, y, drawn.width - _PAD, y, "#dcdde2", 1))
    y = _legend(drawn, lesson, y + 6)
    key = "Thick lines and shading: a solution, and what it becomes." if marked[0] else ""
    for note in remark, key, "" if key and case.status == "verified" else lesson.verdict:
        y = drawn.note(_PAD, y, note, drawn.width - 2 * _PAD)
    drawn.height = round(y + _PAD)
    return drawn


def _panel(
    drawn: Figure, board: Board, left: float, top: float, chosen: Collection[Any], room: float = 0
) -> tuple[float, float]:
    """Draw one side, and return its width and where it ends."""
    _graph(drawn, board, left + max(room - board.width, 0) / 2, top, chosen)
    columns = dict(board.listings)
    if board.loose:
        columns["Parts"] = [Listing(Cell(symbol=Symbol("")), board.loose)]
    x, bottom = left, top + board.height
    for title, rows in columns.items():
        x, y = _column(drawn, title, rows, x, top + board.height + 12, chosen)
        bottom = max(bottom, y + _ROW / 2)
    for title, words in board.remarks.items():
        bottom = drawn.note(left, bottom, f"{title}: {words}", room or _NARROWEST)
    return max(board.width, x - left - 36), bottom


def _graph(drawn: Figure, board: Board, left: float, top: float, chosen: Collection[Any]) -> None:
    for cell, start, end in board.lines:
        wire = Stroke(left + start.x, top + start.y, left + end.x, top + end.y)
        drawn.strokes.append(wire._replace(colour=_INK, width=6.5) if cell.link in chosen else wire)
    for node in board.nodes:
        cell, x, y = node.cell, left + node.x, top + node.y
        side, radius = (30, 3) if cell.part and cell.part.kind == "edge" else (38, 19)
        box = Box(x, y, side, side, radius, COLOURS[cell.tone], "#ffffff")
        drawn.boxes.append(box._replace(fill=_SHADE, border=4) if cell.link in chosen else box)
        drawn.name(x, y + 4, cell, round(17 * node.shrink, 1))


def _column(
    drawn: Figure, title: str, rows: list[Listing], left: float, y: float, chosen: Collection[Any]
) -> tuple[float, float]:
    """Draw rows under a title. Return where the next column may start, and the last baseline."""
    drawn.labels.append(Label(left, y, Symbol(title), 13, bold=True))
    indent = left + max(text_width(row.head.symbol) for row in rows) + 10
    right = left + 80
    for head, cells in rows:
        x, y = indent + 3, y + _ROW
        drawn.name(indent - 10 - text_width(head.symbol) / 2, y, head)
        if head.part:
            drawn.name(indent - 4, y, Cell(symbol=Symbol(":")))
        for cell in (cell for cell in cells if not cell.folded):
            if x > indent + _LONGEST_LINE:
                x, y = indent + 3, y + _ROW
            before, after = (Cell(symbol=Symbol(text)) for text in (cell.before, cell.after))
            for piece in (piece for piece in (before, cell, after) if piece.symbol.text):
                width = text_width(cell.symbol) + 9 if piece is cell else 9 * len(piece.symbol.text)
                if piece.link in chosen:
                    drawn.boxes.append(Box(x + width / 2, y - 3.5, width, 25, 4, _INK, _SHADE))
                drawn.name(x + width / 2, y, piece)
                x += width
            x += 2
            right = max(right, x)
    return right + 36, y


def _legend(drawn: Figure, lesson: Lesson, top: float) -> float:
    """The symbols in a grid, with room for their meanings. Returns where it ends."""
    longest = max((len(str(meaning)) for _, meaning in lesson.legend), default=0)
    column = 64 + _NOTE_LETTER * longest
    across, y = max(int((drawn.width - 2 * _PAD) / column), 1), top
    for i, (cell, meaning) in enumerate(lesson.legend):
        x, y = _PAD + i % across * column, top + (i // across + 1) * _ROW
        drawn.name(x + 18, y, cell)
        drawn.labels.append(Label(x + 44, y, Symbol(str(meaning))))
    return y + 6

"""Lays out a lesson's source and target as one figure.

Under the title stand two *panels*, the source's and the target's, with an arrow between them.
Below a rule come the legend and some notes. We cannot know which font will draw the figure. So
each name is centred in a slot of its own, and lines of text are wrapped for a wide font.
"""

from collections.abc import Collection
from textwrap import wrap
from typing import Any, NamedTuple

from hardties.course.content.lesson import Lesson
from hardties.course.layout.boards import COLOURS, Board, Cell, Row, text_width
from hardties.course.output.shapes import Box, Figure, Label, Stroke
from smti.display.symbols import Symbol

_MARGIN = 24
_ROW_HEIGHT = 30
_NOTE_LINE_HEIGHT = 20
# The baselines of the title, and of the headings of the panels.
_TITLE_Y = 38
_HEADING_Y = 70
_PANEL_GAP = 84
_COLUMN_GAP = 36
_NARROWEST_PANEL = 300
_NARROWEST_COLUMN = 80
# The entries of a row go on to a new line past this width.
_WIDEST_ROW = 520
_SQUARE_SIDE = 30
_CIRCLE_DIAMETER = 38

_TITLE_SIZE = 22
_NAME_SIZE = 18
_NODE_NAME_SIZE = 17
_NOTE_SIZE = 15
_HEADING_SIZE = 13
# The mean width of a character in a wide serif font.
_TITLE_CHARACTER_WIDTH = 14
_NOTE_CHARACTER_WIDTH = 8.4
_PUNCTUATION_WIDTH = 9

_BLACK = COLOURS["plain"]
_NOTE_COLOUR = "#4b5160"
_EDGE_COLOUR = "#9aa0ac"
_RULE_COLOUR = "#dcdde2"
_CHOSEN_FILL = "#e3e8f3"
_WHITE = "#ffffff"


class _Corner(NamedTuple):
    """The lower right corner of something that has been drawn."""

    right: float
    bottom: float


def figure_of(lesson: Lesson) -> Figure:
    example = lesson.example
    source, target, remark = lesson.excerpt
    solution = image = frozenset[Any]()
    if example.is_small and example.images:
        solution = example.images[0]
        image = example.images[-1]

    title = lesson.text.title
    if lesson.text.theorem:
        title += f" ({lesson.text.theorem})"
    figure = Figure(title)
    figure.labels.append(Label(_MARGIN, _TITLE_Y, Symbol(title), _TITLE_SIZE, _BLACK, bold=True))

    source_width = _panel_width(source)
    target_width = _panel_width(target)
    target_left = _MARGIN + source_width + _PANEL_GAP
    title_right = _MARGIN + _TITLE_CHARACTER_WIDTH * len(title)
    figure.width = round(max(target_left + target_width, title_right) + _MARGIN)

    top = max(
        _draw_question(figure, "Source", source, _MARGIN, source_width),
        _draw_question(figure, "Target", target, target_left, target_width),
    )
    source_end = _draw_panel(figure, source, _MARGIN, top, source_width, solution)
    target_end = _draw_panel(figure, target, target_left, top, target_width, image)
    arrow_y = (top + min(source_end.bottom, target_end.bottom)) / 2
    _draw_arrow(figure, target_left - _PANEL_GAP / 2, arrow_y)

    rule_y = max(source_end.bottom, target_end.bottom) + 16
    figure.strokes.append(Stroke(_MARGIN, rule_y, figure.width - _MARGIN, rule_y, _RULE_COLOUR, 1))
    y = _draw_legend(figure, lesson, rule_y + 6)
    notes = [str(remark)]
    if solution:
        notes.append("Thick lines and shading: a solution, and what it becomes.")
    if not solution or example.status != "verified":
        notes.append(lesson.verdict)
    for note in notes:
        y = _draw_note(figure, note, _MARGIN, y, figure.width - 2 * _MARGIN)
    figure.height = round(y + _MARGIN)
    return figure


def _panel_width(board: Board) -> float:
    """Measured by drawing the panel on a figure that is thrown away."""
    end = _draw_panel(Figure(""), board, left=0, top=0, width=_NARROWEST_PANEL, chosen=())
    return max(end.right, _NARROWEST_PANEL)


def _draw_question(figure: Figure, side: str, board: Board, left: float, width: float) -> float:
    """Draw the size and the question of one side. Return the y at which its panel may start."""
    _draw_heading(figure, f"{side}: {board.view.size}", left, _HEADING_Y)
    return _draw_note(figure, str(board.view.question), left, _HEADING_Y + 2, width) + 16


def _draw_panel(
    figure: Figure, board: Board, left: float, top: float, width: float, chosen: Collection[Any]
) -> _Corner:
    """Draw the graph centred in ``width``, the columns below it, and the remarks below those."""
    _draw_graph(figure, board, left + max(width - board.width, 0) / 2, top, chosen)
    right = left + board.width
    bottom = top + board.height

    columns = board.printed_columns
    if board.other_parts:
        columns["Parts"] = [Row(Cell(symbol=Symbol("")), board.other_parts)]
    column_left = left
    column_top = top + board.height + 12
    for title, rows in columns.items():
        end = _draw_column(figure, title, rows, column_left, column_top, chosen)
        column_left = end.right + _COLUMN_GAP
        right = max(right, end.right)
        bottom = max(bottom, end.bottom)

    for title, words in board.remarks.items():
        bottom = _draw_note(figure, f"{title}: {words}", left, bottom, width)
    return _Corner(right, bottom)


def _draw_graph(
    figure: Figure, board: Board, left: float, top: float, chosen: Collection[Any]
) -> None:
    for cell, start, end in board.segments:
        ends = left + start.x, top + start.y, left + end.x, top + end.y
        if cell.element in chosen:
            figure.strokes.append(Stroke(*ends, _BLACK, width=6.5))
        else:
            figure.strokes.append(Stroke(*ends, _EDGE_COLOUR, width=1.6))
    for node in board.nodes:
        x, y = left + node.x, top + node.y
        side = _SQUARE_SIDE if node.is_square else _CIRCLE_DIAMETER
        radius = 3 if node.is_square else _CIRCLE_DIAMETER // 2
        box = Box(x, y, side, side, radius, COLOURS[node.cell.tone], _WHITE)
        if node.cell.element in chosen:
            box = box._replace(fill=_CHOSEN_FILL, border=4)
        figure.boxes.append(box)
        _draw_name(figure, node.cell, x, y + 4, round(_NODE_NAME_SIZE * node.label_scale, 1))


def _draw_column(
    figure: Figure, title: str, rows: list[Row], left: float, top: float, chosen: Collection[Any]
) -> _Corner:
    """Draw the rows under a title, with the colons after their heads in one line."""
    _draw_heading(figure, title, left, top)
    head_width = max(text_width(row.head.symbol) for row in rows)
    indent = left + head_width + 10
    right = left + _NARROWEST_COLUMN
    y = top
    for head, cells in rows:
        x = indent + 3
        y += _ROW_HEIGHT
        _draw_name(figure, head, indent - 10 - text_width(head.symbol) / 2, y)
        if head.part:
            _draw_name(figure, Cell(symbol=Symbol(":")), indent - 4, y)
        for cell in cells:
            if cell.folded:
                continue
            if x > indent + _WIDEST_ROW:
                x = indent + 3
                y += _ROW_HEIGHT
            x = _draw_entry(figure, cell, x, y, cell.element in chosen)
            right = max(right, x)
    return _Corner(right, y + _ROW_HEIGHT / 2)


def _draw_entry(figure: Figure, cell: Cell, x: float, y: float, is_chosen: bool) -> float:
    """Draw one cell of a row with its punctuation. Return the x at which the next may start."""
    x = _draw_punctuation(figure, cell.before, x, y)
    if cell.symbol.text:
        width = text_width(cell.symbol) + 9
        centre = x + width / 2
        if is_chosen:
            box = Box(centre, y - 3.5, width, height=25, radius=4, colour=_BLACK, fill=_CHOSEN_FILL)
            figure.boxes.append(box)
        _draw_name(figure, cell, centre, y)
        x += width
    return _draw_punctuation(figure, cell.after, x, y) + 2


def _draw_punctuation(figure: Figure, text: str, x: float, y: float) -> float:
    """Return the x at which it ends."""
    width = _PUNCTUATION_WIDTH * len(text)
    if text:
        _draw_name(figure, Cell(symbol=Symbol(text)), x + width / 2, y)
    return x + width


def _draw_arrow(figure: Figure, middle_x: float, y: float) -> None:
    """A shaft and two barbs, which all end at the tip on the right."""
    tip_x = middle_x + 18
    for dx, dy in (-36, 0), (-8, 8), (-8, -8):
        figure.strokes.append(Stroke(tip_x + dx, y + dy, tip_x, y, _NOTE_COLOUR, width=2))


def _draw_legend(figure: Figure, lesson: Lesson, top: float) -> float:
    """Draw the symbols and their meanings in a grid. Return the y at which it ends."""
    legend = lesson.legend
    longest_meaning = max((len(str(meaning)) for _, meaning in legend), default=0)
    column_width = 64 + _NOTE_CHARACTER_WIDTH * longest_meaning
    column_count = max(int((figure.width - 2 * _MARGIN) / column_width), 1)
    y = top
    for i, (cell, meaning) in enumerate(legend):
        row, column = divmod(i, column_count)
        x = _MARGIN + column * column_width
        y = top + (row + 1) * _ROW_HEIGHT
        _draw_name(figure, cell, x + 18, y)
        figure.labels.append(Label(x + 44, y, Symbol(str(meaning)), _NOTE_SIZE, _NOTE_COLOUR))
    return y + 6


def _draw_note(figure: Figure, text: str, left: float, y: float, width: float) -> float:
    """Draw wrapped text below y. Return the last baseline, which is y if there is no text."""
    for line in wrap(text, int(width / _NOTE_CHARACTER_WIDTH), break_on_hyphens=False):
        y += _NOTE_LINE_HEIGHT
        figure.labels.append(Label(left, y, Symbol(line), _NOTE_SIZE, _NOTE_COLOUR))
    return y


def _draw_heading(figure: Figure, text: str, left: float, y: float) -> None:
    figure.labels.append(Label(left, y, Symbol(text), _HEADING_SIZE, _NOTE_COLOUR, bold=True))


def _draw_name(figure: Figure, cell: Cell, x: float, y: float, size: float = _NAME_SIZE) -> None:
    figure.labels.append(Label(x, y, cell.symbol, size, COLOURS[cell.tone], centred=True))

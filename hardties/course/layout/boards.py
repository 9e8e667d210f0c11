"""A stage, or some of its parts, laid out for any of the output formats."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, NamedTuple, cast
from unicodedata import east_asian_width

from hardties.course.layout.graph_positions import in_two_rows, layout
from hardties.course.layout.stage import Family, Stage
from hardties.course.text.phrases import Phrase, dashed, joined
from smti.display.description import Column, Entry, Part
from smti.display.symbols import Symbol, printable

_SHORTEST_FOLD, _LONGEST_EXCERPT = 4, 11
COLOURS = {"plain": "#1f2430", "dummy": "#626875", "t1": "#1d55b0", "t2": "#08727f"}
COLOURS |= {"t3": "#a92c5c", "t4": "#925800", "t5": "#6b42b8", "t6": "#2a7326"}
# Letters that meet in one construction get different colours.
_TONES = {"m": 1, "m'": 2, "w": 3, "y": 4, "x": 5, "z": 6, "a": 2, "b": 5, "c": 4, "d": 6}
_TONES |= {"p": 2, "q": 4, "r": 5, "s": 6, "h": 1, "u": 1, "v": 1, "t": 3, "f": 3, "o": 3, "o'": 3}


@dataclass(frozen=True)
class Cell:
    """A name in its place, or with ``skipped`` the dots that stand for so many."""

    part: Part | None = None
    symbol: Symbol = field(default_factory=lambda: Symbol("..."))
    tone: str = "plain"
    #: What a click on it chooses: a pair, a half-edge, a vertex or a literal.
    link: Any = None
    before: str = ""
    after: str = ""
    skipped: int = 0
    #: Hidden behind the dots before it, until the reader unfolds them.
    folded: bool = False


class Listing(NamedTuple):
    head: Cell
    cells: Sequence[Cell]


class Node(NamedTuple):
    cell: Cell
    x: float
    y: float

    @property
    def shrink(self) -> float:
        """The factor by which the label fits inside."""
        room = 26 if self.cell.part and self.cell.part.kind == "edge" else 34
        return round(min(1, room / max(text_width(self.cell.symbol), 1)), 2)


class Line(NamedTuple):
    """An edge, or in a subdivision one half of it."""

    cell: Cell
    start: Node
    end: Node


@dataclass(frozen=True)
class Board:
    """Columns of rows, a drawing of nodes and lines, and the loose parts that are in neither."""

    stage: Stage
    whole: bool
    columns: dict[str, list[Listing]]
    loose: Sequence[Cell]
    nodes: Sequence[Node] = ()
    lines: Sequence[Line] = ()
    width: float = 0
    height: float = 0

    @property
    def cells(self) -> list[Cell]:
        rows = [row for rows in self.columns.values() for row in rows]
        drawn = [thing.cell for things in (self.nodes, self.lines) for thing in things]
        return [*drawn, *self.loose, *(cell for row in rows for cell in (row.head, *row.cells))]

    @property
    def parts(self) -> list[Part]:
        return list(dict.fromkeys(cell.part for cell in self.cells if cell.part))

    @property
    def listings(self) -> dict[str, list[Listing]]:
        """The columns that are worth printing: not one whose rows only serve clicks."""
        return {
            title: [row for row in rows if not row.head.folded]
            for title, rows in self.columns.items()
            if not self.whole or not all(r.cells and not any(c.part for c in r.cells) for r in rows)
        }

    @property
    def remarks(self) -> dict[str, Phrase]:
        """What belongs under the drawing and the rows."""
        stage = self.stage
        remarks = {name: Phrase(printable(text)) for name, text in stage.display.facts.items()}
        if renamed := [part for part in self.parts if part in stage.full_names]:
            names = (Phrase(stage.symbols[p], " is ", stage.full_names[p]) for p in renamed)
            remarks["Names"] = joined(names)
        return remarks

    @property
    def in_words(self) -> dict[str, Phrase]:
        """Everything but the rows, where nothing can be drawn."""
        stage, words = self.stage, {}
        if stage.display.drawing:
            vertices = (node.cell for node in self.nodes)
            words["Vertices"] = joined(c.symbol for c in vertices if c.part and c.part[0] != "edge")
            words["Edges"] = joined(_edge(stage, p) for p in self.parts if p.kind == "edge")
        if self.loose:
            words["Parts"] = joined(cell.symbol for cell in self.loose)
        return words | self.remarks

    @property
    def can_unfold(self) -> bool:
        return any(cell.folded for cell in self.cells)

    def legend(self, step: str) -> list[tuple[Cell, Phrase]]:
        """One member of each family that a step brought in, and what the family is for."""
        first: dict[tuple[str, str, bool], tuple[Cell, Phrase]] = {}
        labelled = {cell.part for cell in self.cells if cell.part and cell.symbol.text}
        for part in sorted(labelled, key=self.stage.numbers.__getitem__):
            if (family := self.stage.families.get(part)) and family.step == step:
                first.setdefault(family[:3], (_cell(self.stage, part), family.meaning))
        return list(first.values())


def board(stage: Stage, parts: tuple[Part, ...] | None = None, *, squares: bool = True) -> Board:
    """All of a small stage, or the given parts of any. ``squares`` shows a subdivision as one."""
    display, whole = stage.display, parts is None
    shown = list(stage.symbols) if parts is None else sorted(parts, key=stage.numbers.__getitem__)
    links = {choice.parts: element for element, choice in stage.choices.items()} if whole else {}
    columns = {}
    for column in display.columns:
        heads = _folded([_cell(stage, part) for part in shown if part.kind == column.kind], whole)
        if rows := [Listing(head, _row(stage, column, head.part, whole)) for head in heads]:
            columns[column.title] = rows
    placed = {column.kind for column in display.columns}
    placed |= {"vertex", "edge"} if display.drawing else set()
    loose = [_cell(stage, part, links.get((part,))) for part in shown if part.kind not in placed]
    listed = Board(stage, whole, columns, loose)
    subdivided = squares and display.drawing == "subdivision"
    return _drawn(listed, shown, links, subdivided) if display.drawing else listed


def text_width(symbol: Symbol) -> float:
    """Enough for the common serif fonts at 18 pixels."""
    wide = sum(c in "mwMW@%" or east_asian_width(c) in "WF" for c in symbol.letter or symbol.text)
    if symbol.letter:
        primes = symbol.letter.count("'")
        scripts = max(len(symbol.sub), len(symbol.sup))
        return 10 * (len(symbol.letter) - primes) + 5 * wide + 4 * primes + 6.5 * scripts
    capitals = sum(map(str.isupper, symbol.text))
    return 10 * len(symbol.text) + 8 * wide + 3 * capitals


def _drawn(listed: Board, shown: list[Part], links: dict[Any, Any], subdivided: bool) -> Board:
    stage = listed.stage
    edges = {part: _ends(part) for part in shown if part.kind == "edge"}
    vertices = {end for ends in edges.values() for end in ends}
    vertices |= {part for part in shown if part.kind == "vertex"}
    at = {vertex: i for i, vertex in enumerate(sorted(vertices, key=stage.numbers.__getitem__))}
    keys = {edge: (at[u], at[v]) for edge, (u, v) in edges.items()}
    if upper := set(stage.display.upper):
        rows = (
            [i for v, i in at.items() if v.name in upper],
            [i for v, i in at.items() if v.name not in upper],
        )
        drawing = in_two_rows(rows)
    else:
        drawing = layout(len(at), tuple(keys.values()), subdivided)
    nodes = {
        part: Node(_cell(stage, part, links.get((part,))), round(z.real, 1), round(z.imag, 1))
        for part, key in (*at.items(), *keys.items())
        if (z := drawing.points.get(key)) is not None
    }
    lines = []
    for edge, (u, v) in edges.items():
        if subdivided:
            halves = ((Cell(link=links.get((edge, end))), nodes[end]) for end in (u, v))
            lines += [Line(cell, nodes[edge], end) for cell, end in halves]
        else:
            link = next((links[key] for key in ((edge,), (u, v), (v, u)) if key in links), None)
            lines += [Line(Cell(edge, Symbol(""), link=link), nodes[u], nodes[v])]
    width, height = round(drawing.width), round(drawing.height)
    return replace(listed, nodes=list(nodes.values()), lines=lines, width=width, height=height)


def _ends(edge: Part) -> list[Part]:
    return [Part("vertex", end) for end in cast(tuple[Any, Any], edge.name)]


def _edge(stage: Stage, edge: Part) -> Phrase:
    u, v = (stage.symbols[end] for end in _ends(edge))
    label = Phrase(stage.symbols[edge], "=") if stage.display.drawing == "subdivision" else ""
    return Phrase(label, dashed(u, v))


def _row(stage: Stage, column: Column, owner: Part | None, whole: bool) -> list[Cell]:
    cells: list[Cell] = []
    for tie in column.row(owner.name) if owner else ():
        for i, entry in enumerate(tie):
            before = column.joint * (i == 0 < len(cells)) + "(" * (i == 0 < len(tie) - 1)
            after = ")" * (i == len(tie) - 1 > 0)
            cells.append(replace(_entry(stage, entry), before=before, after=after))
    # A dummy's first choice is not part of the run that follows it.
    cells = cells[:1] + _folded(cells[1:], whole)
    if whole or len(cells) <= _LONGEST_EXCERPT:
        return cells
    # What comes after the dummies is in any order, and tells the reader nothing.
    end = min([_LONGEST_EXCERPT - 2, *(i + 2 for i, cell in enumerate(cells) if cell.skipped)])
    kept, cut = cells[:end], cells[end:]
    in_tie = sum(("(" in cell.before) - bool(cell.after) for cell in kept) > 0
    return [*kept, Cell(skipped=sum(c.skipped or 1 for c in cut), after=")" * in_tie)]


def _entry(stage: Stage, entry: Entry) -> Cell:
    part, link, text = entry
    if part is None:
        return Cell(None, Symbol(printable(text)), link=link)
    name, letter, sub, sup = stage.symbols[part]
    symbol = Symbol(text + name, letter and text + letter, sub, sup)
    return replace(_cell(stage, part, link), symbol=symbol)


def _folded(cells: list[Cell], keep: bool) -> list[Cell]:
    """Long runs of dummies as first, dots and last. ``keep`` hides the others, else they go."""
    result: list[Cell] = []
    for dummies, group in groupby(cells, lambda cell: cell.tone == "dummy"):
        run = list(group)
        if dummies and len(run) >= _SHORTEST_FOLD:
            hidden = [replace(cell, folded=True) for cell in run[1:-1]] if keep else []
            run = [run[0], Cell(tone="dummy", skipped=len(run) - 2), *hidden, run[-1]]
        result += run
    return result


def _cell(stage: Stage, part: Part, link: Any = None) -> Cell:
    return Cell(part, stage.symbols[part], _tone(stage.families.get(part)), link)


def _tone(family: Family | None) -> str:
    if family is None or family.dummy:
        return "dummy" if family else "plain"
    if family.letter == "e":
        return "plain"
    return f"t{_TONES.get(family.letter) or sum(map(ord, family.letter)) % 6 + 1}"

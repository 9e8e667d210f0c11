"""Lists and graphs as LaTeX that needs no package, and breaks across lines and pages."""

from collections.abc import Iterator
from itertools import zip_longest

from hardties.course.content.illustrations import illustrations, practice
from hardties.course.content.lesson import Lesson
from hardties.course.layout.boards import Board, Cell, Listing, board
from hardties.course.text.lesson_files import Text
from hardties.course.text.phrases import Phrase, joined
from smti.display.symbols import printable

# Two columns stand side by side while no row has more characters than this.
_HALF_LINE = 30
# A row is a paragraph, not a line of a tabular, which could break neither way.
_ROW = r"\raggedright\noindent\hangindent=2.5em "


def of_lesson(lesson: Lesson) -> str:
    source, target, remark = lesson.exhibit
    blocks = [f"% hardties explain: {printable(', '.join(lesson.case.reduced.route))}"]
    blocks += [remark.latex()]
    for title, side in ("Source", source), ("Target", target):
        heading = Phrase(side.stage.size, ". ", side.stage.question)
        blocks += [rf"\medskip{{{_ROW}\textbf{{{title}:}} {heading.latex()}\par}}", of_board(side)]
    if lesson.case.status != "verified":
        blocks += [rf"\noindent\textbf{{{Phrase(lesson.verdict).latex()}}}"]
    return "\n\n".join(filter(None, blocks)) + "\n"


def of_reading(text: Text) -> str:
    blocks = [f"% hardties explain: {text.name}", text.claim.headed("Theorem.").latex()]
    blocks += [text.terms.headed("Definitions.").latex()]
    for section in text.sections:
        blocks += [rf"\paragraph{{{Phrase(section.title).latex()}.}} {section.text.latex()}"]
        for label, shown, marks, caption in illustrations(section, text.name):
            pairs = joined(map(shown.stage.spell, shown.stage.ordered(marks.chosen)))
            heading = Phrase(label, ", with the pairs ", pairs, ". ", caption)
            blocks += [rf"{{{_ROW}{heading.latex()}\par}}", of_board(shown)]
        if section.play:
            blocks += [of_board(board(practice(section.play)[0]))]
    return "\n\n".join(filter(None, blocks)) + "\n"


def of_board(shown: Board) -> str:
    lines = [Phrase(title, ": ", words).latex() for title, words in shown.in_words.items()]
    rows = [rf"{_ROW}{line}\par" for line in lines] + list(_columns(shown.listings))
    return "\n".join([r"\nopagebreak\smallskip{\parskip=0pt", *rows, r"}\medskip"])


def _columns(listings: dict[str, list[Listing]]) -> Iterator[str]:
    columns = [
        [rf"\emph{{{Phrase(title).latex()}}}", *(_row(row).latex() for row in rows)]
        for title, rows in listings.items()
    ]
    longest = max((len(str(_row(row))) for rows in listings.values() for row in rows), default=0)
    if len(columns) == 2 and longest <= _HALF_LINE:
        for cells in zip_longest(*columns, fillvalue=""):
            boxes = (rf"\parbox[t]{{0.48\linewidth}}{{{_ROW}\strut {c}\strut}}" for c in cells)
            yield r"\noindent" + r"\hfill".join(boxes) + r"\par"
    else:
        for title, *rows in columns:
            yield rf"\smallskip{_ROW}{title}\par\nopagebreak"
            yield from (rf"{_ROW}{row}\par" for row in rows)


def _row(row: Listing) -> Phrase:
    entries = (Phrase(" ", _cell(cell)) for cell in row.cells if not cell.folded)
    return Phrase(_cell(row.head), "" if row.head.skipped else ":", *entries)


def _cell(cell: Cell) -> Phrase:
    return Phrase(cell.before, "…" if cell.skipped else cell.symbol, cell.after)

"""Lists and graphs as LaTeX that needs no package, and breaks across lines and pages."""

from collections.abc import Iterator
from itertools import zip_longest

from hardties.course.content.illustrations import illustrations, practice
from hardties.course.content.lesson import Lesson
from hardties.course.content.proof_status import ProofStatus, status_of_lesson
from hardties.course.layout.boards import Board, Cell, Row, board_of
from hardties.course.text.lesson_files import LessonText
from hardties.course.text.phrases import Phrase, comma_list
from smti.display.symbols import printable

# Two columns stand side by side if no row has more characters than this.
_HALF_A_LINE = 30
# Each row is a paragraph that starts like this. We use no tabular, since a tabular breaks neither
# a long row across lines nor many rows across pages.
_HANGING = r"\raggedright\noindent\hangindent=2.5em "


def of_lesson(lesson: Lesson) -> str:
    """The source and the target of the reader's example."""
    source, target, remark = lesson.excerpt
    route = printable(", ".join(lesson.example.reduced.route))
    blocks = [f"% hardties explain: {route}", _status_block(lesson.proof_status), remark.latex()]
    for side, board in ("Source", source), ("Target", target):
        question = Phrase(board.view.size, ". ", board.view.question)
        blocks.append(rf"\medskip{{{_HANGING}\textbf{{{side}:}} {question.latex()}\par}}")
        blocks.append(of_board(board))
    if lesson.example.status != "verified":
        blocks.append(rf"\noindent\textbf{{{Phrase(lesson.verdict).latex()}}}")
    return _join_blocks(blocks)


def of_text(text: LessonText) -> str:
    """The whole of a lesson that is about no reduction."""
    blocks = [
        f"% hardties explain: {text.name}",
        text.claim.with_heading("Theorem.").latex(),
        _status_block(status_of_lesson(text)),
        text.terms.with_heading("Definitions.").latex(),
    ]
    for section in text.sections:
        blocks.append(rf"\paragraph{{{Phrase(section.title).latex()}.}} {section.text.latex()}")
        for label, board, highlights, caption in illustrations(section, text.name):
            chosen = board.view.sorted_elements(highlights.chosen)
            pairs = comma_list(map(board.view.element_name, chosen))
            heading = Phrase(label, ", with the pairs ", pairs, ". ", caption)
            blocks.append(rf"{{{_HANGING}{heading.latex()}\par}}")
            blocks.append(of_board(board))
        if section.play:
            blocks.append(of_board(board_of(practice(section.play).view)))
    return _join_blocks(blocks)


def of_board(board: Board) -> str:
    """One problem, with its graph given in words."""
    lines = [r"\nopagebreak\smallskip{\parskip=0pt"]
    for title, words in board.in_words.items():
        lines.append(rf"{_HANGING}{Phrase(title, ': ', words).latex()}\par")
    lines += _column_lines(board.printed_columns)
    lines.append(r"}\medskip")
    return "\n".join(lines)


def _status_block(status: ProofStatus | None) -> str:
    if not status:
        return ""
    return rf"{{\raggedright\noindent\emph{{{status.heading}}} {status.details.latex()}\par}}"


def _join_blocks(blocks: list[str]) -> str:
    return "\n\n".join(block for block in blocks if block) + "\n"


def _column_lines(columns: dict[str, list[Row]]) -> Iterator[str]:
    """Two narrow columns side by side, and any others one below another."""
    typeset_columns = []
    longest_row = 0
    for title, rows in columns.items():
        phrases = [_row_phrase(row) for row in rows]
        longest_row = max([longest_row, *(len(str(phrase)) for phrase in phrases)])
        heading = rf"\emph{{{Phrase(title).latex()}}}"
        typeset_columns.append([heading, *(phrase.latex() for phrase in phrases)])

    if len(typeset_columns) == 2 and longest_row <= _HALF_A_LINE:
        for left, right in zip_longest(*typeset_columns, fillvalue=""):
            yield rf"\noindent{_half_line_box(left)}\hfill{_half_line_box(right)}\par"
        return
    for heading, *lines in typeset_columns:
        yield rf"\smallskip{_HANGING}{heading}\par\nopagebreak"
        for line in lines:
            yield rf"{_HANGING}{line}\par"


def _half_line_box(content: str) -> str:
    return rf"\parbox[t]{{0.48\linewidth}}{{{_HANGING}\strut {content}\strut}}"


def _row_phrase(row: Row) -> Phrase:
    colon = "" if row.head.skipped else ":"
    entries = [Phrase(" ", _cell_phrase(cell)) for cell in row.cells if not cell.folded]
    return Phrase(_cell_phrase(row.head), colon, *entries)


def _cell_phrase(cell: Cell) -> Phrase:
    return Phrase(cell.before, "…" if cell.skipped else cell.symbol, cell.after)

"""A lesson as plain text for a terminal.

The text is put together from *blocks*, with a blank line between them. Empty ones are dropped.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from hardties.course.content.gap_plot import gap_summary
from hardties.course.content.illustrations import Illustration, illustrations, practice
from hardties.course.content.lesson import Lesson
from hardties.course.content.proof_status import ProofStatus, status_of_lesson
from hardties.course.content.worked_example import WorkedExample
from hardties.course.layout.boards import Board, Row, board_of
from hardties.course.text.lesson_files import LessonText
from hardties.course.text.passages import ASCII_SPELLINGS, TERMINAL_WIDTH, Passage, wrapped
from hardties.course.text.phrases import comma_list

_Block = str | Passage

_INDENT = "  "
_BULLET = "  - "
_COLUMN_GAP = "    "


def of_lessons(lessons: Sequence[Lesson]) -> str:
    """One lesson in full. If the lessons on its steps follow it, a summary of the route instead."""
    whole, *steps = lessons
    return _join_blocks(_route_blocks(whole, steps) if steps else _lesson_blocks(whole))


def of_text(text: LessonText) -> str:
    """The whole of a lesson that is about no reduction."""
    claim = text.claim.with_heading("Theorem.")
    terms = text.terms.with_heading("Definitions.")
    status = _status_block(status_of_lesson(text))
    return _join_blocks([_heading(text), claim, status, terms, *_section_blocks(text)])


def _join_blocks(blocks: Iterable[_Block]) -> str:
    joined = "\n\n".join(filter(None, map(str, blocks)))
    return joined.translate(ASCII_SPELLINGS) + "\n"


def _lesson_blocks(lesson: Lesson) -> Iterator[_Block]:
    text = lesson.text
    yield _heading(text)
    yield text.claim.with_heading(lesson.claim_heading)
    if lesson.example.counterexample:
        yield from _example_blocks(lesson)
        yield lesson.refutation
        return
    yield _status_block(lesson.proof_status)
    yield text.terms.with_heading("Definitions.")
    yield text.idea.with_heading("Idea.")
    yield from _section_blocks(text)
    yield lesson.construction.with_heading("Construction.")
    yield from _example_blocks(lesson)

    forward_lines = _walkthrough_lines(lesson, "Forward")
    if lesson.yes_example:
        forward_lines = _stand_in_lines(lesson, lesson.yes_example) + forward_lines
    yield from _direction_blocks("Forward.", text.forward_map + text.forward, forward_lines)
    backward_lines = _walkthrough_lines(lesson, "Back")
    yield from _direction_blocks("Back.", text.backward_map + text.backward, backward_lines)

    if lesson.no_example:
        stand_in = _stand_in_lines(lesson, lesson.no_example)
        attempts = [wrapped(frame.caption, _BULLET) for frame in lesson.wrong_attempts]
        yield "\n".join(["A no-instance.", *stand_in, *attempts])
    yield text.size.with_heading("Size.")
    yield text.np.with_heading("In NP.")
    yield text.gap.with_heading("The gap.")
    yield text.conclusion.with_heading("Conclusion.")


def _status_block(status: ProofStatus | None) -> str:
    return wrapped(status.in_full) if status else ""


def _walkthrough_lines(lesson: Lesson, heading: str) -> list[str]:
    frames = [frame for frame in lesson.walkthrough if frame.heading == heading]
    return [wrapped(frame.caption, _BULLET) for frame in frames]


def _direction_blocks(heading: str, proof: Passage, example_lines: list[str]) -> Iterator[_Block]:
    """One direction of the proof, and then the same on an example. Either may be missing."""
    if proof:
        yield proof.with_heading(heading)
    elif example_lines:
        yield heading
    yield "\n".join(example_lines)


def _route_blocks(whole: Lesson, steps: Sequence[Lesson]) -> Iterator[_Block]:
    yield whole.text.title
    yield whole.text.claim + whole.text.idea
    yield _status_block(whole.proof_status)
    for number, step in enumerate(steps, 1):
        target = step.example.target
        lines = [
            f"{number}. {_heading(step.text)}",
            wrapped(f"It builds {target.size}. {target.question}", _BULLET),
        ]
        if step.example.images:
            image = target.describe(step.example.images[-1])
            lines.append(wrapped(f"The solution becomes {image}.", _BULLET))
        yield "\n".join(lines)
    yield from _example_blocks(whole)


def _heading(text: LessonText) -> str:
    """The name, the theorem and the title. A route or a user's reduction has only a title."""
    if text.name in (text.title, "route"):
        return text.title
    theorem = f" ({text.theorem})" if text.theorem else ""
    return f"{text.name}{theorem}: {text.title}"


def _section_blocks(text: LessonText) -> Iterator[_Block]:
    for section in text.sections:
        yield section.text.with_heading(f"{section.title}.")
        yield from map(_illustration_block, illustrations(section, text.name))
        if section.play:
            board = board_of(practice(section.play).view)
            yield "\n".join(_board_lines(board))


def _illustration_block(illustration: Illustration) -> str:
    """Plain text cannot highlight, so a last line names what a page would."""
    label, board, highlights, caption = illustration
    view = board.view
    if highlights.chosen:
        marked = [view.element_name(element) for element in view.sorted_elements(highlights.chosen)]
    else:
        marked = [view.part_name(part) for part in highlights.shaded]
    lines = [f"{label}:", *_board_lines(board)]
    if marked:
        lines.append(wrapped(f"Marked: {comma_list(marked)}. {caption}", _INDENT))
    return "\n".join(lines).rstrip()


def _example_blocks(lesson: Lesson) -> Iterator[_Block]:
    """The source and the target of the reader's example, and the verdict on it."""
    source, target, remark = lesson.excerpt
    yield wrapped(remark)
    for side, board in ("Source", source), ("Target", target):
        heading = wrapped(f"{side}: {board.view.size}. {board.view.question}")
        yield "\n".join([heading, *_board_lines(board)])
    gap = "" if lesson.example.counterexample else gap_summary(lesson.example)
    yield wrapped(f"{lesson.verdict} {gap}")


def _stand_in_lines(lesson: Lesson, example: WorkedExample) -> list[str]:
    """The source of an example, unless that is the reader's own, which has been shown already."""
    if example is lesson.example:
        return []
    heading = wrapped(f"{lesson.introduction(example)} {example.source.question}")
    return [heading, *_board_lines(board_of(example.source))]


def _board_lines(board: Board) -> list[str]:
    """Two columns stand side by side if they fit, and any others one below another."""
    lines = [wrapped(f"{title}: {words}", _INDENT) for title, words in board.in_words.items()]
    columns = [[_row_text(row) for row in rows] for rows in board.printed_columns.values()]
    widths = [max(map(len, column)) for column in columns]
    if len(columns) == 2 and len(_INDENT + _COLUMN_GAP) + sum(widths) <= TERMINAL_WIDTH:
        for left, right in zip_longest(*columns, fillvalue=""):
            line = _INDENT + left.ljust(widths[0]) + _COLUMN_GAP + right
            lines.append(line.rstrip())
    else:
        for column in columns:
            lines += [wrapped(row, _INDENT) for row in column]
    return lines


def _row_text(row: Row) -> str:
    if row.head.skipped:
        return "..."
    entries = [f"{cell.before}{cell.symbol}{cell.after}" for cell in row.cells if not cell.folded]
    return " ".join([f"{row.head.symbol}:", *entries])

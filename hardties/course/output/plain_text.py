"""A lesson as plain text."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from hardties.course.content.gap_plot import gap_summary
from hardties.course.content.illustrations import illustrations, practice
from hardties.course.content.lesson import Lesson
from hardties.course.content.worked_example import Case
from hardties.course.layout.boards import Board, Listing, board
from hardties.course.text.lesson_files import Text
from hardties.course.text.passages import WIDTH, filled
from hardties.course.text.phrases import joined

_SPELLED = dict(zip("\N{NO-BREAK SPACE}\N{EN DASH}\u2019\u201c\u201d·", ' -\'""*', strict=True))
_SPELLED |= {"≤": "<=", "≥": ">=", "≠": "!=", "…": "...", "∈": "in"}
_SPELLED |= {"\N{LOGICAL OR}": "or", "\N{NOT SIGN}": "not "}
_TYPED = str.maketrans(_SPELLED)


def of_lessons(lessons: Sequence[Lesson]) -> str:
    first, *steps = lessons
    return _joined(_route(first, steps) if steps else _step(first))


def of_reading(text: Text) -> str:
    opening = _heading(text), text.claim.headed("Theorem."), text.terms.headed("Definitions.")
    return _joined([*opening, *_sections(text)])


def _joined(blocks: Iterable[object]) -> str:
    return "\n\n".join(filter(None, map(str, blocks))).translate(_TYPED) + "\n"


def _step(lesson: Lesson) -> Iterator[object]:
    text = lesson.text
    yield from (_heading(text), text.claim.headed(lesson.claim_heading))
    if lesson.case.counterexample:
        yield from _sides(lesson)
        yield lesson.refutation
        return
    yield from (text.terms.headed("Definitions."), text.idea.headed("Idea."), *_sections(text))
    yield text.construction.headed("Construction.")
    yield from _sides(lesson)
    for direction, argument in (
        ("Forward", text.forward_map + text.forward),
        ("Back", text.backward_map + text.backward),
    ):
        lines = [filled(f.caption, "  - ") for f in lesson.walk if f.heading == direction]
        if lesson.yes and direction == "Forward":
            lines = _stand_in(lesson, lesson.yes) + lines
        yield argument.headed(f"{direction}.") or (f"{direction}." if lines else "")
        yield "\n".join(lines)
    if lesson.no:
        attempts = [filled(frame.caption, "  - ") for frame in lesson.mistakes]
        yield "\n".join(["A no-instance.", *_stand_in(lesson, lesson.no), *attempts])
    yield from (text.size.headed("Size."), text.np.headed("In NP."), text.gap.headed("The gap."))
    yield text.conclusion.headed("Conclusion.")


def _route(whole: Lesson, steps: Sequence[Lesson]) -> Iterator[object]:
    yield from (whole.text.title, whole.text.claim + whole.text.idea)
    for number, step in enumerate(steps, 1):
        case = step.case
        lines = [f"It builds {case.target.size}. {case.target.question}"]
        if case.images:
            lines.append(f"The solution becomes {case.target.described(case.images[-1])}.")
        yield "\n".join([f"{number}. {_heading(step.text)}", *(filled(x, "  - ") for x in lines)])
    yield from _sides(whole)


def _heading(text: Text) -> str:
    if text.name in (text.title, "route"):
        return text.title
    return f"{text.name}{text.theorem and f' ({text.theorem})'}: {text.title}"


def _sections(text: Text) -> Iterator[object]:
    for section in text.sections:
        yield section.text.headed(f"{section.title}.")
        for label, shown, marks, caption in illustrations(section, text.name):
            stage = shown.stage
            marked = [*map(stage.spell, stage.ordered(marks.chosen))] or map(stage.name, marks.lit)
            remark = f"Marked: {joined(marked)}. {caption}" if marks.chosen or marks.lit else ""
            yield "\n".join([f"{label}:", *_board(shown), filled(remark, "  ")]).rstrip()
        if section.play:
            yield "\n".join(_board(board(practice(section.play)[0])))


def _sides(lesson: Lesson) -> Iterator[str]:
    source, target, remark = lesson.exhibit
    yield filled(remark)
    for title, side in ("Source", source), ("Target", target):
        heading = filled(f"{title}: {side.stage.size}. {side.stage.question}")
        yield "\n".join([heading, *_board(side)])
    gap = "" if lesson.case.counterexample else gap_summary(lesson.case)
    yield filled(f"{lesson.verdict} {gap}")


def _stand_in(lesson: Lesson, case: Case) -> list[str]:
    """The source of a case that has not been shown yet."""
    if case is lesson.case:
        return []
    heading = filled(f"{lesson.introduction(case)} {case.source.question}")
    return [heading, *_board(board(case.source))]


def _board(board: Board) -> list[str]:
    lines = [filled(f"{title}: {words}", "  ") for title, words in board.in_words.items()]
    columns = [list(map(_row, rows)) for rows in board.listings.values()]
    widths = [max(map(len, column)) for column in columns]
    if len(columns) != 2 or sum(widths) + 6 > WIDTH:
        return lines + [filled(line, "  ") for column in columns for line in column]
    rows = zip_longest(*columns, fillvalue="")
    return lines + [f"  {left:<{widths[0]}}    {right}".rstrip() for left, right in rows]


def _row(row: Listing) -> str:
    if row.head.skipped:
        return "..."
    entries = (f"{c.before}{c.symbol}{c.after}" for c in row.cells if not c.folded)
    return " ".join([f"{row.head.symbol}:", *entries])

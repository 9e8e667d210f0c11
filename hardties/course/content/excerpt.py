"""What is shown of a case: all of it, or if it is too large one gadget."""

from collections.abc import Iterable
from typing import Any, NamedTuple, cast

from hardties.course.content.worked_example import Case
from hardties.course.layout.boards import Board, board
from hardties.course.layout.stage import Stage
from hardties.course.text.phrases import Phrase
from smti.display.description import Part

_ROWS_PER_SIDE = 14


class Exhibit(NamedTuple):
    source: Board
    target: Board
    #: Says what was left out, if anything.
    remark: Phrase


def exhibit(case: Case) -> Exhibit:
    source, target = case.source, case.target
    if case.is_small:
        return Exhibit(board(source), board(target), Phrase())
    focus = _focus(case)
    became = _first_few(part for old in focus for part in case.became[old])
    shown = (*became, *_scaffolding(case))
    total = sum(len(case.became[part]) for part in focus)
    if not became:
        remark = Phrase("This is too large to draw in full. Here is a sample.")
        samples = (_part_of(side, tuple(_first_few(side.symbols))) for side in (source, target))
        return Exhibit(next(samples), next(samples), remark)
    remark = Phrase(
        "This is too large to draw in full. Here is one gadget: what ",
        Phrase(f"{focus[0].kind} ", source.name(focus[0])),
        " and its ends become" if len(focus) > 1 else " becomes",
        f" ({len(became)} of {total:,} members)" if len(became) < total else "",
        ", with a sample of the shared newcomers." if len(shown) > len(became) else ".",
    )
    return Exhibit(_part_of(source, focus), _part_of(target, shown), remark)


def _part_of(stage: Stage, parts: tuple[Part, ...]) -> Board:
    return board(stage) if stage.is_small and len(stage.symbols) <= 24 else board(stage, parts)


def _focus(case: Case) -> tuple[Part, ...]:
    """The part with the largest gadget that can be shown whole. An edge may bring its ends."""

    def merit(part: Part) -> tuple[bool, int]:
        size = len(case.became[part])
        fits = size <= 2 * _ROWS_PER_SIDE
        return size > 1 or part.kind == "edge", size if fits else -size

    if not case.became:
        return ()
    best = max(case.became, key=merit)
    ends = cast(tuple[Any, Any], best.name) if best.kind == "edge" else ()
    around = best, *(Part("vertex", end) for end in ends)
    return around if sum(len(case.became[part]) for part in around) <= _ROWS_PER_SIDE else (best,)


def _first_few(parts: Iterable[Part]) -> list[Part]:
    kinds: dict[str, list[Part]] = {}
    for part in parts:
        kinds.setdefault(part.kind, []).append(part)
    return [part for alike in kinds.values() for part in alike[:_ROWS_PER_SIDE]]


def _scaffolding(case: Case) -> Iterable[Part]:
    """The first of each family that stands for nothing in the source."""
    first: dict[object, Part] = {}
    for part, family in case.target.families.items():
        if part not in case.origins:
            first.setdefault(family[:3], part)
    return first.values()

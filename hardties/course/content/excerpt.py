"""How much of a worked example is shown: all of it, or one gadget if it is too large.

The *gadget* of a part of the source is the set of parts of the target that stand for it.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hardties.course.content.worked_example import WorkedExample
from hardties.course.layout.boards import Board, board_of
from hardties.course.layout.problem_view import LetterGroup, ProblemView, ends_of
from hardties.course.text.phrases import Phrase
from smti.display.description import Part

# An excerpt has at most this many parts of each kind, such as men, from the gadget.
_MOST_OF_A_KIND = 14
# A side with at most this many parts is shown in full, even if the other side is cut.
_MOST_PARTS_UNCUT = 24


class Excerpt(NamedTuple):
    source: Board
    target: Board
    #: Tells the reader what was left out. It is empty if nothing was.
    remark: Phrase


def excerpt_of(example: WorkedExample) -> Excerpt:
    source, target = example.source, example.target
    if example.is_small:
        return Excerpt(board_of(source), board_of(target), Phrase())

    source_parts = _source_parts_to_show(example)
    gadget = [part for origin in source_parts for part in example.gadgets[origin]]
    if not gadget:
        return Excerpt(
            _board_with(source, _first_of_each_kind(source.symbols)),
            _board_with(target, _first_of_each_kind(target.symbols)),
            Phrase("This is too large to draw in full. Here is a sample."),
        )

    shown = _first_of_each_kind(gadget)
    shared = _sample_of_shared_parts(example)
    main_part, *ends = source_parts
    remark = Phrase(
        f"This is too large to draw in full. Here is one gadget: what {main_part.kind} ",
        source.part_name(main_part),
        " and its ends become" if ends else " becomes",
        f" ({len(shown)} of {len(gadget):,} members)" if len(shown) < len(gadget) else "",
        ", with a sample of the shared newcomers." if shared else ".",
    )
    return Excerpt(_board_with(source, source_parts), _board_with(target, shown + shared), remark)


def _board_with(view: ProblemView, parts: Sequence[Part]) -> Board:
    """A board of these parts, or of the whole problem if that is tiny."""
    if view.is_small and len(view.symbols) <= _MOST_PARTS_UNCUT:
        return board_of(view)
    return board_of(view, parts)


def _source_parts_to_show(example: WorkedExample) -> list[Part]:
    """The part with the largest gadget that fits, or else with the smallest that does not.

    An edge is followed by its two ends, if their gadgets fit as well.
    """
    gadgets = example.gadgets

    def interest(part: Part) -> tuple[bool, int]:
        size = len(gadgets[part])
        is_more_than_a_copy = size > 1 or part.kind == "edge"
        # A gadget usually has two kinds of part, men and women.
        fits = size <= 2 * _MOST_OF_A_KIND
        return is_more_than_a_copy, size if fits else -size

    if not gadgets:
        return []
    best = max(gadgets, key=interest)
    if best.kind == "edge":
        with_ends = [best, *ends_of(best)]
        if sum(len(gadgets[part]) for part in with_ends) <= _MOST_OF_A_KIND:
            return with_ends
    return [best]


def _first_of_each_kind(parts: Iterable[Part]) -> list[Part]:
    by_kind: dict[str, list[Part]] = {}
    for part in parts:
        by_kind.setdefault(part.kind, []).append(part)
    return [part for of_one_kind in by_kind.values() for part in of_one_kind[:_MOST_OF_A_KIND]]


def _sample_of_shared_parts(example: WorkedExample) -> list[Part]:
    """Of the parts of the target that are in no gadget, the first with each letter."""
    first_members: dict[LetterGroup, Part] = {}
    for part, group in example.target.letter_groups.items():
        if part not in example.origins:
            first_members.setdefault(group, part)
    return list(first_members.values())

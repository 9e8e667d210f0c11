"""The instances that a lesson's own sections show.

A lesson file gives only an instance and a matching. The caption that calls the matching stable,
or names a blocking pair, is computed, and so cannot disagree with the picture.
"""

from functools import cache
from typing import NamedTuple, cast

from hardties.course.content.frames import Highlights
from hardties.course.layout.boards import Board, board_of
from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.lesson_files import LessonInput, LessonSection
from hardties.course.text.phrases import Phrase, typeset
from hardties.inputs import ListsLike
from hardties.question import pose_on_lists
from oracles.deadline import Deadline
from oracles.enumeration import sample
from oracles.solve import solve
from reductions.routing.route import Route
from smti.problem import Solution

_MOST_PRACTICE_SOLUTIONS = 100


class Illustration(NamedTuple):
    label: Phrase
    board: Board
    highlights: Highlights
    caption: Phrase


class Practice(NamedTuple):
    """An instance in which the reader may choose pairs."""

    view: ProblemView
    #: Its stable matchings, the smallest first.
    solutions: list[Solution]


def illustrations(section: LessonSection, lesson_name: str) -> list[Illustration]:
    """The section's figures, and then the source and the target of its gadget if it has one."""
    shown = [_matching_illustration(figure) for figure in section.figures]
    if section.gadget:
        shown += _gadget_illustrations(section.gadget, lesson_name)
    return shown


@cache
def practice(lesson_input: LessonInput) -> Practice:
    view = _view_of_lists(lesson_input)
    first = solve(view.problem).solution or frozenset()
    found = sample(view.problem, first, _MOST_PRACTICE_SOLUTIONS, 0, Deadline(None))
    return Practice(view, view.sorted_solutions(found.solutions))


def _view_of_lists(lesson_input: LessonInput) -> ProblemView:
    """Preference lists, with the question that any stable matching answers."""
    return ProblemView.of(pose_on_lists(cast(ListsLike, lesson_input.data), {}))


def _matching_illustration(figure: LessonInput) -> Illustration:
    view = _view_of_lists(figure)
    matching = view.problem.read(pair.split() for pair in figure.solution.split(","))
    if view.problem.flaw(matching):
        caption = Phrase("Here ", view.why_no_solution(matching), ".")
    else:
        caption = Phrase("This is ", view.describe(matching), ".")
    highlights = Highlights.of_attempt(view, matching)
    return Illustration(typeset(figure.label), board_of(view), highlights, caption)


def _gadget_illustrations(gadget: LessonInput, reduction_name: str) -> list[Illustration]:
    route = Route(reduction_name, pad=False)
    step = route.apply(route.pose(gadget.data, gadget.k)).steps[-1]
    source = ProblemView.of(step.source)
    target = source.after(step)
    shaded = [part for part in target.symbols if part.name in gadget.shaded.split()]
    target_board = board_of(target, subdivide=False)
    return [
        Illustration(Phrase("Source"), board_of(source), Highlights(), Phrase()),
        Illustration(Phrase("Target"), target_board, Highlights(shaded=shaded), Phrase()),
    ]

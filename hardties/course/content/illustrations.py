"""The instances in a lesson's free sections. What is said about them is computed."""

from functools import cache
from typing import NamedTuple, cast

from hardties.course.content.frames import Marks, objection
from hardties.course.layout.boards import Board, board
from hardties.course.layout.stage import Stage
from hardties.course.text.lesson_files import Example, Section
from hardties.course.text.phrases import Phrase, typeset
from hardties.inputs import ListsLike
from hardties.question import posed_on_lists
from oracles.deadline import Deadline
from oracles.enumeration import sample
from oracles.solve import solve
from reductions.routing.route import Route
from smti.problem import Solution


class Illustration(NamedTuple):
    label: Phrase
    board: Board
    marks: Marks
    caption: Phrase


def illustrations(section: Section, lesson: str) -> list[Illustration]:
    gadget = _gadget(section.gadget, lesson) if section.gadget else []
    return [*map(_figure, section.figures), *gadget]


@cache
def practice(example: Example) -> tuple[Stage, list[Solution]]:
    """An instance to play with, and its stable matchings from the smallest."""
    stage = _stage(example)
    first = solve(stage.problem).solution or frozenset()
    found = sample(stage.problem, first, 100, 0, Deadline(None)).solutions
    return stage, sorted(found, key=lambda one: (len(one), stage.numbered(one)))


def _stage(example: Example) -> Stage:
    return Stage.of(posed_on_lists(cast(ListsLike, example.data), {}))


def _figure(example: Example) -> Illustration:
    stage = _stage(example)
    matching = stage.problem.read(pair.split() for pair in example.solution.split(","))
    caption = Phrase("This is ", stage.described(matching), ".")
    if stage.problem.flaw(matching):
        caption = Phrase("Here ", objection(stage, matching), ".")
    return Illustration(typeset(example.label), board(stage), Marks.of(stage, matching), caption)


def _gadget(example: Example, reduction: str) -> list[Illustration]:
    route = Route(reduction, pad=False)
    step = route.apply(route.pose(example.data, example.k)).steps[-1]
    target = (source := Stage.of(step.source)).after(step)
    shaded = [part for part in target.symbols if part.name in example.shaded.split()]
    return [
        Illustration(Phrase("Source"), board(source), Marks(), Phrase()),
        Illustration(Phrase("Target"), board(target, squares=False), Marks(lit=shaded), Phrase()),
    ]

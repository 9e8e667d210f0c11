"""The frames through which a reader steps, as through slides.

All the frames of a sequence show the same source and target. Each has a caption of its own, and
highlights other things in them.
"""

from collections.abc import Collection
from typing import Any, NamedTuple

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from smti.display.description import Part
from smti.problem import Solution


class Highlights(NamedTuple):
    """What stands out in the picture of one problem."""

    #: The elements of a solution or an attempt, which are boxed or drawn thick.
    chosen: Collection[Any] = ()
    #: The elements that block the chosen ones, which are dashed.
    blocking: Collection[Any] = ()
    #: The parts that the caption speaks of.
    shaded: Collection[Part] = ()

    @classmethod
    def of_attempt(cls, view: ProblemView, attempt: Solution) -> "Highlights":
        """An attempt and all that blocks it, with the parts of the first blocking element."""
        blocking = view.blocking_elements(attempt)
        shaded = view.choices[blocking[0]].parts if blocking else ()
        return cls(attempt, blocking, shaded)


class Frame(NamedTuple):
    heading: str
    caption: Phrase
    source: Highlights
    target: Highlights

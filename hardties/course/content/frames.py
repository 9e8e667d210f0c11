"""A moment in a story about a case, and the words for what is wrong in it."""

from collections.abc import Collection
from typing import Any, NamedTuple

from hardties.course.layout.stage import Stage
from hardties.course.text.phrases import Phrase
from smti.display.description import Part
from smti.problem import Solution


class Marks(NamedTuple):
    """What is marked on one side."""

    chosen: Collection[Any] = ()
    blocking: Collection[Any] = ()
    lit: Collection[Part] = ()

    @classmethod
    def of(cls, stage: Stage, attempt: Solution) -> "Marks":
        """An attempt, with what blocks it."""
        blockers = stage.blockers(attempt)
        return cls(attempt, blockers, stage.choices[blockers[0]].parts if blockers else ())


class Frame(NamedTuple):
    heading: str
    caption: Phrase
    source: Marks
    target: Marks


def objection(stage: Stage, attempt: Solution) -> Phrase:
    """Why an attempt is no solution, as the end of a sentence."""
    if not stage.rules or not (blockers := stage.blockers(attempt)):
        flaw = stage.worded((stage.problem.flaw(attempt) or "").rstrip("."))
        return Phrase(f"it is {stage.virtue}, but " if stage.virtue else "this fails: ", flaw)
    blocker = stage.spell(blockers[0])
    if not stage.rules.pronouns:
        return Phrase(f"it is not {stage.virtue}, since ", blocker, " can be added")
    couples = [stage.choices[pair].parts for pair in attempt]
    partners = {a: b for couple in couples for a, b in (couple, couple[::-1])}

    def motive(pronoun: str, person: Part, other: Part) -> Phrase:
        if person not in partners:
            return Phrase(pronoun, " is single")
        return Phrase(pronoun, " prefers ", stage.name(other), " to ", stage.name(partners[person]))

    couple = stage.choices[blockers[0]].parts
    his, hers = map(motive, stage.rules.pronouns, couple, couple[::-1])
    return Phrase(blocker, " is a blocking pair, since ", his, " and ", hers)

"""Whether a lesson's theorem is proved by machine or only tested, in words for its reader.

The prover is too slow to be run for a page. Every built-in reduction that has a definition is
proved by ``make verify`` and by the tests, so only those are called proved here.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from hardties.course.text.lesson_files import LessonText, text_of
from hardties.course.text.phrases import Phrase, and_list, typeset
from hardties.verifier.theorems import THEOREMS
from reductions.base.reduction import Reduction, accepted_kinds
from reductions.definitions.defined import DefinedReduction, traced
from reductions.routing.catalogue import REDUCTIONS
from smti.display.symbols import printable
from smti.logic.syntax import Computed, Numbers, walk

_TEXT_IS_UNCHECKED = "No program has checked the written proof."
_WHAT_IS_NOT = (
    "It does not prove that the source is NP-hard, that a question is in NP, or what else is "
    f"concluded from the reduction. {_TEXT_IS_UNCHECKED}"
)


class ProofStatus(NamedTuple):
    #: For the index of the course.
    word: str
    heading: str
    details: Phrase

    @property
    def in_full(self) -> Phrase:
        return Phrase(self.heading, " ", self.details)


def status_of_lesson(text: LessonText) -> ProofStatus | None:
    """For a lesson of the course. It is None if the lesson has no theorem."""
    if text.name in REDUCTIONS:
        return status_of_steps([REDUCTIONS[text.name]])
    return _tested(text.name, "the theorem") if text.name in THEOREMS else None


def status_of_steps(reductions: Sequence[Reduction[Any]]) -> ProofStatus:
    """For one reduction, or for a route of several."""
    if len(reductions) > 1:
        return _status_of_route(reductions)
    (reduction,) = reductions
    if _is_proved(reduction):
        command = f"`hardties prove {reduction.name}`"
        details = f"From the definition behind the table, {command} proves {_proved(reductions)}."
        heading = "The reduction is proved by machine for every size."
        return ProofStatus("proved", heading, typeset(f"{details} {_WHAT_IS_NOT}"))
    if _is_as_built_in(reduction):
        return _tested(reduction.name, "the reduction")
    details = "It is run only on the inputs shown. `hardties verify` tests it on many more"
    if isinstance(reduction, DefinedReduction):
        details += ", and `hardties prove` tries to prove it for every size"
    return ProofStatus("tested", "Not proved here.", typeset(f"{details}."))


def _status_of_route(reductions: Sequence[Reduction[Any]]) -> ProofStatus:
    tested = [Phrase(printable(each.name)) for each in reductions if not _is_proved(each)]
    if not tested:
        details = typeset(f"For each step, `hardties prove` proves {_proved(reductions)}.")
        heading = "Every step is proved by machine for every size."
        return ProofStatus("proved", heading, Phrase(details, " ", _WHAT_IS_NOT))
    details = Phrase("Only tested here: ", and_list(tested, most=len(tested)), ".")
    if len(tested) < len(reductions):
        details = Phrase(details, " The rest of the route is proved by machine for every size.")
    return ProofStatus("tested", "Tested, not proved by machine.", details)


def _proved(reductions: Sequence[Reduction[Any]]) -> str:
    same_answer = "that both questions have the same answer"
    maps = "that each map turns solutions into solutions"
    if any(map(_computes_a_size, reductions)):
        return f"{same_answer} and {maps}"
    return f"{same_answer}, {maps}, and that the target has polynomial size"


def _computes_a_size(reduction: Any) -> bool:
    """Whether ordinary Python decides how large a family is, of which the prover knows nothing."""
    cases = traced(reduction, accepted_kinds(reduction)[0]).cases
    trees = tuple(case.definition.question.trees for case in cases)
    limits = (node.limit for node in walk(trees) if isinstance(node, Numbers))
    return any(isinstance(node, Computed) for limit in limits for node in walk(limit))


def _tested(name: str, what: str) -> ProofStatus:
    details = (
        f"{_TEXT_IS_UNCHECKED} `hardties verify {name}` tests {what} on "
        "small and on random inputs, which says nothing about the others."
    )
    return ProofStatus("tested", "Tested, not proved by machine.", typeset(details))


def _is_proved(reduction: Reduction[Any]) -> bool:
    return isinstance(reduction, DefinedReduction) and _is_as_built_in(reduction)


def _is_as_built_in(reduction: Reduction[Any]) -> bool:
    """Whether it is one of ours: no subclass, and changed in nothing but its numbers.

    Those are options such as ``copies``, and a proof holds for all their values.
    """
    if not text_of(reduction).chapter:
        return False
    own, ours = vars(reduction), vars(REDUCTIONS[reduction.name])
    are_numbers = all(isinstance(value, int | float | None) for value in own.values())
    return own.keys() == ours.keys() and are_numbers

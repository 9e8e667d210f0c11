"""A reduction applied to one small input, which is what every exercise is about."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase, typeset
from oracles.solve import solve
from reductions.base.reduction import Order, Reduction
from reductions.routing.exceptions import running_code_of
from reductions.routing.reduced import Step
from smti.display.description import Part
from smti.display.symbols import Symbol
from smti.errors import InputError
from smti.problem import Problem, Solution

_SECONDS_TO_DECIDE = 10
_IRREGULAR_PLURALS = {"man": "men", "woman": "women", "vertex": "vertices"}


class PartGroup(NamedTuple):
    """The parts of a target that one row of the construction's table makes, such as the men m_i."""

    kind: str
    #: Empty for old parts, and for those whose names are not a letter with a number.
    letter: str
    #: Whether the parts are carried over from the source.
    is_old: bool = False
    is_dummy: bool = False

    def __str__(self) -> str:
        """Such as "dummy man m". It is part of the names of flaws, which homework.json stores."""
        old = "old" if self.is_old else ""
        dummy = "dummy" if self.is_dummy else ""
        return " ".join(filter(None, [old, dummy, self.kind, self.letter]))


@dataclass(frozen=True, eq=False)
class AppliedReduction:
    step: Step

    @classmethod
    def of(
        cls, reduction: Reduction[Any], source: Problem, order: Order | None = None
    ) -> "AppliedReduction":
        """Build the target. Raises InputError if the source does not meet the precondition."""
        with running_code_of(reduction):
            refusal = reduction.refusal(source)
        if refusal:
            raise InputError(refusal)
        with running_code_of(reduction):
            construction = reduction.build(source, order or Order())
        return cls(Step(reduction, source, construction))

    def with_source(self, source: Problem) -> "AppliedReduction":
        return AppliedReduction.of(self.step.reduction, source)

    def with_order(self, order: Order) -> "AppliedReduction":
        """Built again, with other choices wherever the construction allows any order."""
        return AppliedReduction.of(self.step.reduction, self.step.source, order)

    @cached_property
    def source(self) -> ProblemView:
        return ProblemView.of(self.step.source)

    @cached_property
    def target(self) -> ProblemView:
        return self.source.after(self.step)

    @cached_property
    def solution(self) -> Solution | None:
        """A solution of the source, if it has any."""
        return solution_of(self.step.source)

    @cached_property
    def swaps_sides(self) -> bool:
        """Whether somebody is a man in the source and a woman in the target, or the reverse."""
        origin = self.step.construction.cast.origin
        return any(self._is_old(part) and origin(part) != part for part in self.target.symbols)

    @cached_property
    def part_groups(self) -> dict[Part, PartGroup]:
        """The group of every part of the target."""
        return {part: self._group_of(part) for part in self.target.symbols}

    def group_in_words(self, group: PartGroup) -> Phrase:
        """What the lesson would call the group, such as "the new women w"."""
        plural = _IRREGULAR_PLURALS.get(group.kind, group.kind + "s")
        if group.is_dummy:
            return Phrase(f"the dummy {plural}")
        if group.is_old:
            # If the sides are swapped, "the old men" could mean either side.
            return Phrase(f"the {plural}" if self.swaps_sides else f"the old {plural}")
        all_groups = set(self.part_groups.values())
        if group._replace(is_dummy=True) in all_groups:
            return Phrase(f"the {plural} who are not dummies")

        members = [part for part, its_group in self.part_groups.items() if its_group == group]
        symbols = [self.target.symbols[part] for part in members]
        # Our constructions give the subscript 0 to a person of whom they add only one.
        if len(symbols) == 1 and symbols[0].sub == "0" and self.target.letter_groups:
            return Phrase(f"the {group.kind} ", symbols[0])

        source_has_this_kind = any(part.kind == group.kind for part in self.source.symbols)
        noun = f"the new {plural}" if source_has_this_kind else f"the {plural}"
        if group.letter:
            return Phrase(noun, " ", typeset(f"${group.letter}$"))
        if any(other.letter and other.kind == group.kind for other in all_groups):
            return Phrase(noun, " whose name is not a letter with a number")
        return Phrase(noun)

    def _group_of(self, part: Part) -> PartGroup:
        letter_group = self.target.letter_groups.get(part)
        if letter_group:
            return PartGroup(part.kind, letter_group.letter, is_dummy=letter_group.is_dummy)
        if self._is_old(part):
            return PartGroup(part.kind, "", is_old=True)
        # A user's reduction need not declare any roles, so only the name tells the letter.
        return PartGroup(part.kind, Symbol.of(self.target.display.names[part]).letter)

    def _is_old(self, part: Part) -> bool:
        """Whether a part of the target is one of the source, under the same name."""
        cast = self.step.construction.cast
        return part not in cast.roles and cast.origin(part) in self.source.symbols


def solution_of(problem: Problem) -> Solution | None:
    """A solution, or None if there is none. Raises InputError if that is not decided soon."""
    answer = solve(problem, time_limit=_SECONDS_TO_DECIDE)
    if answer.solution is None and answer.status != "no":
        raise InputError(f"a problem of {problem.size_in_words()} is too large to be decided")
    return answer.solution

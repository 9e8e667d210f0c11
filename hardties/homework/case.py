"""One small input with the target that a reduction builds from it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase, typeset
from oracles.solve import solve
from reductions.base.reduction import Order, Reduction
from reductions.routing.exceptions import blaming
from reductions.routing.reduced import Step
from smti.display.description import Part
from smti.display.symbols import Symbol
from smti.errors import InputError
from smti.problem import Problem, Solution

_SECONDS_TO_DECIDE = 10
_PLURALS = {"man": "men", "woman": "women", "vertex": "vertices"}


class Family(NamedTuple):
    """The parts of a target that one row of the construction's table makes."""

    kind: str
    #: Empty for those who come from the source, and for names without a letter and a number.
    letter: str
    is_old: bool = False
    is_dummy: bool = False

    def __str__(self) -> str:
        return " ".join(["old"] * self.is_old + ["dummy"] * self.is_dummy + [*self[:2]]).strip()


@dataclass(frozen=True, eq=False)
class Case:
    step: Step

    @classmethod
    def of(cls, reduction: Reduction[Any], source: Problem, order: Order | None = None) -> "Case":
        """Raises InputError if the source does not meet the precondition."""
        with blaming(reduction):
            refusal = reduction.refusal(source)
        if refusal:
            raise InputError(refusal)
        with blaming(reduction):
            return cls(Step(reduction, source, reduction.build(source, order or Order())))

    def on(self, source: Problem, order: Order | None = None) -> "Case":
        """The same reduction on another input, or with other free orders."""
        return Case.of(self.step.reduction, source, order)

    @cached_property
    def source(self) -> ProblemView:
        return ProblemView.of(self.step.source)

    @cached_property
    def target(self) -> ProblemView:
        return self.source.after(self.step)

    @cached_property
    def solution(self) -> Solution | None:
        """One of the source, if it has any."""
        return solution_of(self.step.source)

    def is_old(self, part: Part) -> bool:
        """Whether a part of the target is one of the source, under the same name."""
        cast = self.step.construction.cast
        return part not in cast.roles and cast.origin(part) in self.source.symbols

    @cached_property
    def changes_sides(self) -> bool:
        """Whether somebody is a man in the source and a woman in the target, or the reverse."""
        cast = self.step.construction.cast
        return any(self.is_old(part) and cast.origin(part) != part for part in self.target.symbols)

    @cached_property
    def families(self) -> dict[Part, Family]:
        names = self.target.display.names

        def family(part: Part) -> Family:
            if made := self.target.letter_groups.get(part):
                return Family(part.kind, made.letter, is_dummy=made.is_dummy)
            is_old = self.is_old(part)
            return Family(part.kind, "" if is_old else Symbol.of(names[part]).letter, is_old)

        return {part: family(part) for part in self.target.symbols}

    def called(self, family: Family) -> Phrase:
        """A family in the words of the lesson, such as "the new women w"."""
        plural = _PLURALS.get(family.kind, family.kind + "s")
        members = [self.target.symbols[p] for p, own in self.families.items() if own == family]
        if family.is_old or family.is_dummy:
            adjective = "dummy " if family.is_dummy else "" if self.changes_sides else "old "
            return Phrase("the ", adjective, plural)
        if family._replace(is_dummy=True) in self.families.values():
            return Phrase(f"the {plural} who are not dummies")
        if [symbol.sub for symbol in members] == ["0"] and self.target.letter_groups:
            return Phrase(f"the {family.kind} ", members[0])
        is_new = any(part.kind == family.kind for part in self.source.symbols)
        named = Phrase("the ", "new " * is_new, plural)
        if family.letter:
            return Phrase(named, " ", typeset(f"${family.letter}$"))
        has_lettered = any(f.letter and f.kind == family.kind for f in self.families.values())
        return Phrase(named, " whose name is not a letter with a number" * has_lettered)


def solution_of(problem: Problem) -> Solution | None:
    """None means that there is none. Raises InputError if that cannot be decided soon."""
    answer = solve(problem, time_limit=_SECONDS_TO_DECIDE)
    if answer.solution is None and answer.status != "no":
        raise InputError(f"a problem of {problem.size_in_words()} is too large to be decided")
    return answer.solution

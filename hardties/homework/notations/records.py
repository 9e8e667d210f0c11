"""The notation of a user's own problem, whose input is a record of fields.

Such a problem is typed as the Python call that makes it: ``SubsetSum(numbers=(3, 5), total=8)``.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from functools import partial
from itertools import islice
from typing import Any

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from hardties.homework.applied_reduction import AppliedReduction
from hardties.homework.notations.notation import Flaw, Notation, TypedProblem
from hardties.readers.record import parse_record, python_text
from hardties.readers.text.document import Document
from reductions.routing.exceptions import running_code_of
from smti.errors import InputError
from smti.problem import Kind, Problem
from smti.support.chance import Chance

# A problem is asked for its examples at most this often. A Hypothesis strategy gives new ones each
# time, while a plain list gives the same again, which ends the drawing at once.
_MOST_ROUNDS = 20
# A user's problem may have a part for each number up to one of its fields. So a student's numbers
# may have only this many digits, or as many as those on the sheet.
_MOST_DIGITS = 4
# For each type of field, its flaws: the sentence that states one, and the change that it makes.
_FIELD_CHANGES: dict[type, dict[str, Callable[[Any], Any]]] = {
    int: {
        "The target's field {} is larger by 1.": lambda number: number + 1,
        "The target's field {} is smaller by 1.": lambda number: number - 1,
    },
    tuple: {
        "The target's field {} lacks its first entry.": lambda entries: entries[1:],
        "The target's field {} lacks its last entry.": lambda entries: entries[:-1],
        "The target's field {} has its last entry twice.": lambda entries: entries + entries[-1:],
    },
}


class RecordNotation(Notation):
    """The input is the problem itself, and its content is the text of each field by name."""

    instructions = "Write the problem as in Python: its class, with a plain value for each field."

    def random_inputs(self, kind: Kind, chance: Chance) -> Iterator[Any]:
        seen: set[str] = set()
        for _ in range(_MOST_ROUNDS):
            examples = islice(kind.domain.examples(chance), 10 * kind.domain.most_cases)
            by_spelling = {python_text(example): example for example in examples}
            new = [example for spelling, example in by_spelling.items() if spelling not in seen]
            if not new:
                return
            seen.update(by_spelling)
            yield from chance.shuffled(new)

    def example_like(self, view: ProblemView) -> str:
        blanks = ", ".join(f"{name}=..." for name in _field_texts(view.problem))
        return f"{type(view.problem).__name__}({blanks})"

    def with_input(self, problem: Problem, data: Problem) -> Problem:
        return data

    def write(self, view: ProblemView, with_sides: bool = False) -> str:
        return python_text(view.problem) + "\n"

    def read_input(self, document: Document, like: ProblemView) -> TypedProblem:
        most_digits = max(_MOST_DIGITS, _longest_number(like.problem))
        record = parse_record(document)
        if _longest_number(record) > most_digits:
            raise InputError(f"it has a number of more than {most_digits} digits")
        domain = like.problem.input_domain()
        problem = domain.adopted(record)
        if not domain.holds(problem):
            raise InputError(f"this is not {domain.noun}")
        return TypedProblem(problem, k=None)

    def read_target(self, document: Document, applied: AppliedReduction) -> TypedProblem:
        problem = self.read_input(document, applied.target).data
        return TypedProblem(_field_texts(problem), k=None)

    def content(self, view: ProblemView) -> dict[str, str]:
        return _field_texts(view.problem)

    def difference(self, typed: dict[str, str], view: ProblemView) -> str | None:
        for name, wanted in self.content(view).items():
            if typed[name] != wanted:
                return f"the field {name} is not {typed[name]:.80}"
        return None

    def flaws(self, applied: AppliedReduction) -> Iterator[Flaw]:
        problem = applied.target.problem
        for name in _field_texts(problem):
            field_type = type(getattr(problem, name))
            for template, change in _FIELD_CHANGES.get(field_type, {}).items():
                sentence = template.format(name)
                yield Flaw(sentence, Phrase(sentence), partial(_with_field_changed, name, change))


def _longest_number(record: object) -> int:
    """The most digits that stand in a row when the record is spelled out."""
    return max(map(len, re.findall(r"\d+", python_text(record))), default=0)


def _field_texts(problem: Any) -> dict[str, str]:
    values = {field.name: getattr(problem, field.name) for field in fields(problem)}
    return {name: python_text(_normalised(value)) for name, value in values.items()}


def _normalised(value: Any) -> Any:
    """A list is as good as a tuple, a set as a frozenset, and a dictionary has no order."""
    if isinstance(value, list | tuple):
        return tuple(map(_normalised, value))
    if isinstance(value, dict):
        return {key: _normalised(value[key]) for key in sorted(value, key=repr)}
    return frozenset(value) if isinstance(value, set) else value


def _with_field_changed(name: str, change: Callable[[Any], Any], applied: AppliedReduction) -> Any:
    problem: Any = applied.target.problem
    # Making the problem runs the user's code, which may refuse the changed value.
    with running_code_of(applied.step.reduction):
        changed = change(getattr(problem, name))
        return replace(problem, **{name: changed})

"""A user's own problem, which is typed as the Python call that makes it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from functools import partial
from itertools import islice
from typing import Any

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from hardties.homework.case import Case
from hardties.homework.notations.notation import Flaw, Notation, Written
from hardties.readers.record import parse_record, spelled
from hardties.readers.text.document import Document
from reductions.routing.exceptions import blaming
from smti.errors import InputError
from smti.problem import Kind, Problem
from smti.support.chance import Chance

# A strategy gives new examples in each round, and a list the same ones again.
_ROUNDS = 20
_DIGITS = 4
_MISTAKES: dict[type, dict[str, Callable[[Any], Any]]] = {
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
    instructions = "Write the problem as in Python: its class, with a plain value for each field."

    def draws(self, kind: Kind, chance: Chance) -> Iterator[Any]:
        seen: set[str] = set()
        for _ in range(_ROUNDS):
            examples = islice(kind.domain.examples(chance), 10 * kind.domain.most_cases)
            if not (new := {text: e for e in examples if (text := spelled(e)) not in seen}):
                return
            seen.update(new)
            yield from chance.shuffled(new.values())

    def about(self, problem: Problem, data: Problem) -> Problem:
        return data

    def write(self, stage: ProblemView, with_sides: bool = False) -> str:
        return spelled(stage.problem) + "\n"

    def read_input(self, document: Document, like: ProblemView) -> Written:
        # A user's problem may have a part for each number up to one of its fields.
        digits = max([_DIGITS, *map(len, re.findall(r"\d+", spelled(like.problem)))])
        record, domain = parse_record(document), like.problem.input_domain()
        if re.search(rf"\d{{{digits + 1}}}", spelled(record)):
            raise InputError(f"it has a number of more than {digits} digits")
        if not domain.holds(problem := domain.adopted(record)):
            raise InputError(f"this is not {domain.noun}")
        return Written(problem, None)

    def read_target(self, document: Document, case: Case) -> Written:
        return Written(_fields(self.read_input(document, case.target).content), None)

    def content(self, stage: ProblemView) -> dict[str, str]:
        return _fields(stage.problem)

    def difference(self, written: dict[str, str], stage: ProblemView) -> str | None:
        wrong = (name for name, value in self.content(stage).items() if written[name] != value)
        return next((f"the field {name} is not {written[name]:.80}" for name in wrong), None)

    def flaws(self, case: Case) -> Iterator[Flaw]:
        for name in _fields(problem := case.target.problem):
            for words, change in _MISTAKES.get(type(getattr(problem, name)), {}).items():
                sentence = words.format(name)
                yield Flaw(sentence, Phrase(sentence), partial(_changed, name, change))

    def example_like(self, stage: ProblemView) -> str:
        blanks = ", ".join(f"{name}=..." for name in _fields(stage.problem))
        return f"{type(stage.problem).__name__}({blanks})"


def _fields(problem: Any) -> dict[str, str]:
    """A list is as good as a tuple, a set as a frozenset, and a dictionary has no order."""

    def plain(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return tuple(map(plain, value))
        if isinstance(value, dict):
            return {key: plain(value[key]) for key in sorted(value, key=repr)}
        return frozenset(value) if isinstance(value, set) else value

    return {field.name: spelled(plain(getattr(problem, field.name))) for field in fields(problem)}


def _changed(name: str, change: Callable[[Any], Any], case: Case) -> Any:
    problem: Any = case.target.problem
    with blaming(case.step.reduction):
        return replace(problem, **{name: change(getattr(problem, name))})

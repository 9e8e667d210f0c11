"""Formulas in conjunctive normal form, and (2,2)-formulas."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import Any

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from hardties.homework.case import Case
from hardties.homework.names import Names
from hardties.homework.notations.notation import Flaw, Notation, Written
from hardties.homework.solutions import NEGATIONS
from hardties.homework.typed import Line, Typed
from hardties.readers.text.document import Document
from smti.problem import Kind, Problem
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.support.chance import Chance

Clause = Sequence[int]

_VARIABLE = re.compile(r"[xX]?('?)(\d{1,2})")
_BETWEEN_CLAUSES = {")", "]", "}", "&", "and", ";", "0"}
# Each gives the new clause, or None for none, from the old one and the last old variable.
_MISTAKES: dict[str, Callable[[Clause, int], Clause | None]] = {
    "The last literal of every clause is left out.": lambda clause, _: clause[:-1],
    "The first literal of every clause is left out.": lambda clause, _: clause[1:],
    "The clauses that hold only new variables are left out.": lambda clause, old: (
        clause if any(abs(x) <= old for x in clause) else None
    ),
    "Every new variable is written without its negation sign.": lambda clause, old: [
        x if abs(x) <= old else abs(x) for x in clause
    ],
    "The new variables are struck from every clause that holds an old one.": lambda clause, old: (
        [x for x in clause if abs(x) <= old] or clause
    ),
}


class FormulaNotation(Notation):
    instructions = "Write one clause on each line, with a minus sign for a negation."
    example = "x97 or -x98 or x99\n-x97 or x98"
    small_change = "another sign for one literal"

    def draws(self, kind: Kind, chance: Chance) -> Iterator[SatisfiabilityProblem]:
        while True:
            n, count = 2 + chance.below(4), 2 + chance.below(4)
            lengths = chance.shuffled([(1, 1, 2), (1, 2, 2), (2, 2, 3), (3,), (2, 3, 4)])[0]
            variables = (
                sorted(chance.shuffled(range(1, n + 1))[: chance.shuffled(lengths)[0]])
                for _ in range(count)
            )
            clauses = [tuple(v * (1, -1)[chance.below(2)] for v in each) for each in variables]
            if len(set(clauses)) == count and len({abs(x) for c in clauses for x in c}) == n:
                yield SatisfiabilityProblem(n, clauses)

    def neighbours(self, problem: Problem) -> Iterator[SatisfiabilityProblem]:
        formula = problem.input_data
        for i, clause in enumerate(formula.clauses):
            for j, literal in enumerate(clause):
                yield _with(formula, {(i, j): -literal})

    def about(self, problem: Problem, data: SatisfiabilityProblem) -> Problem:
        return problem.posed(data, problem.kind, None)

    def write(self, stage: ProblemView, with_sides: bool = False) -> str:
        return "".join(_spelled(clause) + "\n" for clause in self.content(stage))

    def read_input(self, document: Document, like: ProblemView) -> Written:
        clauses = _read(Names(like).typed(document))
        variables = max(abs(literal) for clause in clauses for literal in clause)
        return Written(SatisfiabilityProblem(variables, clauses), None)

    def read_target(self, document: Document, case: Case) -> Written:
        return Written(_read(Names(case.target).typed(document)), None)

    def content(self, stage: ProblemView) -> list[Clause]:
        return list(stage.problem.input_data.clauses)

    def difference(self, written: list[Clause], stage: ProblemView) -> str | None:
        given, due = (
            Counter(tuple(sorted(clause, key=lambda x: (abs(x), x))) for clause in clauses)
            for clauses in (written, self.content(stage))
        )
        faults = [f"the clause ({_spelled(clause)}) is missing" for clause in due - given]
        faults += [f"the clause ({_spelled(clause)}) is one too many" for clause in given - due]
        return next(iter(faults), None)

    def flaws(self, case: Case) -> Iterable[Flaw]:
        return (Flaw(words, Phrase(words), partial(_changed, words)) for words in _MISTAKES)


class TwoTwoNotation(FormulaNotation):
    small_change = "two literals that change places"

    def draws(self, kind: Kind, chance: Chance) -> Iterator[SatisfiabilityProblem]:
        while True:
            formulas = kind.domain.examples(chance)
            yield from (formula for formula in formulas if formula.variables == 3)

    def neighbours(self, problem: Problem) -> Iterator[SatisfiabilityProblem]:
        formula = problem.input_data
        at = {(i, j): x for i, clause in enumerate(formula.clauses) for j, x in enumerate(clause)}
        pairs = ((a, b) for a, b in combinations(at, 2) if at[a] != at[b])
        return (_with(formula, {a: at[b], b: at[a]}) for a, b in pairs)


def _with(formula: Any, literals: dict[tuple[int, int], int]) -> SatisfiabilityProblem:
    """With other literals at some places of some clauses."""
    rows = enumerate(formula.clauses)
    clauses = [[literals.get((i, j), x) for j, x in enumerate(clause)] for i, clause in rows]
    return SatisfiabilityProblem(formula.variables, clauses)


def _spelled(clause: Clause) -> str:
    return " or ".join("-" * (x < 0) + f"x{abs(x)}" for x in clause) or "()"


def _read(typed: Typed) -> list[Clause]:
    lines = (line for line in typed.lines if line.names)
    if not (clauses := [c for line in lines for c in _clauses(typed, line) if c]):
        raise typed.error(None, "there is no clause in it, such as x1 or -x2")
    return clauses


def _clauses(typed: Typed, line: Line) -> Iterator[Clause]:
    clause: list[int] = []
    negated = False
    for (kind, text), (_, after) in zip(line.tokens, [*line.tokens[1:], ("", "")], strict=True):
        if text in _BETWEEN_CLAUSES or (kind == "name" and after in (":", "=")):
            yield clause
            clause = []
        elif kind in ("name", "number"):
            if not (found := _VARIABLE.fullmatch(text)) or not int(found[2]):
                raise typed.error(line, f"{text:.20} is not one of the variables x1 to x99")
            clause.append(int(found[2]) * (-1 if negated != bool(found[1]) else 1))
        negated = text in NEGATIONS
    yield clause


def _changed(words: str, case: Case) -> SatisfiabilityProblem:
    formula = case.target.problem.input_data
    old = sum(part.kind == "variable" for part in case.source.symbols)
    clauses = (_MISTAKES[words](clause, old) for clause in formula.clauses)
    return SatisfiabilityProblem(formula.variables, [c for c in clauses if c is not None])

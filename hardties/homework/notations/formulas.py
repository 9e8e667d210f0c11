"""The notation of formulas in conjunctive normal form, and of (2,2)-formulas.

A formula is typed with a clause on each line, as in "x1 or -x2". A clause also ends at a closing
bracket, "and", "&", ";" or "0", so DIMACS and "(x1 | ~x2) & (x3)" are read as well. A variable may
be a bare number, and a prime negates it. A label such as "C1:" is skipped.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import Any

from hardties.course.layout.problem_view import ProblemView
from hardties.course.text.phrases import Phrase
from hardties.homework.answer_tokens import NEGATIONS, TokenisedAnswer, TokenLine
from hardties.homework.applied_reduction import AppliedReduction
from hardties.homework.notations.notation import Flaw, Notation, TypedProblem
from hardties.homework.part_names import PartNames
from hardties.readers.text.document import Document
from smti.problem import Kind, Problem
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.support.chance import Chance

#: Literals as in DIMACS: 3 is x3, and -3 its negation.
Clause = Sequence[int]
#: The number of a clause, and a position in it.
_Place = tuple[int, int]
#: Takes a clause and the number of old variables. Gives the changed clause, or None to drop it.
_ClauseChange = Callable[[Clause, int], Clause | None]

_VARIABLE = re.compile(r"[xX]?(?P<prime>'?)(?P<number>\d{1,2})")
_CLAUSE_ENDS = {")", "]", "}", "&", "and", ";", "0"}
# A random formula takes one of these, and each of its clauses takes a length from that.
_MIXES_OF_LENGTHS = [(1, 1, 2), (1, 2, 2), (2, 2, 3), (3,), (2, 3, 4)]


class FormulaNotation(Notation):
    """The content of a formula is the list of its clauses."""

    instructions = "Write one clause on each line, with a minus sign for a negation."
    example = "x97 or -x98 or x99\n-x97 or x98"
    small_change = "another sign for one literal"

    def random_inputs(self, kind: Kind, chance: Chance) -> Iterator[SatisfiabilityProblem]:
        """From two to five different clauses, which use all of two to five variables."""
        while True:
            variable_count = 2 + chance.below(4)
            clause_count = 2 + chance.below(4)
            lengths = chance.shuffled(_MIXES_OF_LENGTHS)[0]
            clauses = [_random_clause(variable_count, lengths, chance) for _ in range(clause_count)]
            used = {abs(literal) for clause in clauses for literal in clause}
            if len(set(clauses)) == clause_count and len(used) == variable_count:
                yield SatisfiabilityProblem(variable_count, clauses)

    def neighbours(self, problem: Problem) -> Iterator[SatisfiabilityProblem]:
        formula = problem.input_data
        for place, literal in _literals_by_place(formula).items():
            yield _with_literals(formula, {place: -literal})

    def with_input(self, problem: Problem, data: SatisfiabilityProblem) -> Problem:
        return problem.posed(data, problem.kind, None)

    def write(self, view: ProblemView, with_sides: bool = False) -> str:
        return "".join(_write_clause(clause) + "\n" for clause in self.content(view))

    def read_input(self, document: Document, like: ProblemView) -> TypedProblem:
        clauses = _read_clauses(PartNames(like).tokenise(document))
        variable_count = max(abs(literal) for clause in clauses for literal in clause)
        return TypedProblem(SatisfiabilityProblem(variable_count, clauses), k=None)

    def read_target(self, document: Document, applied: AppliedReduction) -> TypedProblem:
        return TypedProblem(_read_clauses(PartNames(applied.target).tokenise(document)), k=None)

    def content(self, view: ProblemView) -> list[Clause]:
        return list(view.problem.input_data.clauses)

    def difference(self, typed: list[Clause], view: ProblemView) -> str | None:
        given = Counter(map(_sorted_clause, typed))
        wanted = Counter(map(_sorted_clause, self.content(view)))
        missing = list(wanted - given)
        if missing:
            return f"the clause ({_write_clause(missing[0])}) is missing"
        surplus = list(given - wanted)
        if surplus:
            return f"the clause ({_write_clause(surplus[0])}) is one too many"
        return None

    def flaws(self, applied: AppliedReduction) -> Iterable[Flaw]:
        for sentence, change in _CLAUSE_CHANGES.items():
            yield Flaw(sentence, Phrase(sentence), partial(_with_clauses_changed, change))


class TwoTwoNotation(FormulaNotation):
    """Each variable occurs twice with each sign, so a small change must keep the literals."""

    small_change = "two literals that change places"

    def random_inputs(self, kind: Kind, chance: Chance) -> Iterator[SatisfiabilityProblem]:
        """Only formulas with three variables, the fewest that a clause needs."""
        while True:
            for formula in kind.domain.examples(chance):
                if formula.variables == 3:
                    yield formula

    def neighbours(self, problem: Problem) -> Iterator[SatisfiabilityProblem]:
        formula = problem.input_data
        literals = _literals_by_place(formula)
        for one, other in combinations(literals, 2):
            if literals[one] != literals[other]:
                yield _with_literals(formula, {one: literals[other], other: literals[one]})


def _random_clause(variable_count: int, lengths: Sequence[int], chance: Chance) -> tuple[int, ...]:
    variables = chance.shuffled(range(1, variable_count + 1))
    length = chance.shuffled(lengths)[0]
    chosen = sorted(variables[:length])
    return tuple(-variable if chance.below(2) else variable for variable in chosen)


def _literals_by_place(formula: Any) -> dict[_Place, int]:
    return {
        (number, position): literal
        for number, clause in enumerate(formula.clauses)
        for position, literal in enumerate(clause)
    }


def _with_literals(formula: Any, replacements: dict[_Place, int]) -> SatisfiabilityProblem:
    clauses = [list(clause) for clause in formula.clauses]
    for (number, position), literal in replacements.items():
        clauses[number][position] = literal
    return SatisfiabilityProblem(formula.variables, clauses)


def _sorted_clause(clause: Clause) -> tuple[int, ...]:
    return tuple(sorted(clause, key=lambda literal: (abs(literal), literal)))


def _write_clause(clause: Clause) -> str:
    literals = [f"-x{-literal}" if literal < 0 else f"x{literal}" for literal in clause]
    return " or ".join(literals) or "()"


def _read_clauses(answer: TokenisedAnswer) -> list[Clause]:
    clauses: list[Clause] = []
    for line in answer.lines:
        if line.names:
            clauses += filter(None, _clauses_of_line(answer, line))
    if not clauses:
        raise answer.error(None, "there is no clause in it, such as x1 or -x2")
    return clauses


def _clauses_of_line(answer: TokenisedAnswer, line: TokenLine) -> Iterator[Clause]:
    """It also yields an empty clause wherever two ends of clauses meet, as in ") and ("."""
    clause: list[int] = []
    follows_negation = False
    for token, next_text in line.with_next_text():
        is_label = token.kind == "name" and next_text in (":", "=")
        if is_label or token.text in _CLAUSE_ENDS:
            yield clause
            clause = []
        elif token.kind in ("name", "number"):
            match = _VARIABLE.fullmatch(token.text)
            if not match or int(match["number"]) == 0:
                raise answer.error(line, f"{token.text:.20} is not one of the variables x1 to x99")
            variable = int(match["number"])
            is_negative = follows_negation != bool(match["prime"])
            clause.append(-variable if is_negative else variable)
        follows_negation = token.text in NEGATIONS
    yield clause


def _only_if_it_has_an_old_variable(clause: Clause, old_count: int) -> Clause | None:
    return clause if any(abs(literal) <= old_count for literal in clause) else None


def _with_new_variables_positive(clause: Clause, old_count: int) -> Clause:
    return [literal if abs(literal) <= old_count else abs(literal) for literal in clause]


def _without_new_variables(clause: Clause, old_count: int) -> Clause:
    return [literal for literal in clause if abs(literal) <= old_count] or clause


# The old variables are those of the source. A construction numbers its new ones after them.
_CLAUSE_CHANGES: dict[str, _ClauseChange] = {
    "The last literal of every clause is left out.": lambda clause, _: clause[:-1],
    "The first literal of every clause is left out.": lambda clause, _: clause[1:],
    "The clauses that hold only new variables are left out.": _only_if_it_has_an_old_variable,
    "Every new variable is written without its negation sign.": _with_new_variables_positive,
    "The new variables are struck from every clause that holds an old one.": _without_new_variables,
}


def _with_clauses_changed(change: _ClauseChange, applied: AppliedReduction) -> Problem:
    formula = applied.target.problem.input_data
    old_count = sum(part.kind == "variable" for part in applied.source.symbols)
    changed = [change(clause, old_count) for clause in formula.clauses]
    kept = [clause for clause in changed if clause is not None]
    return SatisfiabilityProblem(formula.variables, kept)

"""Asking cvc5. A proof trusts only its answer that formulas have no model."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import cvc5

from hardties.prover.smtlib import Script
from smti.logic.statement import Model
from smti.logic.syntax import Apply, Sort, Term, Variable, terms_of

# Ways of handling quantifiers, which are tried in turn. Nearly every claim falls to the first,
# which also finds a small model if the claim is false.
_STRATEGIES = ("finite-model-find", "e-matching"), ("finite-model-find",)
# A limit on steps, unlike one on time, gives the same result on every machine.
MANY_STEPS, SOME_STEPS, FEW_STEPS = 400_000, 60_000, 15_000
# Some steps are slow, though. This ends the whole proof, so that it never steers the search.
_MOST_SECONDS = 120


class SolverStuckError(Exception):
    """The solver's count of steps has failed to stop it."""


class Answer(NamedTuple):
    status: Literal["sat", "unsat", "unknown"]
    script: Script
    #: How many steps it took.
    steps: int
    model: "SolverModel | None" = None


def decide(formulas: Iterable[Term], steps: int = MANY_STEPS) -> Answer:
    """Whether the formulas can all be true. It gives up after so many steps."""
    script = Script(formulas)
    text, taken = str(script), 0
    for options, limit in _attempts(steps):
        solver = cvc5.Solver(cvc5.TermManager())
        for option in *options, "produce-models":
            solver.setOption(option, "true")
        # Taking in the formulas costs about a step for each character.
        solver.setOption("rlimit-per", str(limit + len(text)))
        solver.setOption("tlimit-per", str(1000 * _MOST_SECONDS))
        parser = cvc5.InputParser(solver)
        parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "claim")
        output = ""
        while not (command := parser.nextCommand()).isNull():
            output += command.invoke(solver, parser.getSymbolManager())
        taken += solver.getStatistics()["resource::resourceUnitsUsed"]["value"]
        match output.strip():
            case "unsat":
                return Answer("unsat", script, taken)
            case "sat":
                return Answer("sat", script, taken, SolverModel(script, solver, parser))
            case "unknown (TIMEOUT)":
                raise SolverStuckError(
                    f"cvc5 spent {_MOST_SECONDS} s on one claim, and was stopped"
                )
            case other if not other.startswith("unknown"):
                raise RuntimeError(f"cvc5 cannot read a claim, which is a bug: {other}")
    return Answer("unknown", script, taken)


def _attempts(steps: int) -> Iterator[tuple[tuple[str, ...], int]]:
    """Neither strategy is always the quicker, so both are first tried briefly."""
    if steps <= SOME_STEPS:
        yield _STRATEGIES[0], steps
        return
    for limit in SOME_STEPS, steps:
        for options in _STRATEGIES:
            yield options, limit


class SolverModel(Model):
    """What the formulas do not mention is taken to be empty, or false."""

    def __init__(self, script: Script, solver: cvc5.Solver, parser: cvc5.InputParser) -> None:
        self._script, self._solver, self._parser = script, solver, parser
        self._elements: dict[Sort, list[Variable]] = {}
        self._values: dict[Term, cvc5.Term] = {}

    def elements(self, sort: Sort) -> Sequence[Variable]:
        if sort not in self._elements:
            declared = self._declared.get(self._script.name_of(sort))
            values = self._solver.getModelDomainElements(declared) if declared else []
            self._elements[sort] = [Variable(sort) for _ in values]
            self._values.update(zip(self._elements[sort], values, strict=True))
        return self._elements[sort]

    def holds(self, relation: Apply | Variable) -> bool:
        """A variable must be a truth value that is free in the formulas."""
        value = self._value_of(relation)
        return value is not None and bool(value.getBooleanValue())

    def value(self, function: Apply) -> Variable | None:
        value, elements = self._value_of(function), self.elements(function.function.sort)
        if value is None:
            return None
        return next(element for element in elements if self._values[element] == value)

    def _value_of(self, applied: Apply | Variable) -> cvc5.Term | None:
        term = self._declared.get(self._script.name_of(applied))
        if term is None:
            return None
        if isinstance(applied, Apply) and applied.arguments:
            arguments = [self._values[element] for element in terms_of(applied.arguments)]
            term = self._solver.getTermManager().mkTerm(cvc5.Kind.APPLY_UF, term, *arguments)
        return self._solver.getValue(term)

    @cached_property
    def _declared(self) -> dict[str | None, cvc5.Term | cvc5.Sort]:
        symbols = self._parser.getSymbolManager()
        declared = *symbols.getDeclaredSorts(), *symbols.getDeclaredTerms()
        return {each.getSymbol(): each for each in declared}

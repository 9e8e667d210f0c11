"""Proving one reduction, and deciding what may be said of it. A proof trusts this module."""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from hardties.prover.kernel import Step
from hardties.prover.refutation import questions_in, run_on, small_questions
from hardties.prover.report import ProofRow
from hardties.prover.search import attempt
from hardties.prover.solver import SolverModel, SolverStuckError
from hardties.prover.theorems import caveats, theorems
from reductions.base.reduction import Reduction, accepted_kinds, produced_kinds
from reductions.definitions.defined import DefinedReduction, Traced, traced
from reductions.routing.exceptions import ReductionError, running_code_of
from smti.logic.evaluation import Compiled
from smti.logic.tracing import DefinitionError
from smti.problem import Kind, Problem

# What a proof speaks of is what runs only if these methods are those of the base class.
_DERIVED_METHODS = "build", "size", "promises", "obstacle", "refusal", "_traced_for"
# How many small questions are run after a proof, and in search of a counterexample without one.
_QUESTIONS_AFTER_PROOF, _QUESTIONS_WITHOUT_PROOF = 40, 200


class Outcome(NamedTuple):
    row: ProofRow
    steps: tuple[Step, ...] = ()


def prove_reduction(save: Path | None, reduction: Reduction[Any]) -> Outcome:
    """``save`` is the folder for a counterexample."""
    row = ProofRow(reduction.name, reduction.theorem, "unproved")
    if not isinstance(reduction, DefinedReduction):
        return Outcome(replace(row, defined=False, reason="it has no definition"))
    for method in _DERIVED_METHODS:
        inherited = getattr(type(reduction), method) is getattr(DefinedReduction, method)
        if not inherited or method in vars(reduction):
            reason = f"it overrides {method}, so what runs is not its definition"
            return Outcome(replace(row, reason=reason))

    steps: list[Step] = []
    for kind in accepted_kinds(reduction):
        row = _prove_for_kind(reduction, kind, save, steps)
        if row.status != "proved":
            break
    return Outcome(replace(row, claims=len(steps)), tuple(steps))


def _prove_for_kind(
    reduction: DefinedReduction[Any], kind: Kind, save: Path | None, steps: list[Step]
) -> ProofRow:
    """Appends to ``steps`` each claim that is shown."""
    row = ProofRow(reduction.name, reduction.theorem, "unproved")
    try:
        with running_code_of(reduction):
            definition = traced(reduction, kind)
            to_prove = [*theorems(reduction, definition)]
            _check_produced_kind(reduction, kind, definition)
    except ReductionError as error:
        return replace(row, reason=str(error))

    left_open: list[str] = []
    models: list[SolverModel] = []
    for theorem in to_prove:
        try:
            proof, failed, found = attempt(theorem)
        except SolverStuckError as error:
            return replace(row, reason=f"{theorem.name}: {error}")
        steps += (Step(f"{theorem.name}: {step.words}", step.script) for step in proof.steps)
        unknown = [goal for goal in theorem.goals if not proof.knows(goal.formula)]
        if unknown:
            left_open += (f"{theorem.name}: {claim.words}" for claim in failed or unknown)
            models += found
    row = replace(row, open=tuple(dict.fromkeys(left_open)))

    source = definition.statement.unknown_input
    if left_open:
        small = small_questions(reduction, kind, _QUESTIONS_WITHOUT_PROOF)
        questions = [*questions_in(models, source, kind), *small]
    else:
        questions = small_questions(reduction, kind, _QUESTIONS_AFTER_PROOF)
    _check_axioms(definition, questions)
    tally = run_on(reduction, questions, save, shuffled=bool(left_open))
    if tally.refuted:
        return replace(row, status="refuted", counterexample=tally.counterexample)
    if left_open:
        return row
    # Assumptions that contradict each other prove anything. A real yes-instance, with its solution
    # and that of its target, is a model of those of both maps.
    if not tally.yes:
        reason = "no small yes-instance meets the precondition, which may be contradictory"
        return replace(row, reason=reason)
    return replace(row, status="proved", caveats=tuple(dict.fromkeys(caveats(definition))))


def _check_produced_kind(reduction: Reduction[Any], source: Kind, definition: Traced) -> None:
    for case in definition.cases:
        kind = case.definition.question.kind(source)
        if kind not in (produced_kinds(reduction) or [source]):
            raise DefinitionError(f"its table asks for {kind.name}, which is not what it produces")


def _check_axioms(definition: Traced, questions: list[Problem]) -> None:
    """What proofs assume of every input must hold of these."""
    impossible = Compiled(definition.statement.unknown_input.impossible)
    for question in questions:
        if found := impossible(question):
            raise RuntimeError(f"an axiom is false of a real input, which is a bug: {found[0]}")

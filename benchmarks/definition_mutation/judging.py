"""What the verifier and the prover say of one mutant.

``hardties.prove`` runs small inputs after a proof, which would hide an unsound one. So the search
for a proof is called directly.
"""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple
from unittest.mock import patch

from benchmarks.definition_mutation.mutants import Mutant, loaded
from hardties.prover import search
from hardties.prover.solver import SolverStuckError
from hardties.prover.theorems import Theorem, theorems
from hardties.verifier.built_in_range import built_in_cases
from hardties.verifier.case import Settings
from hardties.verifier.checks import RefutedError
from reductions.base.reduction import accepted_kinds
from reductions.definitions.defined import DefinedReduction, traced
from reductions.routing.route import Route
from smti.errors import InputError
from smti.logic.syntax import Node, Sort, Symbol, Variable

_SETTINGS = Settings(time_limit=1, samples=4, max_solved_pairs=2000)
# So many cases, spread evenly, are taken from the verifier's built-in range.
_CASES = 40


class Verdict(NamedTuple):
    is_rejected: bool = False
    #: The verifier's check that failed, and its reason.
    refutation: str | None = None
    #: None if it was rejected, or stopped before the prover had an answer.
    is_proved: bool | None = None

    @property
    def is_stopped(self) -> bool:
        return self.is_proved is None and not self.is_rejected

    @property
    def is_unsound(self) -> bool:
        return bool(self.refutation and self.is_proved)


class Judge:
    """What all the mutants of one reduction are tried on, and compared with."""

    def __init__(self, name: str) -> None:
        original = loaded(name)
        cases = built_in_cases(Route(name), seed=None)
        count = min(_CASES, len(cases))
        self._cases = [cases[i * len(cases) // count] for i in range(count)]
        if refutation := self._refutation(original):
            raise RuntimeError(f"{name} itself is refuted: {refutation}")
        # These are taken as proved. If one were not, too many mutants would count as proved, so
        # this can raise a false alarm but cannot hide a true one.
        self._unchanged = {_fingerprint(theorem) for theorem in _theorems_of(original)}

    def verdicts(self, mutant: Mutant) -> Iterator[Verdict]:
        """What is known after each stage. The last one holds, wherever the work is stopped."""
        try:
            reduction = loaded(mutant.reduction, mutant)
            to_prove = _theorems_of(reduction)
        except Exception:
            # The prover, too, takes any error in a definition's code as the end of the proof.
            yield Verdict(is_rejected=True)
            return
        refutation = self._refutation(reduction)
        yield Verdict(refutation=refutation)

        changed = [each for each in to_prove if _fingerprint(each) not in self._unchanged]
        # The theorem that the verifier names is the likeliest to fail, so it goes first.
        changed.sort(key=lambda theorem: theorem.name not in (refutation or "").lower())
        try:
            yield Verdict(refutation=refutation, is_proved=all(map(_is_proved, changed)))
        except SolverStuckError:
            return

    def _refutation(self, reduction: DefinedReduction[Any]) -> str | None:
        for case in self._cases:
            try:
                replace(case, route=replace(case.route, to=reduction)).check(_SETTINGS)
            except RefutedError as refuted:
                return f"{refuted.check}: {refuted.reason}"
            except InputError:
                # An edit of a bound may put a case outside the precondition or the size limit.
                continue
        return None


def _theorems_of(reduction: DefinedReduction[Any]) -> list[Theorem]:
    return [
        theorem
        for kind in accepted_kinds(reduction)
        for theorem in theorems(reduction, traced(reduction, kind))
    ]


def _is_proved(theorem: Theorem) -> bool:
    """The search ends at the first claim that fails, since failing takes most of its time."""
    with patch.object(search, "_MOST_FAILURES", 1):
        proof = search.attempt(theorem).proof
    return all(proof.knows(goal.formula) for goal in theorem.goals)


def _fingerprint(theorem: Theorem) -> Hashable:
    """Equal for two theorems only if they differ in nothing but the identity of their symbols.

    Each distinct part gets a number, in the order of first use, and is described by its own parts.
    """
    numbers: dict[object, int] = {}
    descriptions: list[object] = []

    def number(part: Any) -> int:
        key = type(part), part
        if key not in numbers:
            descriptions.append((type(part), description(part)))
            numbers[key] = len(numbers)
        return numbers[key]

    def description(part: Any) -> Any:
        match part:
            case Node():
                return tuple(map(number, part.children))
            case tuple():
                return tuple(map(number, part))
            case Variable():
                return number(part.sort)
            case Symbol():
                return part.name, number(part.sort)
            case Sort():
                return part.name
        return part

    goals = [goal.formula for goal in theorem.goals]
    for parts in theorem.axioms, theorem.assumptions, goals, theorem.choices:
        number(tuple(parts))
    return tuple(descriptions)

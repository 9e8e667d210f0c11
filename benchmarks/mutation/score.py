"""Building the mutants of a reduction, and recording what the verifier says of each.

A reduction's *declarations* are what it says of its target's kind, size and restrictions. Nearly
every mutation breaks one, which could hide a weakness in the other checks. So a mutant that a
declaration refutes is verified again without them.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from benchmarks.mutation.edits import KIND_CHANGES, Edit, edited
from benchmarks.mutation.mutations import mutations
from hardties.verifier.built_in_range import built_in_cases
from hardties.verifier.case import Case, Settings
from hardties.verifier.checks import RefutedError
from reductions.base.reduction import Construction, Order, Reduction
from reductions.routing.route import Route

#: The names of the verifier's checks of declarations.
DECLARATIONS = ("kind", "size", "restriction")
#: The outcomes of a mutant that no check refutes.
SURVIVED = "survived"
UNDECIDED = "undecided"
# Larger targets are left out. Every survivor is tried on every case, so the few large ones would
# take most of the time.
_MOST_PAIRS = 5000

#: The cases that one mutation changes, each with the edits that it makes there.
Changes = list[tuple[Case, frozenset[Edit]]]


class Verdict(NamedTuple):
    """The two outcomes of a mutant. Each is the check that refuted it, SURVIVED or UNDECIDED."""

    reduction: str
    mutation: str
    with_declarations: str
    without_declarations: str


def mutated_case(case: Case, edits: frozenset[Edit], declarations: bool = True) -> Case:
    """The case with a subclass of its reduction, which edits what the real one builds."""
    real: Any = type(case.route.stops[-1])

    def build(self: Reduction[Any], source: Any, order: Order) -> Construction:
        return edited(real.build(self, source, order), edits)

    members: dict[str, Any] = {"build": build}
    if not declarations:
        members |= {"size": Reduction.size, "promises": Reduction.promises}
        if any(isinstance(edit, KIND_CHANGES) for edit in edits):
            members["produces"] = None
    mutant_class = type("Mutant", (real,), members)
    return replace(case, route=replace(case.route, to=mutant_class()))


def changes_by_mutation(cases: Iterable[Case]) -> dict[str, Changes]:
    """Each mutation with the cases that it changes; the others would pass as they are.

    Of mutations that make the same edits in every case, the first is kept.
    """
    found: dict[str, Changes] = defaultdict(list)
    for case in cases:
        *_, step = case.route.walk(case.problem, case.seed)
        if step.target.dimensions.pairs <= _MOST_PAIRS:
            for mutation, edits in mutations(step).items():
                found[mutation].append((case, edits))
    distinct: dict[Any, str] = {}
    for mutation, changes in found.items():
        effect = tuple((id(case), edits) for case, edits in changes)
        distinct.setdefault(effect, mutation)
    return {mutation: found[mutation] for mutation in distinct.values()}


def first_refutation(cases: Iterable[Case], settings: Settings) -> str:
    """The check that fails first, or SURVIVED, or UNDECIDED."""
    outcome = SURVIVED
    for case in cases:
        try:
            if case.check(settings).undecided:
                outcome = UNDECIDED
        except RefutedError as refuted:
            return refuted.check
    return outcome


def verdict_on(name: str, mutation: str, changes: Changes, settings: Settings) -> Verdict:
    """Verify one mutant of the reduction ``name`` on the cases that it changes."""

    def outcome(declarations: bool) -> str:
        cases = (mutated_case(case, edits, declarations) for case, edits in changes)
        return first_refutation(cases, settings)

    with_declarations = without_declarations = outcome(declarations=True)
    if with_declarations in DECLARATIONS:
        without_declarations = outcome(declarations=False)
    return Verdict(name, mutation, with_declarations, without_declarations)


def verdicts(name: str, settings: Settings, seed: int | None = None) -> Iterator[Verdict]:
    """One for each mutant. The real reduction must pass, or a refutation would mean nothing."""
    cases = built_in_cases(Route(name), seed)
    real_outcome = first_refutation(cases, settings)
    if real_outcome != SURVIVED:
        raise RuntimeError(f"{name} itself is not verified: {real_outcome}")
    for mutation, changes in changes_by_mutation(cases).items():
        yield verdict_on(name, mutation, changes, settings)

"""Mutants of a reduction, and what the verifier says of each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from benchmarks.mutation.edits import NEW_QUESTIONS, Edit, edited, mutations
from hardties.verifier.case import Case, RefutedError, Settings
from hardties.verifier.examples import built_in_cases
from reductions.base.reduction import Construction, Order, Reduction
from reductions.routing.route import Route

# The checks that need no solver.
DECLARATIONS = ("kind", "size", "restriction")
SURVIVED, UNDECIDED = "survived", "undecided"
# Every survivor is tried on every input, and the few larger targets would take most of the time.
MOST_PAIRS = 5000

# The cases that a mutation changes, each with its edits.
Mutant = list[tuple[Case, frozenset[Edit]]]


class Verdict(NamedTuple):
    """The check that refuted a mutant: of all checks, and of those that are no declarations."""

    reduction: str
    mutation: str
    full: str
    bare: str


def mutant(case: Case, edits: frozenset[Edit], declarations: bool = True) -> Case:
    """The case with a subclass of its reduction, which edits what the real one builds."""
    real: Any = type(case.route.stops[-1])

    def build(self: Reduction[Any], source: Any, order: Order) -> Construction:
        return edited(real.build(self, source, order), edits)

    members: dict[str, Any] = {"build": build}
    if not declarations:
        members |= {"size": Reduction.size, "promises": Reduction.promises}
        if any(edit[0] in NEW_QUESTIONS for edit in edits):
            members["produces"] = None
    return replace(case, route=replace(case.route, to=type("Mutant", (real,), members)()))


def mutants(cases: Iterable[Case]) -> dict[str, Mutant]:
    """Each mutation with the cases that it changes; the others would pass as they are.

    Of mutations that make the same edits in every case, the first is kept.
    """
    found: dict[str, Mutant] = defaultdict(list)
    for case in cases:
        *_, step = case.route.walk(case.problem, case.seed)
        if step.target.dimensions.pairs <= MOST_PAIRS:
            for mutation, edits in mutations(step).items():
                found[mutation].append((case, edits))
    distinct: dict[Any, str] = {}
    for mutation, changes in found.items():
        distinct.setdefault(tuple((id(case), edits) for case, edits in changes), mutation)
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


def verdicts(name: str, settings: Settings, seed: int | None = None) -> Iterator[Verdict]:
    """One for each mutant. The real reduction must pass, or a refutation would mean nothing."""
    cases = built_in_cases(Route(name), seed)
    if (real := first_refutation(cases, settings)) != SURVIVED:
        raise RuntimeError(f"{name} itself is not verified: {real}")
    for mutation, changes in mutants(cases).items():
        full = bare = first_refutation((mutant(*change) for change in changes), settings)
        if full in DECLARATIONS:
            bare = first_refutation((mutant(*change, False) for change in changes), settings)
        yield Verdict(name, mutation, full, bare)

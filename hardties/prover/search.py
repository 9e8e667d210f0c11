"""The search for a proof: which of the kernel's rules to try, in which order and on which facts.

A mistake here can leave a true claim unproved, but cannot make a false one pass.
"""

from typing import NamedTuple

from hardties.prover.counting import Counting, Findings, Pairs
from hardties.prover.kernel import Proof, is_possible
from hardties.prover.relevance import (
    Relevance,
    is_arithmetic,
    is_ground_arithmetic,
    symbols_in,
)
from hardties.prover.solver import MANY_STEPS, SOME_STEPS, SolverModel
from hardties.prover.theorems import IMPOSSIBLE_CHOICE, Theorem
from smti.logic.formulas import all_of, any_of, negated, same, some
from smti.logic.statement import Ordering
from smti.logic.syntax import Choice, Some, Term, Variable, canonical, walk
from smti.logic.translation import Claim

# After so many claims of a theorem have failed, the others are not tried.
_MOST_FAILURES = 3


class Attempt(NamedTuple):
    proof: Proof
    #: The claims that were tried and failed.
    failed: list[Claim]
    #: Structures that the solver found on the way, those that made a claim fail first.
    models: list[SolverModel]


def attempt(theorem: Theorem) -> Attempt:
    return _Search(theorem).run()


class _Search:
    def __init__(self, theorem: Theorem) -> None:
        self._theorem = theorem
        self._relevance = Relevance(frozenset(theorem.axioms))
        self._proof = Proof(theorem.axioms + theorem.assumptions, self._relevance)
        self._failed: list[Claim] = []
        self._findings = Findings()
        self._pairs = Pairs([*theorem.given_pairs], theorem.suggested_pairs)
        self._counting = Counting(self._proof, self._relevance, self._pairs, self._findings)

    def run(self) -> Attempt:
        theorem, proof = self._theorem, self._proof
        # Numbers need no premise, and lemmas may need them.
        for choice in theorem.choices:
            proof.choose(choice)
        for lemma in theorem.lemmas:
            self._prove(lemma, is_lemma=True)
        # What is known of a choice makes models larger, and so the next count harder. So it is
        # added only after all have been counted, unless another choice is made from it.
        for choice in theorem.choices:
            self._prove(Claim(IMPOSSIBLE_CHOICE, is_possible(choice)))
            others = tuple(other for other in theorem.choices if other != choice)
            if choice in (canonical(node) for node in walk(others) if isinstance(node, Choice)):
                proof.choose(choice)
        for choice in theorem.choices:
            proof.choose(choice)
        # Counting needs to know that the map's result is a matching, so it comes last.
        for goal in theorem.goals:
            if not is_arithmetic(goal.formula):
                self._prove(goal)
        self._pairs.expected.extend(theorem.made_pairs)
        for goal in theorem.goals:
            if is_arithmetic(goal.formula):
                self._prove(goal)
        return Attempt(proof, self._failed, self._findings.models)

    def _prove(self, claim: Claim, *, is_lemma: bool = False) -> None:
        if self._proof.knows(claim.formula) or claim in self._failed:
            return
        if len(self._failed) >= _MOST_FAILURES:
            return
        if is_ground_arithmetic(claim.formula):
            is_proved = self._counting.shows(claim)
        elif is_arithmetic(claim.formula):
            is_proved = self._by_contradiction(claim)
        elif is_lemma:
            is_proved = self._as_lemma(claim)
        elif self._directly(claim, MANY_STEPS):
            # It tells the solver nothing new, and many such facts would slow it down.
            self._relevance.ignored.add(claim.formula)
            is_proved = True
        else:
            is_proved = self._by_contradiction(claim)
        if not is_proved:
            self._failed.append(claim)

    def _as_lemma(self, claim: Claim) -> bool:
        """A lemma often holds only because the input is finite, which keeps the solver long."""
        if self._directly(claim, SOME_STEPS):
            return True
        return (
            self._by_induction(claim)
            or self._by_contradiction(claim)
            or self._directly(claim, MANY_STEPS)
        )

    def _directly(self, claim: Claim, steps: int) -> bool:
        if self._proof.show(claim, steps=steps):
            return True
        answer = self._proof.last_answer
        if answer and answer.model:
            self._findings.models.insert(len(self._failed), answer.model)
        return False

    def _by_induction(self, claim: Claim) -> bool:
        counterexample = negated(claim.formula)
        if not isinstance(counterexample, Some):
            return False
        theorem = self._theorem
        used = symbols_in((claim.formula, *theorem.assumptions))
        for ordering in theorem.orderings:
            bad = _bad_elements(counterexample, ordering)
            if bad and symbols_in(ordering.holds) <= used and self._proof.no_least(bad, ordering):
                return self._proof.show(claim)
        return False

    def _by_contradiction(self, claim: Claim) -> bool:
        """Fix a counterexample, and count. This also finds a case that cannot arise."""
        example = negated(claim.formula)
        if not isinstance(example, Some):
            example = Some((), example)

        def argue(inner: Proof) -> None:
            counting = Counting(inner, self._relevance, self._pairs, self._findings)
            counting.shows(Claim(claim.words, False))

        return self._proof.no_example(example, argue) and self._proof.show(claim)


def _bad_elements(counterexample: Some, ordering: Ordering) -> Some | None:
    """What an induction is about: any element of a counterexample, or its first few."""
    x = tuple(Variable(variable.sort) for variable in ordering.earlier)
    variables = counterexample.variables
    takes_part: Term = same(x, variables[: len(x)])
    if len(x) == 1:
        takes_part = any_of(same(x, (variable,)) for variable in variables)
    if takes_part is False:
        return None
    return Some(x, some(variables, all_of([counterexample.condition, takes_part])))

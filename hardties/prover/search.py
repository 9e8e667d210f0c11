"""The search for a proof: which of the kernel's rules to try, in which order and on which facts.

A mistake here can leave a true claim unproved, but cannot make a false one pass.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hardties.prover.kernel import Proof, are_none, is_possible, member
from hardties.prover.solver import SolverModel, decide
from hardties.prover.theorems import IMPOSSIBLE_CHOICE, Theorem
from smti.logic.formulas import all_of, any_of, negated, same, simplified, some
from smti.logic.syntax import (
    BOOL,
    INT,
    Apply,
    Choice,
    Count,
    Some,
    Sort,
    Term,
    Variable,
    canonical,
    children,
    free_variables,
    shape_of,
    unknown_like,
    variables_of,
    walk,
)
from smti.logic.translation import Claim, yields

#: For each of some sets, whether the region lies inside it.
Region = tuple[bool, ...]

# A Venn diagram with more regions than this is given up, since the search may never end.
_MOST_REGIONS = 64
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
        self._axioms = set(theorem.axioms)
        self._proof = Proof(theorem.axioms + theorem.assumptions, self._relevant)
        self._failed: list[Claim] = []
        self._models: list[SolverModel] = []
        self._pairs_to_count = list(theorem.given_pairs)
        self._diagrams: set[tuple[Count, ...]] = set()

    def run(self) -> Attempt:
        theorem, proof = self._theorem, self._proof
        # Numbers need no premise, and lemmas may need them.
        for choice in theorem.choices:
            proof.choose(choice)
        for lemma in theorem.lemmas:
            self._prove(lemma, by_induction=True)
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
            if not _is_arithmetic(goal.formula):
                self._prove(goal)
        self._pairs_to_count += theorem.made_pairs
        for goal in theorem.goals:
            if _is_arithmetic(goal.formula):
                self._prove(goal)
        return Attempt(proof, self._failed, self._models)

    def _prove(self, claim: Claim, *, by_induction: bool = False) -> None:
        if self._proof.knows(claim.formula) or claim in self._failed:
            return
        if len(self._failed) >= _MOST_FAILURES:
            return
        if _is_arithmetic(claim.formula):
            is_proved = self._by_counting(claim)
        else:
            if by_induction:
                self._try_induction(claim)
            is_proved = self._directly(claim) or self._by_counting_exceptions(claim)
        if not is_proved:
            self._failed.append(claim)

    def _directly(self, claim: Claim) -> bool:
        if self._proof.show(claim):
            return True
        answer = self._proof.last_answer
        if answer and answer.model:
            self._models.insert(len(self._failed), answer.model)
        return False

    def _try_induction(self, claim: Claim) -> None:
        """An element is bad if it takes part in a counterexample to the claim."""
        counterexample = negated(claim.formula)
        if not isinstance(counterexample, Some):
            return
        variables, condition = counterexample.variables, counterexample.condition
        for order, sort in self._theorem.orders:
            x = Variable(sort)
            takes_part = any_of(same(x, variable) for variable in variables)
            if self._proof.no_least(x, some(variables, all_of([condition, takes_part])), order):
                return

    def _by_counting_exceptions(self, claim: Claim) -> bool:
        """Show that the exceptions number 0. This also finds a case that cannot arise."""
        exceptions = negated(claim.formula)
        if isinstance(exceptions, Some):
            count = Count(exceptions.variables, exceptions.condition)
        else:
            count = Count((), exceptions)
        if not self._by_counting(Claim(claim.words, are_none(count))):
            return False
        self._proof.none_counted(count)
        return self._proof.show(claim)

    def _by_counting(self, claim: Claim) -> bool:
        if self._proof.show(claim):
            return True
        self._count_pairs()
        facts = [fact for fact in self._proof.facts if _is_arithmetic(fact)]
        sets: dict[tuple[Sort, ...], dict[Count, None]] = {}
        for count in _counts_in((*facts, claim.formula)):
            sorts = tuple(variable.sort for variable in count.variables)
            if not sorts:
                sets.setdefault((), {Count((), True): None})
            sets.setdefault(sorts, {})[canonical(count)] = None
        # Most claims need only some of the diagrams, and those of fewer variables are quicker.
        for sorts in sorted(sets, key=len):
            if self._draw_diagram(tuple(sets[sorts])) and self._proof.show(claim):
                return True
        return False

    def _count_pairs(self) -> None:
        """Use each of the theorem's correspondences that turns out to be one to one."""
        pairs, self._pairs_to_count = self._pairs_to_count, []
        for example in {shape_of(branch.item): branch.item for branch in pairs}.values():
            pair = unknown_like(example)
            assert isinstance(pair, tuple)
            left, right = map(variables_of, pair)
            self._proof.one_to_one(left, right, simplified(yields(pairs, pair)))

    def _draw_diagram(self, counts: tuple[Count, ...]) -> bool:
        if counts in self._diagrams:
            return False
        self._diagrams.add(counts)
        regions = self._regions(counts)
        return regions is not None and self._proof.split_counts(counts, regions)

    def _regions(self, counts: Sequence[Count]) -> list[Region] | None:
        """The regions of the sets' Venn diagram that may have an element, or None if too many."""
        element = [Variable(variable.sort) for variable in counts[0].variables]
        is_inside = [Variable(BOOL) for _ in counts]
        meanings = [same(p, member(c, element)) for p, c in zip(is_inside, counts, strict=True)]
        facts = [*self._first_order_facts(all_of(meanings)), *meanings, any_of(is_inside)]

        def is_in(region: Region) -> Term:
            pairs = zip(is_inside, region, strict=False)
            return all_of(p if inside else negated(p) for p, inside in pairs)

        # Ask for an element in a new region, until there is none.
        found: list[Region] = []
        while len(found) < _MOST_REGIONS:
            answer = decide([*facts, *(negated(is_in(region)) for region in found)], quickly=True)
            if answer.status == "unsat":
                return found
            if answer.model is None:
                break
            self._models.append(answer.model)
            found.append(tuple(map(answer.model.holds, is_inside)))

        # The solver gives up on a region that is empty only because the input is finite. So add
        # the sets one by one, and keep each region that is not shown to be empty.
        regions: list[Region] = [()]
        for size in range(1, len(counts) + 1):
            seen = {region[:size] for region in found}
            regions = [
                region
                for region in ((*start, inside) for start in regions for inside in (True, False))
                if region in seen or decide([*facts, is_in(region)], quickly=True).status != "unsat"
            ]
            if len(regions) > _MOST_REGIONS:
                return None
        return regions

    def _relevant(self, claim: Term) -> Iterator[Term]:
        """Sums are kept apart from quantifiers, since the solver is slow with both at once."""
        facts = self._proof.facts
        if _is_arithmetic(claim):
            return (fact for fact in facts if _is_arithmetic(fact))
        return self._first_order_facts(claim)

    def _first_order_facts(self, claim: Term) -> Iterator[Term]:
        facts = [fact for fact in self._proof.facts if not _is_arithmetic(fact)]
        used = _symbols_in((claim, *(fact for fact in facts if fact not in self._axioms)))
        for fact in facts:
            if fact not in self._axioms or _symbols_in(fact) <= used:
                yield fact


def _outside_choices(node: object) -> Iterator[object]:
    """The node and everything in it, except the definitions of the choices that it applies."""
    yield node
    for child in node.arguments if isinstance(node, Apply) else children(node):
        yield from _outside_choices(child)


def _counts_in(node: object) -> Iterator[Count]:
    for each in _outside_choices(node):
        if isinstance(each, Count) and not free_variables(each):
            yield each


def _symbols_in(node: object) -> set[object]:
    return {each.function for each in _outside_choices(node) if isinstance(each, Apply)}


def _is_arithmetic(term: Term) -> bool:
    """Whether it speaks of a count or of another number that is no index."""
    return any(
        isinstance(each, Count) or (isinstance(each, Apply) and each.function.sort == INT)
        for each in _outside_choices(term)
    )

"""The search for a proof of a claim about numbers. It cannot make a false claim pass.

It gathers the sets whose sizes matter, relates sets of different sorts by functions and products,
and cuts those of one sort into the regions of their Venn diagram. What is left is arithmetic.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

from hardties.prover.kernel import Proof, member
from hardties.prover.relevance import (
    Relevance,
    arithmetic_facts,
    is_arithmetic,
    is_ground_arithmetic,
    outside_choices,
    symbols_in,
)
from hardties.prover.solver import FEW_STEPS, SOME_STEPS, Answer, SolverModel, decide
from smti.logic.formulas import all_of, any_of, implies, negated, operands, same, simplified
from smti.logic.syntax import (
    BOOL,
    Apply,
    Count,
    Numbers,
    Some,
    Sort,
    Term,
    Variable,
    Yield,
    canonical,
    free_variables,
    shape_of,
    substituted,
    unknown_like,
    variables_of,
)
from smti.logic.translation import Branch, Claim, yields

#: For each of some sets, whether the region lies inside it.
Region = tuple[bool, ...]

# A Venn diagram with more regions than this is given up, since the search may never end.
_MOST_REGIONS = 64
# No more diagrams are drawn for a theorem once the solver has taken so many steps for them.
_MOST_STEPS = 4_000_000


class Pairs(NamedTuple):
    """Correspondences that may be functions."""

    #: Those that the problems have in every solution, such as the couples.
    expected: list[Branch]
    #: Those that the definition suggests.
    suggested: list[Branch]


@dataclass
class Findings:
    """What the solver has said in the search for regions, throughout one theorem."""

    models: list[SolverModel] = field(default_factory=list)
    steps: int = 0

    def ask(self, formulas: list[Term], steps: int) -> Answer:
        answer = decide(formulas, steps)
        self.steps += answer.steps
        if answer.model:
            self.models.append(answer.model)
        return answer


class Counting:
    def __init__(
        self, proof: Proof, relevance: Relevance, pairs: Pairs, findings: Findings
    ) -> None:
        self._proof, self._relevance, self._pairs, self._findings = (
            proof,
            relevance,
            pairs,
            findings,
        )
        self._diagrams: set[tuple[Count, ...]] = set()
        self._not_negative: set[Count] = set()
        self._finds_models = True
        self._relations: set[Hashable] = set()

    def shows(self, claim: Claim) -> bool:
        """It brings in more and more sets, since each makes the diagrams harder."""
        self._use_rules_for_all(claim)
        given = self._sets(claim)
        suggested = [*self._suggested_here()]
        if suggested:
            self._count_fixed_elements()
            self._count_along(suggested)
            self._multiply(given, claim)
        if self._by_diagrams(claim):
            return True
        if self._findings.steps > _MOST_STEPS:
            return False
        self._count_fixed_elements()
        self._count_along(self._pairs.expected)
        self._multiply(given, claim)
        return self._by_diagrams(claim)

    def _sets(self, claim: Claim) -> list[Count]:
        facts = arithmetic_facts(claim.formula, self._proof.facts)
        counts = (each for each in outside_choices((*facts, claim.formula)) if self._is_set(each))
        return list(dict.fromkeys(canonical(each) for each in counts if isinstance(each, Count)))

    def _is_set(self, node: object) -> bool:
        return isinstance(node, Count) and set(free_variables(node)) <= set(self._proof.fixed)

    def _use_rules_for_all(self, claim: Claim) -> None:
        """Apply each fact such as "no rank exceeds K" to the fixed elements."""
        proof, axioms = self._proof, self._relevance.axioms
        used = symbols_in((claim.formula, *(f for f in proof.facts if f not in axioms)))
        for fact in proof.facts:
            if not is_arithmetic(fact) or is_ground_arithmetic(fact):
                continue
            example = negated(fact)
            assert isinstance(example, Some)
            if fact in axioms and not symbols_in(fact) <= used:
                continue
            for values in self._fixed_values(example.variables):
                parts = operands("and", substituted(example.condition, values))
                premise = all_of(part for part in parts if not is_arithmetic(part))
                conclusion = negated(all_of(filter(is_arithmetic, parts)))
                if proof.show(Claim("a fixed element", premise)):
                    two = [fact, premise]
                    proof.show(Claim("a fixed element", conclusion), lambda *_, two=two: two)

    def _fixed_values(self, variables: Sequence[Variable]) -> Iterator[dict[Variable, Term]]:
        """Each way to give the variables different fixed elements of their sorts."""
        for values in permutations(self._proof.fixed, len(variables)):
            if shape_of(values) == shape_of(tuple(variables)):
                yield dict(zip(variables, values, strict=True))

    def _suggested_here(self) -> Iterator[Branch]:
        """The suggestions for just the fixed elements, or those for none if none is fixed."""
        for branch in self._pairs.suggested:
            assert isinstance(branch.item, tuple)
            pair, held = branch.item[:2], variables_of(branch.item[2:])
            if bool(held) != bool(self._proof.fixed):
                continue
            others = tuple(variable for variable in branch.variables if variable not in held)
            for values in self._fixed_values(held):
                condition, leaf = substituted((branch.condition, Yield(pair)), values)
                yield Branch(others, condition, leaf)

    def _count_along(self, pairs: list[Branch]) -> None:
        """Use each correspondence in the directions in which it turns out to be a function."""
        for example in {shape_of(branch.item): branch.item for branch in pairs}.values():
            pair = unknown_like(example)
            assert isinstance(pair, tuple)
            left, right = map(variables_of, pair)
            related = simplified(yields(pairs, pair))
            relation = canonical(Some(left + right, related))
            if relation not in self._relations:
                self._relations.add(relation)
                self._proof.image(left, right, related)
                self._proof.image(right, left, related)

    def _count_fixed_elements(self) -> None:
        """Each fixed element is a set of one, and so are all of them together."""
        fixed = self._proof.fixed
        for elements in dict.fromkeys([fixed, *((each,) for each in fixed)]):
            others = tuple(Variable(each.sort) for each in elements)
            if others:
                self._proof.image(others, (), same(others, elements))

    def _multiply(self, given: list[Count], claim: Claim) -> None:
        """Count the numbered copies of each given set, if a set of that sort matters."""
        wanted = set(map(_sorts, self._sets(claim)))
        for numbers in filter(_are_numbers, given):
            for other in given:
                if other.variables and _sorts(numbers) + _sorts(other) in wanted:
                    self._proof.product(numbers, other)

    def _by_diagrams(self, claim: Claim) -> bool:
        by_sorts: dict[tuple[Sort, ...], list[Count]] = {}
        for count in self._sets(claim):
            by_sorts.setdefault(_sorts(count), []).append(count)
        for counts in by_sorts.values():
            if len(counts) == 1 and counts[0] not in self._not_negative:
                self._not_negative.add(counts[0])
                # This says no more than that the size is not negative, and costs nothing.
                self._proof.split_counts(counts, [[True]])
        if self._proof.show(claim, arithmetic_facts):
            return True
        # Most claims need only some of the diagrams, and those of fewer variables are quicker.
        for sorts in sorted(by_sorts, key=lambda sorts: (len(by_sorts[sorts]) == 1, len(sorts))):
            is_new = self._draw_diagram(tuple(by_sorts[sorts]))
            if is_new and self._proof.show(claim, arithmetic_facts):
                return True
        return False

    def _draw_diagram(self, counts: tuple[Count, ...]) -> bool:
        if counts in self._diagrams or self._findings.steps > _MOST_STEPS:
            return False
        self._diagrams.add(counts)
        regions = self._regions(counts)
        return regions is not None and self._proof.split_counts(counts, regions)

    def _regions(self, counts: Sequence[Count]) -> list[Region] | None:
        """The regions of the sets' Venn diagram that may have an element, or None if too many."""
        element = [Variable(variable.sort) for variable in counts[0].variables]
        is_inside = [Variable(BOOL) for _ in counts]
        # Given an equation, cvc5 would replace p by a formula that its model cannot evaluate.
        meanings: list[Term] = []
        for p, count in zip(is_inside, counts, strict=True):
            meanings += implies(p, member(count, element)), implies(member(count, element), p)
        known = self._relevance.first_order_facts(all_of(meanings), self._proof.facts)
        facts = [*known, *meanings, any_of(is_inside)]

        def is_in(region: Region) -> Term:
            pairs = zip(is_inside, region, strict=False)
            return all_of(p if inside else negated(p) for p, inside in pairs)

        # Ask for an element in a new region, until there is none.
        ask = self._findings.ask
        found: list[Region] = []
        while self._finds_models and len(found) < _MOST_REGIONS:
            answer = ask([*facts, *(negated(is_in(region)) for region in found)], SOME_STEPS)
            if answer.status == "unsat":
                return found
            if answer.model is None:
                # Perhaps the facts have no finite model at all, which is what is to be shown.
                self._finds_models = bool(found)
                break
            found.append(tuple(map(answer.model.holds, is_inside)))

        # The solver gives up on a region that is empty only because the input is finite. So add
        # the sets one by one, and keep each region that is not shown to be empty.
        regions: list[Region] = [()]
        for size in range(1, len(counts) + 1):
            seen = {region[:size] for region in found}
            regions = [
                region
                for region in ((*start, inside) for start in regions for inside in (True, False))
                if region in seen or ask([*facts, is_in(region)], FEW_STEPS).status != "unsat"
            ]
            if len(regions) > _MOST_REGIONS:
                return None
        return regions


def _sorts(count: Count) -> tuple[Sort, ...]:
    return tuple(variable.sort for variable in count.variables)


def _are_numbers(count: Count) -> bool:
    return isinstance(count.condition, Apply) and isinstance(count.condition.function, Numbers)

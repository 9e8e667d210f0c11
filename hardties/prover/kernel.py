"""The rules by which a proof gains facts. Nothing else may add one.

``show`` is first-order logic, as the solver decides it. That alone cannot count, and does not know
that an input is finite, so there are six more rules. Each says in its docstring why it is sound.
Each has the solver check its premises, and adds nothing unless they hold.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from hardties.prover.solver import MANY_STEPS, Answer, decide
from smti.logic.formulas import all_of, any_of, every, negated, operands, same, simplified, some
from smti.logic.statement import Ordering
from smti.logic.syntax import (
    INT,
    Abbreviation,
    Apply,
    Choice,
    Count,
    First,
    Numbers,
    Operation,
    Pairing,
    Some,
    Sort,
    Symbol,
    Term,
    Variable,
    free_variables,
    substituted,
    walk,
)
from smti.logic.translation import Claim, branches, formula, sum_of

#: Picks, from the facts, those that the solver is given for a claim. Fewer make it quicker.
Selection = Callable[[Term, list[Term]], Iterable[Term]]
Variables = tuple[Variable, ...]


_ONE_EMPTY_TUPLE = same(Count((), True), 1)


class Step(NamedTuple):
    """A claim that was shown, with the unsatisfiable question that showed it in SMT-LIB."""

    words: str
    script: str


class Proof:
    """What is known, starting from some assumptions.

    A fact has no free variables but the ``fixed`` ones, which are constants in this proof.
    """

    def __init__(
        self, assumptions: Iterable[Term], select: Selection, fixed: Variables = ()
    ) -> None:
        self.fixed = fixed
        self._facts = dict.fromkeys([True, _ONE_EMPTY_TUPLE, *assumptions])
        self._select = select
        self._chosen: set[Choice] = set()
        self.steps: list[Step] = []
        #: The solver's answer about the latest claim, which has the model if the claim failed.
        self.last_answer: Answer | None = None

    @property
    def facts(self) -> list[Term]:
        return list(self._facts)

    def knows(self, claim: Term) -> bool:
        return claim in self._facts or False in self._facts

    def show(self, claim: Claim, select: Selection | None = None, steps: int = MANY_STEPS) -> bool:
        """Add the claim, if it follows from the facts in first-order logic."""
        if not self._follows(claim, select, steps):
            return False
        self._add(claim.formula)
        return True

    def no_example(self, example: Some, argue: Callable[["Proof"], object]) -> bool:
        """If new constants that meet a condition lead to a contradiction, then nothing meets it.

        ``argue`` is given the proof that assumes them. What else it finds there is forgotten.
        """
        self._require_closed(example)
        new = substituted(example, {})
        assumptions = [*self._facts, *operands("and", new.condition)]
        inner = Proof(assumptions, self._select, self.fixed + new.variables)
        argue(inner)
        if not inner.knows(False):
            return False
        self.steps += inner.steps
        self._add(negated(example if example.variables else example.condition))
        return True

    def split_counts(self, counts: Sequence[Count], regions: Sequence[Sequence[bool]]) -> bool:
        """Cut sets of one sort into the regions of their Venn diagram.

        A region says for each set whether it lies inside. If every element of every set is in one
        of the regions, then each set's size is the sum of the sizes of the regions inside it.
        """
        element = tuple(Variable(variable.sort) for variable in counts[0].variables)
        is_inside = [member(count, element) for count in counts]
        is_in_region = [
            all_of(p if inside else negated(p) for p, inside in zip(is_inside, region, strict=True))
            for region in regions
        ]
        covered = every(element, any_of(is_inside), any_of(is_in_region))
        if not self._follows(Claim("the regions of a Venn diagram", covered)):
            return False
        # A region that is named twice can be given the size 0 the second time.
        sizes = [Symbol("region", INT)() for _ in regions]
        self._add(*(_at_most(0, size) for size in sizes))
        for i, count in enumerate(counts):
            inside = (size for size, region in zip(sizes, regions, strict=True) if region[i])
            self._add(same(count, sum_of(inside)))
        return True

    def image(self, left: Variables, right: Variables, related: Term) -> bool:
        """If nothing on the left has two partners, then no more on the right have one."""
        self._require_new(left + right)
        if not self._follows(Claim("a function", _is_function(left, right, related))):
            return False
        self._add(_at_most(Count(right, some(left, related)), Count(left, some(right, related))))
        return True

    def product(self, one: Count, other: Count) -> None:
        """The pairs from two sets number the product of their sizes."""
        first, second = substituted(one, {}), substituted(other, {})
        both = all_of([first.condition, second.condition])
        pairs = Count(first.variables + second.variables, both)
        self._add(same(pairs, Operation("*", (one, other))))

    def choose(self, choice: Choice) -> bool:
        """Add what running a choice is certain to give, once it is known to be possible.

        A choice is a relation of its own, of which this is all that a proof ever learns.
        """
        if choice in self._chosen:
            return True
        if not self.knows(is_possible(choice)):
            return False
        self._chosen.add(choice)
        match choice:
            case Numbers(limit):
                number = Variable(Sort("number", choice))
                top = formula(limit)
                how_many = Operation("ite", (_at_most(top, 0), 0, top))
                self._add(same(Count((number,), Apply(choice, (number,))), how_many))
            case Abbreviation(_, meaning):
                holds, condition = Apply(choice, meaning.variables), formula(meaning.condition)
                self._add(every(meaning.variables, holds, condition))
                self._add(every(meaning.variables, condition, holds))
            case First(how_many, turns):
                (turn,) = branches(turns)
                is_taken = Apply(choice, turn.variables)
                self._add(every(turn.variables, is_taken, turn.condition))
                if how_many == 1:
                    self._add(some(turn.variables, is_taken))
                    self._add(_is_function((), turn.variables, is_taken))
                else:
                    self._add(same(Count(turn.variables, is_taken), formula(how_many)))
            case Pairing(left_turns, right_turns):
                (left,), (right,) = branches(left_turns), branches(right_turns)
                both = left.variables + right.variables
                are_paired = Apply(choice, both)
                self._add(
                    every(both, are_paired, all_of([left.condition, right.condition])),
                    every(left.variables, left.condition, some(right.variables, are_paired)),
                    every(right.variables, right.condition, some(left.variables, are_paired)),
                    _is_function(left.variables, right.variables, are_paired),
                    _is_function(right.variables, left.variables, are_paired),
                )
        return True

    def no_least(self, bad: Some, order: Ordering) -> bool:
        """Induction: if every bad element has an earlier bad one, then none is bad.

        The sorts are finite, so a strict order has a least bad element if there is any.
        """
        self._require_closed(bad)
        self._require_closed(Some(order.earlier + order.later, order.holds))
        copies = [substituted(bad, {}) for _ in range(3)]
        x, y, z = (copy.variables for copy in copies)
        is_bad, is_y_bad, is_z_bad = (copy.condition for copy in copies)
        before = order.between
        is_chain = all_of([is_bad, is_y_bad, is_z_bad, before(x, y), before(y, z)])
        premises = (
            Claim("an order is irreflexive", every(x, is_bad, negated(before(x, x)))),
            Claim("an order is transitive", every(x + y + z, is_chain, before(x, z))),
            Claim("induction", every(x, is_bad, some(y, all_of([is_y_bad, before(y, x)])))),
        )
        if any(each.sort == INT for each in x) or not all(map(self._follows, premises)):
            return False
        self._add(negated(some(x, is_bad)))
        return True

    def _follows(
        self, claim: Claim, select: Selection | None = None, steps: int = MANY_STEPS
    ) -> bool:
        self._require_closed(claim.formula)
        opposite = simplified(negated(claim.formula))
        if opposite is False or self.knows(claim.formula):
            return True
        selected = (select or self._select)(claim.formula, self.facts)
        facts = [fact for fact in selected if fact in self._facts]
        self.last_answer = decide([*facts, opposite], steps)
        if self.last_answer.status != "unsat":
            return False
        self.steps.append(Step(claim.words, str(self.last_answer.script)))
        return True

    def _add(self, *facts: Term) -> None:
        for fact in facts:
            self._require_closed(fact)
            counted = (v for node in walk(fact) if isinstance(node, Count) for v in node.variables)
            if any(variable.sort == INT for variable in counted):
                raise ValueError("a set of whole numbers may be infinite, and cannot be counted")
            self._facts[fact] = None

    def _require_new(self, variables: Variables) -> None:
        if len({*variables, *self.fixed}) < len(variables) + len(self.fixed):
            raise ValueError("a variable is bound twice")

    def _require_closed(self, fact: Term) -> None:
        if not set(free_variables(fact)) <= set(self.fixed):
            raise ValueError("a fact cannot have a free variable")


def is_possible(choice: Choice) -> Term:
    """That the choice can be made, and that running it is thus no error."""
    match choice:
        case Numbers() | Abbreviation():
            return True
        case First(how_many, turns):
            (turn,) = branches(turns)
            if how_many == 1:
                return turn.reached_with()
            wanted, available = formula(how_many), Count(turn.variables, turn.condition)
            return all_of([_at_most(0, wanted), _at_most(wanted, available)])
        case Pairing():
            (left,), (right,) = branches(choice.left), branches(choice.right)
            sizes = (Count(side.variables, side.condition) for side in (left, right))
            return same(*sizes)


def member(count: Count, element: Sequence[Variable]) -> Term:
    """That the element is one of those counted."""
    if [variable.sort for variable in count.variables] != [variable.sort for variable in element]:
        raise TypeError("sets of different sorts have no Venn diagram")
    values = dict(zip(count.variables, element, strict=True))
    return simplified(substituted(count.condition, values))


def _is_function(left: Variables, right: Variables, related: Term) -> Term:
    """That nothing on the left is related to two things on the right."""
    rivals = tuple(Variable(variable.sort) for variable in right)
    both_related = all_of([related, substituted(related, dict(zip(right, rivals, strict=True)))])
    return every(left + right + rivals, both_related, same(right, rivals))


def _at_most(low: Term, high: Term) -> Term:
    return Operation("<=", (low, high))

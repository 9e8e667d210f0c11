"""What has to be proved about a definition, and what may be assumed. A proof trusts this module.

Each path through ``define`` gives these theorems, about any input that meets the precondition:

- the table is an instance, of polynomial size;
- it keeps each promise;
- the forward map takes every solution of the source to one of the target;
- the backward map takes every solution of the target to one of the source.

The last two make the answers equal. Nothing that a reduction writes is ever assumed, except that
its precondition holds, and that is checked on each real input by running the same definition.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from hardties.prover.kernel import is_possible
from reductions.definitions.defined import (
    SOLUTION,
    Case,
    DefinedReduction,
    Traced,
)
from smti.logic.evaluation import require_no_stray_variable
from smti.logic.formulas import all_of, any_of, equations_in, every, negated, operands, simplified
from smti.logic.language import UnknownSet
from smti.logic.statement import Ordering, Statement, UnknownInput
from smti.logic.syntax import (
    Apply,
    Block,
    Choice,
    Computed,
    Item,
    Numbers,
    Operation,
    Term,
    Total,
    Variable,
    canonical,
    in_words,
    shape_of,
    unknown_like,
    variables_of,
    walk,
    with_children,
)
from smti.logic.tracing import DefinitionError, as_number, trace_flaws, trace_values
from smti.logic.translation import (
    Branch,
    Claim,
    branches,
    claims,
    formula,
    once_a_shape,
    ruled_out,
    sum_of,
    yields,
)
from smti.restrictions import Restriction

IMPOSSIBLE_CHOICE = "there are too few or too many for pair_off() or first()"


@dataclass
class Theorem:
    name: str
    #: What is true of every real input, and of every order.
    axioms: list[Term]
    assumptions: list[Term]
    goals: list[Claim]
    #: The choices that the definition makes, each after those that it depends on.
    choices: list[Choice]

    # The other fields are hints to the search.
    lemmas: list[Claim] = field(default_factory=list)
    #: Pairs that are one to one in the solution that a map is given, and in the one that it makes.
    given_pairs: list[Branch] = field(default_factory=list)
    made_pairs: list[Branch] = field(default_factory=list)
    #: The pairs that the definition suggests counting along.
    suggested_pairs: list[Branch] = field(default_factory=list)
    orderings: list[Ordering] = field(default_factory=list)

    def __post_init__(self) -> None:
        possible = (Claim(IMPOSSIBLE_CHOICE, is_possible(one)) for one in self.choices)
        self.goals = [*possible, *self.goals]


def theorems(reduction: DefinedReduction[Any], traced: Traced) -> Iterator[Theorem]:
    for case in traced.cases:
        yield from _theorems_of(case, reduction, traced)


def _theorems_of(case: Case, reduction: DefinedReduction[Any], traced: Traced) -> Iterator[Theorem]:
    source = traced.statement.unknown_input
    question = case.definition.question
    target, kind = question.logic(source, case.rows), question.kind(traced.kind)
    if kind.statement is None:
        raise DefinitionError(f"{kind.name} questions have no definition in first-order logic")

    axioms = _formulas(claims(source.impossible))
    orderings = [*source.orderings()]
    for order, sort, is_an_order in target.common_orders():
        axioms += is_an_order
        x, y = Variable(sort), Variable(sort)
        orderings.append(Ordering((x,), (y,), order(x, y)))
    given = [
        *_formulas(claims(traced.obstacles)),
        *_formulas(_meets(source, reduction.requires)),
        *operands("and", formula(case.condition)),
    ]
    table = case.condition, case.rows, question.trees

    goals = [*target.can_be_built(), *_polynomial_size(source, table)]
    yield Theorem("the table", axioms, given, goals, _choices(table))

    for (promise, restrictions, _), unmet in traced.promises:
        conditions = _formulas([*_meets(source, restrictions), *claims(unmet)])
        goals = _meets(target, [promise])
        yield Theorem(promise.value, axioms, given + conditions, goals, _choices(table))

    definition = case.definition
    posed, built = (traced.statement, source), (kind.statement, target)
    # The backward map has to cope with every solution up to the far end of a gap.
    relaxed = kind.statement, question.across_gap.logic(source, case.rows)
    forward = case.forward, definition.forward_lemmas, definition.forward_pairs
    backward = case.backward, definition.backward_lemmas, definition.backward_pairs
    for name, (block, lemmas, pairs), start, end in (
        ("the forward map", forward, posed, built),
        ("the backward map", backward, relaxed, posed),
    ):
        solved, made = _GivenSolution(*start), _MadeSolution(*end)
        block = solved.used_in(block)
        image = made.of(block)
        helpful = _claims_of(partial(lemmas, solved.solution))
        yield Theorem(
            name,
            axioms,
            [*given, *solved.has_only_parts(), *_formulas(_claims_of(solved.flaws))],
            [*made.has_only_parts(block), *_claims_of(made.flaws(image))],
            _choices((table, block, *_formulas(helpful))),
            lemmas=helpful,
            given_pairs=solved.correspondences(solved.solution),
            made_pairs=made.correspondences(image),
            suggested_pairs=_branches_of(partial(pairs, solved.solution)),
            orderings=orderings,
        )


class _Question:
    """The source or the target, with its definition."""

    def __init__(self, statement: Statement, question: Any) -> None:
        self.statement, self.question = statement, question
        self.parts = _branches_of(lambda: statement.parts(question))

    def correspondences(self, solution: UnknownSet) -> list[Branch]:
        return _branches_of(lambda: self.statement.correspondences(self.question, solution))


class _GivenSolution(_Question):
    """Any set of the question's parts."""

    def __init__(self, statement: Statement, question: Any) -> None:
        super().__init__(statement, question)
        self._examples = {shape_of(part.item): part.item for part in self.parts}
        self._has = once_a_shape(self._is_chosen)

    @property
    def solution(self) -> UnknownSet:
        return UnknownSet(self._has)

    def flaws(self) -> Iterable[str]:
        return self.statement.flaws(self.question, self.solution)

    def has_only_parts(self) -> Iterator[Term]:
        for example in self._examples.values():
            item = unknown_like(example)
            yield simplified(every(variables_of(item), self._has(item), yields(self.parts, item)))

    def _is_chosen(self, item: Item) -> Term:
        """The equations follow from the rest, but let formulas do with fewer variables."""
        return all_of([equations_in(formula(yields(self.parts, item))), SOLUTION(item)])

    def used_in(self, node: Any) -> Any:
        """A map that is given this set."""
        if not isinstance(node, Apply) or node.function is not SOLUTION:
            return with_children(node, self.used_in) if SOLUTION in walk(node) else node
        (item,) = node.arguments
        # At run time, things of different sorts may be equal, such as a man and a woman called 1.
        if shape_of(item) not in self._examples:
            raise DefinitionError(f"a map asks for {in_words(item)}, which no solution can have")
        return self._has(item)


class _MadeSolution(_Question):
    """The set of what a map yields."""

    def of(self, block: Block) -> UnknownSet:
        yielded = branches(block)
        return UnknownSet(once_a_shape(partial(yields, yielded)))

    def flaws(self, solution: UnknownSet) -> Callable[[], Iterable[str]]:
        return lambda: self.statement.flaws(self.question, solution)

    def has_only_parts(self, block: Block) -> Iterator[Claim]:
        for branch in map(Branch.renamed, branches(block)):
            is_foreign = branch.reached_with(negated(yields(self.parts, branch.item)))
            yield from ruled_out(f"{in_words(branch.item)} can be in no solution", is_foreign)


def _polynomial_size(source: UnknownInput, definition: object) -> Iterator[Claim]:
    """That no loop is longer than a polynomial in the length of the input.

    Only ``numbers`` could be. Its limit is a polynomial in counts and in K, so it is enough that K
    does not make it larger, or that K is at most the number of elements of the input.
    """
    k = as_number(source.k)
    elements = sum_of(formula(Total(each.block)) for each in source.elements().values())
    for limit in (choice.limit for choice in _choices(definition) if isinstance(choice, Numbers)):
        if k in walk(limit):
            without_k = formula(_replaced(limit, k, 0))
            bounds = (formula(limit), without_k), (k, elements)
            is_bounded = any_of(Operation("<=", pair) for pair in bounds)
            yield Claim("a family grows with K, which may be exponential", is_bounded)


def caveats(traced: Traced) -> Iterator[str]:
    """What a reader may expect of the theorems, and they do not say."""
    for case in traced.cases:
        question = case.definition.question
        limits = tuple(c for c in _choices((case.rows, question.trees)) if isinstance(c, Numbers))
        names = sorted({node.name for node in walk(limits) if isinstance(node, Computed)})
        if names:
            yield (
                f"it holds whatever {' and '.join(names)} may be, and the target's size is "
                "polynomial only in these and the input together"
            )
        if question.across_gap is not question:
            yield "both ends of the gap are proved, but no ratio between them"


def _replaced(node: Any, old: Term, new: Term) -> Any:
    return new if node == old else with_children(node, lambda child: _replaced(child, old, new))


def _choices(node: object) -> list[Choice]:
    """A walk reaches a choice before those inside it, so it is taken backwards."""
    found = [canonical(each) for each in walk(node) if isinstance(each, Choice)]
    return list(dict.fromkeys(reversed(found)))


def _meets(question: Any, restrictions: Iterable[Restriction]) -> list[Claim]:
    return [
        claim
        for restriction in restrictions
        for claim in _claims_of(partial(restriction.first_order_breaches, question))
    ]


def _claims_of(flaws: Callable[[], Iterable[Any]]) -> list[Claim]:
    block = trace_flaws(flaws, checked=False)
    require_no_stray_variable(block)
    return claims(block)


def _branches_of(values: Callable[[], Iterable[Any]]) -> list[Branch]:
    return branches(trace_values(values, checked=False))


def _formulas(found: Iterable[Claim]) -> list[Term]:
    return [claim.formula for claim in found]

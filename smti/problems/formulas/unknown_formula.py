"""Formulas in conjunctive normal form, in first-order logic. A proof trusts this module.

A clause has the *places* 1, 2, ..., and an *occurrence* is the pair of a clause and one of its
places. A literal is a variable with a sign. Logic knows the two signs as two families, as it does
m_i and m'_i, so it needs no axiom to tell literals apart or to count them.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product
from operator import lt
from typing import Any, ClassVar

from smti.logic.formulas import all_of, any_of, negated, same
from smti.logic.language import InputSequence, UnknownSet, count, exists, forall
from smti.logic.statement import SEQUENCE, Model, Ordering, UnknownInput
from smti.logic.syntax import (
    BOOL,
    INT,
    Block,
    If,
    Item,
    Label,
    Member,
    Sort,
    Steps,
    Symbol,
    Term,
    Variable,
    Yield,
    in_words,
    shape_of,
)
from smti.logic.tracing import (
    Collection,
    DefinitionError,
    Truth,
    Value,
    as_element,
    as_item,
    as_truth,
    with_leaves,
)
from smti.problems.formulas.domain import Clauses

VARIABLE, CLAUSE, PLACE = Sort("variable"), Sort("clause"), Sort("place")
Occurrence = tuple[int, int]


@dataclass(frozen=True)
class _Signed:
    """At run time, the literal of one sign for each variable."""

    sign: int

    def get(self, variable: int) -> int:
        return self.sign * variable

    __getitem__ = get


def _has_place(formula: Any) -> Callable[[int, int], bool]:
    clauses = formula.clauses
    return lambda i, j: j <= len(clauses[i - 1])


def _variable_at(formula: Any) -> Callable[[int, int], int]:
    """A function of logic has a value everywhere, so past a clause's end it is no variable."""
    clauses, no_variable = formula.clauses, formula.variables + 1
    return lambda i, j: abs(clauses[i - 1][j - 1]) if j <= len(clauses[i - 1]) else no_variable


def _is_positive_at(formula: Any) -> Callable[[int, int], bool]:
    clauses = formula.clauses
    return lambda i, j: j <= len(clauses[i - 1]) and clauses[i - 1][j - 1] > 0


def _is_first_at(formula: Any) -> Callable[[int, int], bool]:
    firsts = {occurrences[0] for occurrences in _occurrences(formula).values()}
    return lambda i, j: (i, j) in firsts


def _places_after(formula: Any) -> Callable[..., range]:
    return lambda i, j=0: range(j + 1, len(formula.clauses[i - 1]) + 1)


def _occurrences(formula: Any) -> defaultdict[int, list[Occurrence]]:
    occurrences = defaultdict(list)
    for i, clause in enumerate(formula.clauses, 1):
        for j, literal in enumerate(clause, 1):
            occurrences[literal].append((i, j))
    return occurrences


@dataclass(frozen=True, slots=True)
class _Outside:
    """The occurrences that are not in one clause. They can be counted without being listed."""

    occurrences: list[Occurrence]
    clause: int
    how_many_inside: int

    def __iter__(self) -> Iterator[Occurrence]:
        return (each for each in self.occurrences if each[0] != self.clause)

    def __len__(self) -> int:
        return len(self.occurrences) - self.how_many_inside


def _occurrences_outside(formula: Any) -> Callable[[int, int], list[Occurrence] | _Outside]:
    occurrences = _occurrences(formula)
    uses = Counter((x, i) for i, clause in enumerate(formula.clauses, 1) for x in clause)

    def outside(literal: int, i: int) -> list[Occurrence] | _Outside:
        inside = uses.get((literal, i))
        return _Outside(occurrences[literal], i, inside) if inside else occurrences[literal]

    return outside


_K = Symbol("K", INT, lambda formula: 0)
_POSITIVE = Symbol("a positive literal", Sort("family"), lambda formula: _Signed(1))
_NEGATIVE = Symbol("a negative literal", Sort("family"), lambda formula: _Signed(-1))
_HAS_PLACE = Symbol("has_place", BOOL, _has_place)
_VARIABLE_AT = Symbol("variable_at", VARIABLE, _variable_at)
_IS_POSITIVE_AT = Symbol("is_positive_at", BOOL, _is_positive_at)
_IS_FIRST_AT = Symbol("is_first_at", BOOL, _is_first_at)
# Its argument is a label, so logic takes each number for a constant of its own.
_PLACE_NUMBER = Symbol("place", PLACE, lambda formula: int)
_PLACES_AFTER = Symbol("places", SEQUENCE, _places_after)
_OCCURRENCES = Symbol("occurrences", SEQUENCE, lambda formula: _occurrences(formula).__getitem__)
_OCCURRENCES_OUTSIDE = Symbol("occurrences_outside", SEQUENCE, _occurrences_outside)
_EARLIER_OCCURRENCE = Symbol("earlier_occurrence", BOOL, lambda formula: lt)
_OCCURRENCE_COUNT = Symbol("occurrence_count", INT, lambda formula: formula.dimensions.pairs)

# The variables, the clauses and the places are each the numbers from 1 to some last one.
_LAST: dict[Sort, Callable[[Any], int]] = {
    VARIABLE: lambda formula: formula.dimensions.women,
    CLAUSE: lambda formula: formula.dimensions.men,
    PLACE: lambda formula: max(map(len, formula.clauses), default=0),
}
_EARLIER = {sort: Symbol(f"earlier_{sort.name}", BOOL, lambda formula: lt) for sort in _LAST}


def _whole_sort(sort: Sort) -> tuple[Symbol, InputSequence]:
    """The relation that holds of the formula's elements of this sort, and their sequence."""

    def numbers(formula: Any) -> range:
        return range(1, _LAST[sort](formula) + 1)

    is_element = Symbol(f"is_{sort.name}", BOOL, lambda formula: numbers(formula).__contains__)
    values = Symbol(f"{sort.name}s", SEQUENCE, numbers)
    length = Symbol(f"{sort.name}_count", INT, _LAST[sort])
    return is_element, InputSequence(
        values(), [sort], is_element, _EARLIER[sort](), length=length()
    )


_IS_VARIABLE, _VARIABLES = _whole_sort(VARIABLE)
_IS_CLAUSE, _CLAUSES = _whole_sort(CLAUSE)
_IS_PLACE, _PLACES = _whole_sort(PLACE)


def _is_place_of(clause: Term, place: Term) -> Term:
    return all_of([_IS_PLACE(place), _HAS_PLACE(clause, place)])


def _places_of(clause: Term) -> InputSequence:
    return InputSequence(
        _PLACES_AFTER(clause),
        [PLACE],
        lambda place: _is_place_of(clause, place),
        _EARLIER[PLACE](),
        sum_of_lengths=_OCCURRENCE_COUNT(),
    )


def _occurrences_in(clause: Yield) -> Block:
    assert isinstance(clause.item, Variable)
    return with_leaves(_places_of(clause.item).block, lambda j: Yield((clause.item, j.item)))


def _literals(*signs: Symbol) -> Collection:
    def signed(variable: Yield) -> Block:
        return Steps(tuple(Yield(Member(sign, variable.item)) for sign in signs))

    return Collection(with_leaves(_VARIABLES.block, signed))


class UnknownFormula(UnknownInput):
    """Any formula. A clause may be empty, and may repeat a literal or have it with both signs.

    As in DIMACS, a variable is also its own positive literal.
    """

    part_kinds: ClassVar = {(_POSITIVE, VARIABLE): "variable", CLAUSE: "clause"}

    variables = _literals(_POSITIVE)
    literals = _literals(_POSITIVE, _NEGATIVE)
    clauses = _CLAUSES
    occurrences = Collection(with_leaves(_CLAUSES.block, _occurrences_in))

    def __init__(self, formula_class: Callable[[int, Clauses], Any]) -> None:
        """The class of real formulas is an argument because its own module imports this one."""
        self._formula = formula_class

    def negation(self, literal: Value) -> Value:
        member = _as_literal(literal)
        return Value(Member(_NEGATIVE if member.family is _POSITIVE else _POSITIVE, member.index))

    def is_positive(self, literal: Value) -> bool:
        return _as_literal(literal).family is _POSITIVE

    def places(self, clause: Value, *, after: Value | int | None = None) -> Collection:
        """The places of a clause, or only those after a given one."""
        i = as_element(clause, CLAUSE)
        if after is None:
            return _places_of(i)
        j = _as_place(after)

        def is_later(place: Term) -> Term:
            return all_of([_is_place_of(i, place), _EARLIER[PLACE](j, place)])

        return InputSequence(_PLACES_AFTER(i, j), [PLACE], is_later, _EARLIER[PLACE]())

    def has_length(self, clause: Value, length: int) -> Value:
        """Whether the clause has just the places 1 to ``length``. A proof cannot count them."""
        i, numbered = as_element(clause, CLAUSE), [*map(_as_place, range(1, length + 1))]
        has_another = exists(
            Value(negated(any_of(same(j.item, place) for place in numbered)))
            for j in self.places(clause)
        )
        has_each = (_is_place_of(i, place) for place in numbered)
        # Logic knows nothing of the numbers, so this says what is true of them in any case.
        are_in_order = (
            all_of([negated(same(*two)), _EARLIER[PLACE](*two)])
            for two in combinations(numbered, 2)
        )
        return Value(all_of([*has_each, *are_in_order, negated(as_truth(has_another))]))

    def literal(self, clause: Value, place: Value | int) -> Value:
        """The literal at a place of a clause."""
        at = as_element(clause, CLAUSE), _as_place(place)
        sign = _POSITIVE if Value(_IS_POSITIVE_AT(*at)) else _NEGATIVE
        return Value(Member(sign, _VARIABLE_AT(*at)))

    def is_true(self, clause: Value, place: Value | int, assignment: UnknownSet) -> Value:
        """Whether that literal is in the assignment. A proof need not then try each sign apart."""
        at = as_element(clause, CLAUSE), _as_place(place)
        signed = (Yield(Member(sign, _VARIABLE_AT(*at))) for sign in (_POSITIVE, _NEGATIVE))
        only_literal = Collection(If(_IS_POSITIVE_AT(*at), *signed))
        return exists(literal in assignment for literal in only_literal)

    def is_picked(self, clause: Value, place: Value, assignment: UnknownSet) -> Value:
        """Whether the place has the clause's first true literal, or its last if none is true.

        A solution has no false clause, but a lesson also shows where a wrong attempt is mapped.
        """

        def is_better(other: Value) -> Truth:
            if self.earlier(other, place):
                return self.is_true(clause, other, assignment)
            return self.earlier(place, other) and not self.is_true(clause, place, assignment)

        return forall(not is_better(other) for other in self.places(clause))

    def picks_nothing(self, assignment: UnknownSet) -> Iterator[str]:
        """A lemma, which needs an induction: a clause with a true literal has a first one."""
        for i, j in self.occurrences:
            has_pick = exists(self.is_picked(i, k, assignment) for k in self.places(i))
            if self.is_true(i, j, assignment) and not has_pick:
                yield "a clause has true literals, but no first one"

    def occurrences_of(self, literal: Value, *, outside: Value | None = None) -> Collection:
        """The occurrences of a literal, or only those that are not in the clause ``outside``."""
        member = _as_literal(literal)
        left_out = [] if outside is None else [as_element(outside, CLAUSE)]

        def has_literal(i: Term, j: Term) -> Term:
            is_positive = _IS_POSITIVE_AT(i, j)
            has_sign = is_positive if member.family is _POSITIVE else negated(is_positive)
            has_variable = same(_VARIABLE_AT(i, j), member.index)
            is_outside = (negated(same(i, clause)) for clause in left_out)
            return all_of([_IS_CLAUSE(i), _is_place_of(i, j), has_sign, has_variable, *is_outside])

        values = (_OCCURRENCES_OUTSIDE if left_out else _OCCURRENCES)(member, *left_out)
        return InputSequence(values, [CLAUSE, PLACE], has_literal, _EARLIER_OCCURRENCE())

    def earlier(self, one: Value, other: Value) -> Value:
        """Whether of two clauses, or of two places, the first has the lower number."""
        sort = CLAUSE if shape_of(as_item(one)) == CLAUSE else PLACE
        return Value(_EARLIER[sort](as_element(one, sort), as_element(other, sort)))

    @property
    def k(self) -> Value:
        return Value(_K())

    def elements(self) -> Mapping[Sort, Collection]:
        return {VARIABLE: _VARIABLES, CLAUSE: _CLAUSES, PLACE: _PLACES}

    def orderings(self) -> list[Ordering]:
        j, k = Variable(PLACE), Variable(PLACE)
        return [Ordering((j,), (k,), _EARLIER[PLACE](j, k))]

    def side_sizes(self) -> tuple[Value, Value]:
        return count(self.clauses), count(self.variables)

    def impossibilities(self) -> Iterator[str]:
        for i, j in self.occurrences:
            if not Value(_IS_VARIABLE(_VARIABLE_AT(i.item, j.item))):
                yield "a clause has an unknown variable"
        for elements in _CLAUSES, _PLACES:
            for a in elements:
                if self.earlier(a, a):
                    yield "a number is lower than itself"
                for b in elements:
                    if a != b and self.earlier(a, b) == self.earlier(b, a):
                        yield "of two numbers, both or neither is the lower"
                    for c in elements:
                        if self.earlier(a, b) and self.earlier(b, c) and not self.earlier(a, c):
                            yield "the order of numbers is not transitive"

    def data_in(self, model: Model) -> Any:
        def those_with(is_element: Symbol, sort: Sort) -> list[Variable]:
            elements = [each for each in model.elements(sort) if model.holds(is_element(each))]
            return model.sorted(elements, _EARLIER[sort]())

        variables, places = those_with(_IS_VARIABLE, VARIABLE), those_with(_IS_PLACE, PLACE)

        def literals(i: Variable) -> Iterator[int]:
            for j, (number, x) in product(places, enumerate(variables, 1)):
                if model.holds(_HAS_PLACE(i, j)) and model.value(_VARIABLE_AT(i, j)) == x:
                    yield number if model.holds(_IS_POSITIVE_AT(i, j)) else -number

        clauses = [[*literals(i)] for i in those_with(_IS_CLAUSE, CLAUSE)]
        return self._formula(len(variables), clauses)


class UnknownTwoTwoFormula(UnknownFormula):
    """Any (2,2)-formula. Proofs are told only the upper bounds on clauses and on occurrences."""

    def is_first(self, clause: Value, place: Value | int) -> Value:
        """Whether this is the first of the two occurrences of its literal."""
        return Value(_IS_FIRST_AT(as_element(clause, CLAUSE), _as_place(place)))

    def impossibilities(self) -> Iterator[str]:
        yield from super().impossibilities()
        for i in self.clauses:
            for a in self.places(i):
                for b in self.places(i):
                    for c in self.places(i):
                        if a != b != c != a and exists(d not in (a, b, c) for d in self.places(i)):
                            yield "a clause has more than three literals"
        for literal in self.literals:
            for one in self.occurrences_of(literal):
                for other in self.occurrences_of(literal):
                    if one != other and self.is_first(*one) == self.is_first(*other):
                        yield "of two occurrences of a literal, both or neither is the first"


def _as_literal(value: object) -> Member:
    item: Item = as_item(value)
    if not isinstance(item, Member) or item.family not in (_POSITIVE, _NEGATIVE):
        raise DefinitionError(f"{in_words(item)} stands where a literal is needed")
    return item


def _as_place(place: Value | int) -> Term:
    if not isinstance(place, int):
        return as_element(place, PLACE)
    if place < 1:
        raise DefinitionError(f"the places of a clause are numbered from 1, so {place} is none")
    return _PLACE_NUMBER(Label(place))

"""Compound conditions on the variables of a 0-1 program, and the constraints that enforce one.

A condition is a truth value, a literal, a conjunction, a disjunction or a bound on a weighted count
of conditions. A negation is pushed down to the literals at once. The plain cases give the clauses
and bounds that one would write by hand, and only the others need auxiliary variables.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from smti.encoder import Encoder


@dataclass(frozen=True)
class _Literal:
    """It is no plain integer, since Python takes the literal 1 to equal True."""

    number: int


@dataclass(frozen=True)
class _All:
    conditions: "tuple[Condition, ...]"


@dataclass(frozen=True)
class _Any:
    conditions: "tuple[Condition, ...]"


@dataclass(frozen=True)
class _AtMost:
    """The weights of the conditions that hold add up to at most ``most``."""

    terms: "tuple[tuple[int, Condition], ...]"
    most: int


Condition: TypeAlias = bool | _Literal | _All | _Any | _AtMost


def is_true(literal: int) -> Condition:
    return _Literal(literal)


def all_hold(conditions: Iterable[Condition]) -> Condition:
    return _joined(_All, conditions, neutral=True)


def any_holds(conditions: Iterable[Condition]) -> Condition:
    return _joined(_Any, conditions, neutral=False)


def _joined(kind: type[_All | _Any], conditions: Iterable[Condition], neutral: bool) -> Condition:
    """It takes no more of the conditions once one has decided the result."""
    kept: list[Condition] = []
    for condition in conditions:
        if isinstance(condition, kind):
            kept += condition.conditions
        elif not isinstance(condition, bool):
            kept.append(condition)
        elif condition is not neutral:
            return condition
    if len(kept) <= 1:
        return kept[0] if kept else neutral
    return kind(tuple(kept))


def negation(condition: Condition) -> Condition:
    match condition:
        case bool():
            return not condition
        case _Literal(number):
            return _Literal(-number)
        case _All(conditions):
            return _Any(tuple(map(negation, conditions)))
        case _Any(conditions):
            return _All(tuple(map(negation, conditions)))
        case _AtMost(terms, most):
            return _AtMost(tuple((-weight, counted) for weight, counted in terms), -most - 1)


def equivalent(one: Condition, other: Condition) -> Condition:
    return all_hold([any_holds([negation(one), other]), any_holds([one, negation(other)])])


class Sum:
    """A whole number: the sum of the weights of those conditions that hold."""

    def __init__(self, terms: Iterable[tuple[int, Condition]]) -> None:
        weights: Counter[Condition] = Counter()
        for weight, condition in terms:
            weights[condition] += weight
        self.terms = [(weight, condition) for condition, weight in weights.items() if weight]
        #: Its value where no condition holds but ``True``.
        self.constant = weights[True]

    def __add__(self, other: "Sum") -> "Sum":
        return Sum(self.terms + other.terms)

    def __neg__(self) -> "Sum":
        return Sum((-weight, condition) for weight, condition in self.terms)

    def __sub__(self, other: "Sum") -> "Sum":
        return self + -other

    def __mul__(self, other: "Sum") -> "Sum":
        return Sum((a * b, all_hold([p, q])) for a, p in self.terms for b, q in other.terms)


def at_most(number: Sum, most: int) -> Condition:
    terms = tuple(term for term in number.terms if not isinstance(term[1], bool))
    most -= number.constant
    if _greatest(terms) <= most:
        return True
    if sum(weight for weight, _ in terms if weight < 0) > most:
        return False
    return _AtMost(terms, most)


def _greatest(terms: Iterable[tuple[int, Condition]]) -> int:
    return sum(weight for weight, _ in terms if weight > 0)


def require(condition: Condition, model: Encoder) -> None:
    """Add constraints that allow just those values of its literals for which it holds."""
    _Constraints(model).require(condition, unless=())


class _Constraints:
    def __init__(self, model: Encoder) -> None:
        self._model = model
        self._literals: dict[Condition, int] = {}
        self._clauses: set[frozenset[int]] = set()

    def require(self, condition: Condition, unless: tuple[int, ...]) -> None:
        """The condition holds, or one of the literals ``unless`` is true."""
        match condition:
            case False:
                self._add_clause(unless)
            case _Literal(number):
                self._add_clause((*unless, number))
            case _All(conditions):
                for each in conditions:
                    self.require(each, unless)
            case _Any(conditions):
                # The last needs no literal of its own, so it should be a compound one.
                *others, last = sorted(conditions, key=lambda each: not isinstance(each, _Literal))
                self.require(last, (*unless, *map(self._literal_for, others)))
            case _AtMost(terms, most):
                weights: Counter[int] = Counter()
                for weight, counted in terms:
                    weights[self._literal_for(counted)] += weight
                # Any true literal of ``unless`` takes off enough to meet the bound.
                for literal in unless:
                    weights[literal] -= _greatest(terms) - most
                self._model.at_most(most, weights)

    def _literal_for(self, condition: Condition) -> int:
        """A literal that is true just if the condition holds."""
        if isinstance(condition, _Literal):
            return condition.number
        if condition not in self._literals:
            literal = self._literals[condition] = self._model.variable()
            self.require(condition, unless=(-literal,))
            self.require(negation(condition), unless=(literal,))
        return self._literals[condition]

    def _add_clause(self, literals: tuple[int, ...]) -> None:
        """A definition often says a thing twice, as for u and v and then for v and u."""
        distinct = frozenset(literals)
        if distinct not in self._clauses and not any(-literal in distinct for literal in literals):
            self._clauses.add(distinct)
            self._model.clause(*dict.fromkeys(literals))

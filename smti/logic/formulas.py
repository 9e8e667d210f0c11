"""Building first-order formulas. A proof trusts this module.

A *formula* is a term without blocks. Each function here returns one that is equivalent to what its
name says, and is often much simpler. That matters, because most cases of a claim are about two
families that have nothing to do with each other, and each variable that is left costs the solver
dearly.
"""

from collections.abc import Iterable, Sequence
from itertools import permutations

from smti.logic.syntax import (
    Item,
    Operation,
    Some,
    Term,
    Variable,
    free_variables,
    shape_of,
    substituted,
    terms_of,
)


def operands(name: str, term: Term) -> tuple[Term, ...]:
    """The parts of a conjunction or disjunction. Any other term is its own only part."""
    if isinstance(term, Operation) and term.name == name:
        return term.arguments
    return (term,)


def all_of(terms: Iterable[Term]) -> Term:
    return _joined("and", terms, neutral=True)


def any_of(terms: Iterable[Term]) -> Term:
    return _joined("or", terms, neutral=False)


def _joined(name: str, terms: Iterable[Term], neutral: bool) -> Term:
    flat = (part for term in terms for part in operands(name, term))
    parts = tuple(part for part in dict.fromkeys(flat) if part is not neutral)
    if any(isinstance(part, bool) for part in parts):
        return not neutral
    if len(parts) <= 1:
        return parts[0] if parts else neutral
    return Operation(name, parts)


def negated(term: Term) -> Term:
    match term:
        case bool():
            return not term
        case Operation("not", (inner,)):
            return inner
        case Operation("or", parts):
            return all_of(map(negated, parts))
        case Operation("and", parts):
            return any_of(map(negated, parts))
    return Operation("not", (term,))


def implies(premise: Term, conclusion: Term) -> Term:
    return any_of([negated(premise), conclusion])


def either(condition: Term, then: Term, otherwise: Term) -> Term:
    """The truth value ``then`` if the condition holds, and else ``otherwise``."""
    if then is True:
        return any_of([condition, otherwise])
    if otherwise is True:
        return implies(condition, then)
    return any_of([all_of([condition, then]), all_of([negated(condition), otherwise])])


def same(left: Item, right: Item) -> Term:
    if shape_of(left) != shape_of(right):
        return False
    return all_of(map(_equal, terms_of(left), terms_of(right)))


def _equal(a: Term, b: Term) -> Term:
    are_constants = isinstance(a, int) and isinstance(b, int)
    return a == b if are_constants or a == b else Operation("=", (a, b))


def some(variables: Sequence[Variable], condition: Term) -> Term:
    """Whether the condition holds for some values of the variables."""
    cases = operands("or", condition)
    if len(cases) > 1:
        return any_of(some(variables, case) for case in cases)

    # "There is an x with x = t and p(x)" says the same as "p(t)".
    if solved := _solved(variables, condition):
        others = [variable for variable in variables if variable not in solved]
        return some(others, simplified(substituted(condition, solved)))

    # Two rewritings bring more such equations to light.
    parts = operands("and", condition)
    for part in parts:
        rest = [other for other in parts if other is not part]
        if isinstance(part, Some):
            inner = substituted(part, {})
            return some([*variables, *inner.variables], all_of([*rest, inner.condition]))
        cases = operands("or", part)
        if all(_solved(variables, case) for case in cases):
            return any_of(some(variables, all_of([*rest, case])) for case in cases)

    # Logic takes every sort to have a value, so an unused variable changes nothing.
    used = tuple(variable for variable in variables if variable in free_variables(condition))
    return Some(used, condition) if used else condition


def every(variables: Sequence[Variable], premise: Term, conclusion: Term) -> Term:
    """Whether all values of the variables that meet the premise meet the conclusion."""
    return negated(some(variables, all_of([premise, negated(conclusion)])))


def equations_in(term: Term) -> Term:
    """A consequence of the formula that has nothing but equations."""
    match term:
        case False | Operation("=", _):
            return term
        case Operation("and", parts):
            return all_of(map(equations_in, parts))
        case Operation("or", parts):
            cases = [operands("and", equations_in(part)) for part in parts]
            shared = [part for part in cases[0] if all(part in case for case in cases)]
            rest = (all_of(part for part in case if part not in shared) for case in cases)
            return all_of([*shared, any_of(rest)])
    return True


def _solved(variables: Sequence[Variable], condition: Term) -> dict[Variable, Term]:
    """One of the variables with the value that an equation in the conjunction gives it."""
    for part in operands("and", condition):
        if isinstance(part, Operation) and part.name == "=":
            for variable, value in permutations(part.arguments):
                if variable in variables and variable not in free_variables(value):
                    assert isinstance(variable, Variable)
                    return {variable: value}
    return {}


def simplified(term: Term, known: frozenset[Term] = frozenset()) -> Term:
    """A formula that is equivalent wherever those in ``known`` are true."""
    match term:
        case Operation("and", parts):
            # Each part is simplified by those before it, so the plain ones go first.
            kept: list[Term] = []
            for part in sorted(parts, key=_is_compound):
                kept += operands("and", simplified(part, known.union(kept)))
            return all_of(kept)
        case Operation("or", _):
            return negated(simplified(negated(term), known))
        case Operation("not", (inner,)):
            return negated(simplified(inner, known))
        case Operation("=", (left, right)):
            term = _equal(left, right)
        case Some():
            # New variables, so that nothing in ``known`` can be taken to speak of them.
            inner = substituted(term, {}) if _speaks_of(known, term.variables) else term
            return some(inner.variables, simplified(inner.condition, known))
    if isinstance(term, bool) or known.isdisjoint([term, negated(term)]):
        return term
    return term in known


def _speaks_of(terms: Iterable[Term], variables: Sequence[Variable]) -> bool:
    return any(used in variables for term in terms for used in free_variables(term))


def _is_compound(term: Term) -> bool:
    match term:
        case Some() | Operation("and" | "or", _) | Operation("not", (Some(),)):
            return True
    return False

"""Which facts the solver is given for a claim. A bad choice can only leave a true claim unproved.

Sums are kept apart from quantifiers, since the solver is slow with both at once.
"""

from collections.abc import Collection, Iterator

from smti.logic.formulas import negated
from smti.logic.syntax import INT, Apply, Count, Some, Term, children


def relevant_facts(axioms: Collection[Term], claim: Term, facts: list[Term]) -> list[Term]:
    if is_arithmetic(claim):
        return arithmetic_facts(claim, facts)
    return first_order_facts(axioms, claim, facts)


def arithmetic_facts(claim: Term, facts: list[Term]) -> list[Term]:
    return [fact for fact in facts if is_ground_arithmetic(fact)]


def first_order_facts(axioms: Collection[Term], claim: Term, facts: list[Term]) -> list[Term]:
    """An axiom is left out if it has a symbol that nothing else has."""
    facts = [fact for fact in facts if not is_arithmetic(fact)]
    used = symbols_in((claim, *(fact for fact in facts if fact not in axioms)))
    return [fact for fact in facts if fact not in axioms or symbols_in(fact) <= used]


def outside_choices(node: object) -> Iterator[object]:
    """The node and everything in it, except the definitions of the choices that it applies."""
    yield node
    for child in node.arguments if isinstance(node, Apply) else children(node):
        yield from outside_choices(child)


def symbols_in(node: object) -> set[object]:
    return {each.function for each in outside_choices(node) if isinstance(each, Apply)}


def is_arithmetic(term: object) -> bool:
    """Whether it speaks of a count or of another number that is no index."""
    return any(
        isinstance(each, Count) or (isinstance(each, Apply) and each.function.sort == INT)
        for each in outside_choices(term)
    )


def is_ground_arithmetic(term: Term) -> bool:
    """Whether it is arithmetic, and does not begin with a quantifier."""
    return is_arithmetic(term) and not isinstance(negated(term), Some)

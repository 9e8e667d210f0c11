"""Which facts the solver is given for a claim. A bad choice can only leave a true claim unproved.

Sums are kept apart from quantifiers, since the solver is slow with both at once.
"""

from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from smti.logic.formulas import negated
from smti.logic.syntax import INT, Apply, Count, Some, Term, children


@dataclass
class Relevance:
    axioms: Collection[Term]
    #: Facts that would only be in the way.
    ignored: set[Term] = field(default_factory=set)

    def __call__(self, claim: Term, facts: list[Term]) -> list[Term]:
        if is_arithmetic(claim):
            return arithmetic_facts(claim, facts)
        return self.first_order_facts(claim, facts)

    def first_order_facts(self, claim: Term, facts: list[Term]) -> list[Term]:
        """An axiom is left out if it has a symbol that nothing else has."""
        facts = [fact for fact in facts if fact not in self.ignored and not is_arithmetic(fact)]
        used = symbols_in((claim, *(fact for fact in facts if fact not in self.axioms)))
        return [fact for fact in facts if fact not in self.axioms or symbols_in(fact) <= used]


def arithmetic_facts(claim: Term, facts: list[Term]) -> list[Term]:
    return [fact for fact in facts if is_ground_arithmetic(fact)]


def outside_choices(node: object) -> Iterator[object]:
    """The node and everything in it, except the definitions of the choices that it applies."""
    yield node
    for child in node.arguments if isinstance(node, Apply) else children(node):
        yield from outside_choices(child)


@lru_cache(maxsize=4096)
def symbols_in(node: Hashable) -> frozenset[object]:
    if isinstance(node, tuple):
        return frozenset().union(*map(symbols_in, node))
    return frozenset(each.function for each in outside_choices(node) if isinstance(each, Apply))


@lru_cache(maxsize=4096)
def is_arithmetic(term: Term) -> bool:
    """Whether it speaks of a count or of another number that is no index."""
    return any(
        isinstance(each, Count) or (isinstance(each, Apply) and each.function.sort == INT)
        for each in outside_choices(term)
    )


@lru_cache(maxsize=4096)
def is_ground_arithmetic(term: Term) -> bool:
    """Whether it is arithmetic, and does not begin with a quantifier."""
    return is_arithmetic(term) and not isinstance(negated(term), Some)

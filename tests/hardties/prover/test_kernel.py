"""Each rule adds its conclusion when its premise holds, and nothing when it does not."""

import pytest

from hardties.prover.kernel import Proof, are_none
from smti.logic.formulas import all_of, every, negated, same, some
from smti.logic.syntax import BOOL, INT, Count, Operation, Sort, Symbol, Variable
from smti.logic.translation import Claim

THING = Sort("thing")
x, y, z = (Variable(THING) for _ in range(3))
small, large, related = (Symbol(name, BOOL) for name in ("small", "large", "related"))
SMALL, LARGE = Count((x,), small(x)), Count((y,), large(y))
SUBSET = every([x], small(x), large(x))


def proof_of(*assumptions):
    proof = Proof(assumptions, lambda claim: proof.facts)
    return proof


def shows(proof, formula):
    return proof.show(Claim("", formula))


def test_only_what_follows_is_shown():
    proof = proof_of(SUBSET, some([x], small(x)))
    assert not shows(proof, every([x], large(x), small(x)))
    assert proof.last_answer.status == "sat" and proof.steps == []
    assert shows(proof, some([x], large(x))) and len(proof.steps) == 1


def test_a_selection_cannot_bring_in_a_fact():
    assert not Proof([], lambda claim: [claim]).show(Claim("", some([x], small(x))))


def test_a_venn_diagram_must_have_every_region():
    regions, at_most = [[True, True], [False, True]], Operation("<=", (SMALL, LARGE))
    without = proof_of()
    assert not without.split_counts([SMALL, LARGE], regions) and not shows(without, at_most)
    proof = proof_of(SUBSET)
    assert not shows(proof, at_most)
    assert proof.split_counts([SMALL, LARGE], regions) and shows(proof, at_most)
    assert not shows(proof, same(SMALL, LARGE))


def test_a_relation_must_be_one_to_one_both_ways():
    to_one = every([x, y, z], all_of([related(x, y), related(x, z)]), same(y, z))
    from_one = every([x, y, z], all_of([related(x, z), related(y, z)]), same(x, y))
    equal = same(Count((x,), some([y], related(x, y))), Count((y,), some([x], related(x, y))))
    for facts, expected in ([to_one], False), ([from_one], False), ([to_one, from_one], True):
        proof = proof_of(*facts)
        assert proof.one_to_one((x,), (y,), related(x, y)) == expected
        assert proof.knows(equal) == expected


def test_only_a_set_that_is_known_to_count_nothing_is_empty():
    is_empty = negated(some([x], small(x)))
    assert not proof_of().none_counted(SMALL)
    proof = proof_of(are_none(SMALL))
    assert proof.none_counted(SMALL) and proof.knows(is_empty)


def test_induction_needs_a_strict_order_and_a_smaller_counterexample():
    premises = [
        negated(some([x], related(x, x))),
        every([x, y, z], all_of([related(x, y), related(y, z)]), related(x, z)),
        every([x], small(x), some([y], all_of([small(y), related(y, x)]))),
    ]
    for left_out in premises:
        assert not proof_of(*(p for p in premises if p != left_out)).no_least(x, small(x), related)
    proof = proof_of(*premises)
    assert proof.no_least(x, small(x), related) and proof.knows(negated(some([x], small(x))))


def test_an_infinite_set_is_never_counted():
    n, m = Variable(INT), Variable(INT)
    with pytest.raises(ValueError, match="infinite"):
        proof_of().one_to_one((n,), (m,), all_of([small(n), small(m), same(n, m)]))


def test_a_claim_must_be_closed():
    with pytest.raises(ValueError, match="free variable"):
        shows(proof_of(), small(x))

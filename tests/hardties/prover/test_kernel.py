"""Each rule adds its conclusion when its premise holds, and nothing when it does not."""

import pytest

from hardties.prover.kernel import Proof
from smti.logic.formulas import all_of, every, negated, same, some
from smti.logic.statement import Ordering
from smti.logic.syntax import (
    BOOL,
    INT,
    Abbreviation,
    Apply,
    Count,
    First,
    For,
    Operation,
    Some,
    Sort,
    Symbol,
    Variable,
    Yield,
)
from smti.logic.translation import Claim

THING = Sort("thing")
x, y, z = (Variable(THING) for _ in range(3))
small, large, related = (Symbol(name, BOOL) for name in ("small", "large", "related"))
SMALL, LARGE = Count((x,), small(x)), Count((y,), large(y))
SUBSET = every([x], small(x), large(x))


def proof_of(*assumptions):
    return Proof(assumptions, lambda claim, facts: facts)


def shows(proof, formula):
    return proof.show(Claim("", formula))


def test_only_what_follows_is_shown():
    proof = proof_of(SUBSET, some([x], small(x)))
    assert not shows(proof, every([x], large(x), small(x)))
    assert proof.last_answer.status == "sat" and proof.steps == []
    assert shows(proof, some([x], large(x))) and len(proof.steps) == 1


def test_a_selection_cannot_bring_in_a_fact():
    assert not Proof([], lambda claim, facts: [claim]).show(Claim("", some([x], small(x))))


def test_a_venn_diagram_must_have_every_region():
    regions, at_most = [[True, True], [False, True]], Operation("<=", (SMALL, LARGE))
    without = proof_of()
    assert not without.split_counts([SMALL, LARGE], regions) and not shows(without, at_most)
    proof = proof_of(SUBSET)
    assert not shows(proof, at_most)
    assert proof.split_counts([SMALL, LARGE], regions) and shows(proof, at_most)
    assert not shows(proof, same(SMALL, LARGE))


def test_only_a_function_has_an_image_that_is_no_larger():
    to_one = every([x, y, z], all_of([related(x, y), related(x, z)]), same(y, z))
    from_one = every([x, y, z], all_of([related(x, z), related(y, z)]), same(x, y))
    left, right = Count((x,), some([y], related(x, y))), Count((y,), some([x], related(x, y)))
    assert not proof_of(from_one).image((x,), (y,), related(x, y))
    proof = proof_of(to_one)
    assert proof.image((x,), (y,), related(x, y))
    assert shows(proof, Operation("<=", (right, left))) and not shows(proof, same(right, left))


def test_a_product_keeps_the_variables_of_its_factors_apart():
    proof = proof_of(same(SMALL, 3))
    proof.product(SMALL, SMALL)
    assert shows(proof, same(Count((y, z), all_of([small(y), small(z)])), 9))
    assert not shows(proof, same(Count((y,), small(y)), 9))


def test_a_fixed_example_must_lead_to_a_contradiction():
    def argue(inner):
        shows(inner, False)

    proof = proof_of(SUBSET)
    assert not proof.no_example(Some((x,), small(x)), argue)
    assert not shows(proof, some([x], small(x))) and proof.steps == []
    example = Some((x,), all_of([small(x), negated(large(x))]))
    assert proof.no_example(example, argue) and proof.knows(negated(example))
    assert not shows(proof, False) and len(proof.steps) == 1


def test_a_fixed_element_is_not_bound_again():
    def argue(inner):
        (fixed,) = inner.fixed
        with pytest.raises(ValueError, match="bound twice"):
            inner.image((fixed,), (y,), related(fixed, y))

    assert not proof_of().no_example(Some((x,), small(x)), argue)


def test_induction_needs_a_strict_order_and_a_smaller_counterexample():
    premises = [
        negated(some([x], related(x, x))),
        every([x, y, z], all_of([related(x, y), related(y, z)]), related(x, z)),
        every([x], small(x), some([y], all_of([small(y), related(y, x)]))),
    ]
    bad, order = Some((x,), small(x)), Ordering((y,), (z,), related(y, z))
    for left_out in premises:
        assert not proof_of(*(p for p in premises if p != left_out)).no_least(bad, order)
    proof = proof_of(*premises)
    assert proof.no_least(bad, order) and shows(proof, negated(bad))


def test_an_infinite_set_is_never_counted():
    n, m = Variable(INT), Variable(INT)
    with pytest.raises(ValueError, match="infinite"):
        proof_of().image((n,), (m,), all_of([small(n), small(m), same(n, m)]))


def test_a_claim_must_be_closed():
    with pytest.raises(ValueError, match="free variable"):
        shows(proof_of(), small(x))


def test_an_abbreviation_means_its_condition_and_no_more():
    both = Abbreviation("both", Some((x,), all_of([small(x), large(x)])))
    proof = proof_of(some([y], small(y)), SUBSET)
    assert not shows(proof, some([y], Apply(both, (y,))))
    assert proof.choose(both) and shows(proof, some([y], Apply(both, (y,))))
    assert not shows(proof, every([y], large(y), Apply(both, (y,))))


def test_the_first_can_be_taken_only_if_there_is_one():
    one = First(1, For((x,), None, small(x), related(), Yield(x)))
    assert not proof_of().choose(one)
    proof = proof_of(some([x], small(x)), SUBSET)
    assert proof.choose(one)
    assert shows(proof, some([y], all_of([Apply(one, (y,)), large(y)])))
    assert not shows(proof, every([y], small(y), Apply(one, (y,))))

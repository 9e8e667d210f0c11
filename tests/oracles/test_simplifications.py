"""Each rule alone, for each goal, against brute force; and proof that the rule did something."""

import random
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracles.deadline import Deadline
from oracles.engines import cnf, search
from oracles.engines.sat import Sat
from oracles.settings import Settings
from oracles.stable import contraction, narrowing
from oracles.stable.bipartite import largest_size
from oracles.stable.cover import Cover
from oracles.stable.heuristic import attempts
from oracles.stable.market import Market
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.program import Linear, Program
from tests import brute
from tests.oracles.truth import decisions, optimisations


@st.composite
def with_twins(draw):
    """Small lists in which some men are repeated and tied with their originals."""
    men, women = draw(brute.lists(4, equal=True))
    men = {m: [[w for tie in ties for w in tie]] if m < "m2" else ties for m, ties in men.items()}
    if len(men) < 2:
        return men, women
    men["m1"] = men["m0"]

    def twinned(tie):
        return [m for man in tie if man != "m1" for m in (["m0", "m1"] if man == "m0" else [man])]

    return men, {w: list(filter(None, map(twinned, ties))) for w, ties in women.items()}


@pytest.mark.parametrize("rule", [narrowing.narrow, narrowing.cut_by_hall_sets])
def test_narrowing_keeps_every_solution(rule):
    removed = []

    @settings(max_examples=50)
    @given(brute.lists(5), st.sampled_from([1, 1, 1, 2]))
    def check(lists, posts):
        for problem, solutions in decisions(*lists, dict.fromkeys(list(lists[1])[:2], posts)):
            market = Market(problem, Deadline())
            before = sum(map(len, market.live))
            rule(market)
            removed.append(before - sum(map(len, market.live)))
            live = market.named((m, w) for m in market.men for w in market.live[m])
            names = [*lists[0], *lists[1]]
            for solution in solutions:
                assert solution <= live
                for p in filter(market.required.__getitem__, market.people):
                    assert sum(names[p] in pair for pair in solution) == market.capacity[p]

    check()
    assert any(removed)


def test_the_hall_rule_sees_more_than_proposals():
    everybody = (
        {"a": [["x", "y"], "z"], "b": [["x", "y"]]},
        {"x": [["a", "b"]], "y": [["a", "b"]], "z": ["a"]},
    )
    market = Market(StableMatchingProblem(Instance(*everybody)), Deadline())
    narrowing.narrow(market)
    assert len(market.live[0]) == 3
    narrowing.cut_by_hall_sets(market)
    assert len(market.live[0]) == 2


RULES = [
    contraction.simplify_rows,
    contraction.simplify_conflicts,
    contraction.delete_dominated,
    contraction.merge_twins,
    contraction.contract,
]


@pytest.mark.parametrize("rule", RULES)
def test_contraction_keeps_answers_and_optima(rule):
    changed = []

    def contracted(problem):
        market = Market(problem, Deadline())
        cover = Cover(market)
        if rule is contraction.delete_dominated:
            # Only folding makes parallel columns.
            contraction.simplify_rows(cover)
        before = len(cover.ends), len(cover.sides)
        rule(cover)
        changed.append(before != (len(cover.ends), len(cover.sides)))
        program = cover.program()
        found = search.Search(program, Deadline())
        found.run("sat")
        if found.model is None:
            return None, None
        return market.named(cover.pairs(program.solution(found.model))), found.upper

    @settings(max_examples=40)
    @given(brute.lists(4) | with_twins())
    def check(lists):
        for problem, solutions in decisions(*lists):
            if problem.goal != "sex-equal":
                assert contracted(problem)[0] in (solutions or {None}), problem
        for problem, stable, cost in optimisations(*lists):
            if problem.goal not in ("regret", "sex-equal"):
                matching, value = contracted(problem)
                assert matching in stable
                assert cost(matching) == value == min(map(cost, stable))

    check()
    assert any(changed)


@given(brute.lists(5), st.sampled_from([1, 1, 2]), st.sampled_from([-1, 1]))
def test_guesses_are_stable_and_the_bound_is_a_maximum_matching(lists, posts, sign):
    capacities = dict.fromkeys(list(lists[1])[:2], posts)
    market = Market(StableMatchingProblem(Instance(*lists, capacities)), Deadline())
    stable, most = (
        brute.stable_matchings(*lists, capacities),
        max(map(len, brute.matchings(lists[0], capacities))),
    )
    for pairs, _ in zip(attempts(market, sign, 0), range(4), strict=False):
        assert market.named(pairs) in stable
        assert largest_size(market, pairs) == most


@pytest.mark.parametrize("unary_up_to", [0, 10**6])
def test_counters_allow_exactly_the_right_sums(unary_up_to):
    chance = random.Random(0)
    for _ in range(60):
        terms = [
            (chance.randint(-6, 6), chance.choice([1, -1]) * chance.randint(1, 5)) for _ in range(7)
        ]
        program, most = Program(variables=5), chance.randint(-8, 8)
        program.at_most(Linear.of(terms), most)
        with Sat(cnf.Cnf(program, Settings(unary_clauses=unary_up_to)).clauses) as sat:
            for values in product(*((v, -v) for v in range(1, 6))):
                assert sat.solve(values) == (sum(w for w, x in terms if x in values) <= most)


@pytest.mark.parametrize("length", range(1, 12))
def test_rows_allow_exactly_one(length):
    with Sat(cnf.Cnf(Program(length, rows=[list(range(1, length + 1))])).clauses) as sat:
        for values in product(*((v, -v) for v in range(1, length + 1))):
            assert sat.solve(values) == (sum(x > 0 for x in values) == 1)

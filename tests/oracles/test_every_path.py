"""The oracle under settings drawn at random, so that every method meets brute force.

HARDTIES_FUZZ_SCALE=100 makes the run a hundred times as long.
"""

import math
import os
from dataclasses import fields, replace
from itertools import count, pairwise, product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracles.certify import certify
from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines.search import Heuristic, Search
from oracles.settings import Settings
from oracles.solve import solve
from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.kiraly import kiraly
from smti.goals import GOALS
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.program import Linear, Program
from tests import brute
from tests.oracles.truth import decisions, optimisations

SCALE = int(os.environ.get("HARDTIES_FUZZ_SCALE", "1"))
MANY = 10**6
CHOICES = {
    "fruitless_tie_breakings": [0, 0, 3],
    "fruitless_steps": [0, 0, 2],
    "fruitless_steps_with_capacities": [0, 0, 2],
    "steps_per_turn": [0, 0, 20],
    "hall_passes": [0, 1, 6],
    "hall_gain": [0, 1],
    "conflict_members_per_column": [-1, MANY, MANY],
    "most_conflict_members": [10, MANY, MANY],
    "hospital_share": [0, 1],
    "contractible_share": [0, 0, 0.9],
    "contracted_share": [0, 1, MANY, MANY],
    "cutoffs": [1, 16],
    "pairwise_literals": [4, 9],
    "unary_clauses": [0, MANY],
    "spare_weight": [-MANY, 0, MANY, MANY],
    "few_terms": [-1, -1, MANY],
    "largest_component": [0, 0.8, 1],
    "counted_literals": [0, MANY, MANY],
    "excluding_share": [0, 0, 0.5],
    "large_market_pairs": [0, 0, MANY],
    "first_sat_conflicts": [0, 1, 600],
    "second_sat_conflicts": [0, 0, 3000],
    "conflicts_per_turn": [0, 500],
    "conflicts_per_extension": [0, 5000, 5000],
    "plain_proof_conflicts": [0, MANY],
    "most_consequences": [0, 3, 300],
    "counting_rounds": [1, 20],
    "linear_iterations": [1, 10, 5000, 5000],
    "fixed_shares": [(), (1.0,), (0.5, 0.0)],
    "effort_alone": [0, 30, 30, 30, 30],
    "effort_per_component": [0, 5, 5],
    "effort_nearby": [0, 2, 2],
}
CHANCES = st.randoms(use_true_random=True)


def test_every_setting_and_every_goal_is_drawn():
    assert set(CHOICES) == {field.name for field in fields(Settings)}
    lists = {"m": [["w"]]}, {"w": [["m"]]}
    assert {problem.goal for problem, _ in decisions(*lists)} == set(GOALS)


def drawn_options(chance):
    drawn = Settings(**{name: chance.choice(values) for name, values in CHOICES.items()})
    engine = chance.choice(["auto"] * 6 + ["sat", "cp-sat"])
    return {"settings": drawn, "engine": engine, "seed": chance.randrange(99)}


def drawn_lists(chance, hospitals):
    """Lists with many ties: long ones for few people, or short ones in one or two components.

    The first men may be twins: they have one list, and everybody ties them.
    """
    if dense := chance.random() < 0.3:
        size, parts, lengths = chance.choice([4, 4, 5]), 1, [2, 3, 3, 4]
    else:
        size, parts = chance.choice([0, 3, 5, 6, 6, 7]), chance.choice([1, 1, 2])
        lengths = chance.choice([[1, 2, 2], [1, 2, 3], [2, 2, 2, 3]])
    men = [f"m{i}" for i in range(size)]
    others = chance.randint(2, 4) if hospitals else size + chance.choice([-1, 0, 0, 0, 0, 1])
    women = [f"w{i}" for i in range(others)]

    def ranked(people, tied):
        ties = []
        for person in chance.sample(people, len(people)):
            if not ties or chance.random() >= tied:
                ties.append([])
            ties[-1].append(person)
        return ties

    his, hers = chance.choice([0, 0.3, 0.7]), chance.choice([0.3, 0.6, 0.9])
    lists = {}
    for i, man in enumerate(men):
        near = women[i % parts :: parts]
        lists[man] = ranked(chance.sample(near, min(chance.choice(lengths), len(near))), his)
    theirs = {w: ranked([m for m in men if any(w in t for t in lists[m])], hers) for w in women}
    for twin in men[1 : chance.choice([1, 2, 2, 3] if dense else [1, 1, 2])]:
        lists[twin] = lists["m0"]
        for w, ties in theirs.items():
            ties = [[m for m in tie if m != twin] + [twin] * ("m0" in tie) for tie in ties]
            theirs[w] = list(filter(None, ties))
    posts = {w: chance.choice([0, 1, 1, 2, 2, 2, 3, 3, 9]) for w in women} if hospitals else {}
    return (lists, theirs, posts) if hospitals or chance.random() < 0.5 else (theirs, lists, {})


def drawn_market(chance, hospitals):
    """Often the one of a few instances whose stable matchings have the most sizes."""
    drawn = [drawn_lists(chance, hospitals) for _ in range(3)]
    if chance.random() < 0.4:
        del drawn[1:]
    solved = [(*lists, brute.stable_matchings(*lists)) for lists in drawn]
    return max(solved, key=lambda market: len(set(map(len, market[-1]))))


@pytest.mark.parametrize("hospitals", [False, True])
@settings(max_examples=40 * SCALE)
@given(CHANCES)
def test_every_goal(hospitals, chance):
    market = drawn_market(chance, hospitals)
    for problem, solutions in chance.sample(list(decisions(*market)), 8):
        answer = solve(problem, **(options := drawn_options(chance)))
        assert answer.status == ("yes" if solutions else "no"), (problem, options)
        assert answer.solution in (solutions or {None})
    for problem, stable, cost in list(optimisations(*market)) * (3 if hospitals else 1):
        news, best = [], min(map(cost, stable))
        progress = chance.choice([None, lambda *told, news=news: news.append(told)])
        answer = solve(problem, progress=progress, **(options := drawn_options(chance)))
        assert (answer.status, answer.bound) == ("optimal", abs(best)), (problem, options)
        assert answer.solution in stable
        assert abs(cost(answer.solution)) == answer.value == abs(best)
        if progress:
            assert news[-1] == (abs(best), abs(best))
            for column, sign in zip(zip(*news, strict=True), (-1, 1), strict=True):
                known = [sign * problem.cost_sign * n for n in column if n is not None]
                assert all(earlier <= later for earlier, later in pairwise(known))


@settings(max_examples=30 * SCALE)
@given(CHANCES, st.booleans())
def test_a_time_out_at_any_moment(chance, hospitals):
    def expire_soon():
        checks, last = count(), int(2 ** chance.uniform(0, 8)) - 1

        def check(_):
            if next(checks) >= last:
                raise OutOfTimeError

        patch.setattr(Deadline, "check", check)

    market = drawn_market(chance, hospitals)
    with pytest.MonkeyPatch.context() as patch:
        for problem, solutions in chance.sample(list(decisions(*market)), 3):
            expire_soon()
            status = solve(problem, **drawn_options(chance)).status
            assert status in ("unknown", "yes" if solutions else "no")
        for problem, stable, cost in optimisations(*market):
            expire_soon()
            answer, best = solve(problem, **drawn_options(chance)), min(map(cost, stable))
            assert answer.solution in stable
            assert problem.cost_sign * answer.bound <= best <= cost(answer.solution)
            assert (answer.status == "optimal") == (answer.bound == answer.value)
            assert cost(answer.solution) <= cost(gale_shapley(problem.instance))
            if problem.goal in ("max", "min"):
                assert cost(answer.solution) <= cost(kiraly(problem.instance))


@settings(max_examples=25 * SCALE)
@given(CHANCES)
def test_problems_without_a_fast_path(chance):
    graph = nx.gnm_random_graph(chance.randint(3, 7), chance.randint(2, 6), chance.randrange(999))
    maximal = brute.maximal_matchings(list(graph.edges))
    for k in range(1, len(graph) + 1):
        exact = chance.random() < 0.5
        solutions = {m for m in maximal if len(m) == k or (len(m) < k and not exact)}
        answer = solve(MaximalMatchingProblem(graph, k, exact=exact), **drawn_options(chance))
        assert answer.status == ("yes" if solutions else "no")
        assert answer.solution in (solutions or {None})


@settings(max_examples=150 * SCALE)
@given(CHANCES)
def test_the_engines_on_any_program(chance):
    """Simplification can leave any program, such as one whose cost is only a constant."""

    def literals(most):
        return [chance.choice([v, -v]) for v in chance.sample(range(1, 8), chance.randint(1, most))]

    def weighted():
        return [(chance.choice([1, 1, 1, 3]), literal) for literal in literals(7)]

    def cost(true):
        return constant + sum(weight for weight, literal in terms if literal in true)

    rows = [literals(3) for _ in range(chance.randrange(3))]
    clauses = [literals(3) for _ in range(chance.randrange(6))]
    limits = [(weighted(), chance.randint(1, 4)) for _ in range(chance.randrange(3))]
    terms, constant = chance.choice([[], weighted()]), chance.randint(-9, 9)
    models = [
        true
        for true in map(set, product(*((v, -v) for v in range(1, 8))))
        if all(len(true & set(row)) == 1 for row in rows)
        and all(true & set(clause) for clause in clauses)
        and all(sum(w for w, x in limit if x in true) <= most for limit, most in limits)
    ]
    cuts = [[-x for x in clause] for clause in clauses if len(clause) == 2]
    program = Program(7, rows, clauses, cuts=cuts, cost=Linear.of(terms, constant))
    for limit, most in limits:
        program.at_most(Linear.of(limit), most)

    options, upper = drawn_options(chance), chance.choice([math.inf, constant + 1, constant + 4])
    search = Search(program, Deadline(), options["seed"], options["settings"])
    search.tighten(-math.inf, upper)
    if chance.random() < 0.4:
        search.heuristic = Heuristic(lambda: upper, lambda values: upper)
    search.run(options["engine"])
    best = min([upper, *map(cost, models)])
    assert search.lower == search.upper == best
    if best < upper:
        assert {literal for literal in search.model if abs(literal) < 8} in models
        assert cost(search.model) == best


@settings(max_examples=8 * SCALE)
@given(CHANCES, st.booleans())
def test_certificates(tmp_path_factory, chance, hospitals):
    pytest.importorskip("dratify", reason="the extra `certify` is not installed")
    market, folder = drawn_market(chance, hospitals), tmp_path_factory.mktemp("proofs")
    noes = [problem for problem, solutions in decisions(*market) if not solutions]
    for problem in chance.choice(noes), chance.choice(list(optimisations(*market)))[0]:
        for conflicts in 0, MANY:
            drawn = replace(drawn_options(chance)["settings"], plain_proof_conflicts=conflicts)
            found = certify(problem, solve(problem), folder, Deadline(), drawn)
            assert found.certified or (not conflicts and "left nothing" in found.reason)

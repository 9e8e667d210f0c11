from itertools import combinations, combinations_with_replacement, product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracles.solve import solve
from reductions.base.people import Part
from reductions.base.reduction import Order
from reductions.from_sat import FromSat
from reductions.routing.route import Route
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from tests.brute import maximal_matchings

EXAMPLE = SatisfiabilityProblem(3, [[1, 2], [-1, -2], [-1, 2, 3], [-2]])


@st.composite
def formulas(draw, variables=5, clauses=6, length=7):
    n = draw(st.integers(1, variables))
    literals = st.sampled_from([sign * x for x in range(1, n + 1) for sign in (1, -1)])
    proper = st.lists(literals, min_size=1, max_size=length, unique_by=abs)
    clause = st.one_of(proper, proper, proper, st.lists(literals, max_size=length))
    return SatisfiabilityProblem(n, draw(st.lists(clause, max_size=clauses)))


def models(formula):
    values = product(*([x, -x] for x in range(1, formula.variables + 1)))
    return {frozenset(v) for v in values if all(set(v) & set(c) for c in formula.clauses)}


def large_packings(graph, size):
    """Every set of ``size`` vertices at distance 3 or more, knowing nothing of the groups."""
    near = {v: set(nx.ego_graph(graph, v, 2)) for v in graph}

    def most(candidates):
        cliques = []
        for v in candidates:
            home = next((clique for clique in cliques if near[v].issuperset(clique)), None)
            cliques.append([v]) if home is None else home.append(v)
        return len(cliques)

    stack = [((), list(graph))]
    while stack:
        chosen, candidates = stack.pop()
        if len(chosen) == size:
            yield chosen
        elif len(chosen) + most(candidates) >= size:
            v, *rest = candidates
            stack += [(chosen, rest), ((*chosen, v), [u for u in rest if u not in near[v]])]


TINY_CLAUSES = [[], [1], [-1], [2], [1, 2], [-1, 2], [1, -1], [1, 1], [-1, 2, -3]]
TINY = [c for n in range(3) for c in combinations_with_replacement(TINY_CLAUSES, n)]


@pytest.mark.parametrize("clauses", [*TINY, [[1], [1, 2], [-1]], [[1, 2, 3, 4]]], ids=str)
def test_every_solution_of_a_tiny_target_maps_back(clauses):
    formula = SatisfiabilityProblem(4, clauses)
    reduced = Route("from-sat").apply(formula)
    solutions = {m for m in maximal_matchings(reduced.target.edges) if len(m) <= reduced.target.k}
    assert bool(solutions) == bool(models(formula))
    assert {reduced.backward(solution) for solution in solutions} <= models(formula)
    assert {reduced.forward(model) for model in models(formula)} <= solutions


@settings(max_examples=60)
@given(formulas(variables=3, clauses=4, length=3))
def test_every_large_packing_gives_a_model(formula):
    built = FromSat().build(formula, Order())
    graph, expected = built.target.graph, models(formula)
    packings = list(large_packings(graph, len(graph) - built.target.k))
    assert bool(packings) == bool(expected)
    for free in packings:
        # The backward map looks only at which vertices are matched.
        assert frozenset(built.backward({(v, None) for v in graph if v not in free})) in expected


@settings(max_examples=50)
@given(formulas(variables=7))
def test_every_model_maps_forward_and_back(formula):
    reduced, expected = Route("from-sat").apply(formula), models(formula)
    for model in sorted(expected, key=sorted)[:16]:
        assert reduced.backward(reduced.forward(model)) in expected


@settings(max_examples=50)
@given(formulas(variables=9, clauses=12, length=9))
def test_size_degree_and_roles(formula):
    built = FromSat().build(formula, Order())
    graph = built.target.graph
    assert FromSat().size(formula) == built.target.dimensions
    assert not built.target.exact
    assert all(degree <= 3 for _, degree in graph.degree)
    assert len(graph) <= 10 * formula.dimensions.pairs + 5 * formula.clauses.count(())
    parts = [Part("vertex", v) for v in graph] + [Part("edge", e) for e in built.target.edges]
    assert set(built.cast.roles) == set(parts)
    counts = {"variable": formula.variables, "clause": len(formula.clauses)}
    for kind, number in map(built.cast.origin, parts):
        assert 1 <= number <= counts[kind]


def test_all_clauses_over_three_variables_are_unsatisfiable_and_any_seven_are_not():
    clauses = list(product([1, -1], [2, -2], [3, -3]))
    target = FromSat().build(SatisfiabilityProblem(3, clauses), Order()).target
    assert target.dimensions[:2] == (126, 105)
    assert next(large_packings(target.graph, len(target.graph) - target.k), None) is None
    for seven in combinations(clauses, 7):
        formula = SatisfiabilityProblem(3, seven)
        reduced, (model,) = Route("from-sat").apply(formula), models(formula)
        assert reduced.backward(reduced.forward(model)) == model


def test_no_variables():
    reduced = Route("from-sat").apply(SatisfiabilityProblem(0, []))
    assert reduced.backward(reduced.forward([])) == frozenset()


@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize(
    ("name", "route"),
    [
        ("min-short-ties", "balance min-smti"),
        ("stable-person", "min-to-exact balance max-smti two-ties max-short-ties swap-sides"),
    ],
)
def test_an_assignment_goes_all_the_way_and_back(name, route, seed):
    reduced = Route(name).apply(EXAMPLE, seed)
    assert reduced.route == ("from-sat", *route.split(), name)
    assert reduced.backward(reduced.forward([1, -2, 3])) == {1, -2, 3}


@pytest.mark.parametrize("name", ["min-short-ties", "max-smti"])
def test_a_solvers_stable_matching_is_an_assignment(name):
    reduced = Route(name).apply(EXAMPLE, 2)
    assert reduced.backward(solve(reduced.target).solution) == {1, -2, 3}
    contradiction = SatisfiabilityProblem(2, [[1, 2], [-1], [-2]])
    assert solve(Route(name).apply(contradiction).target).status == "no"

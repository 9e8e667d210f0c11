import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracles.deadline import Deadline
from oracles.enumeration import all_solutions, sample
from oracles.solve import solve
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from tests import brute
from tests.oracles.truth import decisions


@settings(max_examples=25)
@given(brute.lists(4), st.sampled_from([1, 1, 2]))
def test_all_solutions_are_listed_once(lists, posts):
    for problem, solutions in decisions(*lists, dict.fromkeys(lists[1], posts)):
        found = list(all_solutions(problem))
        assert len(found) == len(solutions)
        assert set(found) == solutions


@settings(max_examples=25)
@given(brute.lists(4), st.integers(1, 6))
def test_a_sample_is_exhaustive_exactly_if_there_are_few(lists, count):
    for problem, solutions in decisions(*lists):
        if solutions:
            found = sample(problem, min(solutions, key=sorted), count, 0, Deadline())
            assert len(found.solutions) == len(set(found.solutions))
            assert len(found.solutions) >= min(len(solutions), count + 1)
            assert set(found.solutions) <= solutions
            assert found.exhaustive == (len(solutions) <= count)


@pytest.mark.parametrize("engine", ["auto", "cp-sat"])
@settings(max_examples=30)
@given(st.sampled_from([g for g in nx.graph_atlas_g()[:209] if g.number_of_edges() <= 7]))
def test_maximal_matchings(engine, graph):
    maximal = brute.maximal_matchings(list(graph.edges))
    for k in range(len(graph) + 2):
        for exact in (True, False):
            solutions = {m for m in maximal if len(m) == k or (len(m) < k and not exact)}
            problem = MaximalMatchingProblem(graph, k, exact=exact)
            assert solve(problem, engine=engine).solution in (solutions or {None})
            assert set(all_solutions(problem)) == solutions


@given(st.lists(st.lists(st.sampled_from([1, -1, 2, -2, 3, -3]), max_size=3), max_size=8))
def test_formulas(clauses):
    every = [frozenset(v if bits >> v & 1 else -v for v in (1, 2, 3, 4)) for bits in range(32)]
    solutions = {chosen for chosen in every if all(chosen & set(clause) for clause in clauses)}
    problem = SatisfiabilityProblem(4, clauses)
    assert solve(problem).solution in (solutions or {None})
    assert set(all_solutions(problem)) == solutions

"""Maximal matchings in the subdivision of a graph."""

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from smti.errors import InputError
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from tests import brute


@settings(max_examples=15)
@given(st.sampled_from([g for g in nx.graph_atlas_g()[:53] if g.number_of_edges() <= 4]))
def test_maximality_matches_brute_force(graph):
    halves = [*graph.edges, *(edge[::-1] for edge in graph.edges)]
    problem, maximal = (
        MaximalMatchingProblem(graph, 9, exact=False),
        brute.maximal_matchings(graph.edges),
    )
    for bits in range(2 ** len(halves)):
        chosen = frozenset(half for i, half in enumerate(halves) if bits >> i & 1)
        assert (problem.flaw(chosen) is None) == (chosen in maximal)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (nx.Graph([(1, 1)]), "loop at vertex 1"),
        (nx.MultiGraph([(1, 2), (2, 1)]), "more than one edge 1-2"),
        (nx.DiGraph([(1, 2)]), "directed"),
    ],
)
def test_only_simple_graphs_are_taken(graph, message):
    with pytest.raises(InputError, match=message):
        MaximalMatchingProblem(graph, 1, exact=True)

import networkx as nx
import pytest

from generators.graphs.random_graphs import bounded_degree, lift, regular
from smti.support.chance import Chance


def degrees(graph):
    return {degree for _, degree in graph.degree}


@pytest.mark.parametrize(("n", "degree"), [(3, 2), (4, 3), (6, 5), (9, 4), (20, 3), (14, 7)])
def test_regular_graphs_are_simple_and_regular(n, degree):
    graph = regular(n, degree, Chance(n))
    assert list(graph) == list(range(n))
    assert degrees(graph) == {degree}
    assert nx.number_of_selfloops(graph) == 0


def test_switching_reaches_both_cubic_graphs_on_six_vertices():
    assert {nx.is_bipartite(regular(6, 3, Chance(seed))) for seed in range(30)} == {True, False}


@pytest.mark.parametrize("degree", [2, 3, 5])
def test_the_degree_is_bounded(degree):
    assert max(degrees(bounded_degree(60, degree, Chance(1)))) == degree


@pytest.mark.parametrize("degree", [2, 3, 4])
def test_the_fibre_of_a_lift_is_a_perfect_code(degree):
    graph, fibre = lift(60, degree, Chance(2))
    assert degrees(graph) == {degree}
    assert sorted(v for centre in fibre for v in [centre, *graph[centre]]) == list(range(60))

import networkx as nx
import pytest

from smti.errors import InputError
from smti.problems.graphs.subdivision import Subdivision
from tests.brute import maximal_matchings


def subdivided(graph):
    """The middles come first, so that order alone cannot tell them from the vertices."""
    whole = nx.empty_graph([f"{u}-{v}" for u, v in graph.edges] + list(graph))
    whole.add_edges_from((end, f"{u}-{v}") for u, v in graph.edges for end in (u, v))
    return whole


def test_small_graphs_are_recovered_and_their_solutions_translate():
    for graph in nx.graph_atlas_g()[:45]:
        whole = subdivided(graph)
        subdivision = Subdivision(whole)
        assert nx.is_isomorphic(subdivision.original, graph)
        if not any(all(graph.degree[v] == 2 for v in c) for c in nx.connected_components(graph)):
            assert list(subdivision.original) == list(graph)
            assert nx.utils.edges_equal(subdivision.original.edges, graph.edges)
        for halves in maximal_matchings(list(subdivision.original.edges)):
            edges = subdivision.edges(halves)
            assert nx.is_maximal_matching(whole, set(edges))
            assert subdivision.halves((str(v), str(u)) for u, v in edges) == halves


def test_in_a_cycle_the_first_vertex_stays():
    assert list(Subdivision(nx.cycle_graph([3, 1, 4, 5, 9, 2])).original) == [3, 4, 9]


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (nx.cycle_graph(5), "on an odd cycle"),
        (nx.path_graph(4), "vertex 3 would be the middle of an edge, but its degree is 1"),
        (nx.complete_bipartite_graph(3, 3), "its degree is 3"),
        (nx.cycle_graph(4), "both 1 and 3 lie between 0 and 2"),
        (nx.Graph([(0, 0)]), "loop"),
    ],
)
def test_other_graphs_are_refused(graph, message):
    with pytest.raises(InputError, match=message):
        Subdivision(graph)


def test_unknown_edges_are_refused():
    subdivision = Subdivision(nx.path_graph(5))
    with pytest.raises(InputError, match="no edge 0-2"):
        subdivision.halves([(0, 2)])
    with pytest.raises(InputError, match="no edge 0-4"):
        subdivision.edges([(0, 4)])

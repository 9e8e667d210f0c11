from itertools import combinations

import networkx as nx
import pytest

from generators.graphs.random_graphs import regular
from oracles.deadline import Deadline, OutOfTimeError
from oracles.two_packing import first_largest_packing, packing_number
from smti.support.chance import Chance


def first_by_brute_force(graph):
    near = dict(nx.all_pairs_shortest_path_length(graph, cutoff=2))
    return next(
        list(chosen)
        for size in range(len(graph), -1, -1)
        for chosen in combinations(graph, size)
        if not any(v in near[u] for u, v in combinations(chosen, 2))
    )


@pytest.mark.parametrize("seed", range(30))
def test_the_packing_is_the_first_of_the_largest(seed):
    graph = nx.gnm_random_graph(seed % 13, seed % 13 + seed % 5 - 1, seed)
    expected = first_by_brute_force(graph)
    assert first_largest_packing(graph, Deadline()) == expected
    assert packing_number(graph, Deadline()) == len(expected)


def test_an_unproved_packing_is_never_returned():
    with pytest.raises(OutOfTimeError):
        packing_number(regular(400, 3, Chance(0)), Deadline(0.05))

"""Reading proposals whose parts hold lists, as those from JSON do."""

import networkx as nx
import pytest

import hardties
from smti.errors import InputError
from smti.problems.bipartite.problems import BipartiteMinimumMaximalProblem
from smti.problems.graphs.edge_domination import EdgeDominationProblem
from smti.problems.graphs.graph_problem import GraphProblem
from smti.problems.graphs.vertex_sets import VertexCoverProblem


class TwoColoursEach(GraphProblem):
    def parts(self):
        return [(vertex, colours) for vertex in self.graph for colours in [(0, 1), (1, 2)]]

    def flaw(self, solution):
        return None


@pytest.mark.parametrize(
    "kind",
    [VertexCoverProblem, EdgeDominationProblem, BipartiteMinimumMaximalProblem, TwoColoursEach],
)
@pytest.mark.parametrize(
    "proposal", [{"3": []}, {0: {}}, [(0, [])], [([], 0)], [(0, 1, [])], [((0, []), 1)]], ids=str
)
def test_a_tuple_that_cannot_be_hashed_is_no_part(kind, proposal):
    with pytest.raises(InputError, match="is not one of the parts"):
        kind(nx.path_graph(4), 2).read(proposal)


def test_a_list_within_a_part_stands_for_a_tuple():
    problem = TwoColoursEach(nx.path_graph(2))
    assert problem.read({"0": [0, 1], 1: [1, 2]}) == {(0, (0, 1)), (1, (1, 2))}


def test_a_file_that_maps_a_vertex_to_a_list_is_bad_input(tmp_path):
    file = tmp_path / "cover.json"
    file.write_text('{"3": []}')
    with pytest.raises(InputError, match=r"cover\.json.*is not one of the parts"):
        hardties.map_forward("cover-to-max", "p4", file, 2)

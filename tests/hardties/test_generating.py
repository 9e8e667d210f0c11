import networkx as nx
import pytest

from generators.graphs.named_graphs import FROZEN
from generators.recipes import own_inputs
from hardties.generating import read_inputs
from hardties.readers.graphs.named import SINGLE
from smti.errors import InputError


def graph_fields(graphs):
    return own_inputs.graph_fields(read_inputs({"graphs": graphs})["graphs"])


def test_every_name_has_a_frozen_copy_of_the_right_graph():
    assert FROZEN.keys() == SINGLE.keys()
    for name, build in SINGLE.items():
        assert nx.is_isomorphic(nx.from_graph6_bytes(FROZEN[name]), build()), name


def test_a_renumbering_in_networkx_changes_nothing(monkeypatch):
    before = graph_fields("petersen")
    monkeypatch.setitem(SINGLE, "petersen", lambda: nx.kneser_graph(5, 2))
    assert graph_fields("Petersen") == before


@pytest.mark.parametrize(
    ("graphs", "cause"),
    [
        (nx.DiGraph([(0, 1)]), "directed"),
        (nx.Graph([(0, 0)]), "loop"),
        ([], "no graph"),
        (3, "int"),
    ],
)
def test_unusable_graphs_are_refused(graphs, cause):
    with pytest.raises(InputError, match=cause):
        graph_fields(graphs)

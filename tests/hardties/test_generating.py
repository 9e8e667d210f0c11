import networkx as nx
import pytest

from generators.folders.plan import plan
from generators.graphs.named_graphs import STORED_GRAPHS
from hardties.generating import read_inputs
from hardties.readers.graphs.named_graphs import FIXED_GRAPHS
from smti.errors import InputError


def planned(graphs):
    return plan("graph", {"graphs": graphs}, read_inputs=read_inputs)


def test_every_name_has_a_stored_copy_of_the_right_graph():
    assert STORED_GRAPHS.keys() == FIXED_GRAPHS.keys()
    for name, build in FIXED_GRAPHS.items():
        assert nx.is_isomorphic(nx.from_graph6_bytes(STORED_GRAPHS[name]), build()), name


def test_a_renumbering_in_networkx_changes_nothing(monkeypatch):
    before = planned("petersen")
    monkeypatch.setitem(FIXED_GRAPHS, "petersen", lambda: nx.kneser_graph(5, 2))
    assert planned("Petersen") == before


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
        planned(graphs)

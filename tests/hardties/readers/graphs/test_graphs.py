import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hardties.readers.catalogue import WRITERS, render
from hardties.readers.graphs.named_graphs import FIXED_GRAPHS
from hardties.readers.reading import parse, read, read_all
from smti.errors import InputError, InputWarning
from smti.problems.formulas.satisfiability import SatisfiabilityProblem

pytestmark = pytest.mark.filterwarnings("error::smti.errors.InputWarning")

NAMES = [
    "u",
    "v",
    "p",
    "c",
    "men",
    "graph",
    "New York",
    "a,b",
    "#",
    "-",
    "{",
    '"',
    "é",
    "<&>",
    "01",
]


def shape(graph):
    return list(graph), set(map(frozenset, graph.edges))


@st.composite
def graphs(draw):
    chance = draw(st.randoms(use_true_random=True))
    graph = nx.gnp_random_graph(chance.randint(0, 6), chance.random(), seed=chance.randrange(99))
    names = chance.sample(chance.choice([NAMES, range(-1, 7)]), len(graph))
    return nx.relabel_nodes(graph, dict(enumerate(names)))


@pytest.mark.parametrize("format", WRITERS["a graph"])
@settings(max_examples=60)
@given(graphs())
def test_vertex_order_and_isolated_vertices_come_back(format, graph):
    text = "".join(render(graph, format))
    first = {"graph6": 0, "sparse6": 0, "col": 1, "gr": 1}.get(format)
    expected = graph if first is None else nx.convert_node_labels_to_integers(graph, first)
    assert shape(parse(text)) == shape(parse(text, format)) == shape(expected)


@pytest.mark.parametrize("order", [28, 60, 63, 70])
def test_graph6_that_opens_with_a_bracket_or_a_long_count(order):
    graph = nx.gnp_random_graph(order, 0.5, seed=1)
    assert shape(parse("".join(render(graph, "graph6")))) == shape(graph)


@pytest.mark.parametrize(
    "text",
    [
        "7 2\n2 5\n5 7\n5 9",
        "7\t2\n2\t5\t\n5 \t7\n5\t9\n",
        "source,target\n7,2\n2, 5\n5,7\n5,9\n",
        'sep=;\n"From";"To"\n"7";"2"\n2;5;\n;\n5;7\n5;9\n',
        ",Source,Target,Type\n0,7,2,U\n1,2,5,U\n2,5,7,U\n3,5,9,U\n",
        "# a comment\n% another\n7 2 # third\n2 -- 5\n(5, 7)\n5 9 {'a': 1, 'b': 2}\n",
        "A graph with a tail\n\nu v\n7 2\n2 5\n5 7\n5 9\n",
        "7 2\n2 7\n2 5\n5 2\n5 7\n7 5\n5 9\n9 5\n",
        "7.00e+00 2.00e+00\n2.00e+00 5.00e+00\n5 7\n\uff15 9\n",
        "7.0,2.0\n2.0,5.0\n5.0,7.0\n5.0,9.0\n",
        '{"nodes": [{"id": 7}, {"id": 2}, {"id": 5}, {"id": 9}], "links": ['
        '{"source": 7, "target": 2}, [2, 5], [5, 7], [5, 9]]}',
        "graph [ node [id 7] node [id 2] node [id 5] node [id 9] edge [source 7 target 2]\n"
        "edge [source 2 target 5] edge [source 5 target 7] edge [source 5 target 9] ]",
    ],
)
def test_spellings_of_one_graph(text):
    assert shape(parse(text)) == shape(nx.Graph([(7, 2), (2, 5), (5, 7), (5, 9)]))


@pytest.mark.parametrize(
    ("text", "warning", "vertices", "edges"),
    [
        ("My graph\na b\n", "as a title", ["a", "b"], 1),
        ("Graph 1\n1 2\n2 3\n", "as a title", [1, 2, 3], 2),
        ("left right\n1 2\n", "as a header.*--no-header", [1, 2], 1),
        ("hub 1\n1 2\n", "'hub' as a vertex among numbers", ["hub", "1", "2"], 2),
        ("1 2 0.5\n2 3 7\n", "ignored everything after the first two", [1, 2, 3], 2),
        ("a b\nc\nb d\n", "line 2: read c as a vertex without edges", ["a", "b", "c", "d"], 2),
        ("a b\nb c\nb a\n", "line 3: b-a and a-b are read as one edge", ["a", "b", "c"], 2),
        ("a b\nu v\nx y\n", "as an edge, not as a header", [*"abuvxy"], 3),
        ("u v\nx y\n", "as a header, not as an edge", ["x", "y"], 1),
        ("a b c\nb c\n", "as an adjacency list.*--from edges", ["a", "b", "c"], 3),
        ("a b\nb c\nc", "line 3: .* may be cut off", ["a", "b", "c"], 2),
        ("Bw!\nBg\n", "as a title, not as a graph", [0, 1, 2], 2),
        ("Oslo Bern\nOSLO Bern\n", "line 2: OSLO and Oslo", ["Oslo", "Bern", "OSLO"], 2),
        ("Small graphs\nPath\nBg\n", "as a title", [0, 1, 2], 2),
    ],
)
def test_a_guess_comes_with_a_warning(text, warning, vertices, edges):
    with pytest.warns(InputWarning, match=warning):
        graph = parse(text)
    assert (list(graph), len(graph.edges)) == (vertices, edges)


def test_names_in_edge_lists():
    assert list(parse("New York,Oslo\nOslo,Köln\n")) == ["New York", "Oslo", "Köln"]
    assert list(parse("01 02\n02 03\n")) == ["01", "02", "03"]
    assert list(parse("01 2\n1 3\n")) == [1, 2, 3]
    assert list(parse("a,b\tc\na,d;e\n")) == ["a", "b\tc", "d;e"]
    assert list(parse("u v\nv w\n")) == ["u", "v", "w"]
    assert list(parse("a b\nc d\n")) == ["a", "b", "c", "d"]


def test_a_first_line_that_could_be_counts_is_reported():
    text = "5 2\n1 2\n2 3\n"
    with pytest.warns(InputWarning, match="below their counts; .* use --from edges"):
        assert list(parse(text)) == [1, 2, 3, 4, 5]
    assert shape(parse(text, "edges")) == shape(nx.Graph([(5, 2), (1, 2), (2, 3)]))
    assert list(parse(text, "counted-edges")) == [1, 2, 3, 4, 5]


@pytest.mark.parametrize(
    "text",
    [
        "c a path\np edge 4 2\ne 1 2\nc between\ne 3 2\n",
        "p col 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
        "A path\nc as in PACE\np td 4 2\n1 2\n2 3\n",
    ],
)
def test_dimacs_and_pace(text):
    assert shape(parse(text)) == ([1, 2, 3, 4], {frozenset({1, 2}), frozenset({2, 3})})


def test_cnf():
    formula = SatisfiabilityProblem(3, [[1, -2], [], [3]])
    assert "".join(render(formula, "cnf")) == "p cnf 3 3\n1 -2 0\n0\n3 0\n"
    assert parse("c note\np cnf 3  3\n 1\n-2 0 0\nc more\n3 0\n") == formula
    assert parse("p cnf 3 3\n1 -2 0\n0\n3 0\n%\n0\n") == formula


GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph{}>{}</graph></graphml>'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1\n1 1\n", "line 2: the graph has a loop at vertex 1"),
        ("1 1\n1 2\n2 3\n", "line 1: the graph has a loop at vertex 1"),
        ("a b\nb c\na b\n", "line 3: the edge a-b is repeated"),
        ("a b\nb c\nb", "line 3: the edge at b lacks its other end"),
        ("a b c\nb a c\n", "line 1: expected two vertices and at most a weight"),
        ("a,b\nb,c\n,a\n", "line 3: expected an edge"),
        ("source,target\n", "line 1: there is no edge below the header"),
        ('# vertex order: a\na "b\\n"\n', "line 2: the graph declares no vertex b\\n"),
        ("1,2\n#N/A,3\n2,3\n", "line 2: a cell holds the error #N/A"),
        ("1-2\n2-3\n", "line 1: expected an edge, found '1-2'"),
        ("1 2, 2 3\n3 4, 4 5\n", "one edge a line"),
        ("1 2\n1 2\n1\n2 1\n", "--from marriage or --from edges"),
        ("# vertex order: a b\na c\n", "line 2: the graph declares no vertex c"),
        ("IheA@GUA", "line 1: as graph6 of 10 vertices, 'IheA@GUA' is cut off"),
        ("Bw\nBww\n", "line 2: as graph6 of 3 vertices, 'Bww' is too long"),
        ("Bw\nBw\n", "expected one graph, found several"),
        ("&BP_", "directed"),
        (":@N", "line 1: the graph has a loop at vertex 0"),
        (":A_", "the edge 0-1 is repeated"),
        (":~~~~~~~~", "past the limit"),
        ("p edge 1000000000 0\n", "line 1: 1,000,000,000 vertices are past the limit"),
        ("p edge 2 2\ne 1 2\n", "line 1: the header counts 2 edges, but the file has 1"),
        ("p edge 2 1\ne 1 3\n", "line 2: the graph declares no vertex 3"),
        ("p tw 2 1\n1\n", "line 2: expected an edge"),
        ("p cnf 1000000000 0\n", "past the limit"),
        ("p cnf 2 1\n1 3 0\n", "line 2: 3 is no literal of 2 variables"),
        ("p cnf 2 1\n1 2\n", "line 2: the last clause lacks its 0"),
        ("p cnf 2 2\n1 2 0\n", "line 1: the header counts 2 clauses, but the file has 1"),
        ("p wcnf 2 1 9\n9 1 0\n", "line 1: expected a line such as 'p cnf 3 2'"),
        ("graph [ directed 1 ]", "directed"),
        ("graph [\nnode [ id 1 ]\nnode [", "line 3: bad GML"),
        ("graph [ node [id 1] edge [source 1 target 1] ]", "loop at vertex 1"),
        (GRAPHML.format(' edgedefault="directed"', ""), "directed"),
        (GRAPHML.format("", '<node id="a"/><edge source="a" target="b"/>'), "no vertex b"),
        (GRAPHML.format("", '<node id="a"/><node id="a"/>'), "declared twice"),
        (GRAPHML.format("", "\n<node>"), "line 2: bad GraphML: mismatched tag"),
        ('<!DOCTYPE g [<!ENTITY a "b">]>' + GRAPHML.format("", ""), "entities are not read"),
    ],
    ids=lambda value: value[:30],
)
def test_errors_give_the_line_and_the_cause(text, message):
    with pytest.raises(InputError) as caught:
        parse(text)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("graph", "format", "message"),
    [
        (nx.Graph([(1, "1")]), "edges", "no name of its own"),
        (nx.Graph([(1, 1)]), "graph6", "loop"),
        (nx.DiGraph([(1, 2)]), "edges", "directed"),
        (nx.Graph([("\x00", 2)]), "graphml", "cannot hold the name"),
        (nx.empty_graph(5001), "graph6", "use sparse6"),
        (nx.Graph(), "paper", "a graph cannot be written as 'paper'"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(graph, format, message):
    with pytest.raises(InputError, match=message):
        list(render(graph, format))


@pytest.mark.parametrize(
    ("name", "size"),
    [("Petersen", (10, 15)), ("K4", (4, 6)), ("k3,3", (6, 9)), ("c5", (5, 5)), ("path4", (4, 3))],
)
def test_graphs_by_name(name, size):
    graph = read(name)
    assert (len(graph), len(graph.edges)) == size


def test_every_named_graph_is_simple():
    for name in FIXED_GRAPHS:
        assert nx.is_isomorphic(parse("".join(render(read(name), "graph6"))), read(name))


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("peterson", "did you mean petersen"),
        ("k1000000000", "past the limit"),
        ("c2", "starts at 3"),
        ("k33", "k3,3 or complete33"),
        ("missing.txt", "missing.txt: No such file"),
    ],
)
def test_bad_names(name, message):
    with pytest.raises(InputError, match=message):
        read(name)


def test_a_file_comes_before_a_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "petersen").write_text("a b\n")
    assert len(read("petersen")) == 2


def test_graph6_lines_are_read_as_they_come(tmp_path):
    (path := tmp_path / "many.g6").write_bytes(b">>graph6<<Bw\r\n:Bc\n\n# note\nA_\n\x00\xff\n")
    stream = read_all(path)
    assert [len(next(stream).edges) for _ in range(3)] == [3, 2, 1]
    with pytest.raises(InputError, match=r"many\.g6, line 6: .* neither graph6 nor sparse6"):
        next(stream)

"""The corners of other tools' graph files, and the options that decide between two readings."""

import networkx as nx
import pytest

import hardties
from hardties.readers.catalogue import render
from hardties.readers.reading import parse
from smti.errors import InputError, InputWarning
from smti.instance import Instance
from smti.problems.bipartite.domain import sides

pytestmark = pytest.mark.filterwarnings("error::smti.errors.InputWarning")

PAW = {frozenset(edge) for edge in ("ab", "bc", "ca", "cd")}


def edges(graph):
    return set(map(frozenset, graph.edges))


@pytest.mark.parametrize(
    "text",
    [
        '"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n"5" "c" "a"\n"9" "c" "d"\n',
        ",Unnamed: 0,x,y\n0,0,a,b\n1,1,b,c\n2,2,c,a\n3,3,c,d\n",
        'Source,Target,Label\na,b,"two\nlines"\nb,c,\nc,a,\nc,d,\n',
        "a -> b, c\nb -> a, c\nc -> a, b, d\nd -> c\n",
        "a:b,c\nb:c\nc:d\nd:\n",
        'node,neighbors\na,"b,c"\nb,"a,c"\nc,"a,b,d"\nd,c\n',
        ";b;a;c;d\na;1;;1;\nb;;1;1\nc;1;1;;1\nd;;;1;\n",
        "a,b,c,d\nFALSE,TRUE,TRUE,FALSE\n1,0,1,0\n1,1,0,1\n0,0,1,0\n",
        "/* a\nb\nc\nd\ne */ strict graph\n{ node [shape=box]; a:n -- {b c}; b -- c -- d; a -- b }",
        'digraph "G 1" { edge [dir=none]; subgraph cluster { a -> b -> c -> a } c -> "d" }',
        "graph { 0 [name=a]; 1 [name=b]; 2 [name=c]; 3 [name=d]; 1--0; 2--1; 2--0; 3--2 }",
        '*Network x\n*Vertices 4\n1 "a" 0.1 0.2\n2 b\n3 c\n4 d\n*Arcs\n1 2\n2 1\n*Edgeslist\n'
        "3 1 2\n*Edges\n3 4 1.0\n",
        "*Vertices 4\n1 a\n2 b\n3 c\n4 d\n*Matrix\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
        '<gexf xmlns="http://gexf.net/1.3"><graph><nodes>'
        + "".join(f'<node id="{i}" label="{name}"/>' for i, name in enumerate("abcd"))
        + "</nodes><edges>"
        + "".join(f'<edge source="{u}" target="{v}"/>' for u, v in ("01", "12", "20", "23"))
        + "</edges></graph></gexf>",
    ],
    ids=lambda text: text[:20],
)
def test_spellings_of_one_graph(text):
    assert edges(parse(text)) == PAW


@pytest.mark.parametrize(
    ("text", "taken", "option", "other", "options"),
    [
        ("City A,City B\nAyr,Oban\n", 1, "--no-header", 2, {"header": False}),
        ("Hund,Katze\nAda,Ben\nBen,Cy\n", 3, "--header", 2, {"header": True}),
        ("0,1\n1,2\n2,3\n", 3, "--header", 2, {"header": True}),
        ("0,1\n0,1\n1,2\n", 2, "--no-header", 2, {"header": True}),
        ("3 2\n0 1\n1 2\n", 2, "--from edges", 3, {"format": "edges"}),
        ("1 2 3\n2 3 4\n3 4\n", 5, "--from edges", 5, {"format": "adjacency"}),
        ("1,10,20\n2,20,30\n", 2, "--columns 1,2", 2, {"columns": [1, 2]}),
        (
            ",year,actor1,actor2\n0,1999,a,b\n1,1999,b,c\n",
            2,
            "--columns",
            2,
            {"columns": ["year", "actor2"]},
        ),
    ],
)
def test_a_choice_between_two_readings_is_reported(text, taken, option, other, options):
    with pytest.warns(InputWarning, match=option):
        assert len(parse(text).edges) == taken
    assert len(parse(text, **options).edges) == other


@pytest.mark.parametrize(
    "text",
    [
        "v,d\nd,x\n",
        "v e\nu b\nb e\nu v\nv x\n",
        "Week 3, Monday, first try\nc y\ny c\n",
        "3 2\n2 1\n",
    ],
)
def test_small_edge_lists_are_nothing_else(text):
    assert edges(parse(text)) == edges(parse(text, "edges"))


def test_a_list_with_a_tie_is_no_title():
    assert parse("0: (1 2)\n1: 0\n2: 0\n") == Instance({0: [[1, 2]]}, {1: [0], 2: [0]})


def test_lists_without_ties_are_what_the_command_needs(tmp_path):
    (path := tmp_path / "lists").write_text("Al: Di Eve\nDi: Al\nEve: Al\n")
    with pytest.warns(InputWarning, match="as preference lists; .* --from adjacency"):
        assert isinstance(hardties.read(path), Instance)
    assert hardties.convert(path, "graph6") == "Bo\n"
    assert hardties.solve(path, "max").value == 1


@pytest.mark.parametrize(
    "text",
    [
        "digraph { a -> b; b -> a; b -> c }",
        "*Vertices 3\n*Arcs\n1 2\n2 1\n2 3\n",
        "0 1 0\n1 0 1\n0 0 0\n",
        "&BT?",
        "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 1\n2 3\n",
        "\n".join(nx.generate_gml(nx.DiGraph(["ab", "ba", "bc"]))),
        "\n".join(nx.generate_graphml(nx.DiGraph(["ab", "ba", "bc"]))),
    ],
    ids=lambda text: text[:12],
)
def test_an_arc_without_its_opposite_needs_the_option(text):
    with pytest.raises(InputError, match=r"directed, with an arc .* --undirected"):
        parse(text)
    assert nx.is_isomorphic(parse(text, undirected=True), nx.path_graph(3))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("4\n4\n0 1\n1 2\n2 3\n", "line 1: the header counts 4 edges, but the file has 3"),
        (",a,b\na,1,1\nb,1,0\n", "line 2: the graph has a loop at vertex a"),
        ("graph {\n a -- b\n", "bad DOT: it is cut off"),
        ("graph { a -- b; a -- b }", "the edge a-b is repeated"),
        ("graph { a } graph { b }", "expected one graph in the DOT, found 2"),
        ("graph " + "{" * 99 + "}" * 99, "nested past the limit"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: the graph declares no vertex 3"),
        ("*Vertices 9999999999\n", "past the limit"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 1\n1 2 1\n", "not square"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n", "counts 2 entries"),
        ("%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n3 1\n", "line 3: bad Matrix"),
        ("&BT", "wrong length"),
        ("from,to\nAda,Ben\nCy,\n", "line 3: expected an edge"),
        (
            "graph [ node [id 1] node [id 2] edge [source 1 target 2] edge [source 1 target 2] ]",
            "the edge 1-2 is repeated",
        ),
        ("a b c\nd e f\n", "--from adjacency"),
    ],
    ids=lambda value: value[:24],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


@pytest.mark.parametrize("format", ["edges", "json", "gml", "graphml"])
def test_sides_are_written_where_the_order_would_give_others(format):
    graph = nx.Graph(["ab", "cd"])
    graph.add_node("e")
    plain = "".join(render(graph, format))
    nx.set_node_attributes(graph, dict(zip("abcde", [0, 1, 0, 1, 0], strict=True)), "bipartite")
    assert "".join(render(graph, format)) == plain
    nx.set_node_attributes(graph, dict(zip("abcde", [0, 1, 1, 0, 1], strict=True)), "bipartite")
    assert sides(parse("".join(render(graph, format)))) == (("a", "d"), ("b", "c", "e"))


def test_the_two_modes_of_a_pajek_network_are_the_sides():
    assert sides(parse("*Vertices 3 1\n*Edges\n1 2\n")) == ((1,), (2, 3))


@pytest.mark.parametrize("last_line", ["}:", "[]: A", "] -> A D"])
def test_an_adjacency_list_needs_a_vertex(last_line):
    text = f"A: D\nB:\nD:\n{last_line}\n"
    with pytest.raises(InputError, match="line 4: expected a vertex and its neighbours"):
        parse(text, "adjacency")
    with pytest.raises(InputError):
        parse(text)


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("a,b\nb,,c\n,,a\n", "adjacency"),
        ("x,,a,b\n,0,1,1\na,1,0,0\nb,1,0,0\n", "matrix"),
        ('graph [ node [ id "" ] node [ id 1 ] edge [ source "" target 1 ] ]', "gml"),
    ],
)
def test_a_vertex_needs_a_name(text, format):
    with pytest.raises(InputError, match="a vertex has an empty name"):
        parse(text, format)

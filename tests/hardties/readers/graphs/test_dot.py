"""What the DOT reader needs of pydot, so that a version which changes any of it is noticed."""

import pytest

from hardties.readers.reading import parse
from smti.errors import InputError


def test_statements_of_all_kinds_keep_their_order():
    graph = parse("graph { d -- c; subgraph s { b } a; e -- a; { f } }")
    assert list(graph) == ["d", "c", "b", "a", "e", "f"]


def test_a_subgraph_as_an_end_stands_for_its_vertices_and_keeps_its_edges():
    graph = parse("graph { a -- { b -- c; { d } } }")
    assert set(map(frozenset, graph.edges)) == set(map(frozenset, ["ab", "ac", "ad", "bc"]))


def test_defaults_for_edges_end_with_their_subgraph():
    with pytest.raises(InputError, match="an arc from c to d"):
        parse("digraph { { edge [dir=none]; a -> b } c -> d }")


def test_negative_ids():
    assert list(parse("graph { -1 -- 2 -- -3 }").edges) == [(-1, 2), (2, -3)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph { a -- b }\nb -- c\n", "line 2: bad DOT: cannot read 'b'"),
        ("graph {\n a -- b\n c -- ;\n}", "line 3: bad DOT: cannot read '-"),
    ],
)
def test_what_is_no_dot_is_refused_and_nothing_is_printed(text, message, capsys):
    with pytest.raises(InputError, match=message):
        parse(text)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("name", ["self", "name", "src", "dst", "obj_dict"])
@pytest.mark.parametrize("attribute", ["{}=1", '"{}" = 1', 'label="{}=1"', 'label="a, {}=1"'])
def test_the_names_of_pydots_arguments_may_stand_in_attributes(name, attribute):
    given = attribute.format(name)
    graph = parse(f"graph {{ {given}; node [{given}]; a [{given}]; a -- b [{given}] }}")
    assert list(graph.edges) == [("a", "b")]

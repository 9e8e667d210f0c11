"""What logic says of a graph's table is true of the graph that is built from it."""

import inspect
from functools import partial
from itertools import islice, product
from pathlib import Path

import networkx as nx
import pytest

import hardties
from hardties.prover import verdict
from hardties.prover.search import attempt
from hardties.prover.theorems import theorems
from reductions.base.people import Part, Role
from reductions.base.reduction import Order, accepted_kinds
from reductions.definitions.defined import DefinedReduction, Definition, traced
from reductions.definitions.graphs.table import GraphTable
from reductions.routing.catalogue import REDUCTIONS
from reductions.sat_to_independent_set import SatToIndependentSet
from smti.logic.language import exists, numbers
from smti.logic.tracing import DefinitionError, trace_values
from smti.logic.translation import branches, formula
from smti.problems.catalogue import KINDS
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.support.chance import Chance
from tests.first_order import Structure

COVER = KINDS["vertex-cover"]


def writing(write, problem="vertex-cover", k=lambda source: source.k):
    """A reduction from vertex cover with the table that ``write`` returns, and idle maps."""

    class Written(DefinedReduction):
        name, accepts = "written", ("vertex-cover",)

        def define(self, source):
            return Definition(write(source).question(problem, k(source)), tuple, tuple)

    return Written()


def everything(source):
    """Each way to declare a vertex, and edges that are written from either end."""
    table = GraphTable()
    hub = table.vertex("h", 0)
    table.keep(v for v in source.vertices if exists(True for _ in source.neighbours(v)))
    a, b = table.families("ab", source.edges)
    for u, v in source.edges:
        table.edge(v, u)
        table.edge(b[u, v], a[u, v], letter="f", stands_for=(u, v))
        table.edge(a[u, v], hub)
        for other in source.edges_at(u):
            table.edge(u if other == (u, v) else a[u, v], b[other])
    return table


def small_sources(reduction):
    kind = accepted_kinds(reduction)[0]
    if reduction.name == "balance":
        return [
            kind.pose(graph, 2)
            for graph in (nx.path_graph(3), nx.complete_graph(["z", "c1", 0, "0", "a"]))
        ]
    sources = (one for one in kind.examples(Chance(3)) if 2 <= reduction.size(one).women <= 8)
    return islice(sources, 0, 30, 10)


@pytest.mark.parametrize(
    "name", ["balance", "independent-set-to-vertex-cover", "sat-to-independent-set", "everything"]
)
def test_vertices_edges_and_k(name):
    reduction = REDUCTIONS.get(name) or writing(everything)
    definition = traced(reduction, accepted_kinds(reduction)[0])
    edges_seen = 0
    for problem in small_sources(reduction):
        case = definition.case_for(problem)
        built = case.builder.build(problem, Order())
        target, logic = built.target, case.definition.question.logic(None, case.rows)
        structure = Structure(problem, {"is_number": lambda _, i, j: i < j}, built.given)

        def says(values, structure=structure):
            ways = branches(trace_values(values, checked=False))
            return sorted(structure.yielded(ways), key=repr)

        graph, at = target.graph, target.position
        arcs = [(u, v) for u in graph for v in graph[u]]
        for values, real in (
            (lambda G: G.vertices, graph),
            (lambda G: G.edges, target.edges),
            (lambda G: ((u, v) for u in G.vertices for v in G.vertices if G.adjacent(u, v)), arcs),
            (lambda G: ((u, v) for u in G.vertices for v in G.neighbours(u)), arcs),
            (
                lambda G: ((u, v) for u in G.vertices for v in G.vertices if G.earlier(u, v)),
                [(u, v) for u, v in product(graph, repeat=2) if at[u] < at[v]],
            ),
            (
                lambda G: ((u, edge) for u in G.vertices for edge in G.edges_at(u)),
                [(end, edge) for edge in target.edges for end in edge],
            ),
            (lambda G: [G.side_sizes()], [target.dimensions[:2]]),
        ):
            assert says(partial(values, logic)) == sorted(real, key=repr)
        assert structure.value(formula(logic.k.item)) == target.k
        assert reduction.size(problem) == target.dimensions
        edges_seen += len(arcs)
    assert edges_seen


def test_names_and_roles():
    built = writing(everything).build(COVER.pose(nx.Graph([("b1", 0)]), 1), Order())
    assert list(built.target.graph) == ["h*0", "b1", 0, "a*1", "b*1"]
    edge = Part("edge", ("b1", 0))
    assert built.cast.roles[Part("vertex", "b*1")] == Role("b*", (1,), None, edge)
    assert built.cast.roles[Part("edge", ("a*1", "b*1"))] == Role("f*", (1,), None, edge)
    assert built.cast.roles[Part("edge", ("h*0", "a*1"))] == Role("e*", (2,), None, None)


def test_a_vast_graph_is_measured_without_being_listed():
    n = 30_000
    both_signs = KINDS["sat"].problem(1, [[1]] * n + [[-1]] * n + [[1, -1]])
    assert SatToIndependentSet().size(both_signs).men == (n + 1) ** 2


def loop(source):
    table = GraphTable(source)
    for u in source.vertices:
        table.edge(u, u)
    return table


def both_ways(source):
    table = GraphTable()
    table.keep(source.vertices)
    for u in source.vertices:
        for v in source.neighbours(u):
            table.edge(u, v)
    return table


def old_edge(source):
    table = GraphTable(source)
    for u, v in source.edges:
        table.edge(u, v)
    return table


def not_kept(source):
    table = GraphTable()
    for u, v in source.edges:
        table.edge(u, v)
    return table


def kept_twice(source):
    table = GraphTable(source)
    table.keep(source.vertices)
    return table


@pytest.mark.parametrize(
    ("reduction", "claim", "error"),
    [
        (writing(loop), "is a loop", "both its ends at 0"),
        (writing(both_ways), "both ways round", "0-1 is written twice"),
        (writing(old_edge), "an edge is written twice", "0-1 is written twice"),
        (writing(not_kept), "an end that is no vertex", "which is not kept"),
        (writing(kept_twice), "a vertex is there twice", "two vertices have the name 0"),
        (writing(GraphTable, k=lambda source: source.k - 1), "K is negative", "K"),
    ],
)
def test_a_table_that_is_no_question_is_neither_proved_nor_built(reduction, claim, error):
    table = next(theorems(reduction, traced(reduction, COVER)))
    assert any(claim in failed.words for failed in attempt(table).failed)
    with pytest.raises(hardties.InputError, match=error):
        reduction.build(COVER.pose(nx.path_graph(2), 0), Order())


def test_a_table_with_every_sort_of_vertex_is_shown_to_be_a_graph():
    reduction = writing(everything)
    assert attempt(next(theorems(reduction, traced(reduction, COVER)))).failed == []


def foreign_end(source):
    table = GraphTable()
    for i in numbers(2):
        table.edge(table.vertex("v", 1), i)


@pytest.mark.parametrize(
    ("reduction", "words"),
    [
        (writing(GraphTable, "bihole"), "not about any graph"),
        (writing(GraphTable, k=lambda _: None), "need a K"),
        (writing(GraphTable, MaximalMatchingProblem), "one of exact-maximal, minimum-maximal"),
        (writing(lambda source: GraphTable(source.vertices)), "a source that is a graph"),
        (writing(lambda source: GraphTable().keep(source.edges)), "where a vertex is needed"),
        (writing(foreign_end), "which is no vertex"),
    ],
)
def test_a_misused_table_is_refused(reduction, words):
    with pytest.raises(DefinitionError, match=words):
        reduction.build(COVER.pose(nx.path_graph(2), 0), Order())


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("independent-set-to-vertex-cover", "n - K)", "n - K + 1)"),
        ("sat-to-independent-set", "is_picked(i, j, true))", "is_true(i, j, true))"),
    ],
)
def test_a_wrong_definition_is_refuted_by_the_solvers_model(name, old, new, tmp_path, monkeypatch):
    text = Path(inspect.getfile(type(REDUCTIONS[name]))).read_text()
    assert text.count(old) == 1
    (tmp_path / "wrong.py").write_text(text.replace(old, new).replace(name, "wrong"))
    monkeypatch.setattr(verdict, "small_questions", lambda *_: [])
    assert hardties.prove(tmp_path / "wrong.py").status == "refuted"

"""What runs is what logic says, on inputs and in corners that the small questions do not reach."""

import networkx as nx
import pytest

import hardties
from reductions.base.reduction import Order
from reductions.definitions.defined import DefinedReduction, Definition
from reductions.definitions.graphs.table import GraphTable
from reductions.definitions.lists.table import Table
from smti.logic.evaluation import Compiled
from smti.logic.language import computed, count, exists, first, numbers, those
from smti.logic.syntax import BOOL
from smti.logic.tracing import DefinitionError, trace_values
from smti.problems.graphs.unknown_graph import VERTEX, UnknownGraph
from smti.problems.graphs.vertex_sets import VertexCoverProblem

G = UnknownGraph()
STAR = VertexCoverProblem(nx.star_graph(4), 1)


def defined(define, **attributes):
    attributes |= {"name": "defined", "accepts": ("vertex-cover",), "define": lambda *_: define()}
    return type("Defined", (DefinedReduction,), attributes)()


def run(values):
    return Compiled(trace_values(values))(STAR)


def old_vertices(cover):
    return (v for v in G.vertices if v in cover)


def the_same_question():
    return GraphTable(G).question("vertex-cover", G.k)


def test_a_count_has_the_same_value_inside_numbers():
    def others(u):
        if count(G.neighbours(u)) > 1:
            return (v for v in G.vertices if G.earlier(u, v))
        return (v for v in G.vertices if G.earlier(v, u))

    def limit():
        return count(v for u in G.vertices for v in others(u)) + 1

    assert run(lambda: [limit(), count(numbers(limit()))]) == [15, 15]


def test_a_new_vertex_is_not_taken_for_one_that_has_gone():
    def define():
        table = GraphTable()
        table.keep(v for v in G.vertices if exists(True for _ in G.neighbours(v)))
        table.vertex("a", 1)
        return Definition(table.question("vertex-cover", G.k), old_vertices, old_vertices)

    built = defined(define).build(VertexCoverProblem(nx.empty_graph(["a1"]), 1), Order())
    assert built.backward(frozenset(built.target.graph)) == frozenset()


def test_indices_that_logic_tells_apart_cannot_be_equal():
    def zero_and_vertices():
        yield 0
        yield from G.vertices

    with pytest.raises(DefinitionError, match="the indices 0 and a vertex of x are equal"):
        run(lambda: GraphTable().family("x", zero_and_vertices()))


def test_a_family_that_could_never_be_built_is_refused_when_it_is_traced():
    table = GraphTable()
    with pytest.raises(DefinitionError, match="an index of y has a member of a family"):
        trace_values(lambda: table.family("y", table.family("x", G.vertices)))


def test_two_people_of_one_name_are_never_merged():
    def define():
        table = Table()
        women = table.women.family("w", numbers(0))
        for man in table.men.family("m", G.vertices, subscripts=lambda _: 1):
            table.men[man] = women
        return Definition(table.question("any"), tuple, tuple)

    with pytest.raises(DefinitionError, match="m1 has two rows"):
        defined(define).build(STAR, Order())


def test_an_obstacle_without_words_is_still_one():
    reduction = defined(
        lambda: Definition(the_same_question(), tuple, tuple), obstacles=lambda *_: [""]
    )
    assert reduction.refusal(STAR)


def test_a_computed_value_has_its_sort():
    two, true = computed("two", lambda _: 2, BOOL), computed("true", lambda _: True, BOOL)
    assert run(lambda: [two() == true()]) == [True]
    with pytest.raises(DefinitionError, match=r"half is 2\.5"):
        run(lambda: [computed("half", lambda problem: len(problem.graph) / 2)()])
    with pytest.raises(DefinitionError, match=r"half is 0\.0"):
        run(lambda: map(computed("half", lambda _: lambda v: v / 2), G.vertices))
    with pytest.raises(DefinitionError, match="a whole number or a truth value"):
        computed("hub", lambda _: 0, VERTEX)


def test_a_map_does_not_depend_on_whether_the_other_has_run():
    def define():
        shared = iter(those(G.vertices))
        return Definition(the_same_question(), lambda _: shared, lambda _: shared)

    one, other = (defined(define).build(STAR, Order()) for _ in range(2))
    one.forward(frozenset())
    assert one.backward(frozenset()) == other.backward(frozenset())


def leaky(cover):
    for v in G.vertices:
        yield v
    yield v


def leaky_lemmas(cover):
    for v in G.vertices:
        yield f"{v} is a vertex"
    if v in cover:
        yield "the last vertex"


def leaky_table():
    table = GraphTable(G)
    for u, v in G.edges:
        table.edge(u, v)
    table.edge(u, v)
    return Definition(table.question("vertex-cover", G.k), old_vertices, old_vertices)


@pytest.mark.parametrize(
    "define",
    [
        lambda: Definition(the_same_question(), old_vertices, leaky),
        lambda: Definition(
            the_same_question(), old_vertices, old_vertices, forward_lemmas=leaky_lemmas
        ),
        leaky_table,
    ],
)
def test_a_variable_that_outlives_its_loop_is_named_as_the_cause(define):
    (row,) = hardties.prove(type(defined(define))).rows
    assert row.status == "unproved" and "after the loop has ended" in row.reason


def test_a_precondition_cannot_make_a_choice_that_may_fail():
    def obstacles(self, source):
        if count(first(9, source.vertices)) > 9:
            yield "never"

    reduction = defined(lambda: Definition(the_same_question(), old_vertices, old_vertices))
    type(reduction).obstacles = obstacles
    (row,) = hardties.prove(reduction).rows
    assert row.status == "unproved" and "cannot use first()" in row.reason

"""A traced function does what Python would do with it, or is refused."""

import random
from itertools import islice

import networkx as nx
import pytest

from smti.logic import language
from smti.logic.evaluation import Compiled
from smti.logic.language import count, exists, numbers, pair_off, those, tie
from smti.logic.syntax import Variable
from smti.logic.tracing import DefinitionError, trace_values
from smti.logic.translation import branches, formula, yields
from smti.problems.graphs.unknown_graph import VERTEX, UnknownGraph
from smti.problems.graphs.vertex_sets import VertexCoverProblem
from tests.first_order import Structure

G = UnknownGraph()
GRAPHS = [nx.empty_graph(0), nx.empty_graph(2), nx.path_graph(4), nx.bull_graph(), nx.star_graph(3)]


def random_condition(chance, names, depth):
    a, b, new = chance.choice(names), chance.choice(names), f"v{len(names)}"
    if depth == 0:
        return chance.choice([f"adjacent({a}, {b})", f"{a} == {b}", f"{a} in N({b})", "K > 1"])
    left, right = (random_condition(chance, names, depth - 1) for _ in range(2))
    inner = random_condition(chance, [*names, new], depth - 1)
    over = chance.choice(["V", f"N({a})"])
    return chance.choice(
        [
            f"({left} and {right})",
            f"({left} or not {right})",
            f"({left} if {right} else {a} != {b})",
            f"exists({inner} for {new} in {over})",
            f"forall({inner} for {new} in {over} if {left})",
            f"(count({new} for {new} in {over} if {inner}) <= K - 1)",
        ]
    )


def random_function(seed):
    chance = random.Random(seed)
    outer = [random_condition(chance, ["u"], chance.randint(0, 2)) for _ in range(2)]
    inner = [random_condition(chance, ["u", "w"], chance.randint(0, 2)) for _ in range(2)]
    return f"""
def pairs():
    for u in V:
        if {outer[0]}:
            yield u, u
        for w in {chance.choice(["V", "N(u)"])}:
            if {inner[0]}:
                yield u, w
            elif {inner[1]}:
                continue
            yield w, u
        if {outer[1]}:
            yield u, u
"""


def with_words(text, **words):
    exec(text, words)
    return words["pairs"]


@pytest.mark.parametrize("seed", range(60))
def test_python_the_compiled_tree_and_the_formula_agree(seed):
    text = random_function(seed)
    symbolic = {"V": G.vertices, "N": G.neighbours, "adjacent": G.adjacent, "K": G.k}
    symbolic |= {name: getattr(language, name) for name in ("exists", "forall", "count")}
    block = trace_values(with_words(text, **symbolic), checked=False)
    a, b = Variable(VERTEX), Variable(VERTEX)
    is_yielded = formula(yields(branches(block), (a, b)))
    for k, graph in enumerate(GRAPHS):
        problem = VertexCoverProblem(graph, k % 4)
        real = {"V": graph, "N": problem.neighbours, "adjacent": graph.has_edge, "K": problem.k}
        real |= {"exists": any, "forall": all, "count": lambda values: len(list(values))}
        expected = list(with_words(text, **real)())
        assert Compiled(block)(problem) == expected
        structure = Structure(problem)
        stated = {(u, w) for u in graph for w in graph if structure.value(is_yielded, {a: u, b: w})}
        assert stated == set(expected)


def with_break():
    for v in G.vertices:
        yield v
        break


def with_counter():
    for number, v in enumerate(G.vertices):
        yield v, number


def with_escaped_variable():
    for v in G.vertices:
        yield v
    yield v


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (with_break, "left early"),
        (with_counter, "depends on the turns before it"),
        (with_escaped_variable, "after the loop has ended"),
        (lambda: islice(G.vertices, 1), "left early"),
        (lambda: zip(G.vertices, G.vertices, strict=True), "side by side"),
        (lambda: [v for v in G.vertices], "yields nothing"),  # noqa: C416
        (lambda: [sum(1 for _ in G.vertices)], "yields nothing"),
        (lambda: [any(G.adjacent(v, v) for v in G.vertices)], "left early"),
        (lambda: [len(G.vertices)], "use count"),
        (lambda: (v for v in G.vertices if v in {1}), "set or a dictionary"),
        (lambda: (v for v in G.vertices if v == 0), "different kinds"),
        (lambda: (v for v in G.vertices if v < G.k), "a vertex stands where"),
        (lambda: (v for v in G.vertices if v), "a vertex stands where"),
        (lambda: (v for v in G.vertices if G.neighbours(v)), "use exists"),
        (lambda: (v for v in G.vertices if v in G.edges), "another kind"),
        (lambda: (i for v in G.vertices for i in numbers(count(G.neighbours(v)))), "cannot depend"),
        (lambda: pair_off(those([1, 2]), G.vertices), "in one place"),
        (lambda: [tie(tie(G.vertices))], "no further ties"),
        (lambda: [G.k % 2], r"only \+, - and"),
        (lambda: [2**G.k], r"only \+, - and"),
        (lambda: (i + 1 for i in numbers(3)), "an index from numbers.. stands where a number"),
        (lambda: ["text"], "cannot use 'text'"),
    ],
)
def test_python_that_cannot_be_traced_is_refused(function, words):
    with pytest.raises(DefinitionError, match=words):
        Compiled(trace_values(function))


def test_a_refusal_leaves_nothing_behind():
    with pytest.raises(DefinitionError):
        trace_values(with_break)
    with pytest.raises(DefinitionError, match="outside a definition"):
        exists(True for _ in G.vertices)


def test_a_count_is_multiplied_out_where_it_can_be():
    huge = VertexCoverProblem(nx.path_graph(3), 10**12)
    block = trace_values(lambda: [count(i for _ in G.edges for i in numbers(G.k))])
    assert Compiled(block)(huge) == [2 * 10**12]

"""A defined problem's flaw, encoding and statement agree with each other and with plain Python."""

import re
from dataclasses import dataclass
from itertools import combinations, product
from pathlib import Path
from random import Random
from textwrap import indent
from types import SimpleNamespace

import networkx as nx
import pytest

import hardties
from examples.clique_to_independent_set import Clique as HandWrittenClique
from examples.proved_clique import Clique, IndependentSet
from examples.proved_dominating_set import DominatingSet
from examples.vertex_cover_to_dominating_set import DominatingSet as HandWrittenDominatingSet
from hardties import definitions
from hardties.definitions import DefinedGraphProblem, GraphTable, count, exists
from reductions.base.reduction import Order
from smti.logic.language import UnknownSet
from smti.logic.syntax import BOOL, Symbol
from smti.logic.tracing import trace_cases, trace_flaws
from smti.logic.translation import claims
from smti.problems.graphs.unknown_graph import UnknownGraph
from tests.first_order import Structure
from tests.solutions import by_encoding, by_flaw, subsets

# Every graph of at most four vertices, which are not in the order of their names.
GRAPHS = [nx.relabel_nodes(graph, dict(enumerate("cadb"))) for graph in nx.graph_atlas_g()[:19]]
WORDS = {name: getattr(definitions, name) for name in definitions.__all__}
PLAIN_WORDS = {
    "DefinedGraphProblem": object,
    "count": lambda values: len(list(values)),
    "exists": any,
    "forall": all,
    "numbers": lambda limit: range(1, limit + 1),
}


def defined(flaws, parts="graph.vertices", words=WORDS):
    """The class with this body of ``flaws``."""
    text = (
        "class Mine(DefinedGraphProblem):\n"
        f"    def parts_of(self, graph):\n        return {parts}\n"
        "    def flaws(self, graph, solution):\n"
        f"        V, E, K = graph.vertices, graph.edges, graph.k\n{indent(flaws, ' ' * 8)}"
    )
    names = dict(words, combinations=combinations)
    exec(text, names)
    return names["Mine"]


class EdgeDomination(DefinedGraphProblem):
    def parts_of(self, graph):
        return graph.edges

    def flaws(self, graph, solution):
        if count(edge for edge in graph.edges if edge in solution) > self.k:
            yield "too many edges"
        for edge in graph.edges:
            if not exists(other in solution for end in edge for other in graph.edges_at(end)):
                yield f"{edge} is not dominated"


class HandWrittenEdgeDomination(hardties.GraphProblem):
    def parts(self):
        return self.graph.edges

    def flaw(self, solution):
        untouched = self.graph.subgraph(set(self.graph).difference(*solution))
        return "wrong" if len(solution) > self.k or untouched.edges else None


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (Clique, HandWrittenClique),
        (IndependentSet, hardties.IndependentSetProblem),
        (DominatingSet, HandWrittenDominatingSet),
        (EdgeDomination, HandWrittenEdgeDomination),
    ],
)
def test_it_has_the_solutions_of_the_hand_written_problem(ours, theirs):
    for graph in GRAPHS:
        for k in range(len(graph) + 2):
            problem = ours(graph, k)
            assert by_flaw(problem) == by_encoding(problem) == by_flaw(theirs(graph, k))


def test_a_plain_problem_gets_the_program_that_one_would_write():
    graph = nx.petersen_graph()
    for ours, theirs in (Clique, HandWrittenClique), (DominatingSet, HandWrittenDominatingSet):
        made, written = ours(graph, 3).plain_program(), theirs(graph, 3).plain_program()
        assert made.variables == written.variables and made.limits == written.limits
        assert sorted(map(sorted, made.clauses)) == sorted(map(sorted, written.clauses))


def test_a_flaw_names_real_vertices_edges_and_numbers():
    assert EdgeDomination(nx.path_graph("abc"), 1).flaw(frozenset()) == "(a, b) is not dominated"
    degrees = defined('for v in V: yield f"{v} has {count(graph.neighbours(v))} of {K + 1}"')
    assert degrees(nx.star_graph("xyz"), 4).flaw(frozenset()) == "x has 2 of 5"
    assert defined('for v in V: yield f"{v}"')(nx.empty_graph([""])).flaw(frozenset())


class RandomDefinition:
    """The text of a definition, with every word of the language that a problem may use."""

    PARTS = (
        "graph.vertices",
        "graph.edges",
        "((v, c) for v in graph.vertices for c in (1, 2))",
        "((v, c) for v in graph.vertices for c in numbers(graph.k))",
    )

    def __init__(self, seed):
        self.random, self.names = Random(seed), (f"x{i}" for i in range(1000))
        self.parts = self.PARTS[seed % len(self.PARTS)]
        loop, known = self.loop([])
        self.flaws = (
            f"{loop}:\n"
            f"    if {self.truth(known, 2)} and {self.truth(known, 0)}: yield 'first'\n"
            f"    elif {self.truth(known, 0)} and {self.truth(known, 1)}: yield 'otherwise'\n"
            f"if {self.number([], 1)} > {self.number([], 1)} + 1: yield 'in all'\n"
        )

    def loop(self, known):
        u, v = next(self.names), next(self.names)
        loops = [(f"for {u} in V", [u]), (f"for {u}, {v} in E", [u, v])]
        for old in known[-1:]:
            loops += [(f"for {u} in graph.neighbours({old})", [u])]
            loops += [(f"for {u}, {v} in graph.edges_at({old})", [u, v])]
        text, new = self.random.choice(loops)
        return text, known + new

    def chosen(self, v):
        return [
            f"({v} in solution)",
            f"exists(e in solution for e in graph.edges_at({v}))",
            f"(({v}, {self.random.choice((1, 2))}) in solution)",
            f"exists(({v}, c) in solution for c in numbers(K))",
        ][self.PARTS.index(self.parts)]

    def truth(self, known, depth):
        pick = self.random.choice
        if depth == 0:
            u, v = pick(known), pick(known)
            about_graph = f"graph.adjacent({u}, {v})", f"graph.earlier({u}, {v})"
            about_graph += (f"({u} in graph.neighbours({v}))", *[f"({u} != {v})"] * (u != v))
            return pick([self.chosen(u), f"(not {self.chosen(v)})"] * 3 + [*about_graph])
        loop, inner = self.loop(known)
        some, each = (f"{word}({self.truth(inner, depth - 1)} {loop})" for word in WORDS_OF_LOGIC)
        one, other = self.truth(known, depth - 1), self.truth(known, 0)
        numbers = self.number(known, depth), self.number(known, depth)
        compared = f"({numbers[0]} {pick(['<', '<=', '==', '!='])} {numbers[1]})"
        return pick(
            [some, each, f"({some} == {each})", f"({one} or not {other})", compared, compared]
        )

    def number(self, known, depth):
        loop, inner = self.loop(known)
        one, other = (f"count(1 {loop} if {self.truth(inner, depth - 1)})" for _ in range(2))
        mixed = f"({one} * {other})", f"({one} - 2 * {other})", f"(K * {one})"
        return self.random.choice([one, one, one, "K", "1", *mixed])


WORDS_OF_LOGIC = "exists", "forall"


def plain_graph(problem):
    graph, order = problem.graph, list(problem.graph)
    edges = [pair for pair in combinations(order, 2) if graph.has_edge(*pair)]
    return SimpleNamespace(
        vertices=order,
        edges=edges,
        k=problem.k,
        adjacent=graph.has_edge,
        earlier=lambda u, v: order.index(u) < order.index(v),
        neighbours=lambda v: list(graph[v]),
        edges_at=lambda v: [edge for edge in edges if v in edge],
    )


@pytest.mark.parametrize("seed", range(10))
def test_a_random_definition_means_what_its_python_does(seed):
    text = RandomDefinition(seed)
    traced, plain = (defined(text.flaws, text.parts, words) for words in (WORDS, PLAIN_WORDS))
    for number, graph in enumerate(GRAPHS):
        problem = traced(graph, number % 3)
        real, parts = plain_graph(problem), problem.parts()
        assert parts == list(plain().parts_of(real))
        if len(parts) <= 4:
            expected = {subset for subset in subsets(parts) if not any(plain().flaws(real, subset))}
            assert by_flaw(problem) == by_encoding(problem) == expected


def with_a_hub(source, own):
    """A table with old and new vertices, whose edges are written with the later end first."""
    table = GraphTable()
    hub = table.vertex("h", 0)
    table.keep(source.vertices)
    for u, v in source.edges:
        table.edge(v, u)
    for v in source.vertices:
        if exists(source.earlier(u, v) for u in source.vertices):
            table.edge(v, hub)
    return table.question(own, source.k + 1)


# Each flaw turns on one word of the language.
EACH_WORD = """
for u in V:
    for v in V:
        if (u, 1) in solution and (v, 2) in solution:
            if graph.adjacent(u, v): yield "adjacent"
            if graph.earlier(u, v): yield "earlier"
            if u == v: yield "equal"
            if u in graph.neighbours(v): yield "in"
for u, v in E:
    if (u, 1) in solution and (v, 2) in solution: yield "edges"
for v in V:
    if (v, 1) in solution and exists((u, 2) in solution for u in graph.neighbours(v)):
        yield "neighbours"
    if (v, 1) in solution and exists((u, 2) in solution for u, _ in graph.edges_at(v)):
        yield "edges_at"
    if (v, 1) in solution and count(graph.neighbours(v)) > K: yield "K"
    if (v, 2) in solution and count(graph.edges_at(v)) == count(numbers(K)): yield "numbers"
"""


def test_the_statement_finds_the_flaws_that_python_does_in_a_source_and_in_a_target():
    parts = "((v, c) for v in graph.vertices for c in (1, 2))"
    own, plain = (defined(EACH_WORD, parts, words) for words in (WORDS, PLAIN_WORDS))
    statement = own.question_kinds()[0].statement
    source = statement.unknown_input
    ((_, rows, question),) = trace_cases(lambda: with_a_hub(UnknownGraph(), own))

    def claims_about(unknown):
        solution = UnknownSet(Symbol("solution", BOOL))
        return claims(trace_flaws(lambda: statement.flaws(unknown, solution), checked=False))

    of_source, of_target = claims_about(source), claims_about(question.logic(source, rows))
    for problem in own(GRAPHS[5], 0), own(GRAPHS[6], 1):
        built = question.builder(source, rows).build(problem, Order())
        for found, real in (of_source, problem), (of_target, built.target):
            for u, v in product(real.graph, repeat=2):
                solution = {(u, 1), (v, 2)}
                structure = Structure(problem, {"solution": solution.__contains__}, built.given)
                flaws = {claim.words for claim in found if not structure.value(claim.formula)}
                assert flaws == set(plain().flaws(plain_graph(real), solution))


SIZE_AND_EDGES = """
for v in V:
    if v in solution:
        size += 1
        if exists(u in solution for u in graph.neighbours(v)): yield "adjacent"
if size < K: yield "too few"
"""
FLAG = """
is_cover = True
for u, v in E:
    if u not in solution and v not in solution:
        is_cover = False
        yield "not covered"
if is_cover and count(v for v in V if v in solution) > K: yield "too many"
"""
MISTAKES = [
    ("if any(v in solution for v in V): yield 'x'", "use exists"),
    ("if not all(v in solution for v in V): yield 'x'", "use exists"),
    ("if len(solution) < K: yield 'x'", r"count\(\) the parts"),
    ("if len(V) < K: yield 'x'", r"use count\(\)"),
    ("if len(graph) < K: yield 'x'", r"count\(graph.vertices\)"),
    ("if not solution: yield 'x'", r"count\(\) the parts"),
    ("if solution == set(): yield 'x'", "cannot be compared"),
    ("for v in solution: yield 'x'", "loop over the input"),
    ("if set(V) - set(solution): yield 'x'", "cannot be put in a set"),
    ("if sum(v in solution for v in V) < K: yield 'x'", r"sum\(\)"),
    ("if count([v for v in V if v in solution]) < K: yield 'x'", "in a list"),
    ("if count(v in solution for v in V) < K: yield 'x'", "after `if`"),
    ("if exists(v for v in V if v in solution): yield 'x'", "a vertex stands where"),
    ("for u, v in combinations(V, 2): yield 'x'", "fits in no list"),
    ("for v in V:\n    if v in solution:\n        yield 'x'\n        break", "left early"),
    ("for i, v in enumerate(V): yield f'{i}'", "turns before it"),
    ("size = 0" + SIZE_AND_EDGES, "a counter"),
    (FLAG, "a flag"),
    ("for u in V:\n    for v in V:\n        if u is not v: yield 'x'", "`is`"),
    ("for u, v in E:\n    if u < v: yield 'x'", "a vertex stands where"),
    ("for u, v in E:\n    if graph.edges_at(u) == graph.edges_at(v): yield 'x'", "be compared"),
    ("if V[0] in solution: yield 'x'", "no positions"),
    ("for v in V:\n    if solution[v]: yield 'x'", "is a set"),
    ("for v in V:\n    if [1, 2][v]: yield 'x'", "cannot index a list"),
    ("for c in range(K): yield 'x'", r"numbers\(\)"),
    ("for e in E:\n    if e in solution: yield 'x'", "but a part is a vertex"),
    ("if 0 in solution: yield 'x'", "but a part is a vertex"),
    ("for e in E:\n    for v in graph.neighbours(e): yield 'x'", "where a vertex is needed"),
    ("for u in V:\n    for v in V:\n        if (u, v) not in E: yield 'x'", "graph.adjacent"),
    ("for v in graph.nodes: yield 'x'", "it has vertices, edges"),
    ("for v in graph: yield 'x'", "it has vertices, edges"),
    ("for v in self.graph: yield 'x'", "no attribute 'graph'"),
    ("for v in V: yield 'x'\nif v in solution: yield 'y'", "after the loop has ended"),
    ("while K > 0: yield 'x'", "never ends"),
    ("if K > 1: return 'x'", "must yield"),
    ("if K > 1: return 'x'\nyield 'y'", "must yield"),
    ("for v in first(K, V): yield 'x'", "choose"),
    ("for c in numbers(count(v for v in V if v in solution)): yield 'x'", "on the solution"),
]
WRONG_PARTS = [
    ("((v, c) for v in graph.vertices for c in 'RGB')", "yield 'x'", "cannot use 'R'"),
    ("((v, graph.k) for v in graph.vertices)", "yield 'x'", "labels like 1"),
    ("(p for v in graph.vertices for p in (v, (v, 1)))", "yield 'x'", "tell them apart"),
    ("graph.edges", "for u, v in E:\n    if (v, u) in solution: yield 'x'", "edges_at"),
]


@pytest.mark.parametrize(
    ("parts", "flaws", "error"),
    [("graph.vertices", *mistake) for mistake in MISTAKES] + WRONG_PARTS,
)
def test_a_mistake_gets_an_error_that_says_what_to_do(parts, flaws, error):
    with pytest.raises(hardties.ReductionError, match="The code of Mine") as raised:
        hardties.solve(defined(flaws, parts)(nx.path_graph(3), 1))
    assert re.search(error, str(raised.value).splitlines()[-1])
    assert "tracing.py" not in str(raised.value)


@pytest.mark.parametrize("mistake", ["len(solution)", "any(v in solution for v in V)"])
def test_the_error_names_the_line(mistake):
    with pytest.raises(hardties.ReductionError, match=r'<string>"?, line 6'):
        defined(f"if {mistake}: yield 'x'")(nx.path_graph(2)).flaw(frozenset())


def test_too_many_cases_get_an_error_whose_advice_works(monkeypatch):
    monkeypatch.setattr("smti.logic.tracing._MOST_PATHS", 20)
    parts = "((v, c) for v in graph.vertices for c in range(5))"
    flaws = """for v in V:
    for c, d in combinations(range(5), 2):
        if (v, c) in solution and (v, d) in solution: yield f"{v} has {c} and {d}"
"""
    with pytest.raises(hardties.ReductionError, match="too many ways"):
        defined(flaws, parts)(nx.path_graph(2)).parts()
    mended = defined(
        flaws.replace("combinations(range(5), 2)", "those(combinations(range(5), 2))"), parts
    )
    assert mended(nx.path_graph("ab")).flaw(frozenset({("b", 1), ("b", 4)})) == "b has 1 and 4"


@pytest.mark.filterwarnings("error::hardties.InputWarning")
def test_workers_verify_a_defined_problem_from_a_file(monkeypatch):
    """There is a warning if the work cannot be sent to them."""
    monkeypatch.setattr("hardties.processes.workers._SECONDS_BEFORE_POOL", 0)
    file = Path(__file__).parents[4] / "examples" / "proved_dominating_set.py"
    report = hardties.verify(file, "c5", workers=2)
    assert (report.status, report.yes, report.no) == ("verified", 4, 3)


def test_what_the_input_does_not_have_is_refused():
    class WithoutK(Clique):
        takes_k = False

    @dataclass(frozen=True)
    class WithField(Clique):
        slack: int = 0

    for own, error in (WithoutK, "uses K"), (WithField, "no fields of its own"):
        with pytest.raises(hardties.ReductionError, match=error):
            own(nx.path_graph(2)).flaw(frozenset())


@pytest.mark.parametrize("name", ["flaw", "parts", "read", "posed", "__post_init__", "edges"])
def test_a_class_with_hand_written_methods_has_no_statement(name):
    mixin = type("Mixin", (), {name: lambda self, *_: None})
    overriding = type("Mine", (Clique,), {name: lambda self, *_: None})
    for own in overriding, type("Heir", (overriding,), {}), type("Mixed", (mixin, Clique), {}):
        assert own.question_kinds()[0].statement is None


def test_a_subclass_keeps_the_statement_if_its_solutions_are_as_defined():
    class Named(Clique):
        kind, cost_sign, encode = "named", -1, HandWrittenClique.encode

    assert Named.question_kinds()[0].statement


def test_a_hand_written_flaw_is_not_solved_by_the_derived_encoding():
    class Lenient(Clique):
        def flaw(self, solution):
            return None if len(solution) == self.k else "wrong size"

    assert hardties.solve(Lenient(nx.empty_graph(3), 2)).status == "yes"

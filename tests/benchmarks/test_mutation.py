import networkx as nx
import pytest

from benchmarks.mutation.__main__ import main
from benchmarks.mutation.edits import edited
from benchmarks.mutation.mutations import mutations
from benchmarks.mutation.report import complaints
from benchmarks.mutation.score import Verdict, changes_by_mutation, first_refutation, verdict_on
from hardties.verifier.built_in_range import built_in_cases
from hardties.verifier.case import Case, Settings
from reductions.routing.route import Route


def on_triangle(name):
    route = Route(name)
    return route.apply(route.pose(nx.cycle_graph(3), 2)).steps[-1]


def small_cases(name):
    cases = built_in_cases(Route(name), None)
    return [c for c in cases if c.problem.dimensions.men == 1] if name == "egalitarian" else cases


@pytest.mark.parametrize(
    ("mutation", "person", "expected"),
    [
        ("m: drop the first w", "m1", "y1 w2 z1"),
        ("m: drop every w", "m3", "y3 z1"),
        ("m: swap the first y w", "m1", "w1 y1 w2 z1"),
        ("m: tie the first w z", "m1", "y1 w1 w2=z1"),
        ("y: break the tie of m", "y2", "m2 m'2"),
        ("y: break the tie of m backwards", "y2", "m'2 m2"),
        ("m': drop every y", "y2", "m2"),
    ],
)
def test_a_mutation_does_what_its_name_says(mutation, person, expected):
    step = on_triangle("max-smti")
    instance = edited(step.construction, mutations(step)[mutation]).target.instance
    assert " ".join(map("=".join, {**instance.men, **instance.women}[person])) == expected


@pytest.mark.parametrize("name", ["balance", "max-smti", "min-short-ties", "stable-person"])
def test_every_mutation_changes_the_target(name):
    step = on_triangle(name)
    assert len(mutations(step)) > 3
    for edits in mutations(step).values():
        assert edited(step.construction, edits).target != step.target


@pytest.mark.parametrize(
    ("name", "mutation", "with_declarations", "without_declarations"),
    [
        ("min-smti", "target: add 1", "answer", "answer"),
        ("max-smti", "m: tie the first w z", "restriction", "answer"),
        ("two-ties", "b: drop every c", "size", "survived"),
        # It shows only where a literal occurs three times and is false in a model.
        ("from-sat", "edges: join the first f-o", "size", "answer"),
        # They show only in the gap, and only if two dummies drop the same woman.
        ("egalitarian", "m0: drop the first rest", "size", "gap"),
        ("egalitarian", "m0: drop the last rest", "size", "gap"),
    ],
)
def test_verdicts(name, mutation, with_declarations, without_declarations):
    changes = changes_by_mutation(small_cases(name))[mutation]
    expected = Verdict(name, mutation, with_declarations, without_declarations)
    assert verdict_on(name, mutation, changes, Settings()) == expected


def test_out_of_time_is_no_refutation_and_no_survival():
    route = Route("max-smti")
    case = Case(route, route.pose(nx.cycle_graph(3), 2))
    assert first_refutation([case], Settings(time_limit=0)) == "undecided"


@pytest.mark.parametrize(
    ("verdict", "words"),
    [
        (Verdict("min-smti", "target: add 1", "survived", "survived"), "not known to be harmless"),
        (Verdict("two-ties", "b: drop every c", "size", "answer"), "is labelled harmless, but"),
        (Verdict("two-ties", "b: drop every c", "size", "undecided"), "undecided"),
    ],
)
def test_holes_and_wrong_labels_are_reported(verdict, words):
    (complaint,) = complaints([verdict])
    assert words in complaint


def test_the_script(capsys):
    assert main(["min-to-exact", "from-sat"]) == 0
    out = capsys.readouterr().out
    assert "| `min-to-exact` | 7 | 7 |" in out
    assert "No maximal matching is smaller than K." in out

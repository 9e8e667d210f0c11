"""A route that would be too large is refused before its early steps are built."""

import math
from itertools import islice

import networkx as nx
import pytest

import hardties
from reductions.balance import Balance
from reductions.routing import route
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.route import Route, TooLargeError
from smti.support.chance import Chance


@pytest.mark.parametrize("name", ["max-smti", "min-smti", "stable-pair", "regret"])
def test_nothing_is_built_on_the_way_to_a_refusal(name, monkeypatch):
    monkeypatch.setattr(Balance, "build", None)
    with pytest.raises(TooLargeError, match="the limit of 50,000 pairs"):
        hardties.reduce(name, "k110", 3, max_pairs=50_000)


def test_the_size_of_a_blow_up_is_bounded_ahead(monkeypatch):
    monkeypatch.setattr(Balance, "build", None)
    with pytest.raises(TooLargeError, match="regret would build at least"):
        hardties.reduce("regret", "c6000", 6000)


@pytest.mark.parametrize("name", REDUCTIONS)
def test_looking_ahead_refuses_nothing_that_fits(name, monkeypatch):
    monkeypatch.setattr(route, "_PAIRS_TO_LOOK_AHEAD", math.inf)
    kind = (way := Route(name)).start_kinds[-1]
    if kind.domain.holds(padded := nx.complete_bipartite_graph(2, 3)):
        problems = list(kind.questions(way.adopted(padded)))[-3:]
    else:
        problems = islice(kind.examples(Chance(0)), 20)
    walks = [way.apply(problem).steps for problem in problems if way.applies_to(problem)]
    assert walks
    monkeypatch.setattr(route, "_PAIRS_TO_LOOK_AHEAD", 0)
    for steps in walks:
        largest = max(step.target.dimensions.pairs for step in steps)
        assert len(Route(name, max_pairs=largest).apply(steps[0].source).steps) == len(steps)


@pytest.mark.parametrize("name", ["min-smti", "cover-to-max", "tied-max"])
def test_the_questions_about_a_graph_share_it(name):
    way = Route(name)
    first, *others = way.start_kinds[0].questions(way.adopted(nx.path_graph(4)))
    assert all(other.graph is first.graph for other in others)

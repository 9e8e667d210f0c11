"""A new reduction must not change the route that a released command takes."""

import networkx as nx
import pytest

import hardties

TO_COMPLETE = "from-sat min-to-exact balance max-smti two-ties max-short-ties swap-sides"
FORMULA = hardties.SatisfiabilityProblem(1, [[1]])


def route(name, *source):
    return " ".join(hardties.reduce(name, *source).route)


@pytest.mark.parametrize(
    "released",
    [
        "from-sat balance min-smti min-short-ties",
        *(f"{TO_COMPLETE} {last}" for last in ("stable-pair", "stable-person", "regret")),
        f"{TO_COMPLETE} egalitarian",
    ],
)
def test_released_routes_stay(released):
    steps = released.split()
    for end in range(steps.index("balance") + 2, len(steps) + 1):
        assert route(steps[end - 1], FORMULA) == " ".join(steps[:end])
        from_graph = steps[steps.index("balance") : end]
        assert route(steps[end - 1], nx.path_graph(3), 1) == " ".join(from_graph)


def test_the_later_routes_are_taken_when_they_are_named():
    textbook = "sat-to-independent-set independent-set-to-vertex-cover cover-to-max"
    assert route("cover-to-max", FORMULA) == textbook
    assert route("max-short-lists", FORMULA) == "two-two-sat max-short-lists"
    through_short_lists = hardties.reduce("stable-person", FORMULA, via=["max-short-lists"])
    assert through_short_lists.route == ("two-two-sat", "max-short-lists", "stable-person")
    through_domination = hardties.reduce("min-smti", "triangle", 2, via=["from-edge-domination"])
    assert through_domination.route == ("from-edge-domination", "balance", "min-smti")


@pytest.mark.parametrize("name", ["stable-pair", "stable-person", "egalitarian", "regret"])
def test_unequal_sides_are_refused_as_they_were_given(name):
    lists = hardties.Instance({"a": ["x"], "b": ["x"]}, {"x": ["a", "b"]})
    with pytest.raises(hardties.InputError, match="the sides have 2 and 1 members"):
        hardties.reduce(name, lists)

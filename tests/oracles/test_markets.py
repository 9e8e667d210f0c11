"""Hospitals and residents beyond the reach of brute force."""

import json
import re
from pathlib import Path

import pytest

import hardties
from generators.families.hospitals import market
from oracles.deadline import Deadline
from oracles.engines.linear_relaxation import relax
from oracles.stable.encoding import encode_market
from oracles.stable.local_search import RandomWalk
from oracles.stable.market import Market
from oracles.stable.narrowing import narrow
from oracles.stable.tie_breaking import guesses
from smti.algorithms.kiraly import kiraly
from smti.matching import stability_flaw
from smti.problems.lists.stable_matching import StableMatchingProblem


def narrowed(instance):
    narrow(found := Market(StableMatchingProblem(instance, "max"), Deadline()))
    return found


def test_the_tight_relaxation_closes_the_gap():
    """The compact model of the benchmarks proves that the largest size is 738."""
    graded = narrowed(market(759, seed=1, grades=5))
    plain, tight = (encode_market(graded, tight) for tight in (False, True))
    assert relax(plain, Deadline(), 20_000).lower < -750
    assert relax(tight, Deadline(), 20_000).lower == -738


@pytest.mark.parametrize("sign", [-1, 1])
@pytest.mark.parametrize("shape", [{"ties": 0.8}, {"grades": 3}, {"hospitals": 70, "posts": 90}])
def test_local_search_stays_stable_and_gains(shape, sign):
    instance = market(90, seed=2, list_length=3, **shape)
    small = narrowed(instance)
    walk = RandomWalk(small, next(guesses(small, sign, 0)), sign, 0)
    sizes = [sign * walk.size]
    for _ in range(100):
        walk.improve(4)
        assert stability_flaw(instance, small.named(walk.pairs)) is None
        sizes.append(sign * len(walk.pairs))
    assert sizes == sorted(sizes, reverse=True)
    assert sizes[-1] < sizes[0]


def test_no_time_still_gives_kiralys_matching():
    instance = market(759, seed=1)
    answer = hardties.solve(instance, "max", time_limit=0)
    assert (answer.status, answer.bound) == ("unknown", 759)
    assert answer.value >= len(kiraly(instance)) > len(hardties.gale_shapley(instance))


def test_a_long_solve_shows_its_value_and_bound(run, monkeypatch):
    monkeypatch.setattr("hardties.cli.commands.solve._SECONDS_BETWEEN_NOTES", 0.001)
    lists = market(759, seed=2, grades=15)
    fields = {"men": lists.men, "women": lists.women, "capacities": lists.capacities}
    Path("market.json").write_text(json.dumps(fields, default=dict))
    result = run("solve", "market.json", "--goal", "max", "--json")
    assert (result.json["status"], result.json["value"]) == ("optimal", 737)
    shown = re.findall(r"after \d+ s: best value (\d+), bound (\d+)", result.err)
    assert shown
    assert all(int(value) <= 737 <= int(bound) for value, bound in shown)

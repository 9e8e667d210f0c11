from itertools import product

import pytest

from hardties.verifier.small_instances import small_instances
from smti.algorithms import interpolation
from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.interpolation import interpolate
from smti.errors import InputError, NotASolutionError
from smti.instance import Instance
from smti.matching import stability_flaw
from smti.support.chance import Chance
from tests.brute import stable_matchings


def paths(n):
    """n paths of three pairs, with the stable matchings of sizes n and 2n."""
    men = {f"a{i}": [f"x{i}", f"y{i}"] for i in range(n)} | {f"b{i}": [f"x{i}"] for i in range(n)}
    women = {f"x{i}": [(f"a{i}", f"b{i}")] for i in range(n)}
    women |= {f"y{i}": [f"a{i}"] for i in range(n)}
    small = {f"a{i}": f"x{i}" for i in range(n)}
    large = {f"a{i}": f"y{i}" for i in range(n)} | {f"b{i}": f"x{i}" for i in range(n)}
    return Instance(men, women), small, large


def test_every_size_between_every_two_matchings():
    searched = {"marriage": 0, "hospitals": 0}
    for instance in small_instances(Chance("interpolation"), 300):
        stable = stable_matchings(instance.men, instance.women, instance.capacities)
        for first, second in product(stable, repeat=2):
            low, high = sorted([len(first), len(second)])
            for size in range(low + 1, high):
                found = interpolate(instance, first, second, size)
                assert found in stable and len(found) == size
                searched["hospitals" if instance.capacities else "marriage"] += 1
    assert min(searched.values()) >= 20


def test_one_hospital_whose_ties_decide_everything():
    n = 6
    men = {f"a{i}": ["h", f"y{i}"] for i in range(n)} | {f"b{i}": ["h"] for i in range(n)}
    instance = Instance(men, {"h": [list(men)]} | {f"y{i}": [f"a{i}"] for i in range(n)}, {"h": n})
    small = {f"a{i}": "h" for i in range(n)}
    large = {f"a{i}": f"y{i}" for i in range(n)} | {f"b{i}": "h" for i in range(n)}
    for size in range(n, 2 * n + 1):
        found = interpolate(instance, large, small, size)
        assert len(found) == size and stability_flaw(instance, found) is None


def test_the_search_is_binary(monkeypatch):
    calls = []
    monkeypatch.setattr(interpolation, "gale_shapley", lambda i: calls.append(i) or gale_shapley(i))
    instance, small, large = paths(512)
    found = interpolate(instance, small, large, 777)
    assert len(found) == 777 and stability_flaw(instance, found) is None
    assert 1 <= len(calls) <= 10


@pytest.mark.parametrize("size", [1, 5, -1, 2.5, True])
def test_a_size_outside_the_range_is_refused(size):
    with pytest.raises(InputError, match=r"not between 2 and 4|whole number"):
        interpolate(*paths(2), size)


def test_the_faulty_matching_is_named():
    instance, small, _ = paths(1)
    with pytest.raises(NotASolutionError, match=r"the second matching: .* is a blocking pair"):
        interpolate(instance, small, {"a0": "y0"}, 1)
    with pytest.raises(InputError, match="the first matching: there is no man c"):
        interpolate(instance, {"c": "x0"}, small, 1)

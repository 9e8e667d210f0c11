import pytest

from generators.folders.building import Builder
from generators.folders.plan import plan
from hardties.generating import generate
from smti.errors import InputWarning


def built(**request):
    (batch,) = plan("random", request)
    ((name, recipe),) = batch.recipes()
    return Builder().build(recipe, name)


@pytest.mark.parametrize(("incompleteness", "ties"), [(0.2, 0.7), (0.9, 0.1), (0, 0), (0.5, 1)])
def test_the_random_model_has_its_densities(incompleteness, ties):
    instance = built(size=101, incompleteness=incompleteness, ties=ties).problem.instance
    pairs = instance.size.pairs
    assert 1 - pairs / 101**2 == pytest.approx(incompleteness, abs=0.02)
    for side in instance.men, instance.women:
        breaks = sum(len(lists) - 1 for lists in side.values() if lists)
        assert 1 - breaks / (pairs - 101) == pytest.approx(ties, abs=0.03)


def test_a_large_random_instance_that_counting_cannot_settle_has_no_answer():
    known = built(size=300, incompleteness=0.99)
    assert (known.answer, known.basis, known.witness) == (None, "unknown", None)


def test_empty_lists_are_warned_of_or_avoided(tmp_path):
    request = {"size": 12, "incompleteness": 0.95, "count": 3, "force": True}
    with pytest.warns(InputWarning, match="--no-empty-lists") as warned:
        generate("random", tmp_path, **request)
    assert len(warned) == 1
    for entry in generate("random", tmp_path, no_empty_lists=True, **request):
        lists = entry.problem(tmp_path).instance
        assert len(lists.men) == len(lists.women) == 12
        assert all(ties for _, _, ties in lists.people())

import pytest

from generators.folders.plan import plan


@pytest.mark.parametrize("size", [20, 29, 199, 200, 400, 500, 501, 1234])
def test_hard_has_both_answers_within_the_men(size):
    (batch,) = plan("hard", {"size": size})
    assert {recipe.ask for recipe in batch.variants} == {"yes", "no"}
    assert all(size / 2 < recipe.estimate_size().men <= size for recipe in batch.variants)

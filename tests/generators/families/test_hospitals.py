from collections import Counter

import pytest

from generators.families.hospitals import market
from hardties.generating import generate
from smti.instance import length, listed


def test_a_market_has_the_shape_that_was_asked_for():
    lists = market(2000, hospitals=40, posts=1500, list_length=2.25, popularity=9, ties=0.6)
    assert (len(lists.men), len(lists.women)) == (2000, 40)
    assert sum(map(lists.capacity, lists.women)) == 1500
    lengths = Counter(map(len, lists.men.values()))
    assert lengths.keys() == {2, 3}
    assert lengths[3] / 2000 == pytest.approx(0.25, abs=0.03)
    assert sum(map(len, lists.men.values())) == lists.size.pairs

    applicants = sorted(map(length, lists.women.values()))
    # The ten most popular weigh 8.1 on average, and the ten least 1.9.
    assert sum(applicants[-10:]) / sum(applicants[:10]) == pytest.approx(4.2, abs=0.7)
    breaks = sum(len(ties) - 1 for ties in lists.women.values())
    assert 1 - breaks / (lists.size.pairs - 40) == pytest.approx(0.6, abs=0.03)


def test_hospitals_agree_on_grades():
    lists = market(60, hospitals=4, list_length=4, grades=5)
    (ranking,) = {tuple(map(frozenset, ties)) for ties in lists.women.values()}
    assert len(ranking) == 5
    assert len({tuple(listed(ties)) for ties in lists.women.values()}) == 4


@pytest.mark.parametrize(
    ("options", "basis"),
    [
        ({"posts": 100}, "witness and counting bound"),
        ({"ties": 0, "list_length": 1.5}, "witness and no ties"),
        ({"list_length": 1.5}, "unknown"),
        ({"list_length": 1.5, "solve": True}, "oracle"),
    ],
)
def test_an_answer_is_given_only_where_it_is_proved(tmp_path, options, basis):
    (entry,) = generate("hospitals", tmp_path, size=120, **options)
    assert (entry.men, entry.basis) == (120, basis)
    assert (entry.answer is None) == (basis == "unknown")
    assert (entry.witness is not None) == ("witness" in basis)
    assert entry.problem(tmp_path).instance.capacities

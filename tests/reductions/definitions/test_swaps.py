"""The free order of max-short-lists: which man of a literal takes which occurrence."""

from reductions.base.reduction import Order
from reductions.max_short_lists import MaxShortLists
from smti.problems.formulas.two_two import TwoTwoSatProblem

FORMULA = TwoTwoSatProblem(3, [[1, 2, 3], [1, -2, -3], [-1, 2, -3], [-1, -2, 3]])


class ReversingOne(Order):
    def __init__(self):
        super().__init__()
        self.requests = []

    def __call__(self, people):
        self.requests.append(list(people))
        return self.requests[-1][:: -1 if len(self.requests) == 2 else 1]


def test_the_order_is_asked_once_for_each_literal_and_obeyed():
    order = ReversingOne()
    men = MaxShortLists().build(FORMULA, order).target.instance.men
    assert order.requests[:2] == [["c1.1", "c2.1"], ["c3.1", "c4.1"]] and len(order.requests) == 6
    assert [men[f"x1.{i}"][1] for i in range(4)] == [("c1.1",), ("c2.1",), ("c4.1",), ("c3.1",)]

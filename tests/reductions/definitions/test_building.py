"""What the builder adds to a table: stars on names, and the order in which orders are drawn."""

import pytest

from hardties import REDUCTIONS, Instance, Order, StableMatchingProblem
from smti.logic.evaluation import Compiled, remembering
from smti.logic.language import abbreviated, count, exists
from smti.logic.tracing import DefinitionError, trace_values
from smti.unknown_lists import UnknownLists

P, Q = UnknownLists.men, UnknownLists.women
MEN = "a", "b", "c"


def shortened(*women, order=None):
    """Theorem 2.4 on women who each tie all three men."""
    lists = Instance(dict.fromkeys(MEN, women), {woman: [MEN] for woman in women})
    source = StableMatchingProblem(lists, "min", bound=1)
    return REDUCTIONS["min-short-ties"].build(source, order or Order()).target.instance


def test_a_clash_of_names_gives_a_star_to_one_round_only():
    copies = [woman for woman in shortened("x", "w1.2").women if woman.startswith("w")]
    assert copies == ["w*1.1", "w*1.2", "w*1.3", "w2.1", "w2.2", "w2.3"]


def test_a_subclass_of_order_is_asked_for_every_order_in_turn():
    requests = []

    class Reversing(Order):
        def __call__(self, people):
            requests.append(list(people))
            return requests[-1][::-1]

    target = shortened("x", order=Reversing())
    copies = ["w1.1", "w1.2", "w1.3"]
    assert requests == [["q1.1", "q1.2"], ["b", "c"], ["a", "c"], ["a", "b"], *[copies] * 3]
    assert target.men["a"] == (("w1.3",), ("w1.2",), ("w1.1",))
    assert target.women["w1.1"] == (("p1.1",), ("a",), ("c",), ("b",))


def test_what_is_remembered_of_one_problem_is_not_used_for_another():
    @abbreviated
    def lists_somebody(man):
        return exists(True for _ in P[man])

    run = Compiled(trace_values(lambda: (man for man in P if lists_somebody(man))))
    couple = StableMatchingProblem(Instance({"a": ["x"]}, {"x": ["a"]}))
    strangers = StableMatchingProblem(Instance({"a": []}, {"x": []}))
    with remembering(couple):
        assert (run(couple), run(strangers), run(couple)) == (["a"], [], ["a"])


def test_an_abbreviation_speaks_only_of_its_arguments():
    def popular_men():
        for woman in Q:
            lists_her = abbreviated(lambda man, woman=woman: P.lists(man, woman))
            yield count(man for man in P if lists_her(man))

    with pytest.raises(DefinitionError, match="cannot depend on the variable of a loop"):
        trace_values(popular_men)

from dataclasses import replace
from itertools import combinations, permutations, product

import pytest

from hardties.readers.reading import parse
from hardties.verifier.gadgets.gadget import BrokenClaimError, Gadget
from hardties.verifier.gadgets.locality import Decomposition
from hardties.verifier.gadgets.proof import GADGET_REDUCTIONS, prove_gadget
from hardties.verifier.gadgets.shapes import one_woman
from hardties.verifier.gadgets.soundness import StableSituations, require_sound
from oracles.deadline import Deadline
from oracles.engines.cnf import Cnf
from oracles.engines.sat import Sat
from reductions.base.reduction import Order
from reductions.routing.catalogue import lookup
from smti.errors import InputError
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests.brute import stable_matchings


def gadget_of(name, shape):
    goal, bound = ("min", 0) if name == "min-short-ties" else ("complete", None)
    source = StableMatchingProblem(one_woman(shape), goal, bound=bound)
    return Decomposition(lookup(name), source, Order()).gadgets["w"]


def altered(name, change):
    """The real reduction, with ``change(construction, source, order)`` applied to its work."""

    class Altered(type(lookup(name))):
        def build(self, source, order):
            return change(super().build(source, order), source, order)

    return Altered()


def with_lists(name, edit):
    """The real reduction after ``edit(men, women)``; an entry dropped on one side goes on both."""

    def change(built, source, order):
        old = built.target.instance
        men, women = ({p: list(ties) for p, ties in side.items()} for side in (old.men, old.women))
        edit(men, women)
        return replace(built, target=replace(built.target, instance=Instance(men, women)))

    return altered(name, change)


def drop(men, women, man, woman):
    for lists, person, other in (men, man, woman), (women, woman, man):
        if person in lists:
            lists[person] = [[p for p in tie if p != other] for tie in lists[person]]


@pytest.mark.parametrize(
    ("name", "cases"), [("two-ties", 21), ("max-short-ties", 16), ("min-short-ties", 11)]
)
@pytest.mark.parametrize("seed", [None, 5])
def test_the_real_gadgets_are_proved(name, cases, seed):
    calls = []
    report = prove_gadget(name, max_tie=4, seed=seed, progress=lambda *call: calls.append(call))
    assert (report.status, report.cases) == ("verified", cases)
    assert calls == [(done, cases) for done in range(1, cases + 1)]
    assert f"all {cases} shapes" in report.covered
    assert ("match everybody" in report.covered) == (name != "min-short-ties")


def test_the_repeated_gadget_for_a_tie_of_eight():
    gadget = gadget_of("min-short-ties", (8,))
    assert len(gadget.own_men) == 15 + 13 + 11 + 9 + 7 + 5
    require_sound(gadget, 60, False, Deadline())
    for wrong, how in (59, "more"), (61, "fewer"):
        with pytest.raises(BrokenClaimError, match=f"adds {how} pairs than the stated {wrong}"):
            require_sound(gadget, wrong, False, Deadline())


def test_theorem_2_2_is_false_unless_everybody_in_the_gadget_is_matched():
    gadget = gadget_of("max-short-ties", (1, 1))
    require_sound(gadget, 2, True, Deadline())
    with pytest.raises(BrokenClaimError, match=r"\(m\d, w\) would be a blocking pair") as caught:
        require_sound(gadget, 2, False, Deadline())
    assert caught.value.matching == [("x1.1", "w1.1"), ("x1.2", "w1.2")]


@pytest.mark.parametrize(("shape", "added"), [((), 4), ((3,), 2)])
def test_two_ties_needs_no_such_condition(shape, added):
    gadget = gadget_of("two-ties", shape)
    require_sound(gadget, added, False, Deadline())
    with pytest.raises(BrokenClaimError, match="fewer"):
        require_sound(gadget, added + 1, False, Deadline())


@pytest.mark.parametrize(
    ("men", "women", "words"),
    [
        ({"m1": ["u"], "m2": ["v"]}, {"u": ["m1"], "v": ["m2"]}, "both m1 and m2 marry"),
        ({"m1": ["u"], "m2": ["u"], "x": ["u"]}, {"u": ["x", "m1", "m2"]}, "no suitor marries"),
    ],
)
def test_a_gadget_must_take_exactly_one_suitor(men, women, words):
    gadget = Gadget("w", (("m1", "m2"),), Instance(men, women), frozenset())
    with pytest.raises(BrokenClaimError, match=words):
        require_sound(gadget, 0, True, Deadline())


def test_the_open_orders_are_the_papers():
    def left_open(name, shape):
        return {person: set(tie) for _, person, tie in gadget_of(name, shape).open_ties}

    assert left_open("two-ties", (2,)) == {}
    assert left_open("max-short-ties", (2, 1)) == {
        "m1": {"w1.1", "w1.3"},
        "m2": {"w1.2", "w1.3"},
        "w1.3": {"m1", "m2"},
        "y1": {"x1.1", "x1.2", "x1.3"},
    }
    assert set(left_open("min-short-ties", (3,))) == {
        *("m1", "m2", "m3", "p1.3", "w1.1", "w1.2", "w1.3")
    }


@pytest.mark.parametrize(
    ("name", "shape"), [("two-ties", (2,)), ("max-short-ties", (1, 1)), ("max-short-ties", (2, 1))]
)
@pytest.mark.parametrize("complete", [False, True])
def test_the_formula_has_the_stable_matchings_of_every_order_and_surrounding(name, shape, complete):
    gadget = gadget_of(name, shape)
    inside = gadget.instance

    def orders(side, lists):
        def ways(person, tie):
            is_open = (side, person, tie) in gadget.open_ties
            return [[(p,) for p in order] for order in permutations(tie)] if is_open else [[tie]]

        each = [product(*(ways(person, tie) for tie in ties)) for person, ties in lists.items()]
        for choice in product(*each):
            yield {
                p: [t for run in runs for t in run] for p, runs in zip(lists, choice, strict=True)
            }

    expected = set()
    suitors = gadget.suitors
    for content in (c for n in range(len(suitors) + 1) for c in combinations(suitors, n)):
        for men, women in product(orders("man", inside.men), orders("woman", inside.women)):
            # A content suitor has a first choice outside who wants only him.
            men = men | {m: [(f"wife of {m}",), *men[m]] for m in content}
            women = women | {f"wife of {m}": [(m,)] for m in content}
            for matching in stable_matchings(men, women):
                pairs = frozenset(pair for pair in matching if pair[1] in inside.women)
                everybody = {*gadget.own_men, *inside.women}
                if not complete or everybody <= {person for pair in pairs for person in pair}:
                    expected.add((pairs, content))

    situations, found = StableSituations(gadget, complete), set()
    deciding = [*situations.married.values(), *situations.content.values()]
    with Sat(Cnf(situations.program).clauses) as solver:
        while solver.solve():
            model = solver.model(situations.program.variables)
            content = tuple(m for m in suitors if situations.content[m] in model)
            found.add((situations.program.solution(model), content))
            solver.add([[-v if v in model else v for v in deciding]])
    assert found == expected != set()


def tail_forgets_head(men, women):
    drop(men, women, "m1", "w1.2")


def guard_comes_last(men, women):
    women["w1.2"].reverse()


def a_and_she_come_first(men, women):
    if "a1" in men and "a2" not in men:
        men["a1"].reverse()
        women["w"].reverse()


def r_is_not_first(men, women):
    if "q1.1" in women:
        women["q1.1"].reverse()


def last_copy_forgets_a_suitor(men, women):
    if "w1.3" in women:
        drop(men, women, "m1", "w1.3")


@pytest.mark.parametrize(
    ("name", "edit", "check", "words"),
    [
        ("max-short-ties", tail_forgets_head, "soundness", "(m1, w) would be a blocking pair"),
        ("max-short-ties", guard_comes_last, "completeness", "(m2, w1.2) is a blocking pair"),
        ("two-ties", a_and_she_come_first, "completeness", "(a1, w) is a blocking pair"),
        ("min-short-ties", last_copy_forgets_a_suitor, "soundness", "(m1, w) would be a blocking"),
        ("min-short-ties", r_is_not_first, "completeness", "is a blocking pair"),
    ],
)
def test_a_broken_gadget_is_refuted_in_the_problems_words(name, edit, check, words):
    report = prove_gadget(with_lists(name, edit), max_tie=3)
    found = report.counterexample
    assert (report.status, found.check) == ("refuted", check)
    assert words in found.reason
    assert found.solution
    assert list(parse(found.input).women) == ["w"]
    assert report.covered.startswith("no proof")


def test_a_fault_in_one_order_only_is_found():
    # With her guard in the arbitrary order too, the default order still puts him first.
    def change(built, source, order):
        women = dict(built.target.instance.women)
        if "w1.2" in women and len(source.instance.women) == 1:
            women["w1.2"] = [*order(["x1.2", "m1"]), "m2"]
        instance = Instance(built.target.instance.men, women)
        return replace(built, target=replace(built.target, instance=instance))

    found = prove_gadget(altered("max-short-ties", change)).counterexample
    assert found.check == "completeness"
    assert "w1.2 prefers m1 to x1.2" in found.reason


def test_a_fault_at_one_length_only_is_found_when_the_bound_reaches_it():
    def change(built, source, order):
        long = any(len(tie) == 5 for ties in source.instance.women.values() for tie in ties)
        return replace(built, target=replace(built.target, bound=built.target.bound + long))

    assert prove_gadget(altered("min-short-ties", change), max_tie=4).status == "verified"
    found = prove_gadget(altered("min-short-ties", change), max_tie=5).counterexample
    assert found.check == "size"
    assert "adds 21 pairs, not the stated 22" in found.reason


def test_a_wrong_backward_map_is_refuted():
    forgetful = altered("two-ties", lambda built, *_: replace(built, backward=lambda _: []))
    assert prove_gadget(forgetful).counterexample.check == "backward"


def stand_ins_change_places(men, women):
    if "y2" in women:
        for man in men:
            men[man] = sorted(men[man])


def gadgets_touch(men, women):
    if "y2" in women:
        men["x1.1"].append(("y2",))
        women["y2"].append(("x1.1",))


def second_woman_is_treated_differently(men, women):
    if "w2.1" in women:
        women["w2.1"].reverse()


def a_stranger_joins(men, women):
    men["stranger"] = []


def an_order_is_taken_apart(men, women):
    men["m1"] = [[w] for tie in men["m1"] for w in tie]


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (stand_ins_change_places, "does not put all stand-ins of"),
        (gadgets_touch, "x1.1 lists y2 of the gadget of w2"),
        (second_woman_is_treated_differently, "w2 gets another gadget"),
        (a_stranger_joins, "stranger is in no woman's gadget"),
        (an_order_is_taken_apart, "does not take its arbitrary orders as they come"),
    ],
)
def test_a_broken_side_condition_is_refuted(edit, words):
    found = prove_gadget(with_lists("max-short-ties", edit), max_tie=3).counterexample
    assert found.check == "locality"
    assert words in found.reason


def test_a_bound_that_is_wrong_only_among_other_women_is_refuted():
    def change(built, source, order):
        crowded = len(source.instance.women) > 1
        return replace(built, target=replace(built.target, bound=built.target.bound + crowded))

    found = prove_gadget(altered("min-short-ties", change)).counterexample
    assert "the bound grows by 1, but the gadgets add 0" in found.reason


@pytest.mark.parametrize("name", GADGET_REDUCTIONS)
def test_out_of_time_is_undecided(name):
    report = prove_gadget(name, max_tie=3, time_limit=0)
    assert (report.status, report.undecided) == ("undecided", report.cases)
    assert report.covered.startswith("no proof: 0 of")


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("max-smti", {}, "replaces no woman by a gadget"),
        ("two-ties", {"max_tie": 1}, "from 2 to 24"),
        ("two-ties", {"max_tie": 10**9}, "from 2 to 24"),
        ("two-ties", {"time_limit": -1}, "time limit"),
    ],
)
def test_bad_requests_are_refused(name, options, words):
    with pytest.raises(InputError, match=words):
        prove_gadget(name, **options)

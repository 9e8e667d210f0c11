"""What logic says of a table is true of the instance that is built from it."""

from itertools import islice, product

import pytest

from reductions.base.reduction import Order, accepted_kinds, produced_kinds
from reductions.definitions.defined import DefinedReduction, traced
from reductions.routing.catalogue import REDUCTIONS
from smti.instance import Instance
from smti.logic.syntax import unknown_like, variables_of
from smti.logic.tracing import Value, leaves
from smti.logic.translation import formula
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance
from tests.first_order import Structure

pytestmark = pytest.mark.proofs


def _builds_lists(reduction):
    kinds = produced_kinds(reduction) or accepted_kinds(reduction)
    return kinds[0].problem is StableMatchingProblem and reduction.name != "swap-sides"


DEFINED = [
    name
    for name, each in REDUCTIONS.items()
    if isinstance(each, DefinedReduction) and _builds_lists(each)
]
# Logic knows nothing of these orders. Its "prefers" grows with them, so with all of them false
# it must say too little, and with all of them true too much.
UNKNOWN_ORDERS = "any_order", "common_order", "is_number", "earlier_vertex"


def people(side, structure):
    """Each person of the side whom logic sees: the name, an item, and its variables' values."""
    for loop in getattr(side.block, "blocks", ()):
        item = unknown_like(leaves(loop)[0].item)
        variables = variables_of(item)
        for turn in product(*(structure.elements(variable.sort) for variable in variables)):
            if structure.value(loop.condition, dict(zip(loop.variables, turn, strict=True))):
                values = dict(zip(variables, turn, strict=True))
                yield structure.value(item, values), Value(item), values


def rank(lists, person, other):
    return next((i for i, tie in enumerate(lists[person]) if other in tie), None)


@pytest.mark.parametrize("name", DEFINED)
def test_people_lists_ties_and_preferences(name):
    reduction = REDUCTIONS[name]
    (kind,) = accepted_kinds(reduction)
    definition = traced(reduction, kind)
    accepted = (one for one in kind.examples(Chance(3)) if not reduction.refusal(one))
    small = (one for one in accepted if 6 <= reduction.size(one).pairs <= 24)
    if name == "max-short-lists":
        # The least (2,2)-formula takes too long here, and the table makes sense for this one too.
        small = [SatisfiabilityProblem(1, [[1, -1, 1], [-1]])]
    if name == "min-short-ties":
        # Two rounds, and a woman who stays.
        men = {"a": ["y", "x"], "b": ["x", "y"], "c": ["x"], "d": ["x"]}
        lists = Instance(men, {"x": [("b", "a", "d", "c")], "y": ["b", "a"]})
        small = [StableMatchingProblem(lists, "min", bound=1)]
    strict_preferences = 0
    for problem in islice(small, 0, 12, 4):
        case = definition.case_for(problem)
        target, _, names, _ = case.builder.build(problem, Order(5))
        logic = case.definition.question.logic(None, case.rows)
        swaps = {symbol.name: names[symbol] for symbol in names if symbol.name == "is_swapped"}
        least, most = (
            Structure(problem, dict.fromkeys(UNKNOWN_ORDERS, lambda *_, v=value: v) | swaps, names)
            for value in (False, True)
        )
        instance = target.instance
        assert reduction.size(problem) == instance.size
        for side, other_side, lists in (
            (logic.men, logic.women, instance.men),
            (logic.women, logic.men, instance.women),
        ):
            ours = list(people(side, least))
            assert sorted(name for name, _, _ in ours) == sorted(lists)
            theirs = [list(people(other_side, least)) for _ in range(2)]
            cache = {}

            def says(structure, relation, *arguments, cache=cache):
                key = relation.__name__, *(item.item for _, item, _ in arguments)
                if key not in cache:
                    cache[key] = formula(relation(*(item for _, item, _ in arguments)).item)
                return structure.value(
                    cache[key], {k: v for *_, vs in arguments for k, v in vs.items()}
                )

            for p, a, b in product(ours, *theirs):
                i, j = rank(lists, p[0], a[0]), rank(lists, p[0], b[0])
                has_both = None not in (i, j)
                assert says(least, side.lists, p, a) == (i is not None)
                assert says(least, side.ties, p, a, b) == (has_both and i == j and a[0] != b[0])
                surely = says(least, side.prefers, p, a, b)
                assert surely <= (has_both and i < j) <= says(most, side.prefers, p, a, b)
                strict_preferences += surely
    assert strict_preferences or name == "tied-min"

"""What proofs trust about problems, held against the definitions that everything else uses."""

from itertools import chain, combinations, islice, product

import pytest

from smti.errors import InputError
from smti.instance import Instance
from smti.logic.evaluation import Compiled
from smti.logic.language import InputSequence, UnknownSet
from smti.logic.syntax import BOOL, Symbol, Variable, as_turn
from smti.logic.tracing import Value, trace_flaws, trace_values
from smti.logic.translation import claims
from smti.problems.catalogue import KINDS
from smti.problems.graphs.vertex_sets import VertexCoverProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction
from smti.support.chance import Chance
from smti.unknown_lists import MAN, WOMAN, UnknownLists
from tests.first_order import Structure
from tests.smti.problems.formulas.small import small_formulas

pytestmark = pytest.mark.proofs

STATED = [name for name, kind in KINDS.items() if kind.statement]
SOLUTION = Symbol("solution", BOOL)


def small_problems(name):
    """Every question about every input of up to 4 vertices or 2 a side, and then some larger."""
    kind = KINDS[name]
    if name == "sat":
        return small_formulas()
    if name == "two-two-sat":
        return [formula for formula in kind.examples(Chance(1)) if formula.variables <= 3]
    size = 2 if kind.domain.noun == KINDS["any"].domain.noun else 4
    every = (problem for data in kind.domain.up_to(size)[0] for problem in kind.questions(data))
    return [*every, *islice(kind.examples(Chance(1)), 0, 200, 5)]


def subsets(parts):
    return chain.from_iterable(combinations(parts, size) for size in range(len(parts) + 1))


@pytest.mark.parametrize("name", STATED)
def test_a_statement_accepts_just_what_flaw_accepts(name):
    statement = KINDS[name].statement
    source = statement.unknown_input
    flaws = trace_flaws(lambda: statement.flaws(source, UnknownSet(SOLUTION)))
    run_flaws, stated = Compiled(flaws), claims(flaws)
    run_parts = Compiled(trace_values(lambda: statement.parts(source)))
    verdicts = set()
    for problem in small_problems(name):
        parts = run_parts(problem)
        if len(parts) > 6:
            continue
        structure = Structure(problem)
        for chosen in map(frozenset, subsets(parts)):
            is_solution = problem.flaw(problem.read(chosen)) is None
            structure.given = {"solution": chosen.__contains__}
            assert all(structure.value(claim.formula) for claim in stated) == is_solution
            assert (not run_flaws(problem, {SOLUTION: chosen.__contains__})) == is_solution
            verdicts.add(is_solution)
    assert verdicts == {True, False}


@pytest.mark.parametrize("name", STATED)
def test_nothing_but_the_parts_is_in_any_solution(name):
    statement = KINDS[name].statement
    run_parts = Compiled(trace_values(lambda: statement.parts(statement.unknown_input)))
    for problem in small_problems(name)[::7]:
        everything = statement.unknown_input.elements().values()
        elements = [element for each in everything for element in Compiled(each.block)(problem)]
        parts = run_parts(problem)
        for other in set(chain(elements, product(elements, repeat=2))) - set(parts):
            try:
                read = problem.read([other])
            except InputError:
                continue
            assert read <= set(parts) or "do not list each other" in problem.flaw(read)


@pytest.mark.parametrize("restriction", Restriction)
def test_a_restriction_means_the_same_in_logic(restriction):
    source = KINDS["any"].statement.unknown_input
    stated = claims(trace_flaws(lambda: restriction.first_order_breaches(source)))
    verdicts = set()
    for problem in [*small_problems("any"), *islice(KINDS["any"].examples(Chance(2)), 150)]:
        is_met = restriction.breach(problem) is None
        assert all(Structure(problem).value(claim.formula) for claim in stated) == is_met
        verdicts.add(is_met)
    assert verdicts == {True, False}


@pytest.mark.parametrize("name", ["vertex-cover", "bihole", "any"])
def test_equal_sides_means_the_same_for_every_sort_of_input(name):
    source = KINDS[name].statement.unknown_input
    stated = claims(trace_flaws(lambda: Restriction.EQUAL_SIDES.first_order_breaches(source)))
    for problem in small_problems(name):
        is_met = Restriction.EQUAL_SIDES.breach(problem) is None
        assert all(Structure(problem).value(claim.formula) for claim in stated) == is_met


@pytest.mark.parametrize("name", ["vertex-cover", "bihole", "size", "sat", "two-two-sat"])
def test_the_axioms_are_true_of_real_inputs(name):
    axioms = claims(KINDS[name].statement.unknown_input.impossible)
    for problem in small_problems(name):
        structure = Structure(problem)
        assert [axiom.words for axiom in axioms if not structure.value(axiom.formula)] == []


def sequences(source):
    """Each sequence of an unknown input, with the variable that it belongs to, if any."""
    for attribute in "vertices", "edges", "first", "second", "men", "women":
        if hasattr(source, attribute):
            yield None, getattr(source, attribute)
    for sort, elements in source.elements().items():
        owner = Variable(sort)
        makers = [(source, "neighbours"), (source, "edges_at")]
        if type(elements).__getitem__ is not InputSequence.__getitem__:
            makers += [(elements, name) for name in ("__getitem__", "head", "tail", "last")]
        for holder, name in makers:
            if hasattr(holder, name):
                yield owner, getattr(holder, name)(Value(owner))


@pytest.mark.parametrize("name", ["vertex-cover", "bihole", "any"])
def test_a_loop_takes_the_values_and_the_order_that_logic_gives_it(name):
    found = list(sequences(KINDS[name].statement.unknown_input))
    assert len(found) >= 4 and all(isinstance(each, InputSequence) for _, each in found)
    for problem, (owner, sequence) in product(small_problems(name)[::3], found):
        structure, loop = Structure(problem), sequence.loop
        lengths = []
        for values in [{owner: e} for e in structure.elements(owner.sort)] if owner else [{}]:
            run = list(structure.value(loop.over, values))
            stated = [
                as_turn(turn)
                for turn in product(*(structure.elements(v.sort) for v in loop.variables))
                if structure.value(
                    loop.condition, values | dict(zip(loop.variables, turn, strict=True))
                )
            ]
            assert sorted(run, key=repr) == sorted(stated, key=repr)
            if loop.order.function.meaning:
                a, b = Variable(BOOL), Variable(BOOL)
                for (i, one), (j, other) in product(enumerate(run), repeat=2):
                    assert structure.value(loop.order.to(a, b), values | {a: one, b: other}) == (
                        i < j
                    )
            lengths.append(len(run))
        total = loop.sum_of_lengths if owner else loop.length
        assert total is None or structure.value(total) == sum(lengths)


@pytest.mark.parametrize(
    ("name", "expected"),
    [("before", "ca"), ("up_to", "cad"), ("previous", "a"), ("following", "b")],
)
def test_the_stretches_beside_a_person_on_a_list(name, expected):
    men = dict.fromkeys("abcd", ("x",)) | {"e": ()}
    structure = Structure(KINDS["any"].pose(Instance(men, {"x": ["c", ("a", "d"), "b"]})))
    owner, mark = Variable(WOMAN), Variable(MAN)
    loop = getattr(UnknownLists.women, name)(Value(owner), Value(mark)).loop
    assert "".join(structure.value(loop.over, {owner: "x", mark: "d"})) == expected
    for other in men:
        values = {owner: "x", mark: other}
        stated = [
            m for m in men if structure.value(loop.condition, values | {loop.variables[0]: m})
        ]
        assert sorted(structure.value(loop.over, values)) == stated


@pytest.mark.parametrize("goal", ["egalitarian", "regret", "sex-equal"])
@pytest.mark.parametrize("rank", ["joint", "dense"])
def test_ranks_after_a_tie_count_as_the_problem_says(goal, rank):
    men = {"a": [("x", "y"), "z"], "b": ["x"], "c": ["y"]}
    lists = Instance(men, {"x": ["b", "a"], "y": [("a", "c")], "z": ["a"]})
    matching = frozenset({("a", "z"), ("b", "x"), ("c", "y")})
    statement = KINDS[goal].statement
    stated = claims(trace_flaws(lambda: statement.flaws(UnknownLists(), UnknownSet(SOLUTION))))
    value = StableMatchingProblem(lists, goal, rank=rank).value(matching)
    for bound in value - 1, value:
        problem = StableMatchingProblem(lists, goal, bound=bound, rank=rank)
        structure = Structure(problem, {"solution": matching.__contains__})
        assert all(structure.value(claim.formula) for claim in stated) == (bound == value)


def test_a_subclass_does_not_inherit_a_statement():
    class ConnectedCover(VertexCoverProblem):
        pass

    assert KINDS["vertex-cover"].statement and not ConnectedCover.question_kinds()[0].statement

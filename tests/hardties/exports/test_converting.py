"""Exports are solved by their real consumers, and the answers held against brute force."""

import ast
import json
import re
import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import CNF, WCNF
from pysat.solvers import Solver

from hardties.exports.converting import convert, matching_from_model
from hardties.readers.solutions.solution_files import parse_solution
from smti.errors import InputError, NotASolutionError
from smti.formats.numbered import numbering
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests.brute import costs, stable_matchings

MARRIAGE = Instance(
    {"Al": ["x"], "B o": ["x", "y"], "Cy\n": [["y", "z"], "x"], "Di": ["z", "y"], "Ed": []},
    {"x": [["Al", "B o"], "Cy\n"], "y": ["Di", ["B o", "Cy\n"]], "z": [["Cy\n", "Di"]]},
)
TWO_SIZES = Instance({2: [1, 2], 1: [1]}, {1: [[1, 2]], 2: [2]})
HOSPITALS = Instance({1: [1], 2: [1, 2], 3: [1, 2]}, {1: [[1, 2, 3]], 2: [2, 3]}, {1: 2})
LOPSIDED = Instance({1: [1, 2], 2: [1, 2]}, {1: [[1, 2]], 2: [[1, 2]]})
NOBODY = Instance({}, {})

OPTIMA = [
    *(StableMatchingProblem(i, goal) for i in (TWO_SIZES, HOSPITALS) for goal in ("max", "min")),
    StableMatchingProblem(MARRIAGE, "egalitarian"),
    StableMatchingProblem(MARRIAGE, "egalitarian", rank="dense"),
    StableMatchingProblem(MARRIAGE, "regret"),
    StableMatchingProblem(MARRIAGE, "sex-equal"),
    StableMatchingProblem(LOPSIDED, "sex-equal"),
    StableMatchingProblem(NOBODY, "max"),
]
DECISIONS = [
    StableMatchingProblem(NOBODY),
    *(StableMatchingProblem(i, "complete") for i in (MARRIAGE, TWO_SIZES, HOSPITALS)),
    *(StableMatchingProblem(TWO_SIZES, "min", bound=bound) for bound in (0, 1)),
    *(StableMatchingProblem(MARRIAGE, "egalitarian", bound=bound) for bound in (5, 7)),
    *(StableMatchingProblem(LOPSIDED, "sex-equal", bound=bound) for bound in (0, 1)),
    StableMatchingProblem(HOSPITALS, "size", size=2),
    *(StableMatchingProblem(MARRIAGE, "pair", man="Cy\n", woman=woman) for woman in "xz"),
    StableMatchingProblem(MARRIAGE, "person", man="Ed"),
]


def stable(instance):
    return stable_matchings(instance.men, instance.women, instance.capacities)


def truth(problem):
    """The optimum; for a decision, whether there is a solution."""
    instance = problem.instance
    if not problem.optimises:
        return any(problem.flaw(matching) is None for matching in stable(instance))
    if problem.goal in ("max", "min"):
        return {"max": max, "min": min}[problem.goal](map(len, stable(instance)))
    total = {
        "egalitarian": sum,
        "regret": max,
        "sex-equal": lambda each: abs(sum(each[::2]) - sum(each[1::2])),
    }[problem.goal]
    return min(
        total(costs(instance.men, instance.women, m, problem.rank)) for m in stable(instance)
    )


def test_the_decisions_include_both_answers():
    assert 4 <= sum(map(truth, DECISIONS)) <= len(DECISIONS) - 4


@pytest.mark.parametrize("problem", DECISIONS)
def test_cadical_solves_cnf(problem, tmp_path):
    with Solver(name="cadical195") as solver:
        for clause in CNF(from_string=convert(problem, "cnf")).clauses:
            solver.add_clause(clause)
        assert solver.solve() == truth(problem)
        model = solver.get_model()
    if model is not None:
        (path := tmp_path / "model").write_text(f"s SATISFIABLE\nv {' '.join(map(str, model))} 0\n")
        assert matching_from_model(problem, path) == matching_from_model(problem, model)
        assert matching_from_model(problem, model) in stable(problem.instance)


@pytest.mark.parametrize("format", ["wcnf", "wcnf2022"])
@pytest.mark.parametrize("problem", OPTIMA)
def test_rc2_solves_wcnf(problem, format):
    text = convert(problem, format)
    with RC2(WCNF(from_string=text)) as solver:
        model, cost = solver.compute(), solver.cost
    constant, sign = re.search(r"^c \w+ = (-?\d+) ([-+]) cost$", text, re.MULTILINE).groups()
    assert int(constant) + int(f"{sign}{cost}") == truth(problem)
    assert problem.value(matching_from_model(problem, model)) == truth(problem)


# HiGHS and OR-Tools each bring a copy of the same library, and cannot share a process.
HIGHS = """
import json, sys, highspy
values = []
for path in sys.argv[1:]:
    solver = highspy.Highs()
    solver.silent()
    assert solver.readModel(path) == highspy.HighsStatus.kOk
    solver.run()
    solver.writeSolution(path + ".sol", 0)
    solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    values.append(round(solver.getObjectiveValue()) if solved else None)
print(json.dumps(values))
"""


@pytest.mark.skipif(not find_spec("highspy"), reason="highspy is not installed")
def test_highs_solves_lp(tmp_path):
    problems = {tmp_path / f"{i}.lp": problem for i, problem in enumerate(OPTIMA + DECISIONS)}
    for path, problem in problems.items():
        path.write_text(convert(problem, "lp"))
    values = json.loads(subprocess.check_output([sys.executable, "-c", HIGHS, *problems]))
    for (path, problem), value in zip(problems.items(), values, strict=True):
        assert (value if problem.optimises else value is not None) == truth(problem)
        if value is None:
            with pytest.raises(InputError, match="the solver says infeasible"):
                matching_from_model(problem, f"{path}.sol")
        else:
            matching = matching_from_model(problem, f"{path}.sol")
            assert matching in stable(problem.instance)
            assert not problem.optimises or problem.value(matching) == value


@pytest.mark.skipif(not shutil.which("minizinc"), reason="minizinc is not on the PATH")
@pytest.mark.parametrize("problem", OPTIMA[::2] + OPTIMA[-1:] + DECISIONS[1::2])
def test_minizinc_prints_a_matching_file(problem, tmp_path):
    (path := tmp_path / "model.mzn").write_text(convert(problem, "minizinc"))
    printed = subprocess.check_output(["minizinc", path], text=True)
    if truth(problem) is False:
        assert "UNSATISFIABLE" in printed
        return
    matching = problem.checked(parse_solution(printed, problem))
    if problem.optimises:
        assert problem.value(matching) == truth(problem)
        assert f"# value: {truth(problem)}\n" in printed


STABILITY = """
#defined capacity/2.
posts(W,C) :- capacity(W,C).
posts(W,1) :- woman(W), not capacity(W,_).
{ marry(M,W) : mrank(M,W,_) } 1 :- man(M).
:- posts(W,C), #count { M : marry(M,W) } > C.
content(M,W) :- mrank(M,W,R), marry(M,V), mrank(M,V,S), S <= R.
content(M,W) :- wrank(W,M,R), posts(W,C), #count { L : marry(L,W), wrank(W,L,S), S <= R } >= C.
:- mrank(M,W,_), not content(M,W).
#show marry/2.
"""


@pytest.mark.parametrize("instance", [TWO_SIZES, HOSPITALS, MARRIAGE])
def test_clingo_finds_the_stable_matchings_from_the_facts(instance):
    clingo = pytest.importorskip("clingo", reason="clingo is not installed")

    def name(term):
        return term.string if term.type == clingo.SymbolType.String else str(term)

    control = clingo.Control(["0"])
    control.add(convert(instance, "asp") + STABILITY)
    control.ground([("base", [])])
    with control.solve(yield_=True) as models:
        found = {
            frozenset(tuple(map(name, atom.arguments)) for atom in model.symbols(shown=True))
            for model in models
        }
    assert found == stable(instance)


@pytest.mark.parametrize("capacities", [{}, {"x": 2}])
@pytest.mark.parametrize("hers", [["c", "a", "b"], ["c", "a", ["b", "d"]]])
def test_algmatch_solves_its_file_and_its_dictionary(capacities, hers, tmp_path):
    algmatch = pytest.importorskip("algmatch", reason="algmatch is not installed")
    tied = hers[-1] != "b"
    men = {"a": ["x", "y"], "b": ["x", "y"], "c": ["x"], "d": ["x"] * tied}
    instance = Instance(men, {"x": hers, "y": ["b", "a"]}, capacities)
    (matching,) = stable(instance)
    his, their = numbering(instance)
    first, second = "rh" if capacities else "mw"
    expected = {f"{first}{his[man]}": f"{second}{their[woman]}" for man, woman in matching}

    kind = "HospitalResidentsProblem" if capacities else "StableMarriageProblem"
    solver = getattr(algmatch, kind + "WithTies" * tied)
    options = {"stability_type": "super"} if tied else {}
    (path := tmp_path / "instance.txt").write_text(convert(instance, "algmatch"))
    dictionary = ast.literal_eval(convert(instance, "algmatch-dict"))
    for source in {"filename": str(path)}, {"dictionary": dictionary}:
        answer = solver(**source, **options).get_stable_matching()
        partners = answer["resident_sided" if capacities else "man_sided"]
        assert {person: other for person, other in partners.items() if other} == expected


def test_the_comments_of_cnf_name_the_pairs():
    text = convert(TWO_SIZES, "cnf", goal="complete")
    pairs = {int(v): (m, w) for v, m, w in re.findall(r"^c pair (\d+) (\d+) (\d+)$", text, re.M)}
    with Solver(bootstrap_with=CNF(from_string=text)) as solver:
        assert solver.solve()
        assert {pairs[v] for v in solver.get_model() if v in pairs} == {("1", "1"), ("2", "2")}


def test_a_wrong_model_is_refused():
    with pytest.raises(NotASolutionError, match="blocking pair"):
        matching_from_model(TWO_SIZES, [-1, -2, -3])


@pytest.mark.parametrize(
    ("data", "format", "question", "message"),
    [
        (TWO_SIZES, "cnf", {"goal": "max"}, "give the goal max a bound, or use wcnf"),
        (TWO_SIZES, "json", {"goal": "max"}, "a goal goes with an instance and the formats cnf"),
        (TWO_SIZES, "gml", {}, "an instance cannot be written as 'gml': use numbered, .* minizinc"),
        (TWO_SIZES, "lp", {"goal": "pair", "pair": (1, 1), "man": 1}, "either a pair"),
        ("k4", "lp", {}, "a graph cannot be written as 'lp'"),
    ],
)
def test_refusals(data, format, question, message):
    with pytest.raises(InputError, match=message):
        convert(data, format, **question)

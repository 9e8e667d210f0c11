from dataclasses import dataclass

import networkx as nx
import pytest

from hardties.readers.solutions.solution_files import (
    parse_solution,
    read_pairs,
    read_solution,
    render_solution,
)
from smti.errors import InputError, InputWarning
from smti.instance import Instance
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.problems.records.subset import SubsetProblem

pytestmark = pytest.mark.filterwarnings("error::smti.errors.InputWarning")

PEOPLE = StableMatchingProblem(Instance({"Al": [], "Bo": []}, {"Mary Ann": [], "Di": []}))
HALVES = MaximalMatchingProblem(nx.path_graph(3), 1, exact=True)
FORMULA = SatisfiabilityProblem(3, [[1]])


@pytest.mark.parametrize(
    "text",
    [
        'Al Di\nBo "Mary Ann"',
        "1 2\n2 1\n",
        '# status: optimal\n# value: 2\nAl Di\nBo "Mary Ann"\n',
        "man;woman\r\nAl;Di\r\nBo;Mary Ann\r\n",
        "Term report,\n,\nWoman,Man,Note\nDi,Al,yes\nMary Ann,Bo,\n",
        "(Al, Di)\n(Bo, Mary Ann)\n",
        'Al: Di\nBo - "Mary Ann"\n',
        '{"status": "optimal", "value": 2, "matching": [["Al", "Di"], ["Bo", "Mary Ann"]]}',
        '{"Al": "Di", "Bo": "Mary Ann"}',
        "[(1, 2), (2, 1)]",
        "1 1\n----------\n# value: 2\n1 2\n2 1\n----------\n==========\n",
    ],
)
def test_spellings_of_one_matching(text):
    assert parse_solution(text, PEOPLE) == {("Al", "Di"), ("Bo", "Mary Ann")}


def test_a_title_is_passed_over_with_a_warning():
    with pytest.warns(InputWarning, match="line 1: read 'My matching' as a title"):
        assert parse_solution("My matching\nAl Di\n", PEOPLE) == {("Al", "Di")}


@pytest.mark.parametrize("text", ["", "# status: optimal\n", '{"matching": []}'])
def test_the_empty_matching(text):
    assert parse_solution(text, PEOPLE) == frozenset()


def test_names_and_numbers_never_disagree():
    problem = StableMatchingProblem(Instance({0: [], 2: [], 1: []}, {2: [], 1: []}))
    assert parse_solution("2 1\n", problem) == {("2", "1")}
    assert parse_solution("2 1\n0 2\n", problem) == {("2", "1"), ("0", "2")}
    assert parse_solution("2 1\n3 2\n", problem) == {("2", "1"), ("0", "2")}


@pytest.mark.parametrize("name", ["man", "matching", "a b", "#", "[", "{", "a,b", "a\n", "-", "u"])
def test_any_name_comes_back(name):
    problem = StableMatchingProblem(Instance({name: [], "z": []}, {"woman": [], name: []}))
    matching = frozenset({(name, "woman"), ("z", name)})
    assert parse_solution("".join(render_solution(problem, matching)), problem) == matching


def test_a_lone_literal_is_no_line_of_digits():
    assert parse_solution("v -9\nv 10\nv 0\n", SatisfiabilityProblem(10, [])) == {-9, 10}


def test_halves_keep_their_direction(tmp_path):
    (path := tmp_path / "halves").write_text("".join(render_solution(HALVES, {(2, 1), (0, 1)})))
    assert read_pairs(path) == [("0", "1"), ("2", "1")]
    assert read_solution(path, HALVES) == {(0, 1), (2, 1)}
    grid = MaximalMatchingProblem(nx.grid_2d_graph(1, 2), 1, exact=True)
    halves = {((0, 1), (0, 0))}
    assert parse_solution("".join(render_solution(grid, halves)), grid) == halves


@pytest.mark.parametrize(
    "text",
    [
        "v 1 -2 3 0\n",
        "1 -2\n3",
        "SAT\n1 -2 3 0\n",
        "c solved\ns SATISFIABLE\nv 1\nv -2 3\nv 0\nc done\n",
        "o 4\nv 000\no 2\ns OPTIMUM FOUND\nv 101\n",
        "[1, -2, 3]",
        '{"matching": [1, -2, 3]}',
    ],
)
def test_spellings_of_one_assignment(text):
    assert parse_solution(text, FORMULA) == {1, -2, 3}
    assert list(render_solution(FORMULA, frozenset({1, -2, 3}))) == ["v 1 -2 3 0\n"]


@pytest.mark.parametrize(
    ("problem", "text", "message"),
    [
        (PEOPLE, "Al Di\nCy Di\n", "line 2: there is no man Cy"),
        (PEOPLE, "Cy Eve\nAl Di\n", "line 1: there is no man Cy"),
        (PEOPLE, "1 3\n", "line 1: there is no woman number 3"),
        (PEOPLE, "Al Di\n2 1\n", "line 2: there is no man 2"),
        (PEOPLE, "Bo Mary Ann\nAl Di\n", "line 1: expected a pair"),
        (PEOPLE, "1 2 1\n2 1\n", "line 1: expected a pair"),
        (PEOPLE, "Al Di\nBo", "line 2: expected a pair"),
        (PEOPLE, "Al Di\nAl Di\n", "line 2: Al Di is repeated"),
        (PEOPLE, "# status: no\n", "there is no solution: the status is no"),
        (PEOPLE, "=====UNSATISFIABLE=====\n", "the status is UNSATISFIABLE"),
        (PEOPLE, '{"status": "no", "matching": null}', "there is no solution"),
        (PEOPLE, '{"matching": [["Al"]]}', "expected a pair"),
        (HALVES, "0 2\n", "line 1: the graph has no edge 0-2"),
        (FORMULA, "v 1 4 0\n", "line 1: 4 is no literal of 3 variables"),
        (FORMULA, "s UNSATISFIABLE\n", "the solver says UNSATISFIABLE"),
        (FORMULA, "", "there is no assignment"),
        (FORMULA, "1 x\n", "expected a literal, found 'x'"),
    ],
)
def test_errors_give_the_line_and_the_cause(problem, text, message):
    with pytest.raises(InputError, match=message):
        parse_solution(text, problem)


@dataclass(frozen=True)
class Cells(SubsetProblem):
    def parts(self):
        return [(0, 1), (1, 0)]

    def flaw(self, solution):
        return None


@pytest.mark.parametrize("text", ["0 1\n0 1\n", "[(0, 1), (0, 1)]"])
def test_a_repeated_part_of_several_numbers(text):
    with pytest.raises(InputError, match="0 1 is repeated"):
        parse_solution(text, Cells())

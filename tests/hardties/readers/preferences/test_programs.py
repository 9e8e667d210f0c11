"""Instances and matchings as programs hold them."""

import json

import numpy as np
import pytest

import hardties
from hardties.readers.reading import parse
from hardties.readers.solutions.solution_files import parse_solution
from smti.errors import InputError, InputWarning
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

pytestmark = pytest.mark.filterwarnings("error::smti.errors.InputWarning")

MEN, WOMEN = {"a": ["x", "y"], "b": ["x"], "c": []}, {"x": [["a", "b"]], "y": ["a"]}
MARKET = Instance(MEN, WOMEN, {"x": 2})
NUMBERED = Instance({1: [1, 2], 2: [1], 3: [1, 2]}, {1: [[1, 2], 3], 2: [1, 3]}, {1: 2})
LINES = "3 2\n1: 1 2\n2: 1\n3: 1 2\n1: 0: 2: (1 2) 3\n2: 0: 1: 1 3\n"


@pytest.mark.parametrize(
    "fields",
    [
        {"men": MEN, "women": WOMEN, "capacities": {"x": 2.0, "y": "1"}},
        {"resident_prefs": MEN, "hospital_prefs": WOMEN, "capacities": {"x": "2"}},
        {"schools": WOMEN, "students": MEN, "quotas": {"x": [0, 2]}},
        {"suitors": MEN, "reviewers": WOMEN, "upper_quotas": {"x": 2}, "lower_quotas": {"x": 0}},
        {
            "men": {"a": {"y": 2, "x": 1}, "b": {"x": 1.0, "y": None}, "c": {}},
            "women": {"x": {"capacity": 2, "ranks": {"a": 0, "b": 0}}, "y": {"a": 0}},
        },
        {
            "residents": MEN,
            "hospitals": {
                "x": {"lower_quota": 0, "upper_quota": 2, "preferences": [["a", "b"]]},
                "y": {"preferences": ["a"]},
            },
        },
    ],
)
def test_dictionaries_in_python_as_in_json(fields):
    assert parse(json.dumps(fields, indent=1)) == parse(repr(fields)) == MARKET
    assert parse(hardties.convert(fields, "json")) == MARKET


@pytest.mark.parametrize(
    "text",
    [
        json.dumps([MEN, WOMEN, {"x": 2}], indent=1),
        repr({"men": MEN, "women": WOMEN, "capacities": {"x": np.float64(2)}}),
        "from matching.games import HospitalResident\n\n"
        f"resident_preferences = {MEN}\nhospital_preferences = {WOMEN}\n"
        "capacities = {'x': 2}\ngame = HospitalResident.create_from_dictionaries(\n"
        "    resident_preferences, hospital_preferences, capacities)\nprint(game.solve())\n",
    ],
)
def test_the_arguments_of_the_package_matching(text):
    assert parse(text) == MARKET


def test_one_capacity_for_all():
    text = f"residents = {MEN}\nhospitals = {WOMEN}\ncapacities = {{h: 3 for h in hospitals}}\n"
    assert parse(text).capacities == {"x": 3, "y": 3}


def test_values_that_are_no_ranks_are_reported():
    text = '{"men": {"a": {"x": 90, "y": 70}}, "women": {"x": ["a"], "y": ["a"]}}'
    with pytest.warns(InputWarning, match="--better high"):
        assert parse(text).men["a"] == (("y",), ("x",))
    assert parse(text, better="high").men["a"] == (("x",), ("y",))


@pytest.mark.parametrize(
    "text",
    [LINES, LINES.replace(":", ""), LINES + "\ninstance generation parameters\nskew: 1.0\n"],
)
def test_lower_and_upper_quotas(text):
    assert parse(text) == NUMBERED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LINES.replace("2: 0:", "2: 1:"), "line 6: hospital 2 has a lower quota of 1"),
        (LINES.replace("2: 0:", "2: 1:").replace(":", ""), "hospital 2 has a lower quota of 1"),
        (repr({"men": MEN, "women": WOMEN, "lower_quotas": {"x": 1}}), "x has a lower quota"),
        (repr({"men": MEN, "women": WOMEN, "capacities": {"x": 2.5}}), "not a whole number"),
        ("2 2 1\n1 1 2\n2 1\n1 1 1\n2 1 1\n1 2 1 2\n", "student-project"),
        ("2\n1\n1\n1: 1\n2: 1\n1: 0: 2: 1\n1: 0: 1: 2: 1 2\n", "student-project"),
        ("{'students': {1: [1]}, 'projects': {1: {}}, 'lecturers': {1: {}}}", "student-project"),
        ("student_prefs = {}\nsupervisor_prefs = {}\nproject_supervisors = {}", "student-project"),
        (f"men = {MEN}\nwomen = {WOMEN}\nmen['c'] = ['x']\n", "line 3: the file is not run"),
        (f"men = {MEN}\nwomen = {WOMEN}\ncapacities = load()\n", "line 3: the file is not run"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


@pytest.mark.parametrize(
    "text",
    [
        '{"x": ["a", "b"], "y": []}',
        '{"a": "x", "b": "x", "c": null}',
        '{"a": ["x"], "b": ["x"], "c": []}',
        '{"a": "x", "b": "x", "c": NaN}',
        '[["a", "x"], ["b", "x"], ["c", null]]',
        '[{"hospital": "x", "resident": "a"}, {"hospital": "x", "resident": "b"}]',
        "{x: [a, b], y: []}",
        "{'resident_sided': {'a': 'x', 'b': 'x', 'c': ''}, "
        "'hospital_sided': {'x': {'a', 'b'}, 'y': set()}}",
        "resident,hospital\na,x\nb,x\nc,\n",
        '"","student","school"\n"1","a","x"\n"2","b","x"\n"3","c",NA\n',
        ",0\na,x\nb,x\nc,\n",
        'hospital,residents\nx,"a, b"\ny,\n',
        "x: a b\ny:\n",
        "x,a,b\n",
    ],
)
def test_spellings_of_one_matching(text):
    assert parse_solution(text, StableMatchingProblem(MARKET)) == {("a", "x"), ("b", "x")}


def test_matchings_by_hospital_in_python():
    assert hardties.check(MARKET, {"x": ["a", "b"], "y": []}).stable
    assert hardties.check(MARKET, {"a": "x", "b": "x", "c": None}).stable
    with pytest.raises(InputError, match="there is no man d"):
        hardties.check(MARKET, {"a": "x", "d": None})


def test_where_both_sides_have_the_same_names_groups_are_hospitals():
    found = parse_solution('{"1": [1, 2], "2": [3]}', StableMatchingProblem(NUMBERED))
    assert found == {("1", "1"), ("2", "1"), ("3", "2")}


def test_the_answer_of_algmatch_is_checked():
    algmatch = pytest.importorskip("algmatch")
    residents = {1: [1, 2], 2: [1], 3: [1]}
    hospitals = {
        1: {"capacity": 1, "preferences": [2, 1, 3]},
        2: {"capacity": 2, "preferences": [1]},
    }
    fields = {"residents": residents, "hospitals": hospitals}
    answer = algmatch.HospitalResidentsProblem(dictionary=fields).get_stable_matching()
    verdict = hardties.check(fields, answer)
    assert (verdict.stable, verdict.size) == (True, 2)

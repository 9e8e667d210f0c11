from pathlib import Path

import pytest

from hardties.grading.command_template import fill_template, split_template
from smti.errors import InputError, InputWarning
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

COUPLE = Instance({3: [4]}, {4: [3]})


def filled(command, goal, file="/a.txt", **parameters):
    problem = StableMatchingProblem(COUPLE, goal, **parameters)
    return fill_template(split_template(command), Path(file), problem, 60.0)


@pytest.mark.parametrize(
    ("goal", "parameters", "options"),
    [
        ("complete", {}, ""),
        ("min", {"bound": 0}, "--bound 0"),
        ("size", {"size": 1}, "--size 1"),
        ("pair", {"man": "3", "woman": "4"}, "--pair 3 4"),
        ("person", {"woman": "4"}, "--woman 4"),
    ],
)
def test_options(goal, parameters, options):
    words, _ = filled("solver {} {options}", goal, **parameters)
    assert words == ["solver", "/a.txt", "--goal", goal, *options.split()]


def test_placeholders_and_variables():
    words, variables = filled("s --in={} '{goal} {x}' {bound} {size} {time_limit}", "max", bound=1)
    assert words == ["s", "--in=/a.txt", "max {x}", "1", "", "60"]
    assert variables == {
        "HARDTIES_GOAL": "max",
        "HARDTIES_BOUND": "1",
        "HARDTIES_SIZE": "",
        "HARDTIES_MAN": "",
        "HARDTIES_WOMAN": "",
        "HARDTIES_TIME_LIMIT": "60",
    }


def test_a_file_name_stays_one_word():
    name = "-it's {goal} \\1 $HOME"
    assert filled("s {}", "any", name)[0] == ["s", str(Path.cwd() / name)]


@pytest.mark.parametrize("command", ["", "solver", "{}", "s '{}", "s {} x{options}", "s {} \0"])
def test_bad_commands(command):
    with pytest.raises(InputError):
        split_template(command)


def test_a_shell_operator_draws_a_warning():
    with pytest.warns(InputWarning, match="no shell"):
        assert split_template("s < {}") == ["s", "<", "{}"]

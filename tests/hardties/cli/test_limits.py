"""Every number that a command takes is checked first, or costs nothing however large it is."""

import re
import shlex
from pathlib import Path

import pytest

import hardties
from hardties.cli.application import load_command
from hardties.cli.commands import COMMANDS

VAST = "9" * 20
# Lines that would do real work, so that a vast number which got through would be put to use.
LINES = {
    "reduce": ["regret p2 -k 1"],
    "map-forward": ["regret p2 half.txt -k 1"],
    "map-back": ["min-smti p2 target.txt -k 1"],
    "verify": ["min-smti --up-to 2", "min-smti"],
    "prove": ["tied-min"],
    "solve": ["lists.txt --goal max"],
    "check": ["lists.txt couple.txt --goal min --bound 1"],
    "enumerate": ["lists.txt"],
    "interpolate": ["lists.txt couple.txt couple.txt --size 1"],
    "convert": ["lists.txt --format cnf --goal egalitarian"],
    "generate": [f"{f} --size 4 -o new --force" for f in ("lift", "regret", "hospitals")],
    "rebuild": ["folder"],
    "grade": ["folder --run 'true {}'"],
    "explain": ["min-smti p2 -k 1"],
    "exercise": ["min-smti --task build -o sheets"],
}
FREE = {"-k", "--bound", "--seed", "--limit", "--max-degree", "--max-pairs", "--time-limit"}


def numbers(command):
    for option in load_command(command).params:
        if found := re.search("'(int|float)'", str(option.type_descriptor.annotation)):
            yield option.opts[-1], found[1]


@pytest.mark.parametrize("command", [name for name in COMMANDS if any(numbers(name))])
def test_vast_negative_and_undefined_numbers(run, command):
    Path("lists.txt").write_text("m: w\n\nw: m\n")
    Path("couple.txt").write_text("m w\n")
    Path("half.txt").write_text("0 1\n")
    hardties.generate("lift", "folder", size=4, to="min-smti")
    first, *others = ([command, *shlex.split(line)] for line in LINES[command])
    for option, kind in numbers(command):
        for value in ["-1"] * (option != "--seed") + ["nan"] * (kind == "float"):
            assert run(*first, option, value).code == 2, (option, value)
        if option in FREE:
            assert run(*first, option, VAST).code in (0, 1, 2), option
        else:
            assert {run(*line, option, VAST).code for line in (first, *others)} == {2}, option


@pytest.mark.parametrize(
    ("call", "arguments", "names"),
    [
        (hardties.verify, ["min-smti", "p2"], "k orders trials samples workers max_pairs"),
        (hardties.run_campaign, ["min-smti"], "up_to max_degree"),
        (hardties.reduce, ["regret", "p2", 1], "copies dummies"),
        (hardties.solve, [{"men": {}, "women": {}}, "max"], "bound"),
        (hardties.stable_matchings, [{"men": {}, "women": {}}], "limit"),
    ],
)
@pytest.mark.parametrize("value", [10**5000, -1, 1.5, "2", True], ids=range(5))
def test_what_is_no_count_is_refused_in_python_too(call, arguments, names, value):
    for name in names.split():
        with pytest.raises(hardties.InputError, match=r"whole number|past the limit"):
            call(*arguments, **{name: value})


def test_the_manual_has_a_line_for_every_number():
    page = (Path(__file__).parents[3] / "docs/limits.md").read_text()
    assert not {o for name in COMMANDS for o, _ in numbers(name) if f"`{o}`" not in page}

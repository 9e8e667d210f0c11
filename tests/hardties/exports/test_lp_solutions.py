"""The solution files that GLPK and HiGHS really write, and what we warn of in other solvers."""

import shutil
import subprocess

import pytest

import hardties
from smti.errors import InputError, InputWarning

LISTS = {"men": {"a": ["x"], "b": ["x", "y"]}, "women": {"x": [["a", "b"]], "y": ["b"]}}
QUESTIONS = {"max": {("a", "x"), ("b", "y")}, "min": {("b", "x")}}


def by_glpk(model):
    if not shutil.which("glpsol"):
        pytest.skip("needs glpsol")
    report, plain = model.with_suffix(".out"), model.with_suffix(".sol")
    command = ["glpsol", "--lp", model, "-o", report, "-w", plain]
    subprocess.run(command, check=True, capture_output=True)
    return [report, plain]


def by_highs(model):
    solver = pytest.importorskip("highspy").Highs()
    solver.setOptionValue("output_flag", False)
    solver.readModel(str(model))
    solver.run()
    paths = {style: model.with_suffix(f".{style}") for style in range(-1, 5)}
    for style, path in paths.items():
        solver.writeSolution(str(path), style)
    return [path for path in paths.values() if path.stat().st_size]


@pytest.mark.parametrize("solve", [by_glpk, by_highs])
def test_every_style_gives_the_matching_or_the_verdict(solve, tmp_path):
    model = tmp_path / "model.lp"
    for goal, matching in QUESTIONS.items():
        model.write_text(hardties.convert(LISTS, "lp", goal=goal))
        for path in solve(model):
            assert hardties.matching_from_model(LISTS, path, goal=goal) == matching, path
    model.write_text(hardties.convert(LISTS, "lp", goal="max", bound=3))
    for path in solve(model):
        with pytest.raises(InputError, match="there is no model: the solver says"):
            hardties.matching_from_model(LISTS, path, goal="max", bound=3)


def test_numbered_columns_of_another_question_are_refused(tmp_path):
    (path := tmp_path / "model").write_text("s mip 1 2 o 2\ni 1 1\nj 1 1\nj 2 0\ne o f\n")
    with pytest.raises(InputError, match="the file has 2 values, but this question has"):
        hardties.matching_from_model(LISTS, path, goal="max")


def test_a_long_name_in_glpks_report_stands_above_its_value(tmp_path):
    (path := tmp_path / "model").write_text(f"     1 x_2_1\n{' ' * 20}*      1      0      1\n")
    assert hardties.matching_from_model(LISTS, path, goal="min") == QUESTIONS["min"]


@pytest.mark.parametrize(
    ("changes", "format", "warning"),
    [
        ({"men": LISTS["men"] | {"c": []}}, "numbered", "3 and 2 people and some lists are empty"),
        ({"capacities": {"x": 2}}, "asp", "ignores the capacity facts"),
    ],
)
def test_what_the_published_solvers_cannot_take_is_reported(changes, format, warning, recwarn):
    hardties.convert(LISTS, format)
    hardties.convert(LISTS | changes, "algmatch")
    assert not recwarn
    with pytest.warns(InputWarning, match=warning):
        hardties.convert(LISTS | changes, format)

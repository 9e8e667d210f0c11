"""Standard input can stand for one file of a command, and a ``-`` that is no file is not it."""

import io
from pathlib import Path

import openpyxl
import pytest


@pytest.mark.parametrize(
    "line",
    [
        "check - -",
        "check lists.txt - --capacities -",
        "convert - --format json --other-side -",
        "convert - --format csv --matching -",
        "convert lists.txt --model - --other-side -",
        "enumerate - --other-side -",
        "explain swap-sides - --other-side -",
        "interpolate lists.txt first.txt - --size 1 --other-side -",
        "map-back swap-sides - -",
        "map-forward swap-sides lists.txt - --capacities -",
        "reduce swap-sides - --other-side -",
        "solve - --other-side - --goal max",
        "solve lists.txt --other-side - --capacities - --goal max",
        "verify swap-sides - --other-side -",
    ],
)
def test_it_serves_one_file(run, line):
    result = run(*line.split())
    assert (result.code, "only one of the files" in result.err) == (2, True)


def test_a_sheet_may_be_called_a_hyphen(run):
    workbook = openpyxl.Workbook()
    sheet = workbook.create_sheet("-")
    for row in ["man", "woman", "man's rank", "woman's rank"], ["a", "x", 1, 1]:
        sheet.append(row)
    content = io.BytesIO()
    workbook.save(content)
    Path("pairs.txt").write_text("a x\n")
    result = run("check", "-", "pairs.txt", "--sheet", "-", stdin=content.getvalue())
    assert result.code == 0, result.err


@pytest.mark.parametrize(
    "line",
    ["convert men.json --format json -o -", "solve men.json --goal person --woman -"],
)
def test_an_output_or_a_person_may_be_called_a_hyphen(run, line):
    Path("men.json").write_text('{"men": {"a": ["-"]}, "women": {"-": ["a"]}}')
    result = run(*line.split(), "--capacities", "-", stdin="- 1\n")
    assert result.code == 0, result.err

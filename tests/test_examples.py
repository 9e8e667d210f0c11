"""The reductions in examples/ are short, use only public names, and are right."""

import ast
from pathlib import Path

import pytest

import hardties
from hardties import definitions

FOLDER = Path(__file__).parents[1] / "examples"
# For each, a slip that the verifier must notice, so that "verified" here means something.
SLIPS = {
    "clique_to_independent_set": ("nx.complement(source.graph)", "source.graph"),
    "vertex_cover_to_dominating_set": ("degree(v) > 0", "degree(v) >= 0"),
    "three_sat_to_three_colouring": ("(p, q), (p, out)", "(p, out)"),
    "subset_sum_to_partition": ("abs(excess)", "source.total"),
    "marriage_to_roommates": ("{b: 0, p: 1}", "{b: 1, p: 1}"),
}
# The same for the prover. The proof for 3-colouring takes longer, and `make verify` runs it.
PROVED = {
    "proved_clique": ("IndependentSet, source.k)", "IndependentSet, source.k + 1)"),
    "proved_dominating_set": ("table.keep(kept)", "table.keep(source.vertices)"),
}
QUICK = {"trials": 0, "growth": False}


@pytest.mark.parametrize("name", SLIPS)
def test_it_is_verified_and_a_slip_is_refuted(name, tmp_path):
    example, slipped = FOLDER / f"{name}.py", tmp_path / "slipped.py"
    report = hardties.assert_verified(example, **QUICK)
    assert report.yes > 0 and report.no > 0
    slipped.write_text(example.read_text().replace(*SLIPS[name]))
    assert hardties.verify(slipped, **QUICK).status == "refuted"


@pytest.mark.parametrize("name", PROVED)
def test_it_is_proved_and_a_slip_is_refuted(name, tmp_path):
    """A proof ends by running the verifier's checks on small inputs."""
    example, slipped = FOLDER / f"{name}.py", tmp_path / "slipped.py"
    assert hardties.prove(example).status == "proved"
    slipped.write_text(example.read_text().replace(*PROVED[name]))
    assert hardties.prove(slipped).status == "refuted"


def test_the_definition_of_three_colouring_is_verified_and_a_slip_is_refuted(tmp_path):
    example, slipped = FOLDER / "proved_three_colouring.py", tmp_path / "slipped.py"
    formulas = [hardties.SatisfiabilityProblem(1, [[1, 1, 1], [x, -1, -1]]) for x in (1, -1)]
    report = hardties.verify(example, formulas)
    assert (report.status, report.yes, report.no) == ("verified", 1, 1)
    slipped.write_text(example.read_text().replace("for end in t, v", "for end in n, v"))
    assert hardties.verify(slipped, formulas).status == "refuted"


@pytest.mark.parametrize("example", sorted(FOLDER.glob("*.py")), ids=lambda path: path.stem)
def test_it_is_short_and_uses_only_public_names(example):
    text = example.read_text()
    assert len(text.splitlines()) < 60
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom) and node.module == "hardties":
            assert {alias.name for alias in node.names} <= set(hardties.__all__)
        elif isinstance(node, ast.ImportFrom) and node.module == "hardties.definitions":
            assert {alias.name for alias in node.names} <= set(definitions.__all__)
        elif isinstance(node, ast.ImportFrom):
            assert node.module in ("dataclasses", "hypothesis", "itertools")

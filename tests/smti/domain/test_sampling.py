"""Seeded draws from Hypothesis, with and without the private parts that make them repeatable."""

import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import hypothesis.internal.conjecture
import pytest
from hypothesis import strategies as st

from smti.domain import sampling

ROOT = Path(__file__).parents[3]
DRAW = """
from hypothesis import strategies
from smti.domain.sampling import drawn
print(drawn(strategies.integers(), 400, seed=1))
"""


def test_draws_depend_on_no_other_module_and_leave_no_files(tmp_path):
    """This fails if a new Hypothesis has moved the private parts, so that the fallback is used."""
    (tmp_path / "numbers_of_a_user.py").write_text(f"NUMBERS = {list(range(987_001, 987_100))}\n")

    def output(script):
        environment = os.environ | {"PYTHONPATH": str(ROOT)}
        command = [sys.executable, "-B", "-c", script]
        return subprocess.check_output(command, cwd=tmp_path, env=environment)

    assert output(DRAW) == output("import numbers_of_a_user" + DRAW)
    assert [path.name for path in tmp_path.iterdir()] == ["numbers_of_a_user.py"]


@pytest.mark.parametrize("missing", ["module", "cache", "function"])
def test_drawing_works_without_the_private_parts(monkeypatch, missing):
    # Hypothesis itself keeps the references that it has imported, and so goes on working.
    cache = SimpleNamespace(cache={})
    if missing == "module":
        monkeypatch.setitem(sys.modules, "hypothesis.internal.constants_ast", None)
    elif missing == "cache":
        providers = SimpleNamespace(_get_local_constants=set)
        monkeypatch.setattr(hypothesis.internal.conjecture, "providers", providers)
    else:
        providers = SimpleNamespace(CONSTANTS_CACHE=cache)
        monkeypatch.setattr(hypothesis.internal.conjecture, "providers", providers)
    assert sorted(sampling.drawn(st.booleans(), 10, seed=1)) == [False, True]


def test_the_last_failing_value_is_the_simplest():
    failing = []

    def fails(number):
        if number >= 100:
            failing.append(number)
        return number >= 100

    sampling.find_and_shrink(st.integers(0, 10**6), fails, count=100, seed=1)
    assert failing[0] > 100
    assert failing[-1] == 100

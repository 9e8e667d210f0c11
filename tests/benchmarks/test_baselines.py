import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings

from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem as Problem
from tests.brute import lists, stable_matchings

# HiGHS and CP-SAT cannot share a process.
CHILD = """
import importlib, pickle, sys
baseline = importlib.import_module("benchmarks.baselines." + sys.argv[1])
baseline.LONGEST_SUM, baseline.MOST_ENTRIES = 2, 40
pickle.dump(list(map(baseline.solve, pickle.load(sys.stdin.buffer))), sys.stdout.buffer)
"""


def questions(instance, matchings):
    yield Problem(instance, "complete")
    for goal in ["max", "min"] + ([] if instance.capacities else ["egalitarian", "regret"]):
        yield (problem := Problem(instance, goal))
        best = optimum(problem, matchings)
        for bound in {best, best + 1 if goal == "max" else max(best - 1, 0)}:
            yield Problem(instance, goal, bound=bound)
    yield Problem(instance, "size", size=2)
    if instance.men and instance.women:
        yield Problem(instance, "pair", man="m0", woman="w0")
        yield Problem(instance, "person", man="m0")
        yield Problem(instance, "person", woman="w0")


def optimum(problem, matchings):
    return (max if problem.goal == "max" else min)(map(problem.value, matchings))


@pytest.fixture(scope="module")
def cases():
    found = []

    @settings(max_examples=10)
    @given(lists())
    def collect(drawn):
        for capacities in {}, dict(zip(drawn[1], (2, 0, 3), strict=False)):
            matchings, instance = stable_matchings(*drawn, capacities), Instance(*drawn, capacities)
            found.extend((problem, matchings) for problem in questions(instance, matchings))

    collect()
    return found


@pytest.mark.parametrize("name", ["cpsat", "compact", "highs", "cadical"])
def test_a_baseline_agrees_with_brute_force(name, cases):
    if name != "compact":
        cases = [case for case in cases if not case[0].instance.capacities]
    output = subprocess.check_output(
        [sys.executable, "-c", CHILD, name],
        input=pickle.dumps([problem for problem, _ in cases]),
        cwd=Path(__file__).parents[2],
    )
    for (problem, matchings), found in zip(cases, pickle.loads(output), strict=True):
        solutions = {matching for matching in matchings if problem.flaw(matching) is None}
        assert found in solutions if solutions else found is None, problem.question
        if problem.optimises:
            assert problem.value(found) == optimum(problem, matchings), problem.question

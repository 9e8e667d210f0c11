"""Size of the encoding, pigeonholes, time limits and Ctrl-C."""

import random
import signal
import subprocess
import sys
import time

import networkx as nx
import pytest

import hardties
from oracles.engines.cnf import Cnf
from oracles.stable.encoding import encode


def disguised(instance):
    """The same lists under other names and in another order."""
    chance = random.Random(0)

    def renamed(lists):
        people = chance.sample(list(lists), len(lists))
        return {
            p[::-1]: [[q[::-1] for q in chance.sample(t, len(t))] for t in lists[p]] for p in people
        }

    return hardties.Instance(renamed(instance.men), renamed(instance.women))


def test_the_encoding_is_linear_in_the_lists():
    def literals_per_pair(n):
        lists = {i: [(i + j) % n for j in range(n)] for i in range(n)}
        program = encode(hardties.StableMatchingProblem(hardties.Instance(lists, lists)))
        return sum(map(len, Cnf(program).clauses)) / n**2

    assert literals_per_pair(60) < 1.1 * literals_per_pair(20)


@pytest.mark.parametrize("name", ["max-smti", "max-short-ties"])
@pytest.mark.parametrize("engine", ["sat", "cp-sat"])
def test_pigeonholes_are_cured_whatever_the_names(name, engine):
    # The largest 2-packing of the dodecahedron has 4 vertices.
    for k, status in (15, "no"), (16, "yes"):
        instance = disguised(hardties.reduce(name, nx.dodecahedral_graph(), k).target.instance)
        assert hardties.solve(instance, "complete", engine=engine, time_limit=120).status == status


@pytest.mark.parametrize("engine", ["auto", "sat", "cp-sat"])
def test_the_time_limit_leaves_a_matching_and_a_bound(engine):
    instance = hardties.reduce("min-smti", nx.random_regular_graph(4, 300, seed=1), 1).target
    answer = hardties.solve(instance, "min", time_limit=1, engine=engine)
    assert answer.status == "unknown"
    assert hardties.check(instance, answer.solution).stable
    assert answer.bound < answer.value == len(answer.solution)


def test_no_time_is_unknown_and_never_no():
    problem = hardties.reduce("max-smti", "petersen", 8).target
    assert hardties.solve(problem, time_limit=0).status == "unknown"
    assert hardties.solve(problem, "regret", time_limit=0).status == "unknown"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("engine", ["sat", "cp-sat"])
def test_ctrl_c_raises_keyboard_interrupt(engine):
    script = f"""
import signal, networkx as nx, hardties
from ortools.sat.python import cp_model
signal.signal(signal.SIGINT, signal.default_int_handler)
problem = hardties.reduce("min-smti", nx.random_regular_graph(4, 300, seed=1), 1).target
try:
    print(flush=True)
    hardties.solve(problem, "min", engine="{engine}")
except KeyboardInterrupt:
    raise SystemExit(42)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
        try:
            child.stdout.readline()
            time.sleep(2)
            child.send_signal(signal.SIGINT)
            assert child.wait(120) == 42
        finally:
            child.kill()

"""The spectral certificate against brute force, which shares no code with it."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

from generators.answers.certificate import certificate_flaw
from generators.answers.spectral import excludes_hole, proves_positive_definite
from generators.folders.building import Builder
from generators.folders.plan import plan
from generators.graphs import planted_holes
from smti.instance import Instance
from smti.support.chance import Chance


def largest_hole(graph):
    n = len(graph)
    return max(
        size
        for size in range(n + 1)
        if any(n - len(set().union(*some)) >= size for some in combinations(graph, size))
    )


def positive_definite(matrix):
    """Every pivot of Gaussian elimination is positive."""
    rows = [list(map(Fraction, row)) for row in matrix]
    while rows:
        (pivot, *first), *rest = rows
        if pivot <= 0:
            return False
        rows = [
            [b - lead * a / pivot for a, b in zip(first, row, strict=True)] for lead, *row in rest
        ]
    return True


def known(ask, to, size):
    (batch,) = plan("expander", {"size": size, "ask": ask, "to": to})
    ((name, recipe),) = batch.recipes()
    return Builder().build(recipe, name)


def test_no_hole_that_exists_is_ever_excluded():
    tight = 0
    for n in range(3, 10):
        for degree in range(1, n + 1):
            for planted in range(min(n - degree, n // 2) + 1):
                graph = planted_holes.with_hole(n, degree, planted, Chance(n, degree, planted))
                if planted % 2:
                    planted_holes.reduce_four_cycles(graph, planted, Chance(0))
                assert {len(neighbours) for neighbours in graph} == {degree}
                assert not any(set(range(planted)) & graph[a] for a in range(planted))
                largest = largest_hole(graph)
                assert not any(excludes_hole(graph, size) for size in range(largest + 1))
                tight += excludes_hole(graph, largest + 1)
    assert tight > 40


def test_an_irregular_graph_has_no_certificate():
    complete = [set(range(6)) for _ in range(6)]
    assert excludes_hole(complete, 3)
    assert not excludes_hole([*complete[1:], set(range(5))], 3)
    assert not excludes_hole(complete[1:], 3)


def test_positive_definiteness_agrees_with_elimination_at_the_boundary():
    chance, verdicts = Chance("matrices"), []
    for _ in range(150):
        n = 1 + chance.below(6)
        rank = 1 + chance.below(n)
        # Floating point would lose the shift beside entries as large as these.
        rows = [[chance.below(2 * 10**8) - 10**8 for _ in range(rank)] for _ in range(n)]
        matrix = [[sum(a * b for a, b in zip(u, v, strict=True)) for v in rows] for u in rows]
        shift = chance.below(3) - 1
        for i in range(n):
            matrix[i][i] += shift
        verdicts.append(positive_definite(matrix))
        assert proves_positive_definite(matrix) == verdicts[-1]
    assert 40 < sum(verdicts) < 110


@pytest.mark.parametrize(("to", "men"), [("tied-min", 16), ("tied-max", 21), ("bihole-to-max", 37)])
def test_the_certificate_proves_a_no_and_never_a_yes_instance(to, men):
    assert certificate_flaw(known("no", to, men).problem, False) is None
    assert "does not prove" in certificate_flaw(known("yes", to, men).problem, False)


def test_the_certificate_proves_nothing_beyond_the_optimum():
    problem, least, *_ = known("optimum", "tied-min", 16)
    assert certificate_flaw(problem, least) is None
    assert certificate_flaw(replace(problem, bound=least - 1), False) is None
    lists = problem.instance
    for question, answer in [
        (problem, least + 1),
        (problem, None),
        (replace(problem, bound=least), False),
        (replace(problem, bound=least - 1), True),
        (replace(problem, goal="max"), least),
        (replace(problem, goal="egalitarian"), least),
        (replace(problem, goal="complete"), False),
        (replace(problem, instance=Instance(lists.men, lists.women, {"1": 2})), least),
    ]:
        assert certificate_flaw(question, answer)

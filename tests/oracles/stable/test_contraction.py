"""Each rule alone, for each goal, against brute force; and proof that the rule did something."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracles.deadline import Deadline
from oracles.engines import search
from oracles.stable import contraction
from oracles.stable.exact_cover import ExactCover
from oracles.stable.market import Market
from tests import brute
from tests.oracles.truth import decisions, optimisations


@st.composite
def with_twins(draw):
    """Small lists in which some men are repeated and tied with their originals."""
    men, women = draw(brute.lists(4, equal=True))
    men = {m: [[w for tie in ties for w in tie]] if m < "m2" else ties for m, ties in men.items()}
    if len(men) < 2:
        return men, women
    men["m1"] = men["m0"]

    def twinned(tie):
        return [m for man in tie if man != "m1" for m in (["m0", "m1"] if man == "m0" else [man])]

    return men, {w: list(filter(None, map(twinned, ties))) for w, ties in women.items()}


RULES = [
    contraction.remove_short_rows,
    contraction.simplify_conflicts,
    contraction.delete_dominated,
    contraction.merge_twins,
    contraction.contract,
]


@pytest.mark.parametrize("rule", RULES)
def test_contraction_keeps_answers_and_optima(rule):
    changed = []

    def contracted(problem):
        market = Market(problem, Deadline())
        cover = ExactCover(market)
        if rule is contraction.delete_dominated:
            # Only folding makes parallel columns.
            contraction.remove_short_rows(cover)
        before = len(cover.rows_of), len(cover.sides)
        rule(cover)
        changed.append(before != (len(cover.rows_of), len(cover.sides)))
        program = cover.program()
        found = search.Search(program, Deadline())
        found.run("sat")
        if found.model is None:
            return None, None
        return market.named(cover.matching(program.solution(found.model))), found.upper

    @settings(max_examples=40)
    @given(brute.lists(4) | with_twins())
    def check(lists):
        for problem, solutions in decisions(*lists):
            if problem.goal != "sex-equal":
                assert contracted(problem)[0] in (solutions or {None}), problem
        for problem, stable, cost in optimisations(*lists):
            if problem.goal not in ("regret", "sex-equal"):
                matching, value = contracted(problem)
                assert matching in stable
                assert cost(matching) == value == min(map(cost, stable))

    check()
    assert any(changed)

"""Every definition is proved, and z3 finds no model of any claim.

This takes minutes, so only ``make test-proofs`` runs it.
"""

from pathlib import Path

import pytest

import hardties
from hardties.definitions import DefinedReduction
from reductions.egalitarian import Egalitarian
from reductions.regret import Regret
from tests.second_solver import answers_of_z3

pytestmark = pytest.mark.proofs

DEFINED = [name for name, each in hardties.REDUCTIONS.items() if isinstance(each, DefinedReduction)]
EXAMPLES = sorted((Path(__file__).parents[3] / "examples").glob("proved_*.py"))


@pytest.mark.parametrize("reduction", DEFINED + EXAMPLES, ids=lambda each: Path(each).stem)
def test_it_is_proved_and_z3_finds_no_model_of_any_claim(reduction, tmp_path):
    (row,) = hardties.prove(reduction, emit=tmp_path).rows
    assert (row.status, row.open) == ("proved", ())
    assert bool(row.caveats) == (row.name in ("egalitarian", "regret"))
    answers = answers_of_z3(tmp_path / row.name)
    assert answers.total() == row.claims
    assert answers["sat"] == 0 < answers["unsat"]


@pytest.mark.parametrize(
    ("built_in", "change"),
    [(Regret, {"no_above": 1}), (Regret, {"yes_at_most": -1}), (Egalitarian, {"yes_at_most": -1})],
)
def test_a_gap_that_is_wider_by_one_is_refuted(built_in, change):
    class Wider(built_in):
        def gap(self, instance, copies, dummies):
            gap = super().gap(instance, copies, dummies)
            return gap._replace(**{end: getattr(gap, end) + by for end, by in change.items()})

    assert hardties.prove(Wider).status == "refuted"

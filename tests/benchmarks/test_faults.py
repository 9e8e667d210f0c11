from collections import Counter
from dataclasses import replace

import pytest

from benchmarks.faults import tables
from benchmarks.faults.catalogue import BASES, FAULTS
from benchmarks.faults.confirming import failure_on_witness
from benchmarks.faults.score import Outcome


def test_there_are_four_faults_of_each_kind_and_every_edit_applies():
    assert list(Counter(fault.kind for fault in FAULTS.values()).values()) == [4] * 6
    for name, fault in FAULTS.items():
        assert fault.text() != BASES[fault.base]
        compile(fault.text(), name, "exec")


def test_an_edit_that_does_not_apply_is_refused():
    with pytest.raises(ValueError, match="occurs 0 times"):
        replace(FAULTS["splits-once"], edits=[("no such text", "")]).text()


@pytest.mark.parametrize("name", [name for name in FAULTS if not FAULTS[name].is_exponential])
def test_a_witness_fails_with_the_fault_and_not_without(name):
    fault = FAULTS[name]
    assert failure_on_witness(fault.text(), fault)
    assert failure_on_witness(BASES[fault.base], fault) is None


def test_undecided_is_a_find_only_for_the_growth_of_an_exponential_fault():
    growth, slow = Outcome("undecided", "growth", "", 1), Outcome("undecided", "", "no time", 2)
    outcomes = {"splits-once": growth, "truth-table": growth, "all-cycles": slow}
    text = tables.table_of_faults(outcomes)
    assert "| exponential | 1 of 2 | truth-table (growth, 1.0), all-cycles (missed, 2.0) |" in text
    assert "| all | 1 of 3 |" in text
    assert "Missed: splits-once" in text
    assert "false alarm, undecided: no time" in tables.table_of_bases({"digits": slow})

"""The mutation of definitions notices an unsound prover, and leaves the hints alone."""

import os
import signal

import pytest

pytest.importorskip("resource")

from benchmarks.definition_mutation.__main__ import main
from benchmarks.definition_mutation.mutants import mutants_of
from hardties.prover import kernel, search
from hardties.prover.smtlib import Script
from hardties.prover.solver import Answer

ARGUMENTS = ["independent-set-to-vertex-cover", "--sample", "2"]


def totals(table):
    header, *_, last = (line.strip("| ").split(" | ") for line in table.splitlines())
    return dict(zip(header[1:], map(int, last[1:]), strict=True))


def test_the_prover_proves_no_refuted_mutant(capsys):
    assert main(ARGUMENTS) == 0
    counts = totals(capsys.readouterr().out)
    assert counts["refuted"] > 0
    assert counts["refuted and proved"] == counts["refuted and stopped"] == 0


def test_a_solver_that_agrees_to_everything_is_noticed(monkeypatch, capsys):
    monkeypatch.setattr(kernel, "decide", lambda *_, **__: Answer("unsat", Script([]), 0))
    assert main([*ARGUMENTS, "--workers", "2"]) == 1
    printed = capsys.readouterr()
    counts = totals(printed.out)
    assert counts["refuted and proved"] == counts["refuted"] > 0
    assert "refuted and proved: independent-set-to-vertex-cover" in printed.err


def test_a_mutant_that_is_killed_in_the_prover_counts_as_stopped(monkeypatch, capsys):
    monkeypatch.setattr(search, "attempt", lambda _: os.kill(os.getpid(), signal.SIGKILL))
    assert main(ARGUMENTS) == 0
    counts = totals(capsys.readouterr().out)
    assert counts["refuted and stopped"] == counts["refuted"] > 0


def test_helpers_are_mutated_and_hints_are_not():
    mutants = mutants_of("regret")
    modules = {mutant.module for mutant in mutants}
    assert {"reductions.regret", "reductions.definitions.lists.copies"} <= modules
    # Lemmas yield words, and the only hints in the reduction's own module yield triples.
    assert not [mutant for mutant in mutants if "yield '" in str(mutant)]
    assert not [m for m in mutants if m.module == "reductions.regret" and "yield" in str(m)]

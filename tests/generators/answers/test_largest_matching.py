"""Answers with the basis "oracle" are confirmed when written, and corrected by ``rebuild``."""

import json
from dataclasses import replace

import pytest

from generators.answers import largest_matching
from generators.folders.rebuilding import rebuild
from hardties.generating import generate
from smti.errors import InputWarning

# Counting allows more, so only a search shows that 18 is the largest size.
REQUEST = {"size": 20, "incompleteness": 0.85, "no_empty_lists": True}


def with_answer(folder, answer, basis):
    document = json.loads((folder / "manifest.json").read_text())
    document["instances"][0] |= {"answer": answer, "basis": basis}
    (folder / "manifest.json").write_text(json.dumps(document))
    return rebuild(folder).faults


def test_a_wrong_optimum_of_the_oracle_is_never_written(tmp_path, monkeypatch):
    right = largest_matching.solve

    def one_short(problem, **limits):
        answer = right(problem, **limits)
        return replace(answer, value=answer.value - 1)

    monkeypatch.setattr(largest_matching, "solve", one_short)
    with pytest.raises(RuntimeError, match="missed a stable matching of size 18"):
        generate("random", tmp_path, **REQUEST)
    assert not any(tmp_path.iterdir())


def test_an_unconfirmed_answer_is_null(tmp_path, monkeypatch):
    monkeypatch.setattr(largest_matching, "CONFIRMATION_EFFORT", 0)
    with pytest.warns(InputWarning, match="did not confirm"):
        (entry,) = generate("random", tmp_path, **REQUEST)
    assert (entry.answer, entry.basis) == (None, "unknown")
    # Another version of CP-SAT may have confirmed it, or may now.
    assert with_answer(tmp_path, 18, "oracle") == ()
    assert with_answer(tmp_path, 19, "oracle") != ()
    monkeypatch.undo()
    assert with_answer(tmp_path, None, "unknown") == ()


def test_rebuild_names_an_answer_that_an_earlier_oracle_got_wrong(tmp_path):
    (entry,) = generate("random", tmp_path, **REQUEST)
    assert (entry.answer, entry.basis) == (18, "oracle")
    (fault,) = with_answer(tmp_path, 17, "oracle")
    assert "answer 17, which is wrong: a stable matching of size 18 exists" in fault

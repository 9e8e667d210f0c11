"""Several workers, for reductions that are not in a file which a worker could import."""

import subprocess
import sys
import threading

import pytest

import hardties
from hardties.processes import workers
from reductions.min_smti import MinSmti

CELLS = """
import hardties
from hardties.processes import workers
from reductions.min_smti import MinSmti
workers._SECONDS_BEFORE_POOL = 0

def check(graph):
    assert len(graph) < 3

class Mine(MinSmti):
    def build(self, source, order):
        check(source.input_data)
        return super().build(source, order)

print(hardties.run_campaign(Mine, up_to=3, workers=2).status)

def check(graph):
    pass

print(hardties.run_campaign(Mine, up_to=3).status)
"""


def test_a_reduction_from_a_notebook_is_sent_whole_and_left_as_it_was():
    command = [sys.executable, "-W", "error::UserWarning", "-"]
    done = subprocess.run(command, input=CELLS, capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["refuted", "verified"], "")


def test_a_reduction_that_cannot_be_sent_is_checked_here(monkeypatch):
    monkeypatch.setattr(workers, "_SECONDS_BEFORE_POOL", 0)

    class Locked(MinSmti):
        lock = threading.Lock()

    with pytest.warns(hardties.InputWarning, match="going on in one process.*lock"):
        report = hardties.run_campaign(Locked, up_to=3, workers=2)
    assert report == hardties.run_campaign(Locked, up_to=3)


def test_a_script_that_no_worker_can_import_loses_no_task(tmp_path):
    (script := tmp_path / "script.py").write_text(
        "assert __name__ == '__main__'\n"
        "from hardties.processes import workers\n"
        "workers._SECONDS_BEFORE_POOL = 0\n"
        "print(sorted(root for _, root in workers.run_tasks(abs, range(-20, 0), 2, None)))\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert done.stdout == f"{list(range(1, 21))}\n"
    assert "no worker could start" in done.stderr

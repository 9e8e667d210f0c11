import pickle
from pathlib import Path

import pytest

import hardties
from hardties.loading import as_reduction

EXAMPLE = Path(__file__).parents[2] / "examples" / "my_reduction.py"


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("latin-1", "\xe9gal"), ("koi8-r", "\u0436"), ("utf-8", "e\u0301gal"), ("utf-8", "a\u200bb")],
)
def test_homework_keeps_the_code_that_ran(tmp_path, encoding, name):
    text = f"# -*- coding: {encoding} -*-\n" + EXAMPLE.read_text().replace("all-tied", name)
    (tmp_path / "own.py").write_bytes(text.encode(encoding))
    hardties.exercise(tmp_path / "own.py", tmp_path / "week", task="forward", count=1)
    assert as_reduction(tmp_path / "week" / "reduction.py").name == name


def test_each_object_of_a_class_from_a_file_reaches_a_worker_as_it_is(tmp_path):
    file = tmp_path / "own.py"
    file.write_text("from reductions.regret import Regret\nclass Own(Regret): name = 'own'\n")
    loaded = as_reduction(file)
    assert pickle.loads(pickle.dumps(loaded)) is loaded
    assert pickle.loads(pickle.dumps(type(loaded)(copies=2))).copies == 2

import pydoc
import subprocess
import sys

import pytest

import hardties


def test_the_lazy_names_are_there_for_help_and_for_a_star():
    starred = {}
    exec("from hardties import *", starred)
    assert starred.keys() - {"__builtins__"} == set(hardties.__all__) <= set(dir(hardties))
    text = pydoc.plain(pydoc.render_doc(hardties))
    assert "class Instance" in text
    assert "stable_matchings(" in text
    assert not hasattr(hardties, "no_such_name")


def python(*arguments, folder):
    return subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("first_use", ["dir(hardties)", "hardties.__all__"])
def test_the_names_are_listed_before_any_is_used(tmp_path, first_use):
    done = python("-c", f"import hardties; print('solve' in {first_use})", folder=tmp_path)
    assert done.stdout == "True\n"


@pytest.mark.parametrize(
    ("script", "unneeded"),
    [
        ("import hardties", {"ast", "smti"}),
        ("from hardties import Instance", {"networkx", "oracles", "reductions"}),
    ],
)
def test_only_what_is_used_is_imported(tmp_path, script, unneeded):
    done = python("-c", f"{script}; import sys; print(*sys.modules)", folder=tmp_path)
    imported = set(done.stdout.split())
    assert "hardties" in imported
    assert not unneeded & imported


@pytest.mark.parametrize(
    "file", ["reductions.py", "oracles.py", "generators.py", "smti/__init__.py"]
)
def test_a_file_that_hides_one_of_our_packages_is_named(tmp_path, file):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).write_text("import hardties\n")
    named = f"{tmp_path / file.partition('/')[0]} hides the package"
    own_name = file.partition("/")[0].removesuffix(".py")
    for script in "import hardties", f"import {own_name}":
        last_line = python("-c", script, folder=tmp_path).stderr.splitlines()[-1]
        assert last_line.startswith(f"ImportError: {named}")
    done = python("-m", "hardties", "list", folder=tmp_path)
    assert (done.returncode, done.stderr.startswith(f"error: {named}")) == (2, True)


def test_a_folder_of_data_with_such_a_name_hides_nothing(tmp_path):
    (tmp_path / "reductions").mkdir()
    assert python("-c", "import hardties", folder=tmp_path).returncode == 0

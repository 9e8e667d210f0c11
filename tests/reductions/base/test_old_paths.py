"""The released paths of the modules that are now in ``base`` and ``routing``."""

import pickle
import subprocess
import sys
from importlib import import_module

import pytest

from reductions.base.gap import Gap
from reductions.base.old_paths import _NEW_NAMES, _NEW_PATHS
from reductions.base.people import Role
from reductions.routing.route import Route


@pytest.mark.parametrize("old_path", _NEW_PATHS)
def test_an_old_path_holds_the_same_objects_as_the_new_one(old_path):
    old, new = import_module(old_path), import_module(_NEW_PATHS[old_path])
    assert old.__name__ == old_path
    names = [name for name in vars(new) if not name.startswith("__")]
    assert names
    assert all(getattr(old, name) is getattr(new, name) for name in names)
    for old_name, new_name in _NEW_NAMES.get(old_path, {}).items():
        assert getattr(old, old_name) is getattr(new, new_name)


@pytest.mark.parametrize(
    "statement",
    [
        "import reductions.contract; reductions.contract.Reduction",
        "from reductions import route; route.Route",
        "from reductions.room import MAX_PAIRS, require_room",
        "from reductions.cast import *; Cast",
    ],
)
def test_an_old_path_can_be_the_first_import_of_a_program(statement):
    subprocess.run([sys.executable, "-c", statement], check=True)


def test_a_path_that_never_existed_is_not_found():
    with pytest.raises(ModuleNotFoundError):
        import_module("reductions.no_such_module")


@pytest.mark.parametrize(
    ("value", "old_path"),
    [
        (Role("m", (1,), None, None), "reductions.cast"),
        (Gap(3, 5), "reductions.gap"),
        # The class of this one is private.
        (Gap.on_maximum(5, 3), "reductions.gap"),
        (Route("regret", via=["max-smti"], copies=2), "reductions.route"),
    ],
)
def test_a_pickle_that_names_an_old_path_loads(value, old_path):
    # Protocol 2 writes the name of a module as a line of text, which can simply be replaced.
    today = pickle.dumps(value, protocol=2)
    released = today.replace(type(value).__module__.encode(), old_path.encode())
    assert released != today
    loaded = pickle.loads(released)
    assert (type(loaded), loaded) == (type(value), value)

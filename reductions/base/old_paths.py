"""Keeps ``import reductions.contract`` and the like working.

The released paths of the modules in ``reductions`` are promised to users, and pickles refer to
them. Those below have no file: an import of one is answered with a module that holds the same
objects as the module at the new path.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_NEW_PATHS = {
    "reductions.blame": "reductions.routing.exceptions",
    "reductions.blow_up": "reductions.definitions.blow_up",
    "reductions.cast": "reductions.base.people",
    "reductions.catalogue": "reductions.routing.catalogue",
    "reductions.contract": "reductions.base.reduction",
    "reductions.edge_gadget": "reductions.base.edge_gadget",
    "reductions.from_complete": "reductions.base.from_complete",
    "reductions.gap": "reductions.base.gap",
    "reductions.promises": "reductions.base.promises",
    "reductions.reduced": "reductions.routing.reduced",
    "reductions.room": "reductions.routing.size_limit",
    "reductions.route": "reductions.routing.route",
    "reductions.two_sides": "reductions.base.from_bipartite",
}
#: For an old path, the released names that the new module calls something else.
_NEW_NAMES: dict[str, dict[str, str]] = {
    "reductions.blame": {"blaming": "running_code_of"},
    "reductions.from_complete": {"women_tails": "ties_at_tails_promise"},
    "reductions.promises": {"worded": "promises_in_words"},
    "reductions.room": {
        "MOST_PAIRS": "HIGHEST_MAX_PAIRS",
        "require_room": "check_size",
        "require_room_ahead": "check_sizes_ahead",
    },
}


class _OldPathImporter(MetaPathFinder, Loader):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in _NEW_PATHS else None

    def exec_module(self, module: ModuleType) -> None:
        moved = import_module(_NEW_PATHS[module.__name__])
        for name, value in vars(moved).items():
            # Private names are copied too, since a pickle may refer to a private class.
            if not name.startswith("__"):
                setattr(module, name, value)
        for old_name, new_name in _NEW_NAMES.get(module.__name__, {}).items():
            setattr(module, old_name, getattr(moved, new_name))


def keep_old_paths() -> None:
    """Install the importer. Python asks it last, and so only about modules that have no file."""
    sys.meta_path.append(_OldPathImporter())

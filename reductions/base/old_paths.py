"""Keeps ``import reductions.contract`` and the like working.

The paths of the modules in ``reductions`` are promised to users. Those that hold machinery now
stand in subpackages, so an import of an old path is answered with the names of the new module.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_NEW_PATHS = {
    "reductions.blame": "reductions.routing.exceptions",
    "reductions.blow_up": "reductions.base.blow_up",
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
#: For each old path, the names that have changed since: the old name, and then today's.
_NEW_NAMES: dict[str, dict[str, str]] = {}


class _OldPathImporter(MetaPathFinder, Loader):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in _NEW_PATHS else None

    def exec_module(self, module: ModuleType) -> None:
        moved = import_module(_NEW_PATHS[module.__name__])
        for name, value in vars(moved).items():
            if not name.startswith("_"):
                setattr(module, name, value)
        for old_name, new_name in _NEW_NAMES.get(module.__name__, {}).items():
            setattr(module, old_name, getattr(moved, new_name))


def keep_old_paths() -> None:
    """Python asks this importer last, so only about modules that have no file."""
    sys.meta_path.append(_OldPathImporter())

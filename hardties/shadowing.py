"""Noticing a user's file that has the name of one of our packages, and so shadows it.

hardties installs top-level packages with everyday names. A ``reductions.py`` in the user's folder
would be imported in the place of ours, and fail with an error that does not point to the cause.
"""

import os
import sys
from importlib.util import find_spec

_PACKAGES = "generators", "oracles", "reductions", "smti"


def refuse_import_if_shadowed() -> None:
    """Raise ImportError for a shadowed package, unless the command line is starting.

    The command line reports the same in one line, with the exit code of bad input.
    """
    if _is_command_line():
        return
    message = shadowing_message()
    if message:
        raise ImportError(message)


def shadowing_message() -> str | None:
    """A message that names the file which shadows one of our packages, if there is one."""
    for package in _PACKAGES:
        file = _file_imported_as(package)
        if file and not _is_ours(package, file):
            file_or_folder = file.removesuffix(os.sep + "__init__.py")
            return (
                f"{file_or_folder} hides the package {package}, which is part of hardties. "
                f"Rename it: the names {', '.join(_PACKAGES)} are taken."
            )
    return None


def _file_imported_as(package: str) -> str | None:
    """The file that ``import package`` has run or would run. Nothing is imported to find it."""
    if package in sys.modules:
        return getattr(sys.modules[package], "__file__", None)
    spec = find_spec(package)
    return None if spec is None else spec.origin


def _is_ours(package: str, file: str) -> bool:
    """Whether the file is in that package's folder, which is installed beside ``hardties``."""
    # This runs on every ``import hardties``, and pathlib is slow to import.
    folder = os.path.dirname(file)  # noqa: PTH120
    hardties_folder = os.path.dirname(__file__)  # noqa: PTH120
    return os.path.realpath(folder) == os.path.realpath(f"{hardties_folder}/../{package}")


def _is_command_line() -> bool:
    """Whether this process was started as ``hardties`` or as ``python -m hardties``."""
    program = sys.argv[0] if sys.argv else ""
    if program == "-m":
        # While ``python -m`` imports a package, only the interpreter's own arguments name it.
        program = sys.orig_argv[-len(sys.argv)].removeprefix("-m")
    file_name = program.replace("\\", "/").rpartition("/")[2]
    return file_name in ("hardties", "hardties.exe")

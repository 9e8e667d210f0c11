"""Markdown tables, and the file ``table.md`` in which a script leaves them."""

import platform
from collections.abc import Iterable, Sequence
from importlib import metadata
from pathlib import Path

from smti.support.files import write_text
from smti.support.machine import usable_cores

# A report names the versions of these, where they are installed.
_LIBRARIES = ("hardties", "ortools", "highspy", "python-sat")
_MARKDOWN_SYMBOLS = "\\|[]`*&"


def markdown_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    rule = ["---"] * len(headers)
    return "".join(_line(cells) for cells in (headers, rule, *rows))


def publish(folder: Path, text: str) -> None:
    """Print a report with a line about the machine that made it, and save it as ``table.md``."""
    installed = {package.name: package.version for package in metadata.distributions()}
    versions = ", ".join(f"{name} {installed[name]}" for name in _LIBRARIES if name in installed)
    machine = f"{usable_cores()} cores, {platform.machine()}, Python {platform.python_version()}"
    text += f"\nMeasured on {machine}; {versions}.\n"
    folder.mkdir(parents=True, exist_ok=True)
    write_text(folder / "table.md", [text])
    print(text, end="")


def _line(cells: Sequence[object]) -> str:
    return "| " + " | ".join(_escaped(str(cell)) for cell in cells) + " |\n"


def _escaped(text: str) -> str:
    """A cell may hold the name of a user's file, which must not break the table."""
    printable = filter(str.isprintable, text)
    return "".join(f"\\{char}" if char in _MARKDOWN_SYMBOLS else char for char in printable)

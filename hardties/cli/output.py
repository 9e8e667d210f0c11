"""Printing. Results go to standard output; notes and progress go to standard error.

rich is slow to import, so only the functions that draw with it import it.
"""

import errno
import json
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TextIO

import typer

from smti.errors import InputError
from smti.support.files import encoded

# Names come from users' files. A terminal would obey the control characters among these, and the
# lone surrogates cannot be encoded. Tab and newline are left out.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_PIPED_TEXT_WIDTH = 80
# A table that goes to a pipe or a file keeps each row on one line, for grep and the like.
_PIPED_TABLE_WIDTH = 10_000


def print_line(text: str = "") -> None:
    """Print a part of the result for people to read."""
    with _writing_to_stdout():
        typer.echo(_escaped(text))


def note(text: str) -> None:
    """Print on standard error. If that fails, the command goes on with the same result."""
    try:
        typer.echo(_escaped(text), err=True)
    except OSError:
        _redirect_to_null(sys.stderr)


def print_json(fields: Mapping[str, Any]) -> None:
    print_line(json.dumps(fields))


def print_file(pieces: Iterable[str], *, flush_each: bool = False) -> None:
    """Print the bytes that ``-o`` would write, whatever the locale.

    Only for a terminal are unprintable characters escaped.
    """
    if sys.stdout is None:
        raise InputError("standard output is closed")
    with _writing_to_stdout():
        if sys.stdout.isatty():
            pieces = map(_escaped, pieces)
        for piece in pieces:
            sys.stdout.buffer.write(encoded(piece))
            if flush_each:
                sys.stdout.buffer.flush()
        sys.stdout.buffer.flush()


def text_width() -> int:
    """The columns to wrap text to: those of the terminal, or 80 for a pipe or a file."""
    if sys.stdout is not None and sys.stdout.isatty():
        return shutil.get_terminal_size().columns
    return _PIPED_TEXT_WIDTH


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a table, with columns of numbers aligned right. Only a terminal gets wrapped rows."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console()
    if not console.is_terminal:
        console.width = _PIPED_TABLE_WIDTH
    rows = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for column, header in enumerate(headers):
        is_numeric = all(isinstance(row[column], int | float) for row in rows)
        table.add_column(Text(header), justify="right" if is_numeric else "left", overflow="fold")
    for row in rows:
        cells = [Text(_cell_text(cell, console.encoding)) for cell in row]
        table.add_row(*cells)
    with console.capture() as captured:
        console.print(table)
    with _writing_to_stdout():
        typer.echo(captured.get(), nl=False)


def answer_cell(answer: bool | int | None, *, unknown: str) -> str | int:
    """The answer to an instance as a table shows it: yes, no, an optimum, or ``unknown``."""
    if answer is None:
        return unknown
    if isinstance(answer, bool):
        return "yes" if answer else "no"
    return answer


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float, int | None], None]]:
    """Yield a callback ``(done, total)`` that draws a bar, if standard error is a terminal."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    console = Console(stderr=True)
    with Progress(
        TextColumn(label, markup=False),
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    ) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _cell_text(cell: object, encoding: str) -> str:
    """A cell with all its escapes in place, so that its column is as wide as what is printed."""
    return _escaped(str(cell)).encode(encoding, "backslashreplace").decode(encoding)


def _escaped(text: str) -> str:
    """The text with each unprintable character spelled as in a Python string."""
    return _UNPRINTABLE.sub(lambda found: repr(found[0]).strip("'"), text)


@contextmanager
def _writing_to_stdout() -> Iterator[None]:
    """Ignore a closed pipe, and name standard output in the error for a full disk.

    A program such as ``head`` closes the pipe when it has seen enough, and that must not change
    the exit code.
    """
    try:
        yield
    except BrokenPipeError:
        _redirect_to_null(sys.stdout)
    except OSError as error:
        if error.errno == errno.ENOSPC and not error.filename:
            _redirect_to_null(sys.stdout)
            raise OSError(error.errno, error.strerror, "standard output") from None
        raise


def _redirect_to_null(stream: TextIO) -> None:
    """Give up on a stream, or Python would fail to flush it at exit, and end with code 120."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())

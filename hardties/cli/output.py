"""Results go to standard output; notes and progress go to standard error."""

import errno
import json
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import IntEnum
from typing import Any, TextIO

import typer

from hardties.readers.solutions.solution_files import render_solution
from smti.errors import InputError
from smti.problem import Problem, Solution
from smti.support.files import encoded

# Names come from users' files, and a terminal would obey these characters or choke on them.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


class Exit(IntEnum):
    DONE = 0
    WRONG = 1
    BAD_INPUT = 2
    UNDECIDED = 3


def say(text: str) -> None:
    with _reader_may_leave():
        typer.echo(_printable(text))


def note(text: str) -> None:
    """A note that cannot be written must not change the result."""
    try:
        typer.echo(_printable(text), err=True)
    except OSError:
        _discard(sys.stderr)


def print_json(fields: Mapping[str, Any]) -> None:
    say(json.dumps(fields))


def print_file(pieces: Iterable[str], promptly: bool = False) -> None:
    """The bytes that ``-o`` would write, whatever the locale. A terminal gets them tamed."""
    if sys.stdout is None:
        raise InputError("standard output is closed")
    with _reader_may_leave():
        for piece in map(_printable, pieces) if sys.stdout.isatty() else pieces:
            sys.stdout.buffer.write(encoded(piece))
            if promptly:
                sys.stdout.buffer.flush()
        sys.stdout.buffer.flush()


def print_solution(problem: Problem, solution: Solution) -> None:
    """As a solution file, whose names are quoted where they need it."""
    print_file(render_solution(problem, solution))


@contextmanager
def _reader_may_leave() -> Iterator[None]:
    """A reader that has seen enough, as ``head`` does, must not change the exit code."""
    try:
        yield
    except BrokenPipeError:
        _discard(sys.stdout)
    except OSError as error:
        if error.errno == errno.ENOSPC and not error.filename:
            _discard(sys.stdout)
            raise OSError(error.errno, error.strerror, "standard output") from None
        raise


def _discard(stream: TextIO) -> None:
    """Otherwise Python tries again to write what is buffered as it exits, and fails with 120."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Numbers are set right. Off a terminal no row is wrapped."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    rows = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for i, header in enumerate(headers):
        numeric = all(isinstance(row[i], int | float) for row in rows)
        table.add_column(Text(header), justify="right" if numeric else "left", overflow="fold")
    console = Console()
    for row in rows:
        # Escaped now, so that the columns are as wide as what is printed.
        cells = (_printable(str(cell)).encode(console.encoding, "backslashreplace") for cell in row)
        table.add_row(*(Text(cell.decode(console.encoding)) for cell in cells))
    if not console.is_terminal:
        console.width = 10_000
    with console.capture() as drawn:
        console.print(table)
    with _reader_may_leave():
        typer.echo(drawn.get(), nl=False)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float, int | None], None]]:
    """A callback ``(done, total)`` that draws a bar, on a terminal only."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    console = Console(stderr=True)
    columns = TextColumn(label, markup=False), BarColumn(), MofNCompleteColumn()
    with Progress(
        *columns,
        TimeElapsedColumn(),
        console=console,
        transient=True,
        disable=not console.is_terminal,
    ) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _printable(text: str) -> str:
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)

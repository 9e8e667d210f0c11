"""What a user may say about a file whose content leaves a doubt."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict

from smti.errors import InputError

#: A path, ``-`` for standard input, or the name of a graph such as ``petersen``.
Source = str | os.PathLike[str]
#: "low" for ranks, and "high" for scores.
Better = Literal["low", "high"]
#: What the caller can use. It decides where one text is both a graph and preference lists.
Wanted = Literal["graph", "lists"]


class Options(TypedDict, total=False):
    """The keywords of ``read`` and ``parse``. Each is an option of the commands too."""

    #: Whether the first row of a table names its columns.
    header: bool | None
    #: The columns to read, by their names or counted from 1.
    columns: Sequence[str | int] | None
    #: Whether to read each arc of a directed graph as an edge.
    undirected: bool | None
    #: Which end of a scale of ranks or scores is preferred.
    better: Better | None
    #: The file with the lists of the second side.
    other_side: Source | None
    #: The capacities of the second side, or a file of them.
    capacities: Source | Mapping[Any, Any] | None
    #: The one sheet of a workbook to read.
    sheet: str | None


def require_valid(options: Options) -> None:
    """Refuse unknown keywords, and values that would be wrong for any file."""
    known = Options.__annotations__
    for key in options:
        if key not in known:
            raise InputError(f"unknown option {key!r}: use {', '.join(known)}")
    if options.get("better") not in (None, "low", "high"):
        raise InputError(f"better must be 'low' or 'high', not {options['better']!r}")
    columns = options.get("columns")
    if columns is not None and (isinstance(columns, str) or len(columns) < 2):
        raise InputError("--columns takes two or more names or numbers, such as 2,3")

"""The options that say how to read an input, which every command with one shares."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

from typer import Option

from hardties.readers.options import Better, Options
from smti.errors import InputError

_PANEL = "Reading the input"


class Reading(Options, total=False):
    """The keywords of ``hardties.read`` that were given."""

    format: str | None


def _option(kind: Any, flags: str, help: str, metavar: str | None = None) -> Any:
    option = Option(flags, help=help, metavar=metavar, rich_help_panel=_PANEL, show_default=False)
    return Annotated[kind | None, option]


_OPTIONS = {
    "format": _option(str, "--from", "The format, where the content cannot tell.", "FORMAT"),
    "header": _option(bool, "--header/--no-header", "Whether the first row names the columns."),
    "columns": _option(str, "--columns", "The columns to read, by name or from 1.", "A,B,..."),
    "sheet": _option(str, "--sheet", "The sheet of a workbook to read.", "NAME"),
}
_FOR_GRAPHS = {
    "undirected": _option(bool, "--undirected", "Read each arc of a directed graph as an edge."),
}
_FOR_LISTS = {
    "other_side": _option(str, "--other-side", "The lists of the second side.", "FILE"),
    "capacities": _option(str, "--capacities", "A hospital and its capacity a line.", "FILE"),
    "better": _option(Better, "--better", "Whether low values (ranks) or high ones (scores) win."),
}


def reads_input(graphs: bool = True) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Put these options in the place of a command's parameter ``reading``, which gets them."""
    options = _OPTIONS | _FOR_LISTS | (_FOR_GRAPHS if graphs else {})

    def decorated(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def run(**arguments: Any) -> None:
            given = {key: arguments.pop(f"input_{key}") for key in options}
            if given["columns"] is not None:
                given["columns"] = given["columns"].split(",")
            if [*arguments.values(), *given.values()].count("-") > 1 and "-" in given.values():
                raise InputError("only one of the files can be - (standard input)")
            command(**arguments, reading={k: v for k, v in given.items() if v is not None})

        signature = inspect.signature(command)
        kind = inspect.Parameter.KEYWORD_ONLY
        own = [each for each in signature.parameters.values() if each.name != "reading"]
        added = [
            inspect.Parameter(f"input_{key}", kind, default=None, annotation=option)
            for key, option in options.items()
        ]
        vars(run)["__signature__"] = signature.replace(parameters=own + added)
        return run

    return decorated

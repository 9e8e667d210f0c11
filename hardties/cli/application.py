"""The Typer application ``hardties``, which imports only the command that is asked for.

Typer would import every command to build its parser, and the commands import solvers and other
large libraries. So ``hardties --help`` is made from the table ``COMMANDS`` alone.
"""

import builtins
import io
import os
import sys
import warnings
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup
from typer.main import get_command

from hardties.cli import commands
from hardties.cli.commands import COMMANDS
from hardties.cli.exit_codes import ExitCode
from hardties.cli.failures import reporting_failures
from hardties.cli.interrupts import raise_on_ctrl_c

_CONTEXT_SETTINGS = {"help_option_names": ["-h", "--help"]}
_ABOUT = """Hard instances, exact answers and checked reductions for stable marriage with ties.

In stable marriage, two sides rank each other, and a matching is stable if no two people would
both rather be together. With ties and incomplete lists, stable matchings differ in size, and
finding the largest is NP-hard. hardties runs the proofs of "Hard Variants of Stable Marriage".

Exit codes: 0 done; 1 refuted or wrong; 2 bad input; 3 undecided; 70 a fault in hardties itself.
"""
_EXAMPLE = [*COMMANDS["solve"].example, "hardties verify --help"]


def build_application() -> typer.Typer:
    app = typer.Typer(
        cls=_LazyGroup,
        help=_ABOUT,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        # Importing rich takes longer than everything else in `hardties --help` together.
        rich_markup_mode=None,
        context_settings=_CONTEXT_SETTINGS,
    )
    app.callback()(_top_level_options)
    return app


def load_command(name: str) -> Any:
    """Import the command of this name, and return Typer's parser for it."""
    from hardties.cli.option_groups import expand_option_groups

    python_name = name.replace("-", "_")
    if hasattr(builtins, python_name):
        python_name += "_"
    module = import_module(f"{commands.__name__}.{python_name}")
    function = expand_option_groups(getattr(module, python_name))
    app = typer.Typer(add_completion=False, rich_markup_mode="markdown")
    register = app.command(name, cls=_CommandWithExample, context_settings=_CONTEXT_SETTINGS)
    register(_with_short_messages(function))
    return get_command(app)


def _with_short_messages(command: Callable[..., None]) -> Callable[..., None]:
    """The command, with each warning and error shown as one line on standard error."""
    from hardties.cli.output import note
    from smti.errors import InputWarning

    def show_warning(message: Warning | str, *_: object, **__: object) -> None:
        note(f"warning: {message}")

    @wraps(command)
    def run(**arguments: Any) -> None:
        as_json = bool(arguments.get("as_json"))
        with reporting_failures(as_json=as_json), warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = show_warning
            raise_on_ctrl_c()
            command(**arguments)

    return run


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib import metadata

        typer.echo(f"hardties {metadata.version('hardties')}")
        raise typer.Exit


def _top_level_options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Typer reads from this signature the options that go before the name of a command."""


class _LazyGroup(TyperGroup):
    """The parser of ``hardties`` itself, which hands the rest of the line to a command."""

    def __init__(self, **settings: Any) -> None:
        # Typer looks at these empty commands to suggest a name in the place of a mistyped one.
        settings["commands"] = {
            name: TyperCommand(name, help=command.summary) for name, command in COMMANDS.items()
        }
        super().__init__(**settings)

    def main(self, *arguments: Any, **settings: Any) -> Any:
        for stream in sys.stdout, sys.stderr:
            if isinstance(stream, io.TextIOWrapper):
                # A letter that the stream's encoding lacks is shown as its escape.
                stream.reconfigure(errors="backslashreplace")
        try:
            return super().main(*arguments, **settings)
        except OSError:
            # The two methods below catch every other OSError, so Typer has failed to print a
            # usage error. A normal exit would try to print it again, and change the exit code.
            os._exit(ExitCode.BAD_INPUT)

    def make_context(self, *arguments: Any, **settings: Any) -> Any:
        """Parse the top-level options. This is where ``hardties --help`` is printed."""
        with reporting_failures(ignore_closed_pipe=True):
            return super().make_context(*arguments, **settings)

    def invoke(self, ctx: Any) -> Any:
        """Load a command, and print its help or run it. Once it runs, it reports for itself."""
        with reporting_failures(ignore_closed_pipe=True):
            return super().invoke(ctx)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        return load_command(cmd_name) if cmd_name in COMMANDS else None

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, command.summary) for name, command in COMMANDS.items()])

    def format_help(self, ctx: Any, formatter: Any) -> None:
        super().format_help(ctx, formatter)
        _write_example(formatter, _EXAMPLE)


class _CommandWithExample(TyperCommand):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        super().format_help(ctx, formatter)
        _write_example(formatter, COMMANDS[self.name or ""].example)


def _write_example(formatter: Any, lines: list[str]) -> None:
    """End a help with lines to copy. Typer's epilog would wrap them and read them as Markdown."""
    formatter.write("\nExample:\n")
    for line in lines:
        formatter.write(f"  {line}\n")

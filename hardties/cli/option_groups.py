"""Groups of options that commands share, each defined once.

Typer makes an option of each parameter of a command's function. An *option group* is a dataclass
whose fields are written like such parameters. A command takes the whole group as one parameter:

    def solve(*, source: InstanceFile, parameters: GoalFlags, reading: ListReadingFlags): ...

``expand_option_groups`` shows Typer the fields in the place of that parameter, so they stand there
in the help too. No two fields or parameters of one command may have the same name.
"""

import inspect
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import wraps
from typing import Annotated, Any, cast

from typer import Option

from hardties.readers.options import Better, Options
from reductions.routing.route import MAX_PAIRS, RouteOptions
from smti.errors import InputError
from smti.matching import Rank


class OptionGroup:
    """The base of the dataclasses that ``expand_option_groups`` expands."""


def expand_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """A function for Typer, which takes the fields of each group and calls the command."""
    signature = inspect.signature(command)
    expanded: list[inspect.Parameter] = []
    groups: dict[str, tuple[type[OptionGroup], list[str]]] = {}
    for name, parameter in signature.parameters.items():
        annotation = parameter.annotation
        if isinstance(annotation, type) and issubclass(annotation, OptionGroup):
            fields = inspect.signature(annotation).parameters
            groups[name] = annotation, list(fields)
            expanded += fields.values()
        else:
            expanded.append(parameter)

    @wraps(command)
    def run(**arguments: Any) -> None:
        for name, (group_class, field_names) in groups.items():
            values = {field: arguments.pop(field) for field in field_names}
            arguments[name] = group_class(**values)
        command(**arguments)

    # Among keyword-only parameters, one without a default may follow one that has a default.
    keywords = [parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY) for parameter in expanded]
    vars(run)["__signature__"] = signature.replace(parameters=keywords)
    return run


# How to read the input.


class ReadKeywords(Options, total=False):
    """The keyword arguments of ``hardties.read``."""

    format: str | None


def _reading_option(flag: str, help: str, metavar: str | None = None) -> Any:
    return Option(
        flag, help=help, metavar=metavar, rich_help_panel="Reading the input", show_default=False
    )


@dataclass(frozen=True)
class ListReadingFlags(OptionGroup):
    """How to read an input that must hold preference lists."""

    input_format: Annotated[
        str | None,
        _reading_option("--from", "The format, where the content cannot tell.", "FORMAT"),
    ] = None
    header: Annotated[
        bool | None,
        _reading_option("--header/--no-header", "Whether the first row names the columns."),
    ] = None
    columns: Annotated[
        str | None,
        _reading_option("--columns", "The columns to read, by name or from 1.", "A,B,..."),
    ] = None
    sheet: Annotated[
        str | None, _reading_option("--sheet", "The sheet of a workbook to read.", "NAME")
    ] = None
    other_side: Annotated[
        str | None, _reading_option("--other-side", "The lists of the second side.", "FILE")
    ] = None
    capacities: Annotated[
        str | None, _reading_option("--capacities", "A hospital and its capacity a line.", "FILE")
    ] = None
    better: Annotated[
        Better | None,
        _reading_option("--better", "Whether low values (ranks) or high ones (scores) win."),
    ] = None

    def require_one_standard_input(self, *files: str | None) -> None:
        """Standard input can be read only once, as one of a command's ``files`` or of these."""
        if [*files, self.other_side, self.capacities].count("-") > 1:
            raise InputError("only one of the files can be - (standard input)")

    def keywords(self) -> ReadKeywords:
        """The options that were given, as keyword arguments for the readers."""
        values = asdict(self)
        values["format"] = values.pop("input_format")
        if self.columns is not None:
            values["columns"] = self.columns.split(",")
        given = {key: value for key, value in values.items() if value is not None}
        return cast(ReadKeywords, given)


@dataclass(frozen=True)
class ReadingFlags(ListReadingFlags):
    """How to read an input that may also hold a graph or a formula."""

    undirected: Annotated[
        bool | None,
        _reading_option("--undirected", "Read each arc of a directed graph as an edge."),
    ] = None


# What to ask about the stable matchings.


@dataclass(frozen=True)
class GoalFlags(OptionGroup):
    """The parameters of a goal. Each command has its own ``--goal``, since their help differs."""

    bound: Annotated[
        int | None,
        Option(
            "--bound",
            help="Only ask whether the optimum is at most this, or for the goal max at least this.",
        ),
    ] = None
    size: Annotated[
        int | None, Option("--size", metavar="K", help="For the goal size: the number of pairs.")
    ] = None
    pair: Annotated[
        tuple[str, str] | None,
        Option("--pair", metavar="M W", help="For the goal pair: the man and the woman."),
    ] = None
    man: Annotated[
        str | None, Option("--man", metavar="M", help="For the goal person: the man.")
    ] = None
    woman: Annotated[
        str | None, Option("--woman", metavar="W", help="For the goal person: the woman.")
    ] = None
    rank: Annotated[
        Rank,
        Option(
            "--rank",
            help="How ties are ranked: the list a (b c) d gets 1 2 2 4 if joint, and 1 2 2 3 if "
            "dense.",
        ),
    ] = "joint"

    def keywords(self) -> dict[str, Any]:
        """The keyword arguments that go with the goal in ``solve``, ``check`` and ``convert``."""
        return asdict(self)


# The route: the chain of reductions that leads from the input to the reduction that is named.


def route_option(flag: str, help: str, metavar: str | None = None) -> Any:
    return Option(
        flag, help=help, metavar=metavar, rich_help_panel="Route: the reductions to apply"
    )


@dataclass(frozen=True)
class RouteStepFlags(OptionGroup):
    """Which reductions a route has, and their parameters."""

    via: Annotated[
        list[str] | None,
        route_option("--via", "Apply these reductions first, in this order.", "NAME,..."),
    ] = None
    no_pad: Annotated[
        bool,
        route_option(
            "--no-pad",
            "Leave out the step `balance`, which adds separate edges until the graph has as many "
            "vertices as edges.",
        ),
    ] = False
    epsilon: Annotated[
        float | None,
        route_option(
            "--epsilon",
            "For egalitarian and regret: take as many copies as the paper needs to rule out "
            "approximation within N^(1-epsilon).",
        ),
    ] = None
    copies: Annotated[
        int | None,
        route_option(
            "--copies", "For egalitarian and regret: how many copies of the instance to take."
        ),
    ] = None
    dummies: Annotated[
        int | None,
        route_option("--dummies", "For egalitarian and regret: how many extra couples to add."),
    ] = None

    def via_names(self) -> list[str]:
        """The names in ``--via``, which may be repeated and may hold commas."""
        names: list[str] = []
        for value in self.via or []:
            names += [name.strip() for name in value.split(",")]
        if not all(names):
            raise InputError("--via holds an empty name")
        return names


@dataclass(frozen=True)
class RouteFlags(RouteStepFlags):
    """A route, with a limit on the size of what each of its steps builds."""

    max_pairs: Annotated[
        int,
        route_option(
            "--max-pairs", "Refuse to build an instance with more pairs who list each other."
        ),
    ] = MAX_PAIRS

    def keywords(self) -> RouteOptions:
        """The keyword arguments that ``reduce``, ``verify`` and ``explain`` take for a route."""
        return RouteOptions(
            via=self.via_names(),
            pad=not self.no_pad,
            epsilon=self.epsilon,
            copies=self.copies,
            dummies=self.dummies,
            max_pairs=self.max_pairs,
        )


# Writing a folder of instances.


@dataclass(frozen=True)
class FolderLimitFlags(OptionGroup):
    """The limits on the work of ``generate`` and ``rebuild``."""

    max_pairs: Annotated[
        int, Option("--max-pairs", help="Refuse to write more acceptable pairs in all.")
    ] = MAX_PAIRS
    time_limit: Annotated[
        float | None,
        Option(
            "--time-limit",
            metavar="SECONDS",
            help="For the answer to each instance; 120 by default.",
        ),
    ] = None

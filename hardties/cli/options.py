"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from oracles.answer import Engine
from reductions.routing.route import RouteOptions
from smti.errors import InputError
from smti.goals import GOALS
from smti.matching import Rank

_ROUTE = "Route: the reductions to apply"
GOALS_HELP = ", ".join(f"`{goal.name}` ({goal.meaning})" for goal in GOALS.values())

Name = Annotated[str, Argument(metavar="NAME", help="A reduction from `hardties list`.")]
Input = Annotated[
    str,
    Argument(
        metavar="INPUT",
        help="A file that holds a graph, preference lists or a formula; a graph's name such as"
        " petersen or k4; or - for standard input.",
    ),
]
InstanceFile = Annotated[
    str, Argument(metavar="INSTANCE", help="A file of preference lists, or - for standard input.")
]
AsJson = Annotated[bool, Option("--json", help="Print one JSON object.")]
Output = Annotated[Path | None, Option("-o", "--output", help="Write to this file.")]
K = Annotated[
    int | None,
    Option(
        "-k",
        min=0,
        help="The number K in the question about INPUT, such as the size of the matching or "
        "vertex cover that is asked for.",
        show_default=False,
    ),
]
Seed = Annotated[
    int | None,
    Option(
        "--seed",
        help="Where a construction may list people in any order, shuffle them with this seed.",
    ),
]
TimeLimit = Annotated[
    float | None, Option("--time-limit", metavar="SECONDS", help="Give up after this long.")
]
Subdivided = Annotated[
    bool,
    Option(
        "--subdivided",
        help="The graph has a vertex in the middle of each edge already, so do not add them.",
    ),
]
EngineChoice = Annotated[
    Engine,
    Option(
        "--engine",
        help="The solver: sat is CaDiCaL, cp-sat is that of OR-Tools, and auto picks for each "
        "question.",
    ),
]
Certify = Annotated[
    Path | None,
    Option(
        "--certify",
        metavar="FOLDER",
        help="Save in this folder a checked proof (DRAT) of each no and each optimum.",
    ),
]
RankChoice = Annotated[
    Rank,
    Option(
        "--rank",
        help="How ties are ranked: the list a (b c) d gets 1 2 2 4 if joint, and 1 2 2 3 if dense.",
    ),
]
Bound = Annotated[
    int | None,
    Option(
        "--bound",
        help="Only ask whether the optimum is at most this, or for the goal max at least this.",
    ),
]
ExactSize = Annotated[
    int | None, Option("--size", metavar="K", help="For the goal size: the number of pairs.")
]
NamedPair = Annotated[
    tuple[str, str] | None,
    Option("--pair", metavar="M W", help="For the goal pair: the man and the woman."),
]
Man = Annotated[str | None, Option("--man", metavar="M", help="For the goal person: the man.")]
Woman = Annotated[
    str | None, Option("--woman", metavar="W", help="For the goal person: the woman.")
]
Via = Annotated[
    list[str] | None,
    Option(
        "--via",
        metavar="NAME,...",
        help="Apply these reductions first, in this order.",
        rich_help_panel=_ROUTE,
    ),
]
NoPad = Annotated[
    bool,
    Option(
        "--no-pad",
        help="Leave out the step `balance`, which adds separate edges until the graph has as "
        "many vertices as edges.",
        rich_help_panel=_ROUTE,
    ),
]
Epsilon = Annotated[
    float | None,
    Option(
        "--epsilon",
        help="For egalitarian and regret: take as many copies as the paper needs to rule out "
        "approximation within N^(1-epsilon).",
        rich_help_panel=_ROUTE,
    ),
]
Copies = Annotated[
    int | None,
    Option(
        "--copies",
        help="For egalitarian and regret: how many copies of the instance to take.",
        rich_help_panel=_ROUTE,
    ),
]
Dummies = Annotated[
    int | None,
    Option(
        "--dummies",
        help="For egalitarian and regret: how many extra couples to add.",
        rich_help_panel=_ROUTE,
    ),
]
MaxPairs = Annotated[
    int,
    Option(
        "--max-pairs",
        help="Refuse to build an instance with more pairs who list each other.",
        rich_help_panel=_ROUTE,
    ),
]


def names(values: list[str] | None) -> list[str]:
    """The names in an option that may be repeated or hold commas."""
    found = [name.strip() for value in values or [] for name in value.split(",")]
    if not all(found):
        raise InputError("--via holds an empty name")
    return found


def route(
    via: list[str] | None,
    no_pad: bool,
    epsilon: float | None,
    copies: int | None,
    dummies: int | None,
    max_pairs: int,
) -> RouteOptions:
    return RouteOptions(
        via=names(via),
        pad=not no_pad,
        epsilon=epsilon,
        copies=copies,
        dummies=dummies,
        max_pairs=max_pairs,
    )


def one_standard_input(*files: str) -> None:
    if files.count("-") > 1:
        raise InputError("only one of the files can be - (standard input)")

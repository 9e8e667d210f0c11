"""Single arguments and options that several commands share, as annotations for Typer.

Options that always come together are in ``option_groups``.
"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from oracles.answer import Engine
from smti.goals import GOALS

#: Each goal with its meaning, for the help of ``--goal``.
GOALS_HELP = ", ".join(f"`{goal.name}` ({goal.meaning})" for goal in GOALS.values())

ReductionName = Annotated[str, Argument(metavar="NAME", help="A reduction from `hardties list`.")]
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
OutputFile = Annotated[Path | None, Option("-o", "--output", help="Write to this file.")]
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
SaveCounterexample = Annotated[
    Path, Option(metavar="FOLDER", help="Where to save a counterexample.")
]
Workers = Annotated[
    int | None, Option(min=1, help="How many processes to use; one for each core by default.")
]

"""``hardties generate``: write a folder of instances with known answers.

An option that is not given is passed on as None. Each family has its own defaults, and refuses
the options that it has no use for.

The generators are imported only when the command runs, so that its long help comes quickly.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

import hardties
from hardties.cli import options
from hardties.cli.option_groups import FolderLimitFlags, OptionGroup, RouteStepFlags, route_option
from hardties.cli.output import answer_cell, print_json, print_line, print_table, progress_bar
from smti.goals import GOALS

if TYPE_CHECKING:
    from generators.folders.manifest import ManifestEntry

_SOURCE_PANEL = "Source graphs and formulas"
_EXPANDER_PANEL = "The family expander"
_RANDOM_PANEL = "The families random and hospitals"
_HOSPITALS_PANEL = "The family hospitals"


def _option(panel: str, flag: str, help: str) -> Any:
    return Option(flag, help=help, rich_help_panel=panel)


@dataclass(frozen=True)
class _SourceFlags(OptionGroup):
    """The graphs or formulas that a family reduces from."""

    source: Annotated[
        str | None,
        _option(
            _SOURCE_PANEL,
            "--source",
            "lift, regular or bounded-degree for graphs; 3-sat for formulas.",
        ),
    ] = None
    degree: Annotated[
        int | None, _option(_SOURCE_PANEL, "--degree", "3 by default; for expander, by the size.")
    ] = None
    pieces: Annotated[
        int | None, _option(_SOURCE_PANEL, "--pieces", "Take so many graphs side by side.")
    ] = None
    graphs: Annotated[
        list[str] | None,
        _option(_SOURCE_PANEL, "--graph", "A graph's name, or a file of graphs. Repeatable."),
    ] = None
    formulas: Annotated[
        list[str] | None, _option(_SOURCE_PANEL, "--formula", "A DIMACS CNF file. Repeatable.")
    ] = None

    def keywords(self) -> dict[str, Any]:
        return asdict(self) | {"graphs": self.graphs or None, "formulas": self.formulas or None}


@dataclass(frozen=True)
class _RandomListFlags(OptionGroup):
    """The parameters of the families that draw preference lists directly, with no reduction."""

    incompleteness: Annotated[
        float | None,
        _option(
            _RANDOM_PANEL,
            "--incompleteness",
            "For random: chance that a pair is struck out; 0.5 by default.",
        ),
    ] = None
    no_empty_lists: Annotated[
        bool,
        _option(_RANDOM_PANEL, "--no-empty-lists", "For random: give an empty list one partner."),
    ] = False
    ties: Annotated[
        float | None,
        _option(
            _RANDOM_PANEL,
            "--ties",
            "Chance of a tie with the entry before: 0.5, or 0.85 for hospitals.",
        ),
    ] = None
    solve: Annotated[
        bool,
        _option(
            _RANDOM_PANEL, "--solve", "Look for the answer with the exact solver above 100 men too."
        ),
    ] = False
    hospitals: Annotated[
        int | None,
        _option(_HOSPITALS_PANEL, "--hospitals", "53 for every 759 residents by default."),
    ] = None
    posts: Annotated[
        int | None, _option(_HOSPITALS_PANEL, "--posts", "775 for every 759 residents by default.")
    ] = None
    list_length: Annotated[
        float | None,
        _option(
            _HOSPITALS_PANEL,
            "--list-length",
            "Of a resident's list; the default of 5.5 gives 5 or 6.",
        ),
    ] = None
    popularity: Annotated[
        float | None,
        _option(
            _HOSPITALS_PANEL,
            "--popularity",
            "How much more often the top hospital is chosen than the last; 5 by default.",
        ),
    ] = None
    grades: Annotated[
        int | None,
        _option(
            _HOSPITALS_PANEL,
            "--grades",
            "Rank residents by so many grades that all hospitals share.",
        ),
    ] = None

    def keywords(self) -> dict[str, Any]:
        switches = {"no_empty_lists": self.no_empty_lists or None, "solve": self.solve or None}
        return asdict(self) | switches


def generate(
    *,
    family: Annotated[
        str,
        Argument(metavar="FAMILY", help="A family from `hardties list`, or a suite's .json file."),
    ],
    folder: Annotated[Path, Option("-o", "--output", metavar="FOLDER", help="Where to write.")],
    size: Annotated[
        int | None,
        Option(
            help="The most men for expander and hard; the men for random; the "
            "residents for hospitals; else the vertices of the source graph or the "
            "variables of the formula."
        ),
    ] = None,
    count: Annotated[int | None, Option(help="Instances: 1, or 10 for hard.")] = None,
    seed: Annotated[int | None, Option(help="Decides every random choice; 0 by default.")] = None,
    ask: Annotated[
        str | None, Option(help="yes, no, optimum, or mixed (the default), which takes turns.")
    ] = None,
    sources: _SourceFlags,
    hole: Annotated[
        int | None,
        _option(
            _EXPANDER_PANEL,
            "--hole",
            "Ask for so many vertices a side with no edge between them; a larger number is easier.",
        ),
    ] = None,
    to: Annotated[
        str | None,
        route_option(
            "--to", "The last reduction; max-smti by default, and tied-min for expander.", "NAME"
        ),
    ] = None,
    route: RouteStepFlags,
    random_lists: _RandomListFlags,
    force: Annotated[bool, Option("--force", help="Replace what an earlier run wrote.")] = False,
    limits: FolderLimitFlags,
    as_json: options.AsJson = False,
) -> None:
    """Write a folder of instances, with their known answers and matchings that attain them."""
    from generators.folders.manifest import MANIFEST

    with progress_bar("generating") as progress:
        entries = hardties.generate(
            family,
            folder,
            size=size,
            count=count,
            seed=seed,
            ask=ask,
            **sources.keywords(),
            hole=hole,
            to=to,
            via=route.via_names() or None,
            pad=False if route.no_pad else None,
            epsilon=route.epsilon,
            copies=route.copies,
            dummies=route.dummies,
            **random_lists.keywords(),
            force=force,
            max_pairs=limits.max_pairs,
            time_limit=limits.time_limit,
            progress=progress,
        )
    if as_json:
        print_json({"folder": str(folder), "instances": [entry.as_json() for entry in entries]})
    else:
        print_table(["file", "men", "goal", "answer", "basis"], map(_table_row, entries))
        print_line(f"The answers and recipes are in {folder / MANIFEST}.")


def _table_row(entry: "ManifestEntry") -> Sequence[object]:
    goal = entry.goal
    if entry.bound is not None:
        is_minimised = GOALS[entry.goal].sign > 0
        goal += f" <= {entry.bound}" if is_minimised else f" >= {entry.bound}"
    answer = answer_cell(entry.answer, unknown="unknown")
    return entry.file, entry.men, goal, str(answer), entry.basis

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from hardties.cli.generating import OracleLimit, TotalPairs, undecided_at_the_limit
from hardties.cli.options import AsJson, Copies, Dummies, Epsilon, NoPad, Via, names
from hardties.cli.output import print_json, print_table, progress_bar, say
from reductions.routing.route import MAX_PAIRS

_SOURCE, _EXPANDER = "Source graphs and formulas", "The family expander"
_RANDOM, _HOSPITALS = "The families random and hospitals", "The family hospitals"


def _in(panel: str, text: str, *names: str) -> Any:
    return Option(*names, help=text, rich_help_panel=panel)


def generate(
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
    source: Annotated[
        str | None, _in(_SOURCE, "lift, regular or bounded-degree for graphs; 3-sat for formulas.")
    ] = None,
    degree: Annotated[int | None, _in(_SOURCE, "3 by default; for expander, by the size.")] = None,
    pieces: Annotated[int | None, _in(_SOURCE, "Take so many graphs side by side.")] = None,
    graph: Annotated[
        list[str] | None, _in(_SOURCE, "A graph's name, or a file of graphs. Repeatable.")
    ] = None,
    formula: Annotated[list[str] | None, _in(_SOURCE, "A DIMACS CNF file. Repeatable.")] = None,
    hole: Annotated[
        int | None,
        _in(
            _EXPANDER,
            "Ask for so many vertices a side with no edge between them; a larger number is easier.",
        ),
    ] = None,
    to: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="The last reduction; max-smti by default, and tied-min for expander.",
            rich_help_panel="Route: the reductions to apply",
        ),
    ] = None,
    via: Via = None,
    no_pad: NoPad = False,
    epsilon: Epsilon = None,
    copies: Copies = None,
    dummies: Dummies = None,
    incompleteness: Annotated[
        float | None, _in(_RANDOM, "For random: chance that a pair is struck out; 0.5 by default.")
    ] = None,
    no_empty_lists: Annotated[
        bool, _in(_RANDOM, "For random: give an empty list one partner.", "--no-empty-lists")
    ] = False,
    ties: Annotated[
        float | None,
        _in(_RANDOM, "Chance of a tie with the entry before: 0.5, or 0.85 for hospitals."),
    ] = None,
    solve: Annotated[
        bool,
        _in(_RANDOM, "Look for the answer with the exact solver above 100 men too.", "--solve"),
    ] = False,
    hospitals: Annotated[
        int | None, _in(_HOSPITALS, "53 for every 759 residents by default.")
    ] = None,
    posts: Annotated[int | None, _in(_HOSPITALS, "775 for every 759 residents by default.")] = None,
    list_length: Annotated[
        float | None, _in(_HOSPITALS, "Of a resident's list; the default of 5.5 gives 5 or 6.")
    ] = None,
    popularity: Annotated[
        float | None,
        _in(
            _HOSPITALS,
            "How much more often the top hospital is chosen than the last; 5 by default.",
        ),
    ] = None,
    grades: Annotated[
        int | None, _in(_HOSPITALS, "Rank residents by so many grades that all hospitals share.")
    ] = None,
    force: Annotated[bool, Option("--force", help="Replace what an earlier run wrote.")] = False,
    max_pairs: TotalPairs = MAX_PAIRS,
    time_limit: OracleLimit = None,
    as_json: AsJson = False,
) -> None:
    """Write a folder of instances, with their known answers and matchings that attain them."""
    from generators.folders.manifest import MANIFEST
    from hardties.generating import generate as write_folder
    from smti.goals import GOALS

    with undecided_at_the_limit(as_json), progress_bar("generating") as progress:
        entries = write_folder(
            family,
            folder,
            size=size,
            count=count,
            seed=seed,
            ask=ask,
            source=source,
            degree=degree,
            pieces=pieces,
            graphs=graph or None,
            formulas=formula or None,
            hole=hole,
            to=to,
            via=names(via) or None,
            pad=False if no_pad else None,
            epsilon=epsilon,
            copies=copies,
            dummies=dummies,
            incompleteness=incompleteness,
            no_empty_lists=no_empty_lists or None,
            ties=ties,
            solve=solve or None,
            hospitals=hospitals,
            posts=posts,
            list_length=list_length,
            popularity=popularity,
            grades=grades,
            force=force,
            max_pairs=max_pairs,
            time_limit=time_limit,
            progress=progress,
        )
    if as_json:
        print_json({"folder": str(folder), "instances": [entry.as_json() for entry in entries]})
        return
    signs = {1: "<=", -1: ">="}
    words = {"True": "yes", "False": "no", "None": "unknown"}
    print_table(
        ["file", "men", "goal", "answer", "basis"],
        (
            (
                entry.file,
                entry.men,
                entry.goal
                if entry.bound is None
                else f"{entry.goal} {signs[GOALS[entry.goal].sign]} {entry.bound}",
                words.get(str(entry.answer), str(entry.answer)),
                entry.basis,
            )
            for entry in entries
        ),
    )
    say(f"The answers and recipes are in {folder / MANIFEST}.")

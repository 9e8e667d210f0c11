"""``hardties check``: hold a matching against the definition of stability, and against a goal."""

from dataclasses import asdict
from typing import Annotated

from typer import Argument, Exit, Option

from hardties import solving
from hardties.cli import options
from hardties.cli.exit_codes import ExitCode
from hardties.cli.option_groups import GoalFlags, ListReadingFlags
from hardties.cli.output import print_json, print_line
from hardties.readers.reading import read_lists
from smti.goals import GOALS, GoalName

_MOST_PAIRS_SHOWN = 20


def check(
    *,
    source: options.InstanceFile,
    matching: Annotated[
        str,
        Argument(
            metavar="MATCHING",
            help="A file with a man and a woman on each line, or the output of `solve`.",
        ),
    ],
    goal: Annotated[
        GoalName | None,
        Option("--goal", metavar="GOAL", help=f"Also check a goal: {options.GOALS_HELP}."),
    ] = None,
    parameters: GoalFlags,
    as_json: options.AsJson = False,
    reading: ListReadingFlags,
) -> None:
    """Check that a matching is stable, and give its size, weight and regret.

    The weight is the sum of the ranks that people give their partners, and the regret is the
    worst of those ranks.
    """
    reading.require_one_standard_input(source, matching)
    lists = read_lists(source, **reading.keywords())
    verdict = solving.check(lists, matching, goal, **parameters.keywords())
    if as_json:
        costs = {hospital: float(cost) for hospital, cost in verdict.hospital_costs.items()}
        print_json(asdict(verdict) | {"hospital_costs": costs})
    else:
        _print_verdict(verdict, goal)
    if not verdict.stable or verdict.shortfall:
        raise Exit(ExitCode.WRONG)


def _print_verdict(verdict: solving.Check, goal: GoalName | None) -> None:
    print_line("stable" if verdict.stable else f"not stable: {verdict.reason}")
    if verdict.weight is not None:
        print_line(f"size {verdict.size}, weight {verdict.weight}, regret {verdict.regret}")
    if goal and verdict.value is not None:
        missed = f"; it misses the goal: {verdict.shortfall}" if verdict.shortfall else ""
        print_line(f"{goal}: {GOALS[goal].measure.name} {verdict.value}{missed}")
    if verdict.hospital_costs:
        costs = [f"{hospital}: {cost}" for hospital, cost in verdict.hospital_costs.items()]
        print_line(f"hospital costs: {', '.join(costs)}")
    # The reason in the first line names one blocking pair already.
    if len(verdict.blocking) > 1:
        shown = [f"({man}, {woman})" for man, woman in verdict.blocking[:_MOST_PAIRS_SHOWN]]
        if len(verdict.blocking) > _MOST_PAIRS_SHOWN:
            shown.append("...")
        print_line(f"{len(verdict.blocking)} blocking pairs: {' '.join(shown)}")

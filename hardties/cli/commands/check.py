"""``hardties check``."""

from dataclasses import asdict
from typing import Annotated

from typer import Argument, Exit, Option

from hardties import solving
from hardties.cli import options, output
from hardties.cli.reading import Reading, reads_input
from hardties.readers.reading import read_lists
from smti.goals import GOALS, GoalName

_PAIRS_SHOWN = 20


@reads_input(graphs=False)
def check(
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
    bound: options.Bound = None,
    size: options.ExactSize = None,
    pair: options.NamedPair = None,
    man: options.Man = None,
    woman: options.Woman = None,
    rank: options.RankChoice = "joint",
    as_json: options.AsJson = False,
    *,
    reading: Reading,
) -> None:
    """Check that a matching is stable, and give its size, weight and regret.

    The weight is the sum of the ranks that people give their partners, and the regret is the
    worst of those ranks.
    """
    options.one_standard_input(source, matching)
    verdict = solving.check(
        read_lists(source, **reading),
        matching,
        goal,
        bound=bound,
        size=size,
        pair=pair,
        man=man,
        woman=woman,
        rank=rank,
    )
    costs = verdict.hospital_costs
    if as_json:
        as_numbers = {hospital: float(cost) for hospital, cost in costs.items()}
        output.print_json(asdict(verdict) | {"hospital_costs": as_numbers})
    else:
        output.say("stable" if verdict.stable else f"not stable: {verdict.reason}")
        if verdict.weight is not None:
            output.say(f"size {verdict.size}, weight {verdict.weight}, regret {verdict.regret}")
        if goal and verdict.value is not None:
            missed = verdict.shortfall and f"; it misses the goal: {verdict.shortfall}"
            output.say(f"{goal}: {GOALS[goal].measure.name} {verdict.value}{missed or ''}")
        if costs:
            output.say("hospital costs: " + ", ".join(f"{h}: {cost}" for h, cost in costs.items()))
        if (count := len(verdict.blocking)) > 1:
            shown = [f"({man}, {woman})" for man, woman in verdict.blocking[:_PAIRS_SHOWN]]
            output.say(f"{count} blocking pairs: {' '.join(shown)}{' ...' * (count > len(shown))}")
    if not verdict.stable or verdict.shortfall:
        raise Exit(output.Exit.WRONG)

"""``hardties verify``: test a reduction, in one of three ways.

- By default it is tested on INPUT, or on inputs that the verifier chooses.
- A *campaign* tests it on every input up to a size, or on a long file of them. It records the
  finished inputs in a *journal*, so that it can resume after it was stopped.
- A *gadget proof* shows that what the reduction puts in the place of one woman is right in every
  instance.
"""

import hashlib
import sys
from contextlib import redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option

from hardties import verifying
from hardties.cli import options
from hardties.cli.exit_codes import ExitCode
from hardties.cli.option_groups import OptionGroup, ReadingFlags, RouteFlags
from hardties.cli.output import note, print_json, print_line, print_table, progress_bar
from hardties.loading import ReductionLike, as_reduction, fingerprint
from hardties.readers.reading import read_all
from hardties.verifier.campaign import Over
from hardties.verifier.case import SAMPLES
from hardties.verifier.gadgets.proof import DEFAULT_MAX_TIE, prove_gadget
from hardties.verifier.report import Report, Tally
from hardties.verifier.search import TRIALS, TRIALS_PER_REDUCTION
from reductions.base.reduction import Reduction
from reductions.routing.route import is_default
from smti.errors import InputError
from smti.support.machine import usable_cores

_CAMPAIGN_PANEL = "Campaign: every input up to a size"
_EXIT_CODES = {
    "verified": ExitCode.DONE,
    "refuted": ExitCode.WRONG,
    "undecided": ExitCode.UNDECIDED,
}


@dataclass(frozen=True)
class _CampaignFlags(OptionGroup):
    """The options of a campaign. Any one of them asks for a campaign."""

    up_to: Annotated[
        int | None,
        Option(
            metavar="N",
            help="Check every input of up to N vertices, N people a side, or N variables and N "
            "clauses.",
            rich_help_panel=_CAMPAIGN_PANEL,
        ),
    ] = None
    over: Annotated[
        Over | None,
        Option(
            help="The sort of input for --up-to, if NAME can start from several.",
            rich_help_panel=_CAMPAIGN_PANEL,
        ),
    ] = None
    connected: Annotated[
        bool, Option("--connected", help="Connected graphs only.", rich_help_panel=_CAMPAIGN_PANEL)
    ] = False
    max_degree: Annotated[
        int | None,
        Option(min=0, help="Graphs up to this degree only.", rich_help_panel=_CAMPAIGN_PANEL),
    ] = None
    journal: Annotated[
        Path | None,
        Option(
            help="Record finished inputs in this file, so that a stopped run can resume.",
            rich_help_panel=_CAMPAIGN_PANEL,
        ),
    ] = None
    scheduler: Annotated[
        str | None,
        Option(
            metavar="ADDRESS", help="Run on this Dask cluster.", rich_help_panel=_CAMPAIGN_PANEL
        ),
    ] = None

    @property
    def is_requested(self) -> bool:
        return self != _CampaignFlags()

    def range_keywords(self) -> dict[str, Any]:
        """The keyword arguments of ``run_campaign`` that say which inputs it goes through."""
        return {
            "up_to": self.up_to,
            "over": self.over,
            "connected": self.connected,
            "max_degree": self.max_degree,
        }


def verify(
    *,
    name: Annotated[
        str | None,
        Argument(
            metavar="NAME",
            help="A reduction or result from `hardties list`, or a Python file with a reduction of"
            " your own.",
        ),
    ] = None,
    source: Annotated[
        str | None,
        Argument(
            metavar="INPUT",
            help="A file, or a graph's name such as petersen. A graph6 file may hold many graphs.",
        ),
    ] = None,
    k: options.K = None,
    seed: options.Seed = None,
    orders: Annotated[
        int,
        Option(
            min=1,
            help="Build each instance this many times, shuffling the lists whose order the "
            "construction leaves open.",
        ),
    ] = 1,
    trials: Annotated[
        int | None,
        Option(
            metavar="N",
            min=0,
            help=f"Without INPUT, draw this many larger inputs: by default {TRIALS}, "
            f"or {TRIALS_PER_REDUCTION} for each reduction without NAME.",
        ),
    ] = None,
    no_growth: Annotated[
        bool, Option("--no-growth", help="Do not measure how the size and the time grow.")
    ] = False,
    question: Annotated[
        str | None,
        Option(metavar="KIND", help="The problem to start from, if NAME accepts several."),
    ] = None,
    subdivided: options.Subdivided = False,
    time_limit: Annotated[
        float | None,
        Option(metavar="SECONDS", help="Leave an input undecided for one K after this long."),
    ] = None,
    samples: Annotated[
        int,
        Option(
            min=1,
            help="Test the maps on all solutions if there are at most this many, and otherwise on "
            "a sample.",
        ),
    ] = SAMPLES,
    engine: options.EngineChoice = "auto",
    certify: options.Certify = None,
    save: options.SaveCounterexample = Path(),
    workers: options.Workers = None,
    gadget: Annotated[
        bool,
        Option(
            "--gadget",
            help="Prove that what NAME puts in the place of one woman is right in every instance.",
        ),
    ] = False,
    max_tie: Annotated[
        int | None, Option(help=f"The longest tie in a gadget proof; {DEFAULT_MAX_TIE} by default.")
    ] = None,
    campaign: _CampaignFlags,
    route: RouteFlags,
    as_json: options.AsJson = False,
    reading: ReadingFlags,
) -> None:
    """Test a reduction by solving both the problem that it is given and the one that it builds.

    The answers must agree, solutions must map to solutions in both directions, and what it
    builds must have the promised size and form.

    Without -k every K is tried, without INPUT a built-in range of small inputs, and
    without NAME every result of the paper.
    """
    reading.require_one_standard_input(source)
    route_keywords = route.keywords()
    # These decide what is checked about each input, so a journal is valid only for the same ones.
    checks: dict[str, Any] = {
        "seed": seed,
        "question": question,
        "samples": samples,
        "certify": certify,
        **route_keywords,
    }
    # ``verify`` and ``run_campaign`` both take these.
    common: dict[str, Any] = {
        **checks,
        "subdivided": subdivided,
        "time_limit": time_limit,
        "engine": engine,
        "save": save,
        "workers": workers or usable_cores(),
    }
    if max_tie is not None and not gadget:
        raise InputError("--max-tie goes with --gadget")
    inputs = None if source is None else read_all(source, **reading.keywords())

    # What a user's reduction prints must not end up in the result.
    with progress_bar("verifying") as progress, redirect_stdout(sys.stderr):
        if gadget:
            name = _require_name_and_no_sampling(name, trials, orders)
            has_input = subdivided or (source, k, question) != (None, None, None)
            has_solver_options = (certify, samples, engine) != (None, SAMPLES, "auto")
            has_route = not is_default(route_keywords)
            if has_input or has_solver_options or has_route or campaign.is_requested:
                raise InputError("--gadget takes only NAME, --max-tie, --seed and --time-limit")
            report = prove_gadget(
                as_reduction(name),
                max_tie=DEFAULT_MAX_TIE if max_tie is None else max_tie,
                seed=seed,
                time_limit=time_limit,
                progress=progress,
            )
        elif campaign.is_requested:
            name = _require_name_and_no_sampling(name, trials, orders)
            reduction: ReductionLike = name
            journal = campaign.journal
            if journal is None:
                reduction = as_reduction(name)
                journal = _default_journal(reduction, source, k, checks, campaign.range_keywords())
            report = verifying.run_campaign(
                reduction,
                inputs,
                k,
                journal=journal,
                scheduler=campaign.scheduler,
                progress=progress,
                **campaign.range_keywords(),
                **common,
            )
            # A journal that the user did not ask for is kept only while there is work to resume.
            if campaign.journal is None and report.status != "undecided":
                journal.unlink()
        else:
            report = verifying.verify(
                name,
                inputs,
                k,
                orders=orders,
                trials=trials,
                growth=not no_growth,
                progress=progress,
                **common,
            )

    if as_json:
        print_json(report.as_dict())
    else:
        _print_report(report, certifying=certify is not None)
    raise Exit(_EXIT_CODES[report.status])


def _require_name_and_no_sampling(name: str | None, trials: int | None, orders: int) -> str:
    """Refuse what suits neither a campaign nor a gadget proof, and return the reduction's name."""
    if name is None:
        raise InputError("a campaign or a gadget proof needs the NAME of a reduction")
    if trials:
        raise InputError("--trials goes with neither a campaign nor a gadget proof")
    if orders != 1:
        raise InputError("--orders goes with a plain INPUT; vary a campaign with --seed")
    return name


def _default_journal(reduction: Reduction[Any], *settings: object) -> Path:
    """A journal's name that changes with these settings, and with the code of a user's reduction.

    So the same command, run again, finds the journal and resumes.
    """
    identity = repr((fingerprint(reduction), settings))
    digest = hashlib.sha256(identity.encode()).hexdigest()
    return Path(f"campaign-{digest[:12]}.journal")


def _print_report(report: Report, *, certifying: bool) -> None:
    # Each of these is both the header of a column and the field of a row that fills it.
    counts = ["cases", "yes", "no", "undecided"]
    if certifying:
        counts.append("certified")
    headers = ["name", "result", *counts, "maps tried on", "status"]
    print_table(headers, [_table_row(row, counts) for row in report.rows])
    for row in report.rows:
        if row.counterexample:
            print_line(f"\n{row.counterexample}")
    if certifying and any(row.certified < row.no for row in report.rows):
        note(
            "A no-instance has no certificate if it was drawn, if a problem on its route has no "
            "encode method, or if time ran out. The verdict does not depend on certificates."
        )
    growth = report.growth
    # Growth that does not look polynomial has a ``reason``, which the summary gives instead.
    if growth and not growth.reason:
        print_line(
            f"\ngrowth, measured and not proved: the size with degree {growth.size_degree:g}, "
            f"the time with degree {growth.time_degree:g}"
        )
    print_line(f"\n{report.summary}")


def _table_row(row: Tally, counts: list[str]) -> list[object]:
    numbers = [getattr(row, count) for count in counts]
    # In how many yes-cases the maps were tried on every solution, and in how many on a sample.
    maps_tried = f"{row.exhaustive} all, {row.sampled} sample"
    if not row.exhaustive and not row.sampled:
        maps_tried = "-"
    return [row.name, row.theorem, *numbers, maps_tried, row.status]

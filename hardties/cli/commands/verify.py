"""``hardties verify``."""

import hashlib
import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option

from hardties.cli import options, output
from hardties.cli.reading import Reading, reads_input
from hardties.loading import as_reduction, fingerprint
from hardties.readers.reading import read_all
from hardties.verifier.campaign import Over
from hardties.verifier.case import SAMPLES
from hardties.verifier.gadgets.proof import MAX_TIE, prove_gadget
from hardties.verifier.report import Report, Tally
from hardties.verifier.search import TRIALS, TRIALS_OF_EACH
from hardties.verifying import run_campaign
from hardties.verifying import verify as verify_cases
from reductions.routing.route import MAX_PAIRS, is_default
from smti.errors import InputError
from smti.support.machine import usable_cores

_CAMPAIGN = "Campaign: every input up to a size"
_CODES = {
    "verified": output.Exit.DONE,
    "refuted": output.Exit.WRONG,
    "undecided": output.Exit.UNDECIDED,
}


@reads_input()
def verify(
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
            f"or {TRIALS_OF_EACH} for each reduction without NAME.",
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
    save: Annotated[
        Path, Option(metavar="FOLDER", help="Where to save a counterexample.")
    ] = Path(),
    workers: Annotated[
        int | None, Option(min=1, help="How many processes to use; one for each core by default.")
    ] = None,
    gadget: Annotated[
        bool,
        Option(
            "--gadget",
            help="Prove that what NAME puts in the place of one woman is right in every instance.",
        ),
    ] = False,
    max_tie: Annotated[
        int | None, Option(help=f"The longest tie in a gadget proof; {MAX_TIE} by default.")
    ] = None,
    up_to: Annotated[
        int | None,
        Option(
            metavar="N",
            help="Check every input of up to N vertices, N people a side, or N variables and N "
            "clauses.",
            rich_help_panel=_CAMPAIGN,
        ),
    ] = None,
    over: Annotated[
        Over | None,
        Option(
            help="The sort of input for --up-to, if NAME can start from several.",
            rich_help_panel=_CAMPAIGN,
        ),
    ] = None,
    connected: Annotated[
        bool, Option("--connected", help="Connected graphs only.", rich_help_panel=_CAMPAIGN)
    ] = False,
    max_degree: Annotated[
        int | None, Option(min=0, help="Graphs up to this degree only.", rich_help_panel=_CAMPAIGN)
    ] = None,
    journal: Annotated[
        Path | None,
        Option(
            help="Record finished inputs in this file, so that a stopped run can resume.",
            rich_help_panel=_CAMPAIGN,
        ),
    ] = None,
    scheduler: Annotated[
        str | None,
        Option(metavar="ADDRESS", help="Run on this Dask cluster.", rich_help_panel=_CAMPAIGN),
    ] = None,
    via: options.Via = None,
    no_pad: options.NoPad = False,
    epsilon: options.Epsilon = None,
    copies: options.Copies = None,
    dummies: options.Dummies = None,
    max_pairs: options.MaxPairs = MAX_PAIRS,
    as_json: options.AsJson = False,
    *,
    reading: Reading,
) -> None:
    """Test a reduction by solving both the problem that it is given and the one that it builds.

    The answers must agree, solutions must map to solutions in both directions, and what it
    builds must have the promised size and form.

    Without -k every K is tried, without INPUT a built-in range of small inputs, and
    without NAME every result of the paper.
    """
    route = options.route(via, no_pad, epsilon, copies, dummies, max_pairs)
    claim: dict[str, Any] = {
        "seed": seed,
        "question": question,
        "samples": samples,
        "certify": certify,
        **route,
    }
    shared: dict[str, Any] = {
        **claim,
        "subdivided": subdivided,
        "time_limit": time_limit,
        "engine": engine,
        "save": save,
        "workers": workers or usable_cores(),
    }
    scope: dict[str, Any] = {
        "up_to": up_to,
        "over": over,
        "connected": connected,
        "max_degree": max_degree,
    }
    is_campaign = connected or any(
        x is not None for x in (up_to, over, max_degree, journal, scheduler)
    )
    if max_tie is not None and not gadget:
        raise InputError("--max-tie goes with --gadget")
    data = None if source is None else read_all(source, **reading)

    # What a user's reduction prints must not end up in the result.
    with output.progress_bar("verifying") as progress, redirect_stdout(sys.stderr):
        if not (gadget or is_campaign):
            report = verify_cases(
                name,
                data,
                k,
                orders=orders,
                trials=trials,
                growth=not no_growth,
                progress=progress,
                **shared,
            )
        elif name is None:
            raise InputError("a campaign or a gadget proof needs the NAME of a reduction")
        elif trials:
            raise InputError("--trials goes with neither a campaign nor a gadget proof")
        elif orders != 1:
            raise InputError("--orders goes with a plain INPUT; vary a campaign with --seed")
        elif gadget:
            others = source, k, certify, question, subdivided, samples, engine
            plain = others == (None, None, None, None, False, SAMPLES, "auto") and is_default(route)
            if is_campaign or not plain:
                raise InputError("--gadget takes only NAME, --max-tie, --seed and --time-limit")
            report = prove_gadget(
                as_reduction(name),
                max_tie=MAX_TIE if max_tie is None else max_tie,
                seed=seed,
                time_limit=time_limit,
                progress=progress,
            )
        else:
            path = journal or _default_journal(name, source, k, claim, scope)
            report = run_campaign(
                name,
                data,
                k,
                journal=path,
                scheduler=scheduler,
                progress=progress,
                **scope,
                **shared,
            )
            if journal is None and report.status != "undecided":
                path.unlink()

    if as_json:
        output.print_json(report.as_dict())
    else:
        _print(report, certify is not None)
    raise Exit(_CODES[report.status])


def _default_journal(name: str, *settings: object) -> Path:
    """The same command finds it again, and any other command or code gets another."""
    identity = repr((fingerprint(as_reduction(name)), settings))
    return Path(f"campaign-{hashlib.sha256(identity.encode()).hexdigest()[:12]}.journal")


def _print(report: Report, certifying: bool) -> None:
    counts = ["cases", "yes", "no", "undecided", *["certified"] * certifying]
    output.print_table(
        ["name", "result", *counts, "maps tried on", "status"],
        (
            [
                row.name,
                row.theorem,
                *(getattr(row, count) for count in counts),
                _maps(row),
                row.status,
            ]
            for row in report.rows
        ),
    )
    for row in report.rows:
        if row.counterexample:
            output.say(f"\n{row.counterexample}")
    if certifying and any(row.certified < row.no for row in report.rows):
        output.note(
            "A no-instance has no certificate if it was drawn, if a problem on its route has no "
            "encode method, or if time ran out. The verdict does not depend on certificates."
        )
    if (growth := report.growth) and not growth.reason:
        output.say(
            f"\ngrowth, measured and not proved: the size with degree {growth.size_degree:g}, "
            f"the time with degree {growth.time_degree:g}"
        )
    output.say(f"\n{report.summary}")


def _maps(row: Tally) -> str:
    """In how many yes-cases every solution was tried, and in how many a sample."""
    return f"{row.exhaustive} all, {row.sampled} sample" if row.exhaustive or row.sampled else "-"

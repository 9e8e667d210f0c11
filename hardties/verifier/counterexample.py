"""Turning a refutation into a Counterexample, with a file and the command that replays it."""

import hashlib
import json
import re
import shlex
from dataclasses import replace
from pathlib import Path
from typing import Any

from hardties.loading import command_line_name
from hardties.readers.catalogue import render
from hardties.verifier.case import SAMPLES, Case, Settings
from hardties.verifier.report import Counterexample
from hardties.verifier.tasks import Refutation
from reductions.base.reduction import accepted_names
from reductions.definitions.blow_up import BlowUp
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.route import MAX_PAIRS, Route
from smti.display.symbols import spelling
from smti.support.files import write_text

_DIGEST_LENGTH = 6


def as_counterexample(refutation: Refutation, folder: Path | None) -> Counterexample:
    """It is saved in the folder, if there is one and a command can name the reduction."""
    case, error, settings = refutation
    problem = case.problem
    domain = problem.input_domain()
    solution = None if error.solution is None else [_as_json(part) for part in error.solution]
    counterexample = Counterexample(
        reduction=error.reduction,
        check=error.check,
        reason=error.reason,
        input="".join(render(problem.input_data, domain.format)),
        k=problem.threshold,
        seed=case.seed,
        solution=solution,
        size=problem.size_in_words(),
    )
    reduction = case.route.stops[-1]
    typed_name = command_line_name(reduction)
    if folder is None or typed_name is None:
        return counterexample
    return saved(
        counterexample,
        folder,
        label=reduction.name,
        typed_name=typed_name,
        options=_replay_options(case, settings),
        suffix=domain.suffix,
        comment_mark=domain.comment,
    )


def saved(
    counterexample: Counterexample,
    folder: Path,
    *,
    label: str,
    typed_name: str,
    options: list[str],
    suffix: str,
    comment_mark: str | None = None,
) -> Counterexample:
    """Write the input to a file in the folder, and return the counterexample with its ``replay``.

    The file's name has the ``label`` and the ``suffix``. The command that replays it is
    ``hardties verify TYPED_NAME FILE OPTIONS``. If the file's format has a ``comment_mark``, the
    command also stands at its top.
    """
    # The digest keeps one counterexample from overwriting another.
    identity = ascii((counterexample.input, [typed_name, *options]))
    digest = hashlib.sha256(identity.encode()).hexdigest()[:_DIGEST_LENGTH]
    safe_label = re.sub(r"[^\w-]+", "-", label)
    path = folder / f"counterexample-{safe_label}-{digest}.{suffix}"

    replay = shlex.join(["hardties", "verify", typed_name, str(path), *options])
    heading = [f"{comment_mark} {line}\n" for line in replay.splitlines()] if comment_mark else []
    folder.mkdir(parents=True, exist_ok=True)
    write_text(path, [*heading, counterexample.input])
    return replace(counterexample, replay=replay)


def _as_json(part: Any) -> Any:
    """A part of a solution, such as a vertex or a pair, as a value that JSON can hold."""
    if type(part) is int:
        return part
    # The round trip turns tuples into lists.
    return json.loads(json.dumps(spelling(part)))


def _replay_options(case: Case, settings: Settings) -> list[str]:
    """The options of ``hardties verify`` that select this case. Defaults are left out."""
    route = case.route
    problem = case.problem
    file_holds_whole_question = problem.input_data is problem
    is_other_than_default_kind = problem.kind in accepted_names(route.stops[0])[1:]
    earlier_stops = [command_line_name(stop) or stop.name for stop in route.stops[:-1]]
    sized = _holder_of_sizes(route)
    values = {
        "-k": None if file_holds_whole_question else problem.threshold,
        "--seed": case.seed,
        "--question": problem.kind if is_other_than_default_kind else None,
        "--via": ",".join(earlier_stops) or None,
        "--epsilon": sized.epsilon,
        "--copies": sized.copies,
        "--dummies": sized.dummies,
        "--max-pairs": None if route.max_pairs == MAX_PAIRS else route.max_pairs,
        "--samples": None if settings.samples == SAMPLES else settings.samples,
    }
    options = []
    for option, value in values.items():
        if value is not None:
            options += [option, str(value)]
    if not route.pad:
        options.append("--no-pad")
    return options


def _holder_of_sizes(route: Route) -> Route | BlowUp:
    """A built-in blow-up may have been given as an object with sizes, which its name leaves out."""
    for stop in route.stops:
        is_built_in = command_line_name(stop) in REDUCTIONS
        if isinstance(stop, BlowUp) and is_built_in and vars(stop) != vars(REDUCTIONS[stop.name]):
            return stop
    return route

"""A refuted case as a file and the command that replays it."""

import hashlib
import json
import re
import shlex
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from hardties.loading import as_typed
from hardties.readers.catalogue import render
from hardties.verifier.case import SAMPLES, Case, RefutedError, Settings
from hardties.verifier.report import Counterexample
from reductions.base.reduction import accepted_names
from reductions.routing.route import MAX_PAIRS
from smti.display.symbols import spelling
from smti.support.files import write_text


def counterexample(
    case: Case, failure: RefutedError, settings: Settings, folder: Path | None
) -> Counterexample:
    problem, route = case.problem, case.route
    domain, solution = problem.input_domain(), failure.solution
    found = Counterexample(
        failure.reduction,
        failure.check,
        failure.reason,
        "".join(render(problem.input_data, domain.format)),
        problem.threshold,
        case.seed,
        solution and list(map(_plain, solution)),
        size=problem.size_in_words(),
    )
    if (name := as_typed(route.stops[-1])) is None:
        return found
    options = list(_options(case, settings))
    return saved(
        found, folder, route.stops[-1].name, [name, *options], domain.suffix, domain.comment
    )


def saved(
    found: Counterexample,
    folder: Path | None,
    label: str,
    arguments: list[str],
    suffix: str,
    comment: str | None = None,
) -> Counterexample:
    """With a folder, the input is saved there, under a comment that holds the replay command."""
    if folder is None:
        return found
    digest = hashlib.sha256(ascii((found.input, arguments)).encode()).hexdigest()[:6]
    label = re.sub(r"[^\w-]+", "-", label)
    path = folder / f"counterexample-{label}-{digest}.{suffix}"
    replay = shlex.join(["hardties", "verify", arguments[0], str(path), *arguments[1:]])
    heading = [f"{comment} {line}\n" for line in replay.splitlines() if comment]
    folder.mkdir(parents=True, exist_ok=True)
    write_text(path, [*heading, found.input])
    return replace(found, replay=replay)


def _plain(part: Any) -> Any:
    return part if type(part) is int else json.loads(json.dumps(spelling(part)))


def _options(case: Case, settings: Settings) -> Iterator[str]:
    route, kind = case.route, case.problem.kind
    first = route.stops[0]
    values = {
        "-k": case.problem.threshold if case.problem.input_data is not case.problem else None,
        "--seed": case.seed,
        "--question": kind if kind in accepted_names(first)[1:] else None,
        "--via": ",".join(as_typed(stop) or stop.name for stop in route.stops[:-1]) or None,
        "--epsilon": route.epsilon,
        "--copies": route.copies,
        "--dummies": route.dummies,
        "--max-pairs": None if route.max_pairs == MAX_PAIRS else route.max_pairs,
        "--samples": None if settings.samples == SAMPLES else settings.samples,
    }
    for option, value in values.items():
        if value is not None:
            yield from (option, str(value))
    if not route.pad:
        yield "--no-pad"

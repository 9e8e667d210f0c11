"""Grading a solver: run it on each instance of a generated folder, and judge what it prints."""

import math
import os
import shlex
import signal
from collections.abc import Callable, Sequence
from pathlib import Path

from generators.folders.manifest import MANIFEST, ManifestEntry, read_manifest, sha256
from hardties.grading.command_template import fill_template, split_template
from hardties.grading.reply import parse_reply
from hardties.grading.report import Grade, GradeReport
from hardties.grading.verdict import Judgement, judge
from hardties.processes.programs import Run, run_program
from hardties.readers.reading import read_instance
from smti.errors import InputError
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.counts import as_seconds

#: The seconds that a solver gets for each instance, unless the caller says otherwise.
DEFAULT_TIME_LIMIT = 60.0
# A solver is stopped once it has printed a fixed allowance, plus enough for a pair for each man.
_BASE_OUTPUT_BYTES = 8 * 2**20
_OUTPUT_BYTES_PER_MAN = 100
_LONGEST_REASON = 300
# `hardties solve` exits with this code when it says unknown, and so may any solver.
_UNKNOWN_EXIT_CODE = 3


def grade(
    folder: str | os.PathLike[str],
    command: str | Sequence[str],
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> GradeReport:
    """Run a command on each instance of a folder, one at a time, and judge what it prints.

    In the command, ``{}`` stands for the instance's file and ``{options}`` for
    its question, as the options of ``hardties solve``. There is no shell.
    ``progress`` is called with the numbers of instances done and in all.
    """
    if as_seconds(time_limit) == 0 or time_limit in (None, math.inf):
        raise InputError(f"the time limit must be a number of seconds above 0, not {time_limit}")
    template = split_template(command)
    entries = _intact_entries(Path(folder))
    grades: list[Grade] = []
    for entry in entries:
        progress(len(grades), len(entries))
        grades.append(_grade_instance(folder, entry, template, time_limit))
    progress(len(grades), len(entries))
    command_text = command if isinstance(command, str) else shlex.join(template)
    return GradeReport(command_text, time_limit, tuple(grades))


def _intact_entries(folder: Path) -> list[ManifestEntry]:
    """The manifest's entries, all checked now so that no damaged file ends a long run half way."""
    entries = read_manifest(folder)
    if not entries:
        raise InputError(f"{folder / MANIFEST} lists no instances")
    for entry in entries:
        path = folder / entry.file
        if not path.is_file():
            raise InputError(f"{path} is in the manifest, but there is no such file")
        if sha256(path) != entry.sha256:
            raise InputError(f"{path} does not have the hash that the manifest records")
    return entries


def _grade_instance(
    folder: str | os.PathLike[str], entry: ManifestEntry, template: Sequence[str], time_limit: float
) -> Grade:
    # The folder may come from another generator, with its own dialect of the numbered format, so
    # the file goes through the lenient reader of users' files.
    instance = read_instance(entry.intact_file(folder), "numbered")
    problem = entry.question_about(instance)
    arguments, environment = fill_template(template, Path(folder, entry.file), problem, time_limit)
    max_output = _BASE_OUTPUT_BYTES + _OUTPUT_BYTES_PER_MAN * problem.instance.size.men
    run = run_program(arguments, environment, time_limit, max_output)
    judgement = _judge_run(run, problem, entry.answer)
    return Grade(
        file=entry.file,
        men=entry.men,
        goal=entry.goal,
        answer=entry.answer,
        verdict=judgement.verdict,
        reason=_short_and_encodable(judgement.reason),
        value=judgement.value,
        seconds=round(run.seconds, 4),
    )


def _judge_run(run: Run, problem: StableMatchingProblem, answer: int | None) -> Judgement:
    """Judge how the solver ended, and if it ended well, what it printed."""
    if run.exceeded_output:
        return Judgement("unreadable", f"it was stopped after printing {len(run.output)} bytes")
    if run.timed_out:
        return Judgement("timed-out")
    try:
        reply = parse_reply(run.output, problem)
    except InputError as error:
        return _judge_crash(run) if run.code else Judgement("unreadable", str(error))
    gave_up = run.code == _UNKNOWN_EXIT_CODE and reply.status == "unknown"
    if run.code and not gave_up:
        return _judge_crash(run)
    return judge(problem, answer, reply)


def _judge_crash(run: Run) -> Judgement:
    """The reason gives the signal or the exit code, and the solver's last error message."""
    if run.code < 0:
        ending = f"signal {-run.code} ({signal.strsignal(-run.code)})"
    else:
        ending = f"exit code {run.code}"
    # Some programs draw a frame around their message, so lines without words are passed over.
    messages = [line for line in run.errors.splitlines() if any(map(str.isalnum, line))]
    if not messages:
        return Judgement("crashed", ending)
    last_message = messages[-1].strip("│ \t")
    return Judgement("crashed", f"{ending}: {last_message}")


def _short_and_encodable(reason: str) -> str:
    """A reason may quote a solver's JSON, with a lone surrogate that UTF-8 cannot encode."""
    if len(reason) > _LONGEST_REASON:
        reason = f"{reason[:_LONGEST_REASON]}..."
    return reason.encode(errors="backslashreplace").decode()

"""Grading a solver on a generated folder."""

import math
import os
import shlex
import signal
from collections.abc import Callable, Sequence
from pathlib import Path

from generators.folders.manifest import MANIFEST, Entry, read_manifest, sha256
from hardties.grading.reply import read_reply
from hardties.grading.report import Grade, GradeReport
from hardties.grading.template import invocation, template_words
from hardties.grading.verdict import Judgement, judge
from hardties.processes.programs import Run, run_program
from hardties.readers.reading import read_instance
from smti.errors import InputError
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.counts import as_seconds

TIME_LIMIT = 60.0
_OUTPUT_BYTES = 8 << 20
_OUTPUT_BYTES_PER_MAN = 100
_LONGEST_REASON = 300
# `hardties solve` exits with this code when it says unknown.
_UNDECIDED = 3


def grade(
    folder: str | os.PathLike[str],
    command: str | Sequence[str],
    *,
    time_limit: float = TIME_LIMIT,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> GradeReport:
    """Run a command on each instance of a folder, one at a time, and judge what it prints.

    In the command, ``{}`` stands for the instance's file and ``{options}`` for
    its question, as the options of ``hardties solve``. There is no shell.
    """
    if as_seconds(time_limit) == 0 or time_limit in (None, math.inf):
        raise InputError(f"the time limit must be a number of seconds above 0, not {time_limit}")
    words, entries = template_words(command), _intact_entries(Path(folder))
    grades: list[Grade] = []
    for entry in entries:
        progress(len(grades), len(entries))
        # The folder may come from another generator, with its own dialect of the format.
        problem = entry.posed(read_instance(entry.intact_file(folder), "numbered"))
        filled, variables = invocation(words, Path(folder, entry.file), problem, time_limit)
        max_output = _OUTPUT_BYTES + _OUTPUT_BYTES_PER_MAN * problem.instance.size.men
        run = run_program(filled, variables, time_limit, max_output)
        verdict, reason, value = _judged(run, problem, entry.answer)
        about = entry.file, entry.men, entry.goal, entry.answer
        grades.append(Grade(*about, verdict, _quotable(reason), value, round(run.seconds, 4)))
    progress(len(grades), len(entries))
    shown = command if isinstance(command, str) else shlex.join(words)
    return GradeReport(shown, time_limit, tuple(grades))


def _intact_entries(folder: Path) -> list[Entry]:
    """Check every hash now, so that a damaged file does not end a long run half way."""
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


def _judged(run: Run, problem: StableMatchingProblem, answer: int | None) -> Judgement:
    if run.flooded:
        return Judgement("unreadable", f"it was stopped after printing {len(run.output)} bytes")
    if run.timed_out:
        return Judgement("timed-out")
    try:
        reply = read_reply(run.output, problem)
    except InputError as error:
        return _crash(run) if run.code else Judgement("unreadable", str(error))
    if run.code and (run.code, reply.status) != (_UNDECIDED, "unknown"):
        return _crash(run)
    return judge(problem, answer, reply)


def _quotable(reason: str) -> str:
    """It quotes the solver, whose JSON may hold a lone surrogate, which no file or page can."""
    short = reason if len(reason) <= _LONGEST_REASON else f"{reason[:_LONGEST_REASON]}..."
    return short.encode(errors="backslashreplace").decode()


def _crash(run: Run) -> Judgement:
    if run.code < 0:
        ending = f"signal {-run.code} ({signal.strsignal(-run.code)})"
    else:
        ending = f"exit code {run.code}"
    # The last line with words on it: some programs draw a frame around their message.
    said = [line.strip("│ \t") for line in run.errors.splitlines() if any(map(str.isalnum, line))]
    return Judgement("crashed", ": ".join([ending, *said[-1:]]))

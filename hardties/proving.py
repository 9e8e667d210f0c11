"""``prove``, the library's entry to the prover."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from hardties.inputs import FilePath
from hardties.loading import ReductionLike, as_reduction
from hardties.processes.workers import run_tasks
from hardties.prover.kernel import Step
from hardties.prover.report import ProofReport
from hardties.prover.verdict import prove_reduction
from hardties.verifier.runner import Progress
from reductions.routing.catalogue import REDUCTIONS
from smti.support.counts import as_count
from smti.support.files import write_text

_MAX_WORKERS = 10_000


def prove(
    reduction: ReductionLike | None = None,
    *,
    emit: FilePath | None = None,
    save: FilePath | None = None,
    workers: int = 1,
    progress: Progress | None = None,
) -> ProofReport:
    """Prove a reduction for inputs of every size, or without ``reduction`` every built-in one.

    ``emit`` is a folder for the claims that were shown, in SMT-LIB. ``save`` is a folder for a
    counterexample.

    >>> prove("tied-min").status
    'proved'
    """
    workers = as_count("the number of workers", workers, 1, _MAX_WORKERS)
    reductions = [*REDUCTIONS.values()] if reduction is None else [as_reduction(reduction)]
    work = partial(prove_reduction, None if save is None else Path(save))
    rows = {}
    for _, (row, steps) in run_tasks(work, reductions, workers, scheduler=None):
        rows[row.name] = row
        if emit is not None and steps:
            _write_claims(Path(emit) / re.sub(r"[^\w-]", "_", row.name), steps)
        if progress:
            progress(len(rows), len(reductions))
    return ProofReport(tuple(rows[each.name] for each in reductions))


def _write_claims(folder: Path, steps: Sequence[Step]) -> None:
    """The claims of an earlier run are replaced, and nothing else in the folder is touched."""
    folder.mkdir(parents=True, exist_ok=True)
    for earlier in folder.glob("claim-[0-9][0-9][0-9][0-9].smt2"):
        earlier.unlink()
    for number, step in enumerate(steps, 1):
        comment = f"; {' '.join(step.words.split())}\n"
        write_text(folder / f"claim-{number:04}.smt2", [comment, step.script])

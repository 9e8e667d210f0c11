"""From one recipe to its files and its entry in the manifest."""

import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

from generators.answers.certificate import SPECTRAL, certificate_flaw
from generators.folders.manifest import Entry, sha256
from generators.folders.size_limit import require_room
from generators.recipes.recipe import Job, Known, Recipe
from oracles.deadline import Deadline, OutOfTimeError
from reductions.routing.route import MAX_PAIRS
from smti.errors import InputError
from smti.formats.numbered import render_numbered
from smti.formats.witness import render_witness
from smti.support.files import write_text
from smti.support.machine import collector_paused

TIME_LIMIT = 120.0
SCRATCH = ".partial-"


class Built(NamedTuple):
    entry: Entry
    #: As in ``Known``.
    unconfirmed: int | None


@dataclass(frozen=True)
class Builder:
    """Builds within limits, which may stop a build but never change its bytes."""

    max_pairs: int = MAX_PAIRS
    time_limit: float | None = None
    advance: Callable[[float], None] = lambda share: None
    caution: Callable[[str], None] = lambda remark: None

    def admit(self, shares: Iterable[tuple[Recipe, int]]) -> None:
        """Refuse, before anything is built, recipes that are taken so many times each."""
        Deadline(self.time_limit)
        require_room(shares := list(shares), self.max_pairs)
        for recipe, _ in shares:
            if self.time_limit is None and (obstacle := recipe.obstacle()):
                raise InputError(obstacle)

    def build(self, recipe: Recipe, folder: Path, name: str) -> Built:
        """Write the instance, and its witness if it has one."""
        file, witness_file = folder / f"{name}.txt", folder / f"{name}.matching"
        with collector_paused():
            problem, answer, basis, witness, unconfirmed = self.known(recipe, name)
            if SPECTRAL in basis and (flaw := certificate_flaw(problem, answer)):
                raise RuntimeError(f"the answer to {name} is unproved, which is a bug: {flaw}")
            if witness is not None:
                if flaw := problem.flaw(witness):
                    raise RuntimeError(f"the witness of {name} is wrong, which is a bug: {flaw}")
                write_text(witness_file, render_witness(problem, witness))
            write_text(file, render_numbered(problem.instance))
        is_pair = problem.objective.people == 2
        entry = Entry(
            file=file.name,
            sha256=sha256(file),
            men=problem.dimensions.men,
            goal=problem.goal,
            bound=problem.bound,
            pair=(str(problem.man), str(problem.woman)) if is_pair else None,
            man=None if is_pair else problem.man,
            woman=None if is_pair else problem.woman,
            answer=answer,
            basis=basis,
            witness=None if witness is None else witness_file.name,
            witness_sha256=None if witness is None else sha256(witness_file),
            recipe=recipe.as_json(),
        )
        return Built(entry, unconfirmed)

    def known(self, recipe: Recipe, name: str) -> Known:
        seconds = TIME_LIMIT if self.time_limit is None else self.time_limit
        try:
            return recipe.known(Job(Deadline(seconds), self.max_pairs, self.advance, self.caution))
        except OutOfTimeError:
            message = (
                f"the answer to {name} was not found in {seconds:g} s; --time-limit gives more"
            )
            raise OutOfTimeError(message) from None


@contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    """A hidden folder on the same disk, so that finished files can move out of it at once."""
    scratch = mkdtemp(prefix=SCRATCH, dir=folder)
    try:
        yield Path(scratch)
    except OSError as error:
        if os.fspath(error.filename or "").startswith(scratch):
            error.filename = str(folder)
        raise
    finally:
        shutil.rmtree(scratch, ignore_errors=True)

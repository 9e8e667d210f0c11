"""From one recipe to its files and its entry in the manifest, within the user's limits."""

import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

from generators.answers.certificate import certificate_flaw
from generators.folders.manifest import ManifestEntry, sha256
from generators.recipes.known_answer import SPECTRAL, KnownAnswer
from generators.recipes.recipe import BuildContext, Recipe
from oracles.deadline import Deadline, OutOfTimeError
from reductions.routing.route import MAX_PAIRS
from reductions.routing.size_limit import pair_limit, past_the_limit
from smti.errors import InputError
from smti.formats.numbered import render_numbered
from smti.formats.witness import render_witness
from smti.support.files import write_text
from smti.support.machine import collector_paused

_DEFAULT_TIME_LIMIT = 120.0
#: The names of the folders from ``scratch_folder_in`` begin with this.
SCRATCH_PREFIX = ".partial-"

#: Takes the number of instances that are done, which may include a fraction of a slow one, and
#: the number of all instances.
Progress = Callable[[float, int], None]


class WrittenInstance(NamedTuple):
    entry: ManifestEntry
    #: See ``KnownAnswer.unconfirmed``.
    unconfirmed: int | None


@dataclass(frozen=True)
class Builder:
    """Builds recipes within limits, which may stop a build but never change its bytes."""

    #: The most acceptable pairs in all instances together.
    max_pairs: int = MAX_PAIRS
    #: The seconds for each instance, or None if the user chose no limit.
    time_limit: float | None = None
    #: Takes the fraction of the current instance that is done.
    report_progress: Callable[[float], None] = lambda fraction: None
    warn: Callable[[str], None] = lambda message: None

    def check_limits(self, recipe_counts: Iterable[tuple[Recipe, int]]) -> None:
        """Raise InputError if building each recipe so many times would be too large or too slow.

        Nothing is built, so a request can be refused at once.
        """
        Deadline(self.time_limit)  # This refuses a time limit that is not valid.
        recipe_counts = list(recipe_counts)
        self._check_total_size(recipe_counts)
        if self.time_limit is None:
            for recipe, _ in recipe_counts:
                reason = recipe.why_too_slow()
                if reason:
                    raise InputError(reason)

    def build(self, recipe: Recipe, name: str) -> KnownAnswer:
        """The instance and its answer, in memory. ``name`` is used only in an error."""
        seconds = _DEFAULT_TIME_LIMIT if self.time_limit is None else self.time_limit
        context = BuildContext(Deadline(seconds), self.max_pairs, self.report_progress, self.warn)
        try:
            return recipe.build(context)
        except OutOfTimeError:
            raise OutOfTimeError(
                f"the answer to {name} was not found in {seconds:g} s; --time-limit gives more"
            ) from None

    def write(self, recipe: Recipe, folder: Path, name: str) -> WrittenInstance:
        """Build and check the instance. Write NAME.txt, and NAME.matching if it has a witness."""
        instance_file = folder / f"{name}.txt"
        witness_file = None
        with collector_paused():
            known = self.build(recipe, name)
            _check_answer(known, name)
            if known.witness is not None:
                witness_file = folder / f"{name}.matching"
                write_text(witness_file, render_witness(known.problem, known.witness))
            write_text(instance_file, render_numbered(known.problem.instance))
        entry = _manifest_entry(recipe, known, instance_file, witness_file)
        return WrittenInstance(entry, known.unconfirmed)

    def _check_total_size(self, recipe_counts: list[tuple[Recipe, int]]) -> None:
        men = pairs = 0
        for recipe, count in recipe_counts:
            size = recipe.estimate_size()
            men += size.men * count
            # People with empty lists take memory too, so they count as pairs if they are more.
            pairs += max(size.men, size.women, size.pairs) * count
        limit = pair_limit(self.max_pairs)
        if pairs > limit:
            raise InputError(f"this would write about {past_the_limit(men, pairs, limit)}")


def _check_answer(known: KnownAnswer, name: str) -> None:
    """Check the certificate and the witness against the instance, without trusting the recipe."""
    if SPECTRAL in known.basis:
        flaw = certificate_flaw(known.problem, known.answer)
        if flaw:
            raise RuntimeError(f"the answer to {name} is unproved, which is a bug: {flaw}")
    if known.witness is not None:
        flaw = known.problem.flaw(known.witness)
        if flaw:
            raise RuntimeError(f"the witness of {name} is wrong, which is a bug: {flaw}")


def _manifest_entry(
    recipe: Recipe, known: KnownAnswer, instance_file: Path, witness_file: Path | None
) -> ManifestEntry:
    problem = known.problem
    asks_about_pair = problem.objective.named_people == 2
    return ManifestEntry(
        file=instance_file.name,
        sha256=sha256(instance_file),
        men=problem.dimensions.men,
        goal=problem.goal,
        bound=problem.bound,
        pair=(str(problem.man), str(problem.woman)) if asks_about_pair else None,
        man=None if asks_about_pair else problem.man,
        woman=None if asks_about_pair else problem.woman,
        answer=known.answer,
        basis=known.basis,
        witness=None if witness_file is None else witness_file.name,
        witness_sha256=None if witness_file is None else sha256(witness_file),
        recipe=recipe.as_json(),
    )


@contextmanager
def scratch_folder_in(folder: Path) -> Iterator[Path]:
    """A hidden temporary folder on the same disk, out of which a finished file moves atomically."""
    scratch = mkdtemp(prefix=SCRATCH_PREFIX, dir=folder)
    try:
        yield Path(scratch)
    except OSError as error:
        # The scratch folder is gone when the user reads the error, so it names their own folder.
        if os.fspath(error.filename or "").startswith(scratch):
            error.filename = str(folder)
        raise
    finally:
        shutil.rmtree(scratch, ignore_errors=True)

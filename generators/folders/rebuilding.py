"""``hardties.rebuild``: checking a generated folder against its recipes, and restoring files."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from generators.answers.certificate import certificate_flaw
from generators.catalogue import read_recipe
from generators.folders.building import Builder, Progress, WrittenInstance, scratch_folder_in
from generators.folders.manifest import MANIFEST, ManifestEntry, read_manifest, sha256
from generators.recipes.known_answer import ORACLE, SPECTRAL, UNKNOWN
from generators.recipes.recipe import Recipe
from reductions.routing.route import MAX_PAIRS
from smti.errors import InputError
from smti.formats.witness import read_witness
from smti.support.files import inherit_permissions
from smti.support.machine import collector_paused


@dataclass(frozen=True)
class Rebuilt:
    """What ``rebuild`` did. The folder is as its recipes say exactly if ``faults`` is empty."""

    #: How many instances were built again.
    instances: int
    #: How many witnesses were checked.
    witnesses: int
    #: The names of the files that were restored.
    restored: tuple[str, ...]
    #: A sentence for each thing that is wrong.
    faults: tuple[str, ...]
    #: How many spectral certificates were checked.
    certificates: int = 0


def rebuild(
    folder: str | os.PathLike[str],
    *,
    force: bool = False,
    max_pairs: int = MAX_PAIRS,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Rebuilt:
    """Build every instance again, and compare it with the manifest and with the files.

    Missing files are restored, and with ``force`` so are changed ones. Each witness
    is then read back and checked from the definition, and each spectral certificate
    is worked out again from the instance file.
    """
    folder = Path(folder)
    if folder.name == MANIFEST and folder.is_file():
        folder = folder.parent
    entries = read_manifest(folder)
    if not entries:
        raise InputError(f"{folder / MANIFEST} lists no instances")
    recipes = [_recipe_of(entry) for entry in entries]
    builder = Builder(max_pairs, time_limit)
    builder.check_limits((recipe, 1) for recipe in recipes)

    def report_progress(done: int, fraction: float) -> None:
        if progress:
            progress(done + fraction, len(entries))

    witnesses = certificates = 0
    all_restored: list[str] = []
    all_faults: list[str] = []
    for done, (entry, recipe) in enumerate(zip(entries, recipes, strict=True)):
        report_progress(done, 0)
        builder = replace(builder, report_progress=partial(report_progress, done))
        restored, faults = _compare_and_restore(entry, recipe, folder, builder, force)
        if not faults and entry.witness:
            witnesses += 1
            faults = _witness_faults(entry, folder / entry.witness, folder)
        if not faults and SPECTRAL in entry.basis:
            certificates += 1
            faults = _certificate_faults(entry, folder)
        all_restored += restored
        all_faults += faults
    return Rebuilt(len(entries), witnesses, tuple(all_restored), tuple(all_faults), certificates)


def _recipe_of(entry: ManifestEntry) -> Recipe:
    try:
        return read_recipe(entry.recipe)
    except InputError as error:
        raise InputError(f"{entry.file} cannot be rebuilt: {error}") from None


def _compare_and_restore(
    entry: ManifestEntry, recipe: Recipe, folder: Path, builder: Builder, force: bool
) -> tuple[list[str], list[str]]:
    """Build one instance again. Returns the names of the restored files, and the faults.

    Nothing is restored if the recipe does not give what the manifest says.
    """
    missing, changed = _missing_and_changed_files(entry, folder)
    to_restore = missing + changed if force else missing
    # A folder with nothing to restore may be read-only, so the build then goes elsewhere.
    scratch_folder = scratch_folder_in(folder) if to_restore else TemporaryDirectory()
    with scratch_folder as scratch:
        written = builder.write(recipe, Path(scratch), Path(entry.file).stem)
        differences = list(_differences(entry, written))
        if differences:
            return [], differences
        for name, new_name in zip(entry.files, written.entry.files, strict=True):
            if name in to_restore:
                _restore(folder / name, Path(scratch, new_name))
    left_changed = [] if force else changed
    return to_restore, [f"{name} has changed; --force restores it" for name in left_changed]


def _missing_and_changed_files(entry: ManifestEntry, folder: Path) -> tuple[list[str], list[str]]:
    missing = []
    changed = []
    hashes = entry.sha256, entry.witness_sha256
    for name, recorded_hash in zip(entry.files, hashes, strict=False):
        if not (folder / name).exists():
            missing.append(name)
        elif sha256(folder / name) != recorded_hash:
            changed.append(name)
    return missing, changed


def _restore(path: Path, new_file: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    inherit_permissions(new_file, path)
    new_file.replace(path)


def _differences(recorded: ManifestEntry, written: WrittenInstance) -> Iterator[str]:
    """A fault for each field in which the manifest differs from what the recipe gives now."""
    rebuilt = _allowing_for_confirmation(recorded, written)
    if _oracle_missed_the_largest(recorded, rebuilt):
        yield (
            f"{recorded.file}: the manifest has answer {recorded.answer}, which is wrong: a stable "
            f"matching of size {rebuilt.answer} exists. An earlier version's oracle could miss "
            "the largest; generate the folder again to correct it"
        )
        # The loop below must not report the answer a second time.
        rebuilt = replace(rebuilt, answer=recorded.answer)

    for field in fields(ManifestEntry):
        name = field.name
        old = getattr(recorded, name)
        new = getattr(rebuilt, name)
        # The user may have renamed a file, but a witness cannot come or go.
        may_be_renamed = name in ("file", "witness") and old and new
        if old != new and not may_be_renamed and name != "recipe":
            yield f"{recorded.file}: the manifest has {name} {old}, and the recipe gives {new}"


def _allowing_for_confirmation(recorded: ManifestEntry, written: WrittenInstance) -> ManifestEntry:
    """The new entry, as if the oracle's answer had been confirmed just if it was the first time.

    What the second encoding can confirm within its effort varies with the version of CP-SAT, and
    such a difference is no fault of the folder.
    """
    rebuilt = written.entry
    if recorded.basis == ORACLE and written.unconfirmed is not None:
        return replace(rebuilt, answer=written.unconfirmed, basis=ORACLE)
    if recorded.basis == UNKNOWN and rebuilt.basis == ORACLE:
        return replace(rebuilt, answer=None, basis=UNKNOWN)
    return rebuilt


def _oracle_missed_the_largest(recorded: ManifestEntry, rebuilt: ManifestEntry) -> bool:
    same_question = recorded.sha256 == rebuilt.sha256 and recorded.goal == rebuilt.goal
    both_by_oracle = recorded.basis == rebuilt.basis == ORACLE
    return same_question and both_by_oracle and (recorded.answer or 0) < (rebuilt.answer or 0)


def _witness_faults(entry: ManifestEntry, witness_file: Path, folder: Path) -> list[str]:
    with collector_paused():
        problem = entry.problem(folder)
        matching = read_witness(witness_file, problem)
        flaw = problem.flaw(matching)
        if flaw:
            return [f"{entry.witness}: {flaw}"]
        if problem.optimises:
            value = problem.value(matching)
            if value != entry.answer:
                return [f"{entry.witness} has the value {value}, not {entry.answer}"]
    return []


def _certificate_faults(entry: ManifestEntry, folder: Path) -> list[str]:
    flaw = certificate_flaw(entry.problem(folder), entry.answer)
    return [f"{entry.file}: {flaw}"] if flaw else []

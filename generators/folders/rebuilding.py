"""Checking a generated folder against its recipes, and restoring its files."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from generators.answers.certificate import SPECTRAL, certificate_flaw
from generators.answers.largest_matching import ORACLE, UNKNOWN
from generators.catalogue import read_recipe
from generators.folders.building import Builder, Built, scratch_in
from generators.folders.manifest import MANIFEST, Entry, read_manifest, sha256
from generators.folders.writing import Progress
from generators.recipes.recipe import Recipe
from reductions.routing.route import MAX_PAIRS
from smti.errors import InputError
from smti.formats.witness import read_witness
from smti.support.files import inherit_permissions
from smti.support.machine import collector_paused


@dataclass(frozen=True)
class Rebuilt:
    """The folder is as its recipes say if and only if ``faults`` is empty."""

    instances: int
    witnesses: int
    restored: tuple[str, ...]
    faults: tuple[str, ...]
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
    recipes = list(map(_recipe, entries))
    builder = Builder(max_pairs, time_limit)
    builder.admit((recipe, 1) for recipe in recipes)

    def advance(done: int, share: float) -> None:
        if progress:
            progress(done + share, len(entries))

    witnesses, certificates, restored, faults = 0, 0, [], []
    for done, (entry, recipe) in enumerate(zip(entries, recipes, strict=True)):
        advance(done, 0)
        builder = replace(builder, advance=partial(advance, done))
        recorded = zip(entry.files, (entry.sha256, entry.witness_sha256), strict=False)
        missing = [name for name in entry.files if not (folder / name).exists()]
        changed = [n for n, digest in recorded if n not in missing and sha256(folder / n) != digest]
        wanted = missing + changed if force else missing
        # A folder with nothing to restore may be read-only.
        with scratch_in(folder) if wanted else TemporaryDirectory() as scratch:
            built = builder.build(recipe, Path(scratch), Path(entry.file).stem)
            found = list(_differences(entry, built))
            if not found:
                for name, copy in zip(entry.files, built.entry.files, strict=True):
                    if name in wanted:
                        (folder / name).parent.mkdir(parents=True, exist_ok=True)
                        inherit_permissions(Path(scratch, copy), folder / name)
                        Path(scratch, copy).replace(folder / name)
                restored += wanted
                found = [f"{n} has changed; --force restores it" for n in changed if not force]
        if not found and entry.witness:
            witnesses += 1
            found = list(_witness_flaws(entry, folder / entry.witness, folder))
        if not found and SPECTRAL in entry.basis:
            certificates += 1
            if flaw := certificate_flaw(entry.problem(folder), entry.answer):
                found = [f"{entry.file}: {flaw}"]
        faults += found
    return Rebuilt(len(entries), witnesses, tuple(restored), tuple(faults), certificates)


def _recipe(entry: Entry) -> Recipe:
    try:
        return read_recipe(entry.recipe)
    except InputError as error:
        raise InputError(f"{entry.file} cannot be rebuilt: {error}") from None


def _differences(entry: Entry, built: Built) -> Iterator[str]:
    fresh = built.entry
    # What the second encoding can confirm within its effort may vary with CP-SAT's version.
    if entry.basis == ORACLE and built.unconfirmed is not None:
        fresh = replace(fresh, answer=built.unconfirmed, basis=ORACLE)
    elif (entry.basis, fresh.basis) == (UNKNOWN, ORACLE):
        fresh = replace(fresh, answer=None, basis=UNKNOWN)
    comparable = (entry.sha256, entry.goal, entry.basis) == (fresh.sha256, fresh.goal, fresh.basis)
    if comparable and entry.basis == ORACLE and (entry.answer or 0) < (fresh.answer or 0):
        yield (
            f"{entry.file}: the manifest has answer {entry.answer}, which is wrong: a stable "
            f"matching of size {fresh.answer} exists. An earlier version's oracle could miss "
            "the largest; generate the folder again to correct it"
        )
        fresh = replace(fresh, answer=entry.answer)
    for name in (field.name for field in fields(Entry)):
        stated, made = getattr(entry, name), getattr(fresh, name)
        # Files may have been renamed, but a witness cannot come or go.
        renamed = name in ("file", "witness") and stated and made
        if stated != made and not renamed and name != "recipe":
            yield f"{entry.file}: the manifest has {name} {stated}, and the recipe gives {made}"


def _witness_flaws(entry: Entry, witness: Path, folder: Path) -> Iterator[str]:
    with collector_paused():
        problem = entry.problem(folder)
        matching = read_witness(witness, problem)
        if flaw := problem.flaw(matching):
            yield f"{entry.witness}: {flaw}"
        elif problem.optimises and (value := problem.value(matching)) != entry.answer:
            yield f"{entry.witness} has the value {value}, not {entry.answer}"

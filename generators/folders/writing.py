"""Writing a folder of instances with its manifest, completely or not at all.

All files are built in a hidden subfolder, and move out of it only when the last one is done. So an
interruption or a full disk leaves the folder as it was.
"""

import os
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from generators.folders.building import SCRATCH_PREFIX, Builder, Progress, scratch_folder_in
from generators.folders.manifest import MANIFEST, ManifestEntry, read_manifest, render_manifest
from generators.folders.plan import Batch
from smti.errors import InputError, InputWarning
from smti.support.files import inherit_permissions, write_text


def write_folder(
    batches: Sequence[Batch],
    folder: Path,
    builder: Builder,
    *,
    force: bool = False,
    progress: Progress | None = None,
) -> list[ManifestEntry]:
    """Write every instance and the manifest, and return the manifest's entries.

    ``force`` allows a folder that is not empty. The files of its old manifest are then removed,
    and no other file is touched.
    """
    builder.check_limits(pair for batch in batches for pair in batch.recipe_counts())
    old_files = _files_to_replace(folder, force)

    new_folders = [path for path in (folder, *folder.parents) if not path.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    try:
        messages: list[str] = []
        with scratch_folder_in(folder) as scratch:
            entries = _write_instances(batches, scratch, builder, progress, messages.append)
            write_text(scratch / MANIFEST, render_manifest(entries))
            _move_into_place(entries, scratch, folder, old_files)
        # Many instances may give the same warning. The level names the caller of ``generate``.
        for message in dict.fromkeys(messages):
            warnings.warn(message, InputWarning, stacklevel=3)
    except BaseException:
        with suppress(OSError):
            for path in new_folders:
                path.rmdir()
        raise
    return entries


def _files_to_replace(folder: Path, force: bool) -> list[str]:
    """The files of an earlier run, the manifest first. Refuses a folder that we may not use."""
    if not folder.exists():
        return []
    if not folder.is_dir():
        raise InputError(f"{folder} is a file, not a folder")
    # A run that was killed leaves its scratch folder behind, which does not count as content.
    if not force and any(not path.name.startswith(SCRATCH_PREFIX) for path in folder.iterdir()):
        raise InputError(f"{folder} is not empty; --force replaces the instances generated in it")
    if not (folder / MANIFEST).exists():
        return []
    return [MANIFEST, *_files_of(read_manifest(folder))]


def _write_instances(
    batches: Sequence[Batch],
    scratch: Path,
    builder: Builder,
    progress: Progress | None,
    warn: Callable[[str], None],
) -> list[ManifestEntry]:
    entries: list[ManifestEntry] = []
    total = sum(batch.count for batch in batches)

    def report_progress(fraction: float) -> None:
        if progress:
            progress(len(entries) + fraction, total)

    builder = replace(builder, report_progress=report_progress, warn=warn)
    for batch in batches:
        for name, recipe in batch.recipes():
            report_progress(0)
            entries.append(builder.write(recipe, scratch, name).entry)
    return entries


def _move_into_place(
    entries: list[ManifestEntry], scratch: Path, folder: Path, old_files: list[str]
) -> None:
    instance_files = _files_of(entries)
    for name in sorted(set(instance_files) - set(old_files)):
        if os.path.lexists(folder / name):
            raise InputError(f"{folder / name} is in the way, and no manifest lists it")

    new_files = [*instance_files, MANIFEST]
    for name in new_files:
        inherit_permissions(scratch / name, folder / name)
    # The old manifest goes first and the new one comes last. So whenever the folder has a
    # manifest, it has all the files that the manifest lists.
    for name in old_files:
        (folder / name).unlink(missing_ok=True)
    for name in new_files:
        (scratch / name).replace(folder / name)


def _files_of(entries: list[ManifestEntry]) -> list[str]:
    return [name for entry in entries for name in entry.files]

"""Writing a folder of instances with known answers."""

import os
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from generators.folders.building import SCRATCH, Builder, scratch_in
from generators.folders.manifest import MANIFEST, Entry, read_manifest, render_manifest
from generators.folders.plan import Batch
from smti.errors import InputError, InputWarning
from smti.support.files import inherit_permissions, write_text

Progress = Callable[[float, int], None]


def write_folder(
    batches: Sequence[Batch],
    folder: Path,
    builder: Builder,
    *,
    force: bool = False,
    progress: Progress | None = None,
) -> list[Entry]:
    """Build every instance and write the manifest. After a failure the folder is as it was."""
    builder.admit(share for batch in batches for share in batch.shares())

    outdated = _replaceable(folder, force)
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    try:
        return _fill(folder, outdated, batches, builder, progress or (lambda done, total: None))
    except BaseException:
        with suppress(OSError):
            for path in made:
                path.rmdir()
        raise


def _replaceable(folder: Path, force: bool) -> list[str]:
    """The files that an earlier run wrote. Nothing else in the folder is ever touched."""
    if not folder.exists():
        return []
    if not folder.is_dir():
        raise InputError(f"{folder} is a file, not a folder")
    if not force and any(not path.name.startswith(SCRATCH) for path in folder.iterdir()):
        raise InputError(f"{folder} is not empty; --force replaces the instances generated in it")
    if not (folder / MANIFEST).exists():
        return []
    return [MANIFEST, *(name for entry in read_manifest(folder) for name in entry.files)]


def _fill(
    folder: Path, outdated: list[str], batches: Sequence[Batch], builder: Builder, report: Progress
) -> list[Entry]:
    entries: list[Entry] = []
    total = sum(batch.count for batch in batches)
    remarks: list[str] = []
    builder = replace(
        builder, advance=lambda share: report(len(entries) + share, total), caution=remarks.append
    )
    with scratch_in(folder) as scratch:
        for batch in batches:
            for name, recipe in batch.recipes():
                report(len(entries), total)
                entries.append(builder.build(recipe, scratch, name).entry)
        write_text(scratch / MANIFEST, render_manifest(entries))

        names = [name for entry in entries for name in entry.files]
        for name in sorted(set(names) - set(outdated)):
            if os.path.lexists(folder / name):
                raise InputError(f"{folder / name} is in the way, and no manifest lists it")
        for name in *names, MANIFEST:
            inherit_permissions(scratch / name, folder / name)
        # The old manifest goes first and the new one comes last: a manifest means a whole folder.
        for name in outdated:
            (folder / name).unlink(missing_ok=True)
        for name in *names, MANIFEST:
            (scratch / name).replace(folder / name)
    for remark in dict.fromkeys(remarks):
        warnings.warn(remark, InputWarning, stacklevel=4)
    return entries

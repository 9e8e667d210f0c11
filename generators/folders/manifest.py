"""The file ``manifest.json``: what a generated folder holds, and the answers."""

import hashlib
import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path, PurePosixPath
from typing import Annotated, Any

import msgspec

from generators.recipes.validation import converted
from smti.errors import InputError
from smti.formats.as_written import read_generated
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

MANIFEST = "manifest.json"
FORMAT = 1

_PARAMETERS = ("bound", "size", "pair", "man", "woman")


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One instance file with its question. ``answer`` is None where it is unknown."""

    file: str
    sha256: Annotated[str, msgspec.Meta(pattern=r"\A[0-9a-f]{64}\Z")]
    men: int
    goal: str
    bound: int | None = None
    size: int | None = None
    pair: tuple[str | int, str | int] | None = None
    man: str | int | None = None
    woman: str | int | None = None
    answer: int | bool | None = None
    basis: str = ""
    witness: str | None = None
    witness_sha256: str | None = None
    recipe: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in self.files:
            path = PurePosixPath(name)
            if (
                path.is_absolute()
                or not path.parts
                or ".." in path.parts
                or set(name) & set("\\\0")
            ):
                raise InputError(f"{name!r} is not the name of a file inside the folder")
        if self.pair is not None:
            if (self.man, self.woman) != (None, None):
                raise InputError("pair holds a man and a woman, who are named nowhere else")
            object.__setattr__(self, "pair", tuple(map(str, self.pair)))
        # The question checks its own parameters, here on a stand-in for the instance.
        man, woman = self._people
        question = self.posed(Instance({man or "m": []}, {woman or "w": []}))
        if self.answer is not None and question.optimises == isinstance(self.answer, bool):
            wanted = "a number" if question.optimises else "true or false"
            raise InputError(f"the answer must be {wanted}, not {json.dumps(self.answer)}")

    @property
    def files(self) -> list[str]:
        return [self.file] if self.witness is None else [self.file, self.witness]

    @property
    def _people(self) -> list[str | None]:
        return [None if p is None else str(p) for p in self.pair or (self.man, self.woman)]

    def posed(self, instance: Instance) -> StableMatchingProblem:
        """This entry's question about an instance."""
        man, woman = self._people
        return StableMatchingProblem(
            instance, self.goal, bound=self.bound, size=self.size, man=man, woman=woman
        )

    def problem(self, folder: str | os.PathLike[str]) -> StableMatchingProblem:
        """This entry's question about its file, as ``generate`` wrote it."""
        return self.posed(read_generated(self.intact_file(folder)))

    def intact_file(self, folder: str | os.PathLike[str]) -> Path:
        """The path of the instance's file, which must have the recorded hash."""
        path = Path(folder, self.file)
        if sha256(path) != self.sha256:
            raise InputError(f"{path} has changed: its hash is not the one in {MANIFEST}")
        return path

    def as_json(self) -> dict[str, Any]:
        """The fields, without the parameters that the goal does not have."""
        return {k: v for k, v in asdict(self).items() if v is not None or k not in _PARAMETERS}


def read_manifest(folder: str | os.PathLike[str]) -> list[Entry]:
    """The entries of a generated folder. Fields that this version does not know are ignored."""
    path = Path(folder, MANIFEST)
    if not path.is_file():
        raise InputError(f"{folder} is not a generated folder: it has no {MANIFEST}")
    entries, seen = [], {PurePosixPath(MANIFEST)}
    for number, given in enumerate(read_objects(path, "instances"), 1):
        if not isinstance(given.get("recipe"), dict):
            # Another generator's recipe, which cannot be rebuilt here but can be graded.
            given.pop("recipe", None)
        try:
            entries.append(entry := converted(given, Entry))
            for name in map(PurePosixPath, entry.files):
                if name in seen:
                    raise InputError(f"the file name {name} is taken")
                seen.add(name)
        except InputError as error:
            raise InputError(f"{path}, instance {number}: {error}") from None
    return entries


def read_objects(path: Path, key: str) -> list[dict[str, Any]]:
    """The objects listed under ``key`` in a JSON file of our format."""
    try:
        document = json.loads(path.read_bytes())
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not JSON: {error}") from None
    version = document.get("format") if isinstance(document, dict) else None
    if type(version) is not int or version != FORMAT:
        raise InputError(f"{path} has format {json.dumps(version)}; this version reads {FORMAT}")
    try:
        return msgspec.convert(document.get(key), list[dict[str, Any]])
    except msgspec.ValidationError:
        raise InputError(f"{path}: {key} must be a list of objects") from None


def render_manifest(entries: Sequence[Entry]) -> Iterator[str]:
    """JSON with one field a line, so that a stored graph does not fill pages."""
    yield f'{{\n  "format": {FORMAT},\n  "instances": ['
    for i, entry in enumerate(entries):
        lines = (f'      "{key}": {json.dumps(value)}' for key, value in entry.as_json().items())
        yield ("," if i else "") + "\n    {\n" + ",\n".join(lines) + "\n    }"
    yield "\n  ]\n}\n"


def sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()

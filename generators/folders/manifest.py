"""The file ``manifest.json``, which lists the instances of a generated folder and their answers.

    {"format": 1, "instances": [{"file": "lift-001.txt", "sha256": "...", "men": 19, ...}]}

Each object under ``instances`` has the fields of a ``ManifestEntry``. Fields that this version
does not know are ignored, so that a folder from another generator or a later release can be graded.
"""

import hashlib
import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path, PurePosixPath
from typing import Annotated, Any

import msgspec

from generators.recipes.validation import validated
from smti.errors import InputError
from smti.formats.as_written import read_generated
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

MANIFEST = "manifest.json"
_FORMAT = 1

# Only some goals have these fields, so they are left out of the file where they are None.
_GOAL_PARAMETERS = ("bound", "size", "pair", "man", "woman")


@dataclass(frozen=True, kw_only=True)
class ManifestEntry:
    """One instance file of a manifest, with its question and the answer."""

    file: str
    sha256: Annotated[str, msgspec.Meta(pattern=r"\A[0-9a-f]{64}\Z")]
    men: int
    #: The goal and the five parameters after it are the question, as for ``hardties solve``.
    goal: str
    bound: int | None = None
    size: int | None = None
    pair: tuple[str | int, str | int] | None = None
    man: str | int | None = None
    woman: str | int | None = None
    #: The optimum, or yes or no, or None where it is unknown.
    answer: int | bool | None = None
    #: How the answer is known. ``generators.recipes.known_answer`` lists our own phrases.
    basis: str = ""
    #: The file of a matching that attains the answer.
    witness: str | None = None
    witness_sha256: str | None = None
    recipe: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in self.files:
            if not _stays_inside_folder(name):
                raise InputError(f"{name!r} is not the name of a file inside the folder")
        if self.pair is not None:
            if self.man is not None or self.woman is not None:
                raise InputError("pair holds a man and a woman, who are named nowhere else")
            object.__setattr__(self, "pair", tuple(map(str, self.pair)))
        self._validate_question()

    @property
    def files(self) -> list[str]:
        """The name of the instance file, and that of the witness if there is one."""
        return [self.file] if self.witness is None else [self.file, self.witness]

    def question_about(self, instance: Instance) -> StableMatchingProblem:
        """This entry's question about the given instance."""
        man, woman = self._man_and_woman()
        return StableMatchingProblem(
            instance, self.goal, bound=self.bound, size=self.size, man=man, woman=woman
        )

    def problem(self, folder: str | os.PathLike[str]) -> StableMatchingProblem:
        """This entry's question about its own file in the folder, which must be unchanged."""
        return self.question_about(read_generated(self.intact_file(folder)))

    def intact_file(self, folder: str | os.PathLike[str]) -> Path:
        """The path of the instance file. Raises InputError unless it has the recorded hash."""
        path = Path(folder, self.file)
        if sha256(path) != self.sha256:
            raise InputError(f"{path} has changed: its hash is not the one in {MANIFEST}")
        return path

    def as_json(self) -> dict[str, Any]:
        """The fields, without the parameters that the goal does not have."""
        fields = asdict(self)
        for name in _GOAL_PARAMETERS:
            if fields[name] is None:
                del fields[name]
        return fields

    def _man_and_woman(self) -> tuple[str | None, str | None]:
        """The people whom the question names. JSON may give a name as a number."""
        man, woman = self.pair or (self.man, self.woman)
        return _as_name(man), _as_name(woman)

    def _validate_question(self) -> None:
        # A problem checks its own goal and parameters. So that no file has to be read, it is given
        # an instance of just the people whom it names.
        man, woman = self._man_and_woman()
        problem = self.question_about(Instance({man or "m": []}, {woman or "w": []}))
        if self.answer is None:
            return
        is_yes_or_no = isinstance(self.answer, bool)
        if problem.optimises and is_yes_or_no:
            raise InputError(f"the answer must be a number, not {json.dumps(self.answer)}")
        if not problem.optimises and not is_yes_or_no:
            raise InputError(f"the answer must be true or false, not {json.dumps(self.answer)}")


def _as_name(person: str | int | None) -> str | None:
    return None if person is None else str(person)


def _stays_inside_folder(name: str) -> bool:
    """A manifest may come from a stranger, and the files that it names get replaced or deleted."""
    if "\\" in name or "\0" in name:
        return False
    path = PurePosixPath(name)
    return bool(path.parts) and not path.is_absolute() and ".." not in path.parts


def read_manifest(folder: str | os.PathLike[str]) -> list[ManifestEntry]:
    """The entries of a generated folder. Raises InputError if its manifest is missing or faulty."""
    path = Path(folder, MANIFEST)
    if not path.is_file():
        raise InputError(f"{folder} is not a generated folder: it has no {MANIFEST}")
    entries = []
    taken_names = {PurePosixPath(MANIFEST)}
    for number, fields in enumerate(read_json_objects(path, "instances"), 1):
        # Another generator may store any value as its recipe. Its folder cannot be rebuilt here,
        # but it can be graded.
        if not isinstance(fields.get("recipe"), dict):
            fields.pop("recipe", None)
        try:
            entry = validated(fields, ManifestEntry)
            for name in map(PurePosixPath, entry.files):
                if name in taken_names:
                    raise InputError(f"the file name {name} is taken")
                taken_names.add(name)
        except InputError as error:
            raise InputError(f"{path}, instance {number}: {error}") from None
        entries.append(entry)
    return entries


def read_json_objects(path: Path, key: str) -> list[dict[str, Any]]:
    """The objects of a manifest or a suite, which both are ``{"format": 1, KEY: [...]}``."""
    try:
        document = json.loads(path.read_bytes())
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not JSON: {error}") from None
    version = document.get("format") if isinstance(document, dict) else None
    # The test of the type refuses true and 1.0, which Python takes as equal to 1.
    if type(version) is not int or version != _FORMAT:
        raise InputError(f"{path} has format {json.dumps(version)}; this version reads {_FORMAT}")
    try:
        return msgspec.convert(document.get(key), list[dict[str, Any]])
    except msgspec.ValidationError:
        raise InputError(f"{path}: {key} must be a list of objects") from None


def render_manifest(entries: Sequence[ManifestEntry]) -> Iterator[str]:
    """The text of a manifest, in pieces.

    Each field of an entry takes one line. With ``json.dumps(indent=2)``, the edges of a recipe's
    graph would fill pages.
    """
    yield f'{{\n  "format": {_FORMAT},\n  "instances": ['
    separator = ""
    for entry in entries:
        lines = [f'      "{name}": {json.dumps(value)}' for name, value in entry.as_json().items()]
        yield separator + "\n    {\n" + ",\n".join(lines) + "\n    }"
        separator = ","
    yield "\n  ]\n}\n"


def sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()

"""The correct reductions in ``bases/``, and the faults that ``faults.toml`` makes of them."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

import msgspec

_FOLDER = Path(__file__).parent

#: The source code of each correct reduction, by the name of its file.
BASES = {path.stem: path.read_text() for path in sorted(_FOLDER.glob("bases/[a-z]*.py"))}


@dataclass(frozen=True)
class Fault:
    """An entry of ``faults.toml``. The last four fields are Python expressions."""

    #: When the fault shows. The score has a row for each kind.
    kind: str
    #: The key of the correct reduction in ``BASES``.
    base: str
    #: What is wrong, in a sentence.
    wrong: str
    #: Each pair holds a piece of the base's code and its replacement.
    edits: list[tuple[str, str]]
    #: A problem on which the wrong reduction fails.
    witness: str
    #: A solution of the witness, if only some solutions show the fault.
    solution: str | None = None
    #: Likewise, a solution of the witness's target.
    image: str | None = None
    #: A problem that must be reduced before the witness, if the fault depends on kept state.
    earlier: str | None = None

    @property
    def is_exponential(self) -> bool:
        """Whether the reduction gives right answers, and is wrong only in its time or size."""
        return self.kind == "exponential"

    def text(self) -> str:
        """The source code of the wrong reduction."""
        text = BASES[self.base]
        for old, new in self.edits:
            occurrences = text.count(old)
            if occurrences != 1:
                raise ValueError(f"{old!r} occurs {occurrences} times in {self.base}, not once")
            text = text.replace(old, new)
        return text


FAULTS = msgspec.convert(tomllib.loads((_FOLDER / "faults.toml").read_text()), dict[str, Fault])

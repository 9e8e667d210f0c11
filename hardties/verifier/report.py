"""What a verification found."""

from collections import Counter
from dataclasses import asdict, dataclass, field, fields, replace
from textwrap import indent
from typing import Any, Literal

from smti.display import notebook

Status = Literal["verified", "refuted", "undecided"]


@dataclass(frozen=True)
class Counterexample:
    """An input on which a claim fails, and why in the problem's own words."""

    reduction: str
    #: The claim that failed, such as ``answer``, ``size``, ``forward`` or ``backward``.
    check: str
    reason: str
    #: The input as the text of a file, with the K and the seed that go with it.
    input: str
    k: int | None = None
    seed: int | None = None
    #: The solution that was mapped, or that one side has and the other lacks.
    solution: list[Any] | None = None
    #: The command that shows the failure again, once the input has been saved.
    replay: str | None = None
    #: The size of the input in words.
    size: str = ""

    def __str__(self) -> str:
        given = [
            f"{name} {n}" for name, n in (("K =", self.k), ("seed", self.seed)) if n is not None
        ]
        heading = f"{self.reduction} is refuted ({self.check}) on this input"
        heading += f" ({self.size})" * bool(self.size)
        parts = [
            ", ".join([heading, *given]) + ":",
            indent(self.input.rstrip(), "    "),
            self.reason,
        ]
        return "\n\n".join([*parts, f"Replay: {self.replay}"] if self.replay else parts)

    def _repr_html_(self) -> str:
        return notebook.verbatim(str(self))


@dataclass(frozen=True)
class Growth:
    """The steepest growth measured, as the degrees of polynomials in the size of the input."""

    size_degree: float
    #: It varies a little from run to run.
    time_degree: float = field(compare=False)
    #: Why it is not accepted as polynomial, if it is not.
    steep: str | None = None
    #: The size of the largest input: the sum of its three dimensions.
    up_to: int = field(default=0, compare=False)
    target_grows: bool = True

    @property
    def reason(self) -> str | None:
        constant = (
            "its growth is that of no reduction: the target stays small however large the input, "
            "so the build must be solving the source"
        )
        return self.steep or (None if self.target_grows else constant)

    def __add__(self, other: "Growth") -> "Growth":
        return Growth(
            max(self.size_degree, other.size_degree),
            max(self.time_degree, other.time_degree),
            self.steep or other.steep,
            max(self.up_to, other.up_to),
            self.target_grows or other.target_grows,
        )

    def as_dict(self) -> dict[str, Any]:
        degrees = {"size_degree": self.size_degree, "time_degree": self.time_degree}
        return {
            **degrees,
            "up_to": self.up_to,
            "polynomial": not self.reason,
            "reason": self.reason,
        }


@dataclass(frozen=True)
class Tally:
    """The cases tried for one claim. Every case that is not undecided or refuted passed."""

    name: str
    theorem: str = ""
    cases: int = 0
    yes: int = 0
    no: int = 0
    undecided: int = 0
    refuted: int = 0
    #: Yes-instances whose maps were tried on every solution, and on a sample.
    exhaustive: int = 0
    sampled: int = 0
    #: Solutions sent through a map.
    solutions: int = 0
    #: No-instances whose refutations were kept and checked.
    certified: int = 0
    #: Inputs outside the precondition. They are not among the cases.
    skipped: int = 0
    counterexample: Counterexample | None = None
    #: Where the verifier chose the inputs, it has not done its job until it has run the maps.
    needs_yes: bool = False
    #: Inputs drawn beyond the built-in range.
    drawn: int = 0
    #: Questions about those whose target was too large or too hard to solve. They passed the
    #: checks that need no solver, and are not among the cases.
    unsolved: int = 0
    #: The most vertices, edges, men and so on that a drawn input among the cases had.
    largest: dict[str, int] = field(default_factory=dict, hash=False)
    growth: Growth | None = None
    #: Why it is undecided, where the counts do not show it.
    reason: str | None = None

    @property
    def doubt(self) -> str | None:
        return (self.growth and self.growth.reason) or self.reason

    @property
    def status(self) -> Status:
        if self.refuted:
            return "refuted"
        tried = self.yes if self.needs_yes else self.cases
        return "undecided" if self.undecided or self.doubt or not tried else "verified"

    def __add__(self, other: "Tally") -> "Tally":
        counts = (f.name for f in fields(self) if f.type is int)
        sums = {name: getattr(self, name) + getattr(other, name) for name in counts}
        growths = [row.growth for row in (self, other) if row.growth]
        return replace(
            self,
            **sums,
            counterexample=self.counterexample or other.counterexample,
            largest=dict(Counter(self.largest) | Counter(other.largest)),
            growth=sum(growths[1:], growths[0]) if growths else None,
            reason=self.reason or other.reason,
        )

    def as_dict(self) -> dict[str, Any]:
        shown = {**asdict(self), "status": self.status, "reason": self.doubt}
        del shown["needs_yes"]
        return shown | {"growth": self.growth and self.growth.as_dict()}


@dataclass(frozen=True)
class Report:
    """The result of a verification, with one row for each reduction or theorem.

    The counts are totals over the rows. A case is one input with one K, and ``yes`` and ``no``
    count the cases by their answer. ``covered`` says in words which inputs were tried.
    """

    rows: tuple[Tally, ...]
    covered: str = ""
    _total: Tally = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "_total", sum(self.rows, Tally("total")))

    @property
    def status(self) -> Status:
        if self._total.status == "verified" and any(row.status != "verified" for row in self.rows):
            return "undecided"
        return self._total.status

    @property
    def cases(self) -> int:
        return self._total.cases

    @property
    def yes(self) -> int:
        return self._total.yes

    @property
    def no(self) -> int:
        return self._total.no

    @property
    def undecided(self) -> int:
        return self._total.undecided

    @property
    def counterexample(self) -> Counterexample | None:
        return self._total.counterexample

    @property
    def growth(self) -> Growth | None:
        """None where it was not measured."""
        return self._total.growth

    @property
    def reason(self) -> str | None:
        """Why it is undecided, where the counts do not show it."""
        return next((row.doubt for row in self.rows if row.doubt), None)

    @property
    def summary(self) -> str:
        """The verdict in one line."""
        cases = f"{self.cases:,} case" + "s" * (self.cases != 1)
        counts = f"{self.yes:,} yes, {self.no:,} no, {self.undecided:,} undecided"
        untried = "; no map was tried" if self.no and not self.yes else ""
        why = f"; {self.reason}" if self.reason and self.status == "undecided" else ""
        return f"{self.status}: {cases} ({counts}){untried}{why}; covered: {self.covered}"

    def _repr_html_(self) -> str:
        headers = "name", "theorem", "status", "cases", "yes", "no", "undecided", "refuted"
        table = notebook.table(headers, ([getattr(r, h) for h in headers] for r in self.rows))
        wrong = self.counterexample._repr_html_() if self.counterexample else ""
        return notebook.paragraph(self.summary) + table + wrong

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--json`` prints."""
        total, rows = self._total.as_dict(), [row.as_dict() for row in self.rows]
        del total["name"], total["theorem"]
        total |= {"status": self.status, "reason": self.reason, "covered": self.covered}
        return {"status": self.status, **total, "rows": rows}

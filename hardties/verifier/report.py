"""What a verification found.

A Report has one row for each reduction or theorem. A row is a Tally: the sum of the tallies of all
the cases that were tried, with the first Counterexample and the measured Growth, if there are any.
"""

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
        heading = f"{self.reduction} is refuted ({self.check}) on this input"
        if self.size:
            heading += f" ({self.size})"
        if self.k is not None:
            heading += f", K = {self.k}"
        if self.seed is not None:
            heading += f", seed {self.seed}"
        paragraphs = [f"{heading}:", indent(self.input.rstrip(), "    "), self.reason]
        if self.replay:
            paragraphs.append(f"Replay: {self.replay}")
        return "\n\n".join(paragraphs)

    def _repr_html_(self) -> str:
        return notebook.verbatim(str(self))


@dataclass(frozen=True)
class Growth:
    """The steepest growth measured, as the degrees of polynomials in the size of the input."""

    #: The degree for the size of the target.
    size_degree: float
    #: The degree for the time of the build or of the maps. It varies a little from run to run, as
    #: ``up_to`` does, so equality ignores both.
    time_degree: float = field(compare=False)
    #: Why it is not accepted as polynomial, if it is not.
    steep: str | None = None
    #: The size of the largest input: the sum of its three dimensions.
    up_to: int = field(default=0, compare=False)
    #: False if the target stayed about the same size on every shape of input.
    target_grows: bool = True

    @property
    def reason(self) -> str | None:
        """Why this is not the growth of a polynomial reduction, or None if it may be."""
        if self.steep:
            return self.steep
        if not self.target_grows:
            return (
                "its growth is that of no reduction: the target stays small however large the "
                "input, so the build must be solving the source"
            )
        return None

    def __add__(self, other: "Growth") -> "Growth":
        """The growth over the shapes of input of both."""
        return Growth(
            max(self.size_degree, other.size_degree),
            max(self.time_degree, other.time_degree),
            self.steep or other.steep,
            max(self.up_to, other.up_to),
            self.target_grows or other.target_grows,
        )

    def as_dict(self) -> dict[str, Any]:
        return {
            "size_degree": self.size_degree,
            "time_degree": self.time_degree,
            "up_to": self.up_to,
            "polynomial": not self.reason,
            "reason": self.reason,
        }


@dataclass(frozen=True)
class Tally:
    """The cases tried for one claim. Every case that is not undecided or refuted passed.

    Tallies can be added. The sum has the ``name``, ``theorem`` and ``needs_yes`` of the first.
    """

    name: str = ""
    #: Where the paper states the claim, such as "Lemma 2.1".
    theorem: str = ""
    cases: int = 0
    #: The cases that passed, by the answer to their question.
    yes: int = 0
    no: int = 0
    undecided: int = 0
    refuted: int = 0
    #: Yes-instances whose maps were tried on every solution, and on a sample.
    exhaustive: int = 0
    sampled: int = 0
    #: How many times a solution was sent through a map.
    solutions: int = 0
    #: No-instances with a checked certificate for every "no" along the route.
    certified: int = 0
    #: Questions outside the precondition. They are not among the cases.
    skipped: int = 0
    counterexample: Counterexample | None = None
    #: Whether the status is undecided without a yes-instance. It is where the verifier or a
    #: campaign chose the inputs, since only a yes-instance runs the maps.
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
        """The reason of the growth if that is not accepted, and otherwise ``reason``."""
        if self.growth and self.growth.reason:
            return self.growth.reason
        return self.reason

    @property
    def status(self) -> Status:
        if self.refuted:
            return "refuted"
        has_evidence = self.yes if self.needs_yes else self.cases
        if self.undecided or self.doubt or not has_evidence:
            return "undecided"
        return "verified"

    def __add__(self, other: "Tally") -> "Tally":
        sums = {name: getattr(self, name) + getattr(other, name) for name in _COUNT_FIELDS}
        if self.growth and other.growth:
            growth: Growth | None = self.growth + other.growth
        else:
            growth = self.growth or other.growth
        return replace(
            self,
            **sums,
            counterexample=self.counterexample or other.counterexample,
            # The union of two Counters has the larger value for each key.
            largest=dict(Counter(self.largest) | Counter(other.largest)),
            growth=growth,
            reason=self.reason or other.reason,
        )

    def as_dict(self) -> dict[str, Any]:
        shown = asdict(self)
        del shown["needs_yes"]
        shown["growth"] = self.growth.as_dict() if self.growth else None
        shown["reason"] = self.doubt
        shown["status"] = self.status
        return shown


_COUNT_FIELDS = [each.name for each in fields(Tally) if each.type is int]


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
        """It is verified only if every row is."""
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
        noun = "case" if self.cases == 1 else "cases"
        counts = f"{self.yes:,} yes, {self.no:,} no, {self.undecided:,} undecided"
        parts = [f"{self.status}: {self.cases:,} {noun} ({counts})"]
        if self.no and not self.yes:
            parts.append("no map was tried")
        if self.reason and self.status == "undecided":
            parts.append(self.reason)
        parts.append(f"covered: {self.covered}")
        return "; ".join(parts)

    def _repr_html_(self) -> str:
        columns = "name", "theorem", "status", "cases", "yes", "no", "undecided", "refuted"
        cells = [[getattr(row, column) for column in columns] for row in self.rows]
        html = notebook.paragraph(self.summary) + notebook.table(columns, cells)
        if self.counterexample:
            html += self.counterexample._repr_html_()
        return html

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--json`` prints: the status, the totals, and then the rows."""
        totals = self._total.as_dict()
        del totals["name"], totals["theorem"], totals["status"]
        totals["reason"] = self.reason
        rows = [row.as_dict() for row in self.rows]
        return {"status": self.status, **totals, "covered": self.covered, "rows": rows}

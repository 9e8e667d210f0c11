"""The results of proving."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from hardties.verifier.report import Counterexample
from smti.display.values import counts_text

Status = Literal["proved", "refuted", "unproved"]


@dataclass(frozen=True)
class ProofRow:
    """The result for one reduction."""

    name: str
    theorem: str
    status: Status
    #: Whether it is written as a definition, without which nothing can be proved.
    defined: bool = True
    #: How many claims the solver showed.
    claims: int = 0
    #: What could not be ruled out.
    open: tuple[str, ...] = ()
    #: Why it is unproved, if no open claim says so.
    reason: str | None = None
    counterexample: Counterexample | None = None
    #: The limits of a proof, beyond those of every proof.
    caveats: tuple[str, ...] = ()


@dataclass(frozen=True)
class ProofReport:
    """The result of ``prove``, with one row for each reduction."""

    rows: tuple[ProofRow, ...]

    @property
    def status(self) -> Status:
        """Reductions without a definition do not count, unless there are no others."""
        statuses = {row.status for row in self.rows if row.defined}
        if "refuted" in statuses:
            return "refuted"
        return "proved" if statuses == {"proved"} else "unproved"

    @property
    def counterexample(self) -> Counterexample | None:
        return next((row.counterexample for row in self.rows if row.counterexample), None)

    @property
    def summary(self) -> str:
        """The verdict in one line."""
        defined = [row for row in self.rows if row.defined]
        proved = sum(row.status == "proved" for row in defined)
        total = counts_text([(len(defined), "reduction", "reductions")])
        parts = [f"{self.status}: {proved} of {total} proved for inputs of every size"]
        if undefined := len(self.rows) - len(defined):
            parts.append(f"{undefined} more with no definition to prove")
        return "; ".join(parts) if defined else f"{self.status}: there is no definition to prove"

    def as_dict(self) -> dict[str, Any]:
        """The object that ``--json`` prints."""
        return {"status": self.status, "rows": [asdict(row) for row in self.rows]}

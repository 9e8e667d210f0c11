"""The result of a solve: the answer, and the certificate that may come with it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from smti.display import notebook
from smti.problem import Solution

#: The solver that searches for solutions. With "auto", several methods take turns.
Engine = Literal["auto", "sat", "cp-sat"]


@dataclass(frozen=True)
class Certificate:
    """A proof that a "no" or an optimum is right, kept in two files.

    It is ``certified`` only if a proof checker has accepted the DRAT file ``proof`` as a
    refutation of the formula in ``cnf``.
    """

    certified: bool
    #: The steps that lie outside the proof.
    trusted: tuple[str, ...] = ()
    cnf: Path | None = None
    proof: Path | None = None
    #: Why it is not certified.
    reason: str | None = None


@dataclass(frozen=True)
class Answer:
    """The result of ``solve``. Its solution has been checked against the problem's definition.

    The status is "yes" or "no" for a question, "optimal" for a proved optimum, and "unknown" if
    the solver could not tell. For an optimum, ``bound`` is the proved limit on the value. It
    equals ``value`` if the status is "optimal"; with "unknown", the solution is the best found.
    """

    status: Literal["optimal", "yes", "no", "unknown"]
    value: int | None = None
    solution: Solution | None = None
    bound: int | None = None
    certificate: Certificate | None = None

    def _repr_html_(self) -> str:
        solution = None if self.solution is None else notebook.in_order(self.solution)
        certified = None
        if self.certificate is not None:
            certified = "yes" if self.certificate.certified else "no"
        known = {"status": self.status, "value": self.value, "bound": self.bound}
        return notebook.fields({**known, "solution": solution, "certified": certified})

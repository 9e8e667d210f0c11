"""Certificates: refutations that are kept as CNF and DRAT files, and checked by another program.

A "no" is proved by refuting the problem's encoding. An optimum is proved by refuting the claim
that some solution is better.
"""

import hashlib
import json
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from oracles.answer import Answer, Certificate
from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines.cnf import Cnf
from oracles.engines.sat import Sat
from oracles.programs import has_fast_path, program_of
from oracles.settings import DEFAULT_SETTINGS, Settings
from oracles.stable.market import Market
from oracles.stable.narrowing import narrow
from oracles.stable.simplification import simplify
from smti.errors import InputError
from smti.problem import Problem
from smti.program import Program
from smti.support.files import write_text

# Every proof starts from an encoding, so it takes on trust that the encoding is right.
_ONLY_THE_ENCODING = ("encoding",)


class _Attempt(NamedTuple):
    """A program that has no model if the answer is right."""

    program: Program
    #: The steps that led from the problem to the program, which the proof does not cover.
    trusted: tuple[str, ...]
    #: How long the SAT solver may search for a refutation.
    conflicts: float


def proof_checker() -> Callable[[Path, Path], bool]:
    """A function that takes a DIMACS file and a DRAT file, and says whether the proof is valid."""
    try:
        import dratify
    except ImportError:
        raise InputError(
            "certificates need a proof checker: install the extra, pip install '.[certify]'"
        ) from None
    # The native checker only adds speed, and is not available everywhere.
    with suppress(ImportError):
        import cdclkit_native

        dratify.register_native(cdclkit_native)

    def refutes(cnf: Path, proof: Path) -> bool:
        result = dratify.check_proof(dratify.parse_dimacs(cnf.read_text()), proof.read_text())
        return bool(result.ok and result.reached_empty)

    return refutes


def certify(
    problem: Problem,
    answer: Answer,
    folder: Path,
    deadline: Deadline,
    settings: Settings = DEFAULT_SETTINGS,
) -> Certificate:
    """Prove a "no", or that nothing beats an optimum, and write the proof into ``folder``.

    If that fails, the result is not ``certified`` and gives the reason.
    """
    refutes = proof_checker()
    with suppress(OutOfTimeError):
        plain = program_of(problem, deadline)
        if plain is None:
            return Certificate(False, reason="a proof needs a problem with an encode method")
        for program, trusted, conflicts in _attempts(problem, plain, answer, deadline, settings):
            cnf = Cnf(program, settings)
            if trusted != _ONLY_THE_ENCODING and [] in cnf.clauses:
                return Certificate(False, reason="simplification left nothing for a proof to show")
            proof = _refutation(cnf, answer, conflicts, deadline)
            if proof is None:
                continue
            cnf_file, proof_file = _write_proof(folder, cnf, proof)
            if not refutes(cnf_file, proof_file):
                reason = "the checker rejected the proof"
                return Certificate(False, trusted, cnf_file, proof_file, reason)
            _write_record(cnf_file.with_suffix(".json"), problem, answer, trusted)
            return Certificate(True, trusted, cnf_file, proof_file)
    return Certificate(False, reason="no proof was found within the time limit")


def _attempts(
    problem: Problem, plain: Program, answer: Answer, deadline: Deadline, settings: Settings
) -> Iterator[_Attempt]:
    """First the plain encoding, which leaves the least to trust, and then a simplified one."""
    if problem.optimises:
        assert answer.value is not None
        plain.at_most(plain.cost, problem.cost_sign * answer.value - 1)
    if not has_fast_path(problem) or [] in plain.clauses:
        yield _Attempt(plain, _ONLY_THE_ENCODING, math.inf)
        return
    yield _Attempt(plain, _ONLY_THE_ENCODING, settings.plain_proof_conflicts)

    if problem.optimises:
        assert answer.value is not None
        better_value = answer.value - problem.cost_sign
        problem = problem.with_threshold(better_value)
    market = Market(problem, deadline, settings)
    narrow(market)
    simplified = simplify(market)
    trusted: tuple[str, ...] = (*_ONLY_THE_ENCODING, "narrowing")
    if simplified.contracted:
        trusted += ("contraction",)
    yield _Attempt(simplified.program, trusted, math.inf)


def _refutation(cnf: Cnf, answer: Answer, conflicts: float, deadline: Deadline) -> list[str] | None:
    """The lines of a DRAT proof that ``cnf`` has no model, or None if the conflicts run out."""
    with Sat(cnf.clauses, deadline, with_proof=True) as sat:
        satisfiable = sat.solve(conflicts=conflicts)
        if satisfiable:
            raise RuntimeError(f"the answer {answer.status} is wrong, which is a bug")
        if satisfiable is None:
            return None
        # A proof must end in the empty clause. PySAT leaves that out if the clauses already
        # contradict each other while they are added.
        return [*sat.proof(), "0"]


def _write_proof(folder: Path, cnf: Cnf, proof: list[str]) -> tuple[Path, Path]:
    """Write the DIMACS file and the DRAT file, and return their paths.

    They are named after a digest of the formula, so that no other certificate is overwritten.
    """
    lines = [f"p cnf {cnf.variables} {len(cnf.clauses)}\n"]
    lines += (" ".join(map(str, [*clause, 0])) + "\n" for clause in cnf.clauses)
    digest = hashlib.sha256("".join(lines).encode()).hexdigest()[:16]
    cnf_file = folder / f"{digest}.cnf"
    proof_file = folder / f"{digest}.drat"
    folder.mkdir(parents=True, exist_ok=True)
    write_text(cnf_file, lines)
    write_text(proof_file, (line + "\n" for line in proof))
    return cnf_file, proof_file


def _write_record(path: Path, problem: Problem, answer: Answer, trusted: tuple[str, ...]) -> None:
    """Write down which question and answer the proof of the same name is about."""
    record = {
        "format": 1,
        "question": problem.question,
        "dimensions": problem.dimensions,
        "status": answer.status,
        "value": answer.value,
        "solution": None if answer.solution is None else problem.ordered(answer.solution),
        "trusted": trusted,
    }
    write_text(path, [json.dumps(record), "\n"])

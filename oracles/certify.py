"""Refutations kept as CNF and DRAT files, and checked by a program that is not the solver."""

import hashlib
import json
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from oracles.answer import Answer, Certificate
from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines.cnf import Cnf
from oracles.engines.sat import Sat
from oracles.programs import has_fast_path, program_of
from oracles.settings import TUNED, Settings
from oracles.stable.market import Market
from oracles.stable.narrowing import narrow
from oracles.stable.simplified import simplified
from smti.errors import InputError
from smti.problem import Problem
from smti.program import Program
from smti.support.files import write_text


def proof_checker() -> Callable[[Path, Path], bool]:
    """A function that says whether a DRAT file refutes a DIMACS file."""
    try:
        import dratify
    except ImportError:
        raise InputError(
            "certificates need a proof checker: install the extra, pip install '.[certify]'"
        ) from None
    with suppress(ImportError):
        import cdclkit_native

        dratify.register_native(cdclkit_native)

    def refutes(cnf: Path, proof: Path) -> bool:
        result = dratify.check_proof(dratify.parse_dimacs(cnf.read_text()), proof.read_text())
        return bool(result.ok and result.reached_empty)

    return refutes


def certify(
    problem: Problem, answer: Answer, folder: Path, deadline: Deadline, settings: Settings = TUNED
) -> Certificate:
    """Prove a "no", or that nothing beats an optimum."""
    refutes = proof_checker()
    try:
        if (plain := program_of(problem, deadline)) is None:
            return Certificate(False, reason="a proof needs a problem with an encode method")
        for trusted, program, conflicts in _attempts(problem, plain, answer, deadline, settings):
            cnf = Cnf(program, settings)
            if len(trusted) > 1 and [] in cnf.clauses:
                return Certificate(False, reason="simplification left nothing for a proof to show")
            with Sat(cnf.clauses, deadline, with_proof=True) as sat:
                found = sat.solve(conflicts=conflicts)
                if found:
                    raise RuntimeError(f"the answer {answer.status} is wrong, which is a bug")
                if found is None:
                    continue
                # PySAT leaves out the last step where the clauses clash as they are added.
                files = _keep(folder, cnf, [*sat.proof(), "0"])
            if refutes(*files):
                return _recorded(problem, answer, Certificate(True, trusted, *files))
            return Certificate(False, trusted, *files, reason="the checker rejected the proof")
    except OutOfTimeError:
        pass
    return Certificate(False, reason="no proof was found within the time limit")


def _attempts(
    problem: Problem, plain: Program, answer: Answer, deadline: Deadline, settings: Settings
) -> Iterator[tuple[tuple[str, ...], Program, float]]:
    """Programs that have no model if the answer is right, with what each takes on trust."""
    if problem.optimises:
        assert answer.value is not None
        plain.at_most(plain.cost, problem.cost_sign * answer.value - 1)
    if not has_fast_path(problem) or [] in plain.clauses:
        yield ("encoding",), plain, math.inf
        return
    yield ("encoding",), plain, settings.plain_proof
    if problem.optimises:
        assert answer.value is not None
        problem = problem.with_threshold(answer.value - problem.cost_sign)
    narrow(market := Market(problem, deadline, settings))
    program, _, contracted = simplified(market)
    yield ("encoding", "narrowing", *["contraction"] * contracted), program, math.inf


def _keep(folder: Path, cnf: Cnf, proof: list[str]) -> tuple[Path, Path]:
    """The files are named after the formula, so that no other certificate is overwritten."""
    lines = [f"p cnf {cnf.variables} {len(cnf.clauses)}\n"]
    lines += (" ".join(map(str, [*clause, 0])) + "\n" for clause in cnf.clauses)
    stem = hashlib.sha256("".join(lines).encode()).hexdigest()[:16]
    folder.mkdir(parents=True, exist_ok=True)
    files = folder / f"{stem}.cnf", folder / f"{stem}.drat"
    write_text(files[0], lines)
    write_text(files[1], (line + "\n" for line in proof))
    return files


def _recorded(problem: Problem, answer: Answer, certificate: Certificate) -> Certificate:
    assert certificate.cnf is not None
    record = {
        "format": 1,
        "question": problem.question,
        "dimensions": problem.dimensions,
        "status": answer.status,
        "value": answer.value,
        "solution": None if answer.solution is None else problem.ordered(answer.solution),
        "trusted": certificate.trusted,
    }
    write_text(certificate.cnf.with_suffix(".json"), [json.dumps(record), "\n"])
    return certificate

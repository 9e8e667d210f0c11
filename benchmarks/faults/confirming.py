"""Confirm that a fault is one, on its witness and without the verifier."""

from typing import Any

import networkx as nx

import hardties
from benchmarks.faults.catalogue import Fault


def failure(text: str, fault: Fault) -> str | None:
    """How the reduction in ``text`` fails on the fault's witness, or None if it does not."""
    names: dict[str, Any] = {"__name__": __name__, "nx": nx, "hardties": hardties}
    exec(text, names)
    (reduction,) = (
        c() for c in names.values() if hardties.Reduction in getattr(c, "__bases__", ())
    )
    source = eval(fault.witness, names)

    def build(problem: hardties.Problem = source) -> Any:
        return reduction.build(problem, hardties.Order())

    def solution_of(problem: hardties.Problem, given: str | None) -> frozenset[Any] | None:
        if given is not None:
            return problem.checked(eval(given, names))
        answer = hardties.solve(problem)
        if answer.status == "unknown":
            raise TimeoutError(f"the witness {fault.witness} was not solved")
        return answer.solution

    if fault.earlier:
        build(eval(fault.earlier, names))
    built = build()
    if built.target != build().target:
        return "two builds differ"
    for promise, holds in reduction.promises(source):
        if not holds(built.target):
            return f"it breaks the promise: {promise}"
    solution, image = solution_of(source, fault.solution), solution_of(built.target, fault.image)
    if (solution is None) != (image is None):
        return "the answers differ"
    if solution is None:
        return None
    for call, problem, mapped in [
        ("backward", source, built.backward(image)),
        ("backward again", source, built.backward(image)),
        ("forward", built.target, built.forward(solution)),
    ]:
        try:
            problem.checked(mapped)
        except hardties.InputError as error:
            return f"{call}: {error}"
    return None

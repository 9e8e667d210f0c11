"""Confirming that a fault really is one, on its witness and without the verifier.

Otherwise a harmless edit would count as a fault that the verifier missed.
"""

from typing import Any

import networkx as nx

import hardties
from benchmarks.faults.catalogue import Fault


def failure_on_witness(text: str, fault: Fault) -> str | None:
    """How the reduction with this source code fails on the fault's witness, or None."""
    # The expressions of ``faults.toml`` may use these names, and those of the reduction's file.
    namespace: dict[str, Any] = {"__name__": __name__, "nx": nx, "hardties": hardties}
    exec(text, namespace)
    (reduction_class,) = filter(_is_reduction_class, namespace.values())
    reduction = reduction_class()

    def build(problem: hardties.Problem) -> Any:
        return reduction.build(problem, hardties.Order())

    def solution_of(problem: hardties.Problem, expression: str | None) -> frozenset[Any] | None:
        """The solution that the fault gives, or else any solution, or None if there is none."""
        if expression is not None:
            return problem.checked(eval(expression, namespace))
        answer = hardties.solve(problem)
        if answer.status == "unknown":
            raise TimeoutError(f"the witness {fault.witness} was not solved")
        return answer.solution

    source = eval(fault.witness, namespace)
    if fault.earlier:
        build(eval(fault.earlier, namespace))
    construction = build(source)
    target = construction.target
    if target != build(source).target:
        return "two builds differ"
    for promise, holds in reduction.promises(source):
        if not holds(target):
            return f"it breaks the promise: {promise}"

    source_solution = solution_of(source, fault.solution)
    target_solution = solution_of(target, fault.image)
    if source_solution is None and target_solution is None:
        return None
    if source_solution is None or target_solution is None:
        return "the answers differ"

    # The backward map is called twice, because it may keep state from one call to the next.
    mapped_solutions = [
        ("backward", source, construction.backward(target_solution)),
        ("backward again", source, construction.backward(target_solution)),
        ("forward", target, construction.forward(source_solution)),
    ]
    for call, problem, mapped in mapped_solutions:
        try:
            problem.checked(mapped)
        except hardties.InputError as error:
            return f"{call}: {error}"
    return None


def _is_reduction_class(value: object) -> bool:
    return hardties.Reduction in getattr(value, "__bases__", ())

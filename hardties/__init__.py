"""Executable NP-hardness proofs for stable marriage with ties and incomplete lists.

The names listed here are the public API. Everything else may change.
"""

import sys

from hardties.shadowing import shadowing

# Each name is imported on first use, from where these lines say; see ``_homes``.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from generators.folders.rebuilding import rebuild
    from hardties.course.explanation import explain
    from hardties.course.whole_course import write_course
    from hardties.exports.converting import convert, matching_from_model
    from hardties.generating import generate
    from hardties.grading.cactus import write_cactus
    from hardties.grading.grade import grade
    from hardties.homework.marking import mark
    from hardties.homework.setting import exercise
    from hardties.readers.reading import parse, read
    from hardties.reducing import map_back, map_forward, reduce
    from hardties.solving import Check, check, interpolate, solve, stable_matchings
    from hardties.testing import assert_verified
    from hardties.verifier.gadgets.proof import prove_gadget
    from hardties.verifier.report import Counterexample, Report
    from hardties.verifying import run_campaign, verify
    from oracles.answer import Answer, Certificate
    from oracles.deadline import OutOfTimeError
    from reductions.base.reduction import Construction, Gap, Order, Reduction
    from reductions.routing.catalogue import REDUCTIONS
    from reductions.routing.exceptions import ReductionError
    from reductions.routing.reduced import Reduced
    from smti.algorithms.gale_shapley import gale_shapley
    from smti.algorithms.tie_breaking import break_ties
    from smti.errors import InputError, InputWarning, NotASolutionError
    from smti.instance import Instance, Size
    from smti.partial_orders import PartialOrders
    from smti.problem import Problem
    from smti.problems.formulas.satisfiability import SatisfiabilityProblem
    from smti.problems.graphs.graph_problem import GraphProblem
    from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
    from smti.problems.graphs.vertex_sets import IndependentSetProblem, VertexCoverProblem
    from smti.problems.lists.stable_matching import StableMatchingProblem
    from smti.problems.records.subset import SubsetProblem
    from smti.restrictions import Restriction

__all__ = [
    "REDUCTIONS",
    "Answer",
    "Certificate",
    "Check",
    "Construction",
    "Counterexample",
    "Gap",
    "GraphProblem",
    "IndependentSetProblem",
    "InputError",
    "InputWarning",
    "Instance",
    "MaximalMatchingProblem",
    "NotASolutionError",
    "Order",
    "OutOfTimeError",
    "PartialOrders",
    "Problem",
    "Reduced",
    "Reduction",
    "ReductionError",
    "Report",
    "Restriction",
    "SatisfiabilityProblem",
    "Size",
    "StableMatchingProblem",
    "SubsetProblem",
    "VertexCoverProblem",
    "assert_verified",
    "break_ties",
    "check",
    "convert",
    "exercise",
    "explain",
    "gale_shapley",
    "generate",
    "grade",
    "interpolate",
    "map_back",
    "map_forward",
    "mark",
    "matching_from_model",
    "parse",
    "prove_gadget",
    "read",
    "rebuild",
    "reduce",
    "run_campaign",
    "solve",
    "stable_matchings",
    "verify",
    "write_cactus",
    "write_course",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        globals()[name] = getattr(import_module(_homes()[name]), name)
        return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, *(name for name in globals() if name.startswith("__"))]


def _homes() -> dict[str, str]:
    """The module of each public name, read from the imports that type checkers read."""
    import ast

    nodes = ast.walk(ast.parse(__spec__.loader.get_source(__name__)))  # type: ignore[union-attr]
    imports = (node for node in nodes if isinstance(node, ast.ImportFrom))
    return {alias.name: node.module or "" for node in imports for alias in node.names}


def _is_the_command() -> bool:
    """While ``python -m`` imports a package, only the original arguments say which."""
    program = "".join(sys.argv[:1])
    if program == "-m":
        program = sys.orig_argv[-len(sys.argv)].removeprefix("-m")
    return program.replace("\\", "/").rpartition("/")[2] in ("hardties", "hardties.exe")


# The command says so itself, with the exit code of bad input.
if not _is_the_command() and (_cause := shadowing()):
    raise ImportError(_cause)

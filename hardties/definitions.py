"""The words in which a reduction is defined so that it can be proved. See ``docs/proofs.md``."""

from reductions.definitions.defined import DefinedReduction, Definition, Provided, kept
from reductions.definitions.graphs.table import GraphTable
from reductions.definitions.lists.table import Table
from smti.logic.language import (
    any_order,
    count,
    exists,
    first,
    forall,
    in_order,
    numbers,
    pair_off,
    those,
    tie,
)
from smti.problems.formulas.defined import DefinedFormulaProblem
from smti.problems.graphs.defined import DefinedGraphProblem

__all__ = [
    "DefinedFormulaProblem",
    "DefinedGraphProblem",
    "DefinedReduction",
    "Definition",
    "GraphTable",
    "Provided",
    "Table",
    "any_order",
    "count",
    "exists",
    "first",
    "forall",
    "in_order",
    "kept",
    "numbers",
    "pair_off",
    "those",
    "tie",
]

"""The words in which a reduction is defined so that it can be proved. See ``docs/proofs.md``."""

from reductions.definitions.defined import DefinedReduction, Definition, Provided, kept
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

__all__ = [
    "DefinedReduction",
    "Definition",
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

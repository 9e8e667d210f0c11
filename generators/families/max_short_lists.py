"""The family ``max-short-lists``: is there a complete stable matching, with lists of at most 3?

A formula is rewritten so that each variable occurs twice with each sign, and then becomes lists
that have a complete stable matching exactly if it is satisfiable. A SAT solver settles the formula.
By default that is a random 3-SAT formula with 4.25 clauses for each variable.
"""

from generators.family import Family
from generators.recipes.formula_recipes import RandomFormula

FAMILY = Family(
    name="max-short-lists",
    description="A complete stable matching with lists of at most 3, from a formula.",
    default_source=RandomFormula,
    fixed_options={"to": "max-short-lists"},
)

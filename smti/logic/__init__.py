"""Definitions that can be both run and proved.

A definition is written as a Python function, and ``tracing`` turns it once into a syntax tree
(``syntax``). From then on only the tree counts. ``evaluation`` runs it on a real input, and
``formulas`` turns it into first-order formulas about an unknown input. So a proof speaks of the
very thing that runs, whatever the Python function did.
"""

"""Exact solvers, which we call oracles. They see a problem, and never the reduction that built it.

The entry points are ``solve`` (one answer), ``enumeration`` (many solutions) and ``certify``
(proofs that a checker accepts). ``stable`` simplifies stable matching questions, and ``engines``
solves the 0-1 program that is left of any question.
``two_packing`` solves one problem about graphs.
"""

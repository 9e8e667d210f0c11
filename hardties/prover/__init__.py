"""Proofs that a reduction is right on inputs of every size. ``docs/proofs.md`` has the method.

A proof trusts these modules:

    theorems.py    what has to be proved about a definition, and what may be assumed
    verdict.py     when a reduction is called proved
    kernel.py      the rules by which a fact follows from others
    smtlib.py      a formula as the solver reads it
    solver.py      asking cvc5

These cannot make a false claim pass:

    search.py      which rule to try next
    counting.py    the same, for claims about numbers
    relevance.py   which facts the solver is given
    refutation.py  turns a model of a failed claim into an input, and runs the reduction on it
    report.py      the results
"""

"""Scores the verifier on wrong reductions that were written without sight of its search.

A *base* is a correct reduction in ``bases/``. A *fault* is an entry of ``faults.toml``, whose edits
turn a base into a wrong reduction. Its *witness* is an input on which that reduction fails.

    catalogue.py   reads the bases and the faults
    confirming.py  shows, without the verifier, that a fault fails on its witness
    score.py       runs the verifier on one reduction
    tables.py      the results as Markdown
"""

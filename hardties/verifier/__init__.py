"""Checks that a reduction does what it claims.

A *route* is the chain of reductions that leads from an input to the reduction under test, and a
*step* is one of them applied to one problem. A *case* is one question about one input, such as a
graph with one K, sent along a route. A case that shows a claim to be false *refutes* the reduction.

This package is handed inputs that are already read; ``hardties/verifying.py`` reads the files.

There are four sorts of verification, and each ends in the Report of ``report.py``:

    verification.py     a reduction on given inputs, or on inputs that the verifier chooses
    campaign.py         a reduction on every input up to a size; ``journal.py`` lets it resume
    theorems.py         the paper's other results, on the instances of ``small_instances.py``
    gadgets/            a proof, for instances of every size, of three of the reductions

The first two are made of these parts:

    built_in_range.py   the built-in range of small inputs
    search.py           larger inputs, drawn at random
    growth.py           whether the size and time of a reduction look polynomial
    questions.py        which questions are asked about an input
    case.py             how one case is checked
    checks.py           those of its checks that need no solver
    tasks.py            the units of work that go to a worker
    runner.py           runs them, and turns a refutation into a counterexample
    shrink.py           makes a refuted case smaller
    counterexample.py   writes it to a file, with the command that replays it
"""

"""The measurements of docs/benchmarks.md and docs/mutation.md. They are not installed.

Each of these runs as ``python -m benchmarks.NAME``:

    compare, hardness, ladder, markets   time our exact solver and the baselines on instances
    largest_hole                         a search that is made for the family ``expander``
    short_lists                          solves a formula by way of a stable matching
    reading, scaling                     how the time of a command grows with its input
    differential                         checks our exact solver against an independent model
    faults, mutation                     score the verifier on wrong reductions

``baselines/`` has the general solvers, and ``harness/`` has what the scripts share.
"""

"""Methods that solve a 0-1 program (``smti.program``), whatever question it came from.

``search`` decides which of them run, and in what order. ``sat`` and ``cpsat`` wrap the two
solvers, and ``cnf`` writes a program as clauses. ``components``, ``counting`` and
``linear_relaxation`` find bounds that the solvers alone are slow to prove.
"""

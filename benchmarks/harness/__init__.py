"""What the benchmark scripts share. A *solver* is one of the baselines, or our own.

instances.py   the instances to run, from a folder or from the generators
timing.py      one run of a solver, in a process of its own
our_solver.py  our own solver, with the interface of a baseline
running.py     all solvers on all instances, and the options of the scripts that do so
results.py     the runs on one instance, and the file that keeps them
comparison.py  the table that compares our solver with the baselines
report.py      Markdown tables, and the file ``table.md``
"""

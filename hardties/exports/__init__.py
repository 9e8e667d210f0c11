"""Converting files, and *exports*: a stable matching question in a general solver's language.

``encoding`` states the question as a 0-1 program, which ``cnf``, ``lp`` and ``minizinc`` write.
``models`` and ``lp_solutions`` read the solver's answer back. ``converting`` is the way in.
"""

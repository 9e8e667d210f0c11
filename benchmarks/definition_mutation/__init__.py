"""A test of the prover's soundness: no mutant of a definition may be both refuted and proved.

edits.py      the small changes to one piece of Python source
mutants.py    which source belongs to a definition, and loading it with one change
judging.py    what the verifier and the prover say of one mutant
running.py    a process for each mutant, with a limit on its time
"""

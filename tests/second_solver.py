"""z3's verdicts on claims that cvc5 has shown."""

from collections import Counter

import z3

_MOST_STEPS = 300_000


def answers_of_z3(folder):
    """How many of the files are "sat", "unsat" and "unknown"."""
    answers = Counter()
    for file in sorted(folder.iterdir()):
        solver = z3.Solver()
        solver.set(rlimit=_MOST_STEPS)
        solver.from_file(str(file))
        answers[str(solver.check())] += 1
    return answers

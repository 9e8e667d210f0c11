"""Checks our exact solver, the *oracle*, against a *reference* model that shares no code with it.

Brute force stops at a few people, and some methods of the oracle start well above that. Of the
product, this package uses only ``hardties.solve`` and what builds its inputs.

    families.py    the random instances
    definition.py  stability and the goals, from their definitions
    reference.py   the reference model
    questions.py   what is asked about an instance, with the reference's answers
    comparing.py   judging the oracle's answers
    running.py     one instance after another, in one process or several
"""

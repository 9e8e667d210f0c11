"""The family ``stable-person``: does some stable matching give a certain man a partner?

The remark after Theorem 3.1 starts from a question whether a complete stable matching exists, whose
answer is known as in ``max-smti``. It adds a man m_0 who accepts only a new woman w_0. She is every
other man's last choice, and prefers them all to m_0. So m_0 can have a partner exactly if the old
answer is yes.
"""

from generators.families.lift import Lift
from generators.family import Family

FAMILY = Family(
    name="stable-person",
    description="After Theorem 3.1: has a given man a stable partner?",
    default_source=Lift,
    fixed_options={"to": "stable-person"},
)

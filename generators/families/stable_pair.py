"""The family ``stable-pair``: does some stable matching contain a given pair? (Theorem 3.1.)

The reduction starts from a question whether a complete stable matching exists, whose answer is
known as in ``max-smti``. It adds a man m_0 and a woman w_0, and makes all lists complete. Every
other man ranks w_0 just after his old list, and she prefers them all to m_0. So (m_0, w_0) is a
stable pair exactly if the old answer is yes.
"""

from generators.families.lift import Lift
from generators.family import Family

FAMILY = Family(
    name="stable-pair",
    description="Theorem 3.1: is a given pair stable? Complete lists.",
    default_source=Lift,
    fixed_options={"to": "stable-pair"},
)

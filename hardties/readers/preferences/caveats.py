"""Warnings about instances that we can write, but that published solvers cannot read.

``numbered`` and ``asp`` are the formats of the solvers in the repository KRR-SU/SMTI.
"""

import warnings

from smti.errors import InputWarning
from smti.instance import Instance


def warn_of_caveats(instance: object, format: str | None) -> None:
    """Warn if this is an instance that those solvers would misread in this format."""
    if format not in ("numbered", "asp") or not isinstance(instance, Instance):
        return
    men, women, pairs = instance.size
    faults = []
    if men != women:
        faults.append(f"the sides have {men:,} and {women:,} people")
    # Complete lists may be built only on demand, and none of them needs to be looked at.
    is_complete = pairs == men * women
    if not is_complete and any(not ties for _, _, ties in instance.people()):
        faults.append("some lists are empty")
    if faults:
        advice = "`generate random --no-empty-lists` writes instances that they read"
        message = f"{' and '.join(faults)}, on which the KRR-SU solvers crash; {advice}"
        warnings.warn(message, InputWarning, stacklevel=2)
    if instance.capacities and format == "asp":
        message = "the KRR-SU encoding ignores the capacity facts, and gives each hospital one post"
        warnings.warn(message, InputWarning, stacklevel=2)

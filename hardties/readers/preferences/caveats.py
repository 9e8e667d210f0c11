"""What the published solvers that read our formats cannot take."""

import warnings

from smti.errors import InputWarning
from smti.instance import Instance


def warn_of_caveats(instance: object, format: str | None) -> None:
    """``numbered`` and ``asp`` are the formats of the solvers in the repository KRR-SU/SMTI."""
    if format not in ("numbered", "asp") or not isinstance(instance, Instance):
        return
    men, women, pairs = instance.size
    faults = [f"the sides have {men:,} and {women:,} people"] * (men != women)
    if pairs < men * women and any(not ties for _, _, ties in instance.people()):
        faults.append("some lists are empty")
    if faults:
        advice = "`generate random --no-empty-lists` writes instances that they read"
        message = f"{' and '.join(faults)}, on which the KRR-SU solvers crash; {advice}"
        warnings.warn(message, InputWarning, stacklevel=2)
    if instance.capacities and format == "asp":
        message = "the KRR-SU encoding ignores the capacity facts, and gives each hospital one post"
        warnings.warn(message, InputWarning, stacklevel=2)

"""The verifier's score as Markdown. Each function takes its outcomes by the reductions' names."""

from collections import defaultdict
from collections.abc import Mapping

from benchmarks.faults.catalogue import FAULTS
from benchmarks.faults.score import Outcome


def table_of_faults(outcomes: Mapping[str, Outcome]) -> str:
    """A row for each kind of fault, and below the table each missed fault with its witness."""
    found = {name for name, outcome in outcomes.items() if outcome.finds(FAULTS[name])}
    names_of_kind = defaultdict(list)
    for name in outcomes:
        names_of_kind[FAULTS[name].kind].append(name)

    lines = ["| kind | found | faults (check, CPU seconds) |", "|---|---|---|"]
    for kind, names in names_of_kind.items():
        details = []
        for name in names:
            check = outcomes[name].check if name in found else "missed"
            details.append(f"{name} ({check}, {outcomes[name].cpu_seconds:.1f})")
        score = f"{len(found.intersection(names))} of {len(names)}"
        lines.append(f"| {kind} | {score} | {', '.join(details)} |")
    lines += [f"| all | {len(found)} of {len(outcomes)} | |", ""]
    lines += [_missed(name, outcome) for name, outcome in outcomes.items() if name not in found]
    return "\n".join(lines)


def table_of_bases(outcomes: Mapping[str, Outcome]) -> str:
    """A row for each correct reduction. Any verdict but "verified" is a false alarm."""
    lines = ["| correct reduction | verdict | CPU seconds |", "|---|---|---|"]
    for name, outcome in outcomes.items():
        alarm = "" if outcome.status == "verified" else "false alarm, "
        lines.append(f"| {name} | {alarm}{_verdict(outcome)} | {outcome.cpu_seconds:.1f} |")
    return "\n".join(lines)


def _missed(name: str, outcome: Outcome) -> str:
    fault = FAULTS[name]
    witness = f"`{fault.witness}`"
    if fault.earlier:
        witness += f", after `{fault.earlier}`"
    return f"- Missed: {name} ({_verdict(outcome)}). {fault.wrong} Witness: {witness}."


def _verdict(outcome: Outcome) -> str:
    reason_on_one_line = " ".join(outcome.reason.split())
    return f"{outcome.status}: {reason_on_one_line}" if reason_on_one_line else outcome.status

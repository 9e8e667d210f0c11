"""Check our exact solver against a CP-SAT model of the definition, on instances of 20 to 80 men.

python -m benchmarks.differential [--questions 20000] [--seed 0] [-o FOLDER]
"""

import argparse
import json
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import get_args

from benchmarks.differential.comparing import Outcome, Verdict
from benchmarks.differential.definition import GOALS, PlainInstance
from benchmarks.differential.families import FAMILY_WEIGHTS
from benchmarks.differential.running import checked_instances

_INSTANCES_PER_PROGRESS_LINE = 50


def main(arguments: Sequence[str] | None = None) -> int:
    """The exit code is 1 if the oracle and the reference disagree on any question."""
    options = _parser().parse_args(arguments)
    by_goal: dict[str, Counter[str]] = defaultdict(Counter)
    by_family: dict[str, Counter[str]] = defaultdict(Counter)
    total: Counter[str] = Counter()
    cpu_seconds = 0.0
    for instances, checked in enumerate(checked_instances(options), 1):
        cpu_seconds += checked.cpu_seconds
        for verdict in checked.verdicts:
            by_goal[verdict.question["goal"]][verdict.outcome] += 1
            by_family[checked.family][verdict.outcome] += 1
            total[verdict.outcome] += 1
            if verdict.outcome in ("disagree", "oracle undecided"):
                _save(verdict, checked.instance, options.output / f"{checked.name}.json")

        decided = total.total() - total["reference undecided"] - total["oracle undecided"]
        is_done = decided >= options.questions
        if is_done or instances % _INSTANCES_PER_PROGRESS_LINE == 0:
            print(
                f"{instances} instances, {decided} questions decided by both, "
                f"{total['disagree']} disagreements, {cpu_seconds:.0f} s CPU",
                flush=True,
            )
        if is_done:
            break
    _print_table("family", by_family)
    _print_table("goal", by_goal | {"all": total})
    return 1 if total["disagree"] else 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--questions", type=int, default=20_000, help="stop once both have decided this many")
    add("--seed", type=int, default=0)
    add("--workers", type=int, default=1)
    add("--first", type=int, default=0, help="the number of the first instance")
    families = list(FAMILY_WEIGHTS)
    add("--families", nargs="+", choices=families, default=families, metavar="FAMILY")
    add("--goals", nargs="+", choices=GOALS, default=GOALS, metavar="GOAL")
    add("--time-limit", type=float, default=3, help="seconds for each question to the oracle")
    add("--effort", type=float, default=0.3, help="deterministic seconds for the reference")
    add("-o", "--output", type=Path, default=Path("results/differential"), metavar="FOLDER")
    return parser


def _save(verdict: Verdict, instance: PlainInstance, path: Path) -> None:
    """Write the instance as a file that ``hardties solve`` reads, and print the verdict."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(asdict(instance)), encoding="utf-8")
    print(f"{verdict.outcome}: {path} {verdict.question} {verdict.reason}", flush=True)


def _print_table(heading: str, counts_by_name: Mapping[str, Counter[str]]) -> None:
    outcomes = get_args(Outcome)
    print()
    _print_row(heading, *outcomes)
    print("|---" * (1 + len(outcomes)) + "|")
    for name, counts in counts_by_name.items():
        _print_row(name, *(f"{counts[outcome]:,}" for outcome in outcomes))


def _print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |")


if __name__ == "__main__":
    raise SystemExit(main())

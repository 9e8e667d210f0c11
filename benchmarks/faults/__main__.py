"""Print how many wrong reductions plain `verify` finds. Exits 1 if it doubts a correct one."""

import argparse
import sys

from benchmarks.faults.catalogue import BASES, FAULTS
from benchmarks.faults.score import Outcome, run_verifier
from benchmarks.faults.tables import table_of_bases, table_of_faults


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.faults", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="faults or bases; all by default")
    texts = {name: fault.text() for name, fault in FAULTS.items()} | BASES
    names = parser.parse_args(arguments).names or list(texts)
    for name in names:
        if name not in texts:
            parser.error(f"there is no {name!r}: use {', '.join(texts)}")

    on_faults: dict[str, Outcome] = {}
    on_bases: dict[str, Outcome] = {}
    for name in dict.fromkeys(names):
        outcome = run_verifier(texts[name])
        print(f"{name}: {outcome}", file=sys.stderr)
        if name in FAULTS:
            on_faults[name] = outcome
        else:
            on_bases[name] = outcome

    if on_faults:
        print(table_of_faults(on_faults), end="\n\n")
    if on_bases:
        print(table_of_bases(on_bases))
    all_verified = all(outcome.status == "verified" for outcome in on_bases.values())
    return 0 if all_verified else 1


if __name__ == "__main__":
    sys.exit(main())

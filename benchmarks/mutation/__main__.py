"""Print the verifier's mutation score. Exits 1 if a survivor is not known to be harmless."""

import argparse
import sys

from benchmarks.mutation.harmless import LABELLED
from benchmarks.mutation.report import complaints, markdown
from benchmarks.mutation.score import Verdict, verdicts
from hardties.verifier.case import Settings


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.mutation", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="reductions; all by default")
    parser.add_argument("--seed", type=int, help="of the built-in inputs, as in hardties verify")
    options = parser.parse_args(arguments)
    for name in options.names:
        if name not in LABELLED:
            parser.error(f"{name!r} has no labelled mutants: use {', '.join(LABELLED)}")

    found: list[Verdict] = []
    for name in dict.fromkeys(options.names or LABELLED):
        print(f"mutating {name}", file=sys.stderr)
        found += verdicts(name, Settings(), options.seed)
    print(*markdown(found), sep="\n")
    unexpected = list(complaints(found))
    for complaint in unexpected:
        print(complaint, file=sys.stderr)
    return 1 if unexpected else 0


if __name__ == "__main__":
    sys.exit(main())

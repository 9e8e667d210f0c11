"""Mutate the definitions. Exits 1 if the prover proves a mutant that the verifier refutes."""

import argparse
import sys
from collections.abc import Iterable
from random import Random

from benchmarks.definition_mutation.judging import Judge, Verdict
from benchmarks.definition_mutation.mutants import DEFINED, mutants_of
from benchmarks.definition_mutation.running import judged

_COLUMNS = (
    "reduction",
    "mutants",
    "tried",
    "rejected when traced",
    "refuted",
    "refuted and proved",
    "refuted and stopped",
    "not refuted",
    "not refuted and proved",
    "not refuted and stopped",
)


def main(arguments: list[str] | None = None) -> int:
    options = _options(arguments)
    _print_row(_COLUMNS)
    _print_row("---" for _ in _COLUMNS)
    total = 0
    verdicts: list[Verdict] = []
    for name in dict.fromkeys(options.names or DEFINED):
        mutants = mutants_of(name)
        # A larger sample with the same seed contains the smaller one.
        Random(f"{options.seed} {name}").shuffle(mutants)
        sample = mutants[: options.sample]
        found = []
        for mutant, verdict in judged(Judge(name), sample, options.seconds, options.workers):
            found.append(verdict)
            if verdict.is_unsound:
                print(f"refuted and proved: {mutant}\n{verdict.refutation}", file=sys.stderr)
        _print_row([name, len(mutants), *_counts(found)])
        total += len(mutants)
        verdicts += found
    _print_row(["all", total, *_counts(verdicts)])
    return 1 if any(verdict.is_unsound for verdict in verdicts) else 0


def _options(arguments: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.definition_mutation", description=__doc__
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help="reductions; all by default")
    parser.add_argument(
        "--sample", type=int, metavar="N", help="try N mutants of each; all by default"
    )
    parser.add_argument("--seed", type=int, default=0, help="of the sample")
    parser.add_argument("--seconds", type=int, default=120, help="of processor time for a mutant")
    parser.add_argument("--workers", type=int, default=1, help="mutants that are tried at once")
    options = parser.parse_args(arguments)
    for name in options.names:
        if name not in DEFINED:
            parser.error(f"{name!r} has no definition: use {', '.join(DEFINED)}")
    for option in "sample", "seconds", "workers":
        value = getattr(options, option)
        if value is not None and value < 1:
            parser.error(f"--{option} must be at least 1, not {value}")
    return options


def _counts(verdicts: list[Verdict]) -> list[int]:
    traced = [verdict for verdict in verdicts if not verdict.is_rejected]
    refuted = [verdict for verdict in traced if verdict.refutation]
    others = [verdict for verdict in traced if not verdict.refutation]
    counts = [len(verdicts), len(verdicts) - len(traced)]
    for group in refuted, others:
        proved = sum(bool(verdict.is_proved) for verdict in group)
        counts += len(group), proved, sum(verdict.is_stopped for verdict in group)
    return counts


def _print_row(cells: Iterable[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    sys.exit(main())

"""Solve instances of the family `expander` with a search that is made for them.

A hole of size s is s men and s women of whom none lists another. A `tied-min` instance with n men
has a smallest stable matching of n - s pairs, where s is the size of its largest hole. This script
finds s by branch and bound, and checks the manifest's answer against it. It is far faster than
general solvers, which shows that the family is hard only for those who do not know it.
"""

import sys
import time
from argparse import ArgumentParser
from pathlib import Path

from benchmarks.harness.instances import read_listed_instance
from generators.folders.manifest import read_manifest
from smti.instance import Instance, listed


def largest_hole(instance: Instance) -> int:
    """The most men, with as many women, among whom nobody lists anybody.

    >>> largest_hole(Instance({"a": ["x"], "b": ["y"]}, {"x": ["a"], "y": ["b"]}))
    1
    """
    # A set of women is held as the bits of a number.
    bit_of = {woman: 1 << i for i, woman in enumerate(instance.women)}
    all_women = sum(bit_of.values())
    unlisted_by_man = []
    for preferences in instance.men.values():
        his_women = sum(bit_of[woman] for woman in listed(preferences))
        unlisted_by_man.append(all_women - his_women)

    size = 0
    while _has_hole(unlisted_by_man, men=size + 1, women=size + 1):
        size += 1
    return size


def _has_hole(unlisted_by_man: list[int], men: int, women: int) -> bool:
    """Whether ``men`` of these sets of women have at least ``women`` members in common."""
    candidates = [unlisted for unlisted in unlisted_by_man if unlisted.bit_count() >= women]
    if men == 1:
        return bool(candidates)
    # The smallest sets go first, because their branches end soonest.
    candidates.sort(key=int.bit_count)
    for i in range(len(candidates) - men + 1):
        chosen = candidates[i]
        later = [chosen & unlisted for unlisted in candidates[i + 1 :]]
        if _has_hole(later, men - 1, women):
            return True
    return False


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="from `hardties generate expander`")
    folder = parser.parse_args().folder

    exit_code = 0
    for entry in read_manifest(folder):
        instance = read_listed_instance(entry, folder)
        start = time.process_time()
        hole = largest_hole(instance)
        seconds = time.process_time() - start

        least_size = entry.men - hole
        answer = least_size if entry.bound is None else least_size <= entry.bound
        verdict = "agrees"
        if answer != entry.answer:
            verdict = "DIFFERS"
            exit_code = 1
        print(f"{entry.file}: hole {hole} in {seconds:.2f} s; the answer {entry.answer} {verdict}")
    return exit_code


if __name__ == "__main__":
    sys.exit(main())

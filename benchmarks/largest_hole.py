"""A search made for the family `expander`, which shows what its hardness is not.

For each `tied-min` instance in a generated folder it finds the largest hole by branch and
bound, with no eigenvalue and no solver, and holds the manifest's answer against it.
"""

import sys
import time
from argparse import ArgumentParser
from pathlib import Path

from generators.folders.manifest import read_manifest
from smti.instance import Instance, listed


def largest_hole(instance: Instance) -> int:
    """The most men, with as many women, among whom nobody lists anybody.

    >>> largest_hole(Instance({"a": ["x"], "b": ["y"]}, {"x": ["a"], "y": ["b"]}))
    1
    """
    bit = {woman: 1 << i for i, woman in enumerate(instance.women)}
    everybody = sum(bit.values())
    unlisted = [everybody - sum(bit[w] for w in listed(his)) for his in instance.men.values()]
    size = 0
    while _has_hole(unlisted, size + 1, size + 1):
        size += 1
    return size


def _has_hole(unlisted: list[int], men: int, women: int) -> bool:
    """Whether so many of these sets of women have so many members in common."""
    left = sorted((u for u in unlisted if u.bit_count() >= women), key=int.bit_count)
    if men == 1:
        return bool(left)
    return any(
        _has_hole([left[i] & u for u in left[i + 1 :]], men - 1, women)
        for i in range(len(left) - men + 1)
    )


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="from `hardties generate expander`")
    folder, wrong = parser.parse_args().folder, False
    for entry in read_manifest(folder):
        instance, start = entry.problem(folder).instance, time.process_time()
        hole = largest_hole(instance)
        seconds, least = time.process_time() - start, entry.men - hole
        agrees = entry.answer == (least if entry.bound is None else least <= entry.bound)
        wrong |= not agrees
        verdict = "agrees" if agrees else "DIFFERS"
        print(f"{entry.file}: hole {hole} in {seconds:.2f} s; the answer {entry.answer} {verdict}")
    return wrong


if __name__ == "__main__":
    sys.exit(main())

"""Drawing one numbered instance after another and checking it, in one process or several."""

import argparse
import multiprocessing
import time
from collections.abc import Iterator
from functools import partial
from itertools import count
from random import Random
from typing import NamedTuple

from benchmarks.differential.comparing import Verdict, compare
from benchmarks.differential.definition import PlainInstance
from benchmarks.differential.families import FAMILY_WEIGHTS, draw, perturb

_SHARE_PERTURBED = 0.5


class CheckedInstance(NamedTuple):
    name: str
    family: str
    instance: PlainInstance
    #: There is one for each question that was asked about the instance.
    verdicts: list[Verdict]
    cpu_seconds: float


def checked_instances(options: argparse.Namespace) -> Iterator[CheckedInstance]:
    """An endless stream, which is the same for any number of workers."""
    check = partial(_draw_and_check, options)
    numbers = count(options.first)
    if options.workers == 1:
        yield from map(check, numbers)
    else:
        with multiprocessing.get_context("spawn").Pool(options.workers) as pool:
            yield from pool.imap(check, numbers)


def _draw_and_check(options: argparse.Namespace, number: int) -> CheckedInstance:
    start = time.process_time()
    # Each instance has a random stream of its own, so --first can repeat any one of them.
    random = Random(f"{options.seed}/{number}")
    weights = [FAMILY_WEIGHTS[family] for family in options.families]
    (family,) = random.choices(options.families, weights)
    instance = draw(family, options.families, random)
    if random.random() < _SHARE_PERTURBED:
        perturb(instance, random)
    verdicts = list(compare(instance, options.goals, random, options.effort, options.time_limit))
    name = f"{family}-{options.seed}-{number}"
    return CheckedInstance(name, family, instance, verdicts, time.process_time() - start)

"""A process for each mutant, since only a signal can stop the solver. It needs a Unix system."""

import multiprocessing
import resource
import signal
from collections.abc import Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from benchmarks.definition_mutation.judging import Judge, Verdict
from benchmarks.definition_mutation.mutants import Mutant


def judged(
    judge: Judge, mutants: Sequence[Mutant], seconds: int, workers: int
) -> Iterator[tuple[Mutant, Verdict]]:
    """Each mutant gets so many ``seconds`` of processor time. They come in the order of ending."""
    context = multiprocessing.get_context("fork")
    waiting = [*reversed(mutants)]
    running: dict[Any, tuple[Mutant, BaseProcess, Connection]] = {}
    while waiting or running:
        while waiting and len(running) < workers:
            mutant = waiting.pop()
            receiver, sender = context.Pipe(duplex=False)
            child = context.Process(
                target=_judge, args=(judge, mutant, seconds, sender), daemon=True
            )
            child.start()
            sender.close()
            running[child.sentinel] = mutant, child, receiver
        for sentinel in wait(running):
            yield _result(*running.pop(sentinel))


def _judge(judge: Judge, mutant: Mutant, seconds: int, sender: Connection) -> None:
    # At the hard limit the system kills the process, and leaves no core file.
    resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
    for verdict in judge.verdicts(mutant):
        sender.send(verdict)


def _result(mutant: Mutant, child: BaseProcess, receiver: Connection) -> tuple[Mutant, Verdict]:
    child.join()
    if child.exitcode not in (0, -signal.SIGKILL, -signal.SIGXCPU):
        raise RuntimeError(f"the process ended with status {child.exitcode}: {mutant}")
    verdict = Verdict()
    with receiver, suppress(EOFError):
        while True:
            verdict = receiver.recv()
    return mutant, verdict

"""A solver with a child, a grandchild in a session of its own, and an orphan."""

import sys
import time
from pathlib import Path

_PROGRAM = """
import os, pathlib, signal, sys, time
folder, then = pathlib.Path(sys.argv[1]), sys.argv[2]
signal.signal(signal.SIGTERM, signal.SIG_IGN)
reading, writing = os.pipe()

def stay():
    os.write(writing, b"%d " % os.getpid())
    os.close(writing)
    time.sleep(60)
    os._exit(0)

if not os.fork():
    if not os.fork():
        os.setsid()
        if not os.fork() and os.fork():
            os._exit(0)
    stay()
os.close(writing)
(folder / "draft").write_text(open(reading).read() + str(os.getpid()))
(folder / "draft").rename(folder / "ready")
time.sleep(60 if then == "stay" else 0)
"""


def process_tree_command(folder, then="stay"):
    return [sys.executable, "-S", "-c", _PROGRAM, str(folder), then]


def started(folder):
    """Wait for the four process numbers."""
    ready, end = folder / "ready", time.monotonic() + 60
    while not ready.exists() and time.monotonic() < end:
        time.sleep(0.01)
    pids = ready.read_text().split()
    assert len(pids) == 4
    return pids


def alive(pids, patience=0):
    end = time.monotonic() + patience
    while (left := [p for p in pids if Path("/proc", p).exists()]) and time.monotonic() < end:
        time.sleep(0.01)
    return left

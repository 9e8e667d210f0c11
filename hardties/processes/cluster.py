"""A pool of workers on a Dask cluster.

The scheduler is sent nothing but bytes and the function ``pickle.loads``, so it does not need
hardties installed. The workers do, and they refuse a request if their code differs from ours.
"""

import hashlib
import os
import pickle
import time
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from hardties.processes.dispatch import UnsendableError, WorkerPool, run_request
from smti.errors import InputError, InputWarning
from smti.support.counts import as_seconds

# This environment variable says for how many seconds a cluster may be without any worker.
_WAIT_VARIABLE = "HARDTIES_WAIT_FOR_WORKERS"
_DEFAULT_WAIT = 30
_SECONDS_TO_CONNECT = 10
_SECONDS_BETWEEN_POLLS = 0.5
# The source files that decide a verdict. Every worker must have the same ones as we do.
_CHECKING_CODE = (
    "hardties/loading.py",
    "hardties/processes/**/*.py",
    "hardties/readers/**/*.py",
    "hardties/verifier/**/*.py",
    "hardties/verifying.py",
    "oracles/**/*.py",
    "reductions/**/*.py",
    "smti/**/*.py",
)
_INSTALL_ADVICE = "install the same version of hardties on every worker"


@contextmanager
def dask_pool(address: str) -> Iterator[WorkerPool]:
    """Connect to a scheduler. A failure of the cluster within the block becomes an InputError."""
    dask = _import_dask()
    max_wait = _max_wait_for_workers()
    try:
        client = dask.Client(address, timeout=_SECONDS_TO_CONNECT)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            yield _DaskPool(dask, client, address, max_wait)
        except UnsendableError as error:
            raise InputError(f"at {address}, {error}") from None
        except ImportError as error:
            raise InputError(f"a worker at {address} failed ({error}): {_INSTALL_ADVICE}") from None
        except dask.KilledWorker:
            raise InputError(f"the workers at {address} keep dying on the same input") from None
        except Exception as error:
            # A closed client raises a bare Exception in Dask 2025.1, and a class of its own in
            # later versions. So we ask the client for its status, which works in all of them.
            lost_contact = isinstance(error, CancelledError | dask.comm.CommClosedError)
            if lost_contact or client.status != "running":
                raise InputError(f"the Dask scheduler at {address} has gone away") from None
            raise


def _import_dask() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError("a scheduler needs the extra: pip install '.[dask]'") from None
    return distributed


def _max_wait_for_workers() -> float:
    try:
        return as_seconds(float(os.environ.get(_WAIT_VARIABLE, _DEFAULT_WAIT)))
    except ValueError:
        raise InputError(f"{_WAIT_VARIABLE} must be a number of seconds, 0 or more") from None


class _DaskPool(NamedTuple):
    """A WorkerPool on a Dask cluster, whose workers may come and go."""

    #: The module ``distributed``, which is imported only when a cluster is used.
    dask: Any
    client: Any
    address: str
    #: For how many seconds the cluster may be without any worker.
    max_wait: float

    def size(self) -> int:
        """At least 1, since some clusters start workers only once tasks are queued."""
        return max(self._worker_threads(), 1)

    def submit(self, request: bytes) -> Any:
        call = pickle.dumps(_RunWhenUnpickled(request))
        return self.client.submit(pickle.loads, call, pure=False)

    def wait_for_any(self, futures: list[Any]) -> Iterable[Any]:
        """Warn when the cluster has no worker, and give up if it stays so for too long."""
        no_worker_since = None
        while True:
            with suppress(TimeoutError):
                return list(self.dask.wait(futures, _SECONDS_BETWEEN_POLLS, "FIRST_COMPLETED").done)
            if self._worker_threads():
                no_worker_since = None
            elif no_worker_since is None:
                no_worker_since = time.monotonic()
                message = f"the Dask cluster has no worker; waiting up to {self.max_wait:g} seconds"
                warnings.warn(message, InputWarning, stacklevel=2)
            elif time.monotonic() - no_worker_since > self.max_wait:
                raise InputError(
                    f"the Dask cluster has no worker. Start one with `dask worker {self.address}`, "
                    f"or wait longer by setting {_WAIT_VARIABLE} to a number of seconds"
                )

    def _worker_threads(self) -> int:
        if self.client.status != "running":
            # ``dask_pool`` reports this as a scheduler that has gone away.
            raise CancelledError
        return sum(self.client.nthreads().values())


class _RunWhenUnpickled(NamedTuple):
    """A request in a form on which ``pickle.loads`` does the work and returns the reply."""

    request: bytes

    def __reduce__(self) -> tuple[Any, ...]:
        return _run_if_same_code, (_code_digest(), self.request)


def _run_if_same_code(senders_digest: str, request: bytes) -> bytes:
    """Refuse a request from other code than ours, or its report would be about the wrong code."""
    if senders_digest != _code_digest():
        raise UnsendableError(f"a worker runs other code than this process: {_INSTALL_ADVICE}")
    return run_request(request)


@cache
def _code_digest() -> str:
    root = Path(__file__).parents[2]
    files = (file for pattern in _CHECKING_CODE for file in root.glob(pattern))
    texts = sorted(file.read_text(encoding="utf-8") for file in files)
    return hashlib.sha256("".join(texts).encode()).hexdigest()

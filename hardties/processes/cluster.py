"""The workers of a Dask cluster. Its scheduler sees only bytes, and so needs nothing of ours."""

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

from hardties.processes.dispatch import Crew, UnsendableError, answer
from smti.errors import InputError, InputWarning
from smti.support.counts import as_seconds

_WAIT, _USUAL_WAIT = "HARDTIES_WAIT_FOR_WORKERS", 30
_SECONDS_TO_CONNECT, _SECONDS_BETWEEN_LOOKS = 10, 0.5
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
_INSTALL = "install the same version of hardties on every worker"


@contextmanager
def cluster(address: str) -> Iterator[Crew]:
    try:
        import distributed
    except ImportError:
        raise InputError("a scheduler needs the extra: pip install '.[dask]'") from None
    dask: Any = distributed
    try:
        wait = as_seconds(float(os.environ.get(_WAIT, _USUAL_WAIT)))
    except ValueError:
        raise InputError(f"{_WAIT} must be a number of seconds, 0 or more") from None
    try:
        client = dask.Client(address, timeout=_SECONDS_TO_CONNECT)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            yield _Cluster(dask, client, address, wait)
        except UnsendableError as error:
            raise InputError(f"at {address}, {error}") from None
        except ImportError as error:
            raise InputError(f"a worker at {address} failed ({error}): {_INSTALL}") from None
        except dask.KilledWorker:
            raise InputError(f"the workers at {address} keep dying on the same input") from None
        except Exception as error:
            # A closed client raises a bare Exception in Dask 2025.1, and a class of its own in
            # later versions. Its status tells in all of them.
            lost_contact = isinstance(error, CancelledError | dask.comm.CommClosedError)
            if lost_contact or client.status != "running":
                raise InputError(f"the Dask scheduler at {address} has gone away") from None
            raise


class _Cluster(NamedTuple):
    dask: Any
    client: Any
    address: str
    #: How long the cluster may be without a worker.
    wait: float

    def size(self) -> int:
        """Never 0, since a cluster may start workers only when tasks are queued."""
        return max(self._threads(), 1)

    def submit(self, parcel: bytes) -> Any:
        return self.client.submit(pickle.loads, pickle.dumps(_Call(parcel)), pure=False)

    def finished(self, running: list[Any]) -> Iterable[Any]:
        deserted_at = None
        while True:
            with suppress(TimeoutError):
                return list(self.dask.wait(running, _SECONDS_BETWEEN_LOOKS, "FIRST_COMPLETED").done)
            if self._threads():
                deserted_at = None
            elif deserted_at is None:
                deserted_at = time.monotonic()
                message = f"the Dask cluster has no worker; waiting up to {self.wait:g} seconds"
                warnings.warn(message, InputWarning, stacklevel=2)
            elif time.monotonic() - deserted_at > self.wait:
                raise InputError(
                    f"the Dask cluster has no worker. Start one with `dask worker {self.address}`, "
                    f"or wait longer by setting {_WAIT} to a number of seconds"
                )

    def _threads(self) -> int:
        if self.client.status != "running":
            raise CancelledError
        return sum(self.client.nthreads().values())


class _Call(NamedTuple):
    """Unpickling this does the work."""

    parcel: bytes

    def __reduce__(self) -> tuple[Any, ...]:
        return _answer_if_same, (_code_digest(), self.parcel)


def _answer_if_same(digest: str, parcel: bytes) -> bytes:
    """Otherwise the report would speak of code other than what ran."""
    if digest != _code_digest():
        raise UnsendableError(f"a worker runs other code than this process: {_INSTALL}")
    return answer(parcel)


@cache
def _code_digest() -> str:
    root = Path(__file__).parents[2]
    files = (file for pattern in _CHECKING_CODE for file in root.glob(pattern))
    texts = sorted(file.read_text(encoding="utf-8") for file in files)
    return hashlib.sha256("".join(texts).encode()).hexdigest()

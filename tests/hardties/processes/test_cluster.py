"""Campaigns on Dask clusters, which these tests start on this machine."""

import subprocess
import sys
from pathlib import Path

import pytest

import hardties
from hardties import InputError, InputWarning
from hardties.processes import cluster as ours

distributed = pytest.importorskip("distributed", reason="the extra `dask` is not installed")

EXAMPLES = Path(__file__).parents[3] / "examples"
LOCAL = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
WITHOUT_HARDTIES = f"""
import sys
sys.modules["hardties"] = None
from distributed import LocalCluster
cluster = LocalCluster(n_workers=0, processes=False, protocol="tcp", **{LOCAL})
print(cluster.scheduler_address, flush=True)
cluster.scale(int(input()))
input()
"""


def test_a_worker_is_killed_and_the_certificates_come_home(tmp_path, monkeypatch):
    pytest.importorskip("dratify", reason="the extra `certify` is not installed")
    import psutil

    (there := tmp_path / "workers").mkdir()
    monkeypatch.chdir(there)
    with distributed.LocalCluster(n_workers=2, **LOCAL) as cluster:
        monkeypatch.chdir(tmp_path)
        victim, address = psutil.Process(cluster.workers[0].pid), cluster.scheduler_address

        def kill_midway(done, _):
            if done == 5:
                victim.kill()

        report = hardties.run_campaign(
            "max-smti", up_to=4, scheduler=address, certify="far", progress=kill_midway
        )
        assert not victim.is_running()
        monkeypatch.setattr(ours, "_code_digest", lambda: "of another version")
        with pytest.raises(InputError, match="a worker runs other code"):
            hardties.run_campaign("max-smti", up_to=2, scheduler=address)
    assert report == hardties.run_campaign("max-smti", up_to=4, certify="near")
    assert (report.status, list(there.iterdir())) == ("verified", [])
    far, near = ({file.name for file in (tmp_path / name).iterdir()} for name in ("far", "near"))
    assert far == near != set()


@pytest.mark.filterwarnings("ignore:the Dask cluster has no worker")
def test_no_worker_and_then_one_without_hardties(monkeypatch):
    def campaign(wait):
        monkeypatch.setenv("HARDTIES_WAIT_FOR_WORKERS", wait)
        hardties.run_campaign("min-smti", up_to=2, scheduler=address)

    monkeypatch.setattr(ours, "_SECONDS_BETWEEN_POLLS", 0.02)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", WITHOUT_HARDTIES], **pipes) as bare:
        try:
            address = bare.stdout.readline().strip()
            told = pytest.warns(InputWarning, match="no worker; waiting up to 0 seconds")
            with told, pytest.raises(InputError, match="Start one with `dask worker tcp"):
                campaign("0")
            print(1, file=bare.stdin, flush=True)
            with pytest.raises(InputError, match="same version of hardties on every worker"):
                campaign("60")
        finally:
            bare.kill()


@pytest.fixture
def local_address():
    with distributed.LocalCluster(n_workers=1, processes=False, protocol="tcp", **LOCAL) as cluster:
        yield cluster.scheduler_address


def test_a_refutation_ends_the_campaign(local_address, monkeypatch):
    # Dask 2025.1, the oldest version that we allow, does not have this class.
    monkeypatch.delattr(distributed.client, "ClosedClientError", raising=False)
    report = hardties.run_campaign(EXAMPLES / "first_try.py", up_to=4, scheduler=local_address)
    assert report.status == "refuted" and "is a blocking pair" in report.counterexample.reason


def test_a_closed_client_means_that_the_scheduler_has_gone_away(local_address):
    with pytest.raises(InputError, match="has gone away"), ours.dask_pool(local_address) as pool:
        pool.client.close()
        pool.submit(b"")


def test_any_other_error_is_passed_on(local_address):
    with pytest.raises(ZeroDivisionError), ours.dask_pool(local_address):
        raise ZeroDivisionError

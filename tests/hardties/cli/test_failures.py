"""Exit code 1 means refuted, and nothing else does."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from hardties import OutOfTimeError, solving
from hardties.cli.main import application

POLISH = {"men": {"Łukasz": ["Żaneta"]}, "women": {"Żaneta": ["Łukasz"]}}


@pytest.fixture(autouse=True)
def files(run):
    Path("lists.json").write_text(json.dumps(POLISH))
    Path("couple.txt").write_text("Łukasz Żaneta\n", encoding="utf-8")
    Path("nobody.txt").touch()


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize(
    ("error", "code", "words"),
    [
        (KeyError("w3"), 70, "a fault in hardties itself, not a verdict on your input (KeyError"),
        (AssertionError(), 70, "(AssertionError); set HARDTIES_TRACEBACK=1"),
        (EOFError(), 70, "EOFError"),
        (SystemExit(1), 70, "SystemExit"),
        (SystemExit("a library gave up"), 70, "a library gave up"),
        (BrokenPipeError(32, "Broken pipe"), 2, "Broken pipe"),
        (MemoryError(), 3, "not enough memory"),
        (ImportError("libCbc.so.2: failed to map segment from shared object"), 3, "memory"),
        (OutOfTimeError(), 3, "time limit"),
    ],
)
def test_a_failure_is_one_line_and_no_refutation(run, monkeypatch, error, code, words):
    monkeypatch.setattr(solving, "solve", raising(error))
    result = run("solve", "lists.json", "--goal", "max", "--json")
    assert result.code == code
    assert words in result.json["error"]
    assert result.err == f"error: {result.json['error']}\n"


def test_the_traceback_comes_on_request(run, monkeypatch):
    monkeypatch.setattr(solving, "solve", raising(KeyError("w3")))
    monkeypatch.setenv("HARDTIES_TRACEBACK", "1")
    result = run("solve", "lists.json", "--goal", "max")
    assert (result.code, "Traceback" in result.err, "in fail" in result.err) == (70, True, True)


def test_a_command_that_cannot_be_loaded_is_our_fault(run, monkeypatch):
    monkeypatch.setattr(
        "hardties.cli.application.import_module", raising(ImportError("no networkx"))
    )
    result = run("list")
    assert (result.code, "no networkx" in result.err) == (70, True)


def test_ctrl_c_that_a_library_turns_into_its_own_error(run, monkeypatch):
    error = ImportError("initialization failed")
    error.__context__ = KeyboardInterrupt()
    monkeypatch.setattr(solving, "solve", raising(error))
    result = run("solve", "lists.json", "--goal", "max")
    assert (result.code, result.err) == (130, "")


@pytest.mark.parametrize("module", ["typer", "smti"])
def test_ctrl_c_during_start_up(module):
    script = f"""
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt(event, arguments):
    if event == "import" and arguments[0].startswith({module!r}):
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(interrupt)
from hardties.cli.main import main
main()
"""
    done = subprocess.run([sys.executable, "-c", script, "list"], capture_output=True)
    assert (done.returncode, done.stderr) == (128 + signal.SIGINT, b"")


@pytest.mark.parametrize(
    ("line", "code", "printed"),
    [
        ("check lists.json nobody.txt", 1, rb"(\u0141ukasz, \u017baneta) is a blocking pair"),
        ("solve lists.json --goal max", 0, "Łukasz Żaneta".encode()),
        ("interpolate lists.json couple.txt couple.txt --size 1", 0, "Łukasz Żaneta".encode()),
        ("solve lists.json --goal person --man Łucja", 2, rb"\u0141ucja"),
    ],
)
def test_names_that_the_encoding_of_the_output_lacks(line, code, printed):
    result = CliRunner(charset="cp1252").invoke(application(), line, catch_exceptions=False)
    assert result.exit_code == code
    assert printed in result.stdout_bytes + result.stderr_bytes


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it takes a device that is full")
def test_a_full_disk():
    command = [sys.executable, "-m", "hardties", "check", "lists.json", "couple.txt", "--json"]
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, env=buffered)
    assert (done.returncode, done.stderr) == (
        2,
        b"error: standard output: No space left on device\n",
    )

import subprocess
import sys

import pytest

COUNT_OPENINGS = """
import atexit, runpy, sys

opened = []
sys.addaudithook(lambda event, arguments: event == "open" and opened.append(str(arguments[0])))
atexit.register(lambda: print(sum(path.endswith("given.txt") for path in opened)))
runpy.run_module("hardties", run_name="__main__")
"""
GRAPH = "a b\nb c\n"
LISTS = '{"men": {"m": ["w"]}, "women": {"w": ["m"]}}'


@pytest.mark.parametrize(
    ("name", "text", "options"),
    [
        ("min-smti", GRAPH, ["--orders", "2"]),
        ("min-smti", GRAPH, ["--connected"]),
        ("factor-two", LISTS, []),
    ],
    ids=["given input", "campaign", "theorem"],
)
def test_the_input_file_is_opened_once(tmp_path, name, text, options):
    (tmp_path / "given.txt").write_text(text)
    command = [sys.executable, "-c", COUNT_OPENINGS, "verify", name, "given.txt", *options]
    output = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert output.splitlines()[-1] == "1"

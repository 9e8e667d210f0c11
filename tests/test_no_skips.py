import subprocess
import sys
from pathlib import Path

import pytest

PASSES = "def test_one(): pass\n"
SKIPS_A_TEST = "import pytest\ndef test_two(): pytest.skip('no')\n"
SKIPS_A_MODULE = "import pytest\npytest.importorskip('no_such_package')\n"


@pytest.mark.parametrize(
    ("text", "options", "code"),
    [
        (PASSES, ["--no-skips"], 0),
        (SKIPS_A_TEST, [], 0),
        (SKIPS_A_TEST, ["--no-skips"], 1),
        (SKIPS_A_MODULE, ["--no-skips", "-n", "1"], 1),
    ],
    ids=["nothing skipped", "skips allowed", "a test", "a module, in a worker"],
)
def test_a_skip_fails_the_run_only_with_the_option(text, options, code, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTEST_ADDOPTS", raising=False)
    (tmp_path / "conftest.py").write_text(Path(__file__).with_name("no_skips.py").read_text())
    (tmp_path / "test_first.py").write_text(PASSES)
    (tmp_path / "test_second.py").write_text(text)
    command = [sys.executable, "-m", "pytest", *options]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == code, done.stdout

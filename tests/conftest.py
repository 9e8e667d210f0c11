import json
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

from hardties.cli.main import application

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

pytest_plugins = ["tests.no_skips"]


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the command in an empty folder. The result has code, out, err and, for --json, json."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments, stdin=None):
        words = list(map(str, arguments))
        result = CliRunner().invoke(application(), words, input=stdin, catch_exceptions=False)
        fields = json.loads(result.stdout) if "--json" in words else None
        return SimpleNamespace(
            code=result.exit_code, out=result.stdout, err=result.stderr, json=fields
        )

    return invoke

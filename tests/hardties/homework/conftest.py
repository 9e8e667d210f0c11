import pytest

from hardties.homework import input_selection
from hardties.homework.notations import records
from hardties.homework.tasks import find_the_flaw


@pytest.fixture(autouse=True)
def few_draws(monkeypatch):
    """Finding the nicest inputs takes most of the time, and any will do here."""
    monkeypatch.setattr(input_selection, "SAMPLE_DRAWS", 6)
    monkeypatch.setattr(find_the_flaw, "TRIAL_LENGTH", 900)
    monkeypatch.setattr(records, "_MOST_ROUNDS", 2)

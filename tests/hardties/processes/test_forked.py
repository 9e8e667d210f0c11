import pytest

from hardties.processes import forked

needs_fork = pytest.mark.skipif(not forked.AVAILABLE, reason="this system cannot fork")


@needs_fork
def test_a_child_is_killed_at_its_limit():
    def work():
        yield "started"
        forked.die_after(0.05)
        while True:
            pass

    assert list(forked.run_in_child(work, max_silence=60)) == ["started"]

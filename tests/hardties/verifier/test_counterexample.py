import shlex
from pathlib import Path

import hardties
from reductions.egalitarian import Egalitarian

FAILS_ON_MANY_MEN = """
from reductions.swap_sides import SwapSides

class Fragile(SwapSides):
    name = "fragile"

    def build(self, source, order):
        assert len(source.instance.men) < 7
        return super().build(source, order)
"""


def test_the_replay_has_the_sizes_that_a_built_in_object_was_given(run):
    Path("fragile.py").write_text(FAILS_ON_MANY_MEN)
    lists = hardties.Instance({"a": ["x"]}, {"x": ["a"]})
    report = hardties.verify("fragile.py", lists, via=[Egalitarian(dummies=7)], save=".")
    _, *arguments = shlex.split(report.counterexample.replay)
    assert run(*arguments, "--workers", 1).code == 1

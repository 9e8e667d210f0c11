import inspect
from dataclasses import dataclass

from hardties.cli.option_groups import OptionGroup, expand_option_groups


@dataclass(frozen=True)
class Point(OptionGroup):
    x: int = 0
    y: int = 0


def test_the_fields_stand_in_the_place_of_the_group_and_come_back_as_one():
    calls = []

    def command(*, before: str, point: Point, after: str):
        calls.append((before, point, after))

    expanded = expand_option_groups(command)
    assert list(inspect.signature(expanded).parameters) == ["before", "x", "y", "after"]
    expanded(before="a", x=1, y=2, after="b")
    assert calls == [("a", Point(1, 2), "b")]

"""The kinds of exercise, by the names that ``hardties exercise --task`` takes."""

from collections.abc import Mapping

from hardties.homework.tasks.build import Build
from hardties.homework.tasks.find_the_flaw import FindTheFlaw
from hardties.homework.tasks.map_solution import MapBack, MapForward
from hardties.homework.tasks.task import Task

TASKS: Mapping[str, Task] = {
    "build": Build(),
    "forward": MapForward(),
    "backward": MapBack(),
    "find-the-flaw": FindTheFlaw(),
}

"""The JSON that a page holds for its scripts, ``static/page.js`` and ``static/judge.js``.

The scripts know parts and elements only by number, and call an element a *link*. They cannot run
a reduction, so they are given its maps as tables. The key of a set of elements in such a table is
their numbers in increasing order, as in "0,3,4". Each public function here gives the data of one
*scene*, which is one interactive section of a page.
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import Any

from hardties.course.content.frames import Frame, Highlights
from hardties.course.content.illustrations import Practice
from hardties.course.content.worked_example import WorkedExample
from hardties.course.layout.problem_view import ProblemView
from smti.display.description import Part, Rules
from smti.display.symbols import Symbol, printable
from smti.problem import Solution

# A page holds the verdicts on about this many attempts, and what the forward map makes of them.
_MOST_ATTEMPTS = 1500


def explore_scene(
    example: WorkedExample, source_parts: Collection[Part], target_parts: Collection[Part]
) -> dict[str, Any]:
    """For pointing at the parts that are shown: which part of the source each one stands for."""
    source, target = example.source, example.target
    origins = {part: example.origins[part] for part in target_parts if part in example.origins}
    source_parts = {*source_parts, *origins.values()}
    return {
        "source": {"parts": _parts(source, source_parts)},
        "target": {"parts": _parts(target, target_parts)},
        "origins": {
            target.part_numbers[part]: source.part_numbers[origin]
            for part, origin in origins.items()
        },
        "counts": {source.part_numbers[part]: len(example.gadgets[part]) for part in source_parts},
    }


def story_scene(example: WorkedExample, frames: Sequence[Frame]) -> dict[str, Any]:
    """For stepping through frames: what each of them highlights."""
    return {
        "frames": [
            {
                "source": _highlights(example.source, frame.source),
                "target": _highlights(example.target, frame.target),
            }
            for frame in frames
        ]
    }


def play_scene(example: WorkedExample) -> dict[str, Any]:
    """For choosing elements on either side: how to judge them, and what they are mapped to."""
    source, target = example.source, example.target
    forward, backward = example.map_tables
    mapped_anyway = {}
    for attempt in _all_attempts(source):
        if attempt and attempt not in forward:
            image = example.forward_unchecked(attempt)
            if image is not None:
                mapped_anyway[attempt] = image
    return {
        "source": _problem(source, forward),
        "target": _problem(target, [*backward, *forward.values(), *mapped_anyway.values()]),
        "forward": _map_table(source, target, mapped_anyway | forward),
        "backward": _map_table(target, source, backward),
        "solutions": [source.numbers_of(solution) for solution in forward],
    }


def practice_scene(practice: Practice) -> dict[str, Any]:
    """For choosing elements in an instance on its own, which the script takes for a source."""
    view, solutions = practice
    return {
        "source": _problem(view, solutions),
        "solutions": [view.numbers_of(solution) for solution in solutions],
    }


def _problem(view: ProblemView, known_attempts: Collection[Solution]) -> dict[str, Any]:
    """The parts and the elements, with the rules if there are any, and otherwise with verdicts."""
    links = [
        {
            "parts": _part_numbers(view, choice.parts),
            "words": choice.words,
            "ranks": choice.ranks,
            "cost": choice.cost,
        }
        for choice in view.choices.values()
    ]
    data = {"parts": _parts(view, view.symbols), "links": links, "measure": view.display.measure}
    if view.rules:
        return {**data, "rules": _rules(view, view.rules)}
    return {**data, "flaws": _flaws(view, known_attempts)}


def _rules(view: ProblemView, rules: Rules) -> dict[str, Any]:
    return {
        "virtue": rules.virtue,
        "pronouns": rules.pronouns,
        "needs": [
            [complaint, _part_numbers(view, parts), view.numbers_of(elements)]
            for complaint, parts, elements in rules.needs
        ],
        "worst": rules.worst,
        "least": rules.least,
        "most": rules.most,
    }


def _flaws(view: ProblemView, known_attempts: Collection[Solution]) -> dict[str, str]:
    """What is wrong with each attempt, which is "" for a solution.

    If there are too many attempts, it has only the known ones and some that are one click away.
    """
    attempts = _all_attempts(view)
    if not attempts:
        known: list[Solution] = [frozenset(), *known_attempts]
        one_click_away = (attempt ^ {element} for attempt in known for element in view.choices)
        attempts = [*known, *islice(one_click_away, _MOST_ATTEMPTS)]
    return {
        _key(view, attempt): printable(view.problem.flaw(attempt) or "") for attempt in attempts
    }


def _all_attempts(view: ProblemView) -> list[Solution]:
    """Every set of elements that a reader could choose, or none if they are too many."""
    attempts: list[Solution] = [frozenset()]
    for element in view.choices:
        extended = [attempt | {element} for attempt in attempts]
        attempts += filter(view.can_choose, extended)
        if len(attempts) > _MOST_ATTEMPTS:
            return []
    return attempts


def _map_table(
    start: ProblemView, end: ProblemView, images: dict[Solution, Solution]
) -> dict[str, list[int]]:
    return {_key(start, attempt): end.numbers_of(image) for attempt, image in images.items()}


def _key(view: ProblemView, attempt: Solution) -> str:
    return ",".join(map(str, view.numbers_of(attempt)))


def _parts(view: ProblemView, parts: Iterable[Part]) -> dict[int, list[str]]:
    """By number, the kind of each part and the pieces from which the script sets its name."""
    described = {}
    for part in parts:
        symbol = view.symbols[part]
        name = str(view.part_name(part))
        if name != symbol.text:
            # The part is an edge that goes by its ends.
            symbol = Symbol(name)
        number = view.part_numbers[part]
        described[number] = [part.kind, symbol.text, symbol.glyphs, symbol.sub, symbol.sup]
    return described


def _highlights(view: ProblemView, highlights: Highlights) -> dict[str, list[int]]:
    return {
        "chosen": view.numbers_of(highlights.chosen),
        "blocking": view.numbers_of(highlights.blocking),
        "lit": _part_numbers(view, highlights.shaded),
    }


def _part_numbers(view: ProblemView, parts: Iterable[Part]) -> list[int]:
    return [view.part_numbers[part] for part in parts]

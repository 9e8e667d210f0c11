"""What the page's script needs to know: the problems by number, and the maps as tables."""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import Any

from hardties.course.content.frames import Frame, Marks
from hardties.course.content.worked_example import Case
from hardties.course.layout.stage import Stage
from smti.display.description import Part
from smti.display.symbols import Symbol, printable
from smti.problem import Solution

# A page holds the verdicts on this many attempts, and what the forward map makes of them.
_MOST_ATTEMPTS = 1500


def construction_data(case: Case, source: Collection[Part], target: Collection[Part]) -> Any:
    """Who stands for whom, among the parts that are shown."""
    ours, theirs = case.source, case.target
    origins = {part: case.origins[part] for part in target if part in case.origins}
    source = {*source, *origins.values()}
    return {
        "source": {"parts": _parts(ours, source)},
        "target": {"parts": _parts(theirs, target)},
        "origins": {theirs.numbers[part]: ours.numbers[old] for part, old in origins.items()},
        "counts": {ours.numbers[part]: len(case.became[part]) for part in source},
    }


def story_data(case: Case, frames: Sequence[Frame]) -> Any:
    return {
        "frames": [
            {"source": _marks(case.source, f.source), "target": _marks(case.target, f.target)}
            for f in frames
        ]
    }


def play_data(case: Case) -> Any:
    source, target, (forward, backward) = case.source, case.target, case.maps
    forced = {
        attempt: image
        for attempt in _all_attempts(source)
        if attempt and attempt not in forward
        if (image := case.forced_forward(attempt)) is not None
    }
    return {
        "source": _model(source, forward),
        "target": _model(target, [*backward, *forward.values(), *forced.values()]),
        "forward": {_key(source, k): target.numbered(v) for k, v in (forced | forward).items()},
        "backward": {_key(target, k): source.numbered(v) for k, v in backward.items()},
        "solutions": [source.numbered(one) for one in forward],
    }


def practice_data(stage: Stage, solutions: Collection[Solution]) -> Any:
    """For one instance on its own."""
    return {"source": _model(stage, solutions), "solutions": list(map(stage.numbered, solutions))}


def _all_attempts(stage: Stage) -> list[Solution]:
    """Everything that a reader could choose, or nothing if that is too much."""
    found: list[Solution] = [frozenset()]
    for element in stage.choices:
        found += filter(stage.allows, [attempt | {element} for attempt in found])
        if len(found) > _MOST_ATTEMPTS:
            return []
    return found


def _key(stage: Stage, chosen: Solution) -> str:
    return ",".join(map(str, stage.numbered(chosen)))


def _parts(stage: Stage, parts: Iterable[Part]) -> dict[int, list[str]]:
    names = {part: str(stage.name(part)) for part in parts}
    symbols = {p: s if (s := stage.symbols[p]).text == n else Symbol(n) for p, n in names.items()}
    return {stage.numbers[p]: [p.kind, s.text, s.glyphs, s.sub, s.sup] for p, s in symbols.items()}


def _marks(stage: Stage, marks: Marks) -> dict[str, list[int]]:
    return {
        "chosen": stage.numbered(marks.chosen),
        "blocking": stage.numbered(marks.blocking),
        "lit": [stage.numbers[part] for part in marks.lit],
    }


def _model(stage: Stage, known: Collection[Solution]) -> dict[str, Any]:
    """The rules of the problem, or failing those the verdicts on and around the known attempts."""

    def numbers(parts: Iterable[Part]) -> list[int]:
        return [stage.numbers[part] for part in parts]

    model: dict[str, Any] = {
        "parts": _parts(stage, stage.symbols),
        "links": [c._asdict() | {"parts": numbers(c.parts)} for c in stage.choices.values()],
        "measure": stage.display.measure,
    }
    if rules := stage.rules:
        needs = [[words, numbers(parts), stage.numbered(of)] for words, parts, of in rules.needs]
        return model | {"rules": vars(rules) | {"needs": needs}}
    nearby = (one ^ {element} for one in [frozenset(), *known] for element in stage.choices)
    attempts = _all_attempts(stage) or [frozenset(), *known, *islice(nearby, _MOST_ATTEMPTS)]
    flaws = {_key(stage, one): printable(stage.problem.flaw(one) or "") for one in attempts}
    return model | {"flaws": flaws}

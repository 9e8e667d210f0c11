"""A solution carried forward and back, one piece at a time."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from hardties.course.content.frames import Frame, Marks
from hardties.course.content.worked_example import Case
from hardties.course.text.lesson_files import Text
from hardties.course.text.phrases import Phrase, series
from smti.display.description import Part
from smti.problem import Solution


class _Piece(NamedTuple):
    """Links of the target, and the link or the unused part of the source behind them."""

    link: Any | None
    parts: tuple[Part, ...]
    links: list[Any]


def walk(case: Case, text: Text) -> list[Frame]:
    return [*_forward(case, text), *_back(case)]


def _forward(case: Case, text: Text) -> Iterator[Frame]:
    source, target = case.source, case.target
    solution, image = case.images[0], case.images[-1]
    start = Phrase("Start from ", source.described(solution), " in the source.")
    yield Frame("Forward", start, Marks(solution), Marks())
    shown: list[Any] = []
    for piece in _pieces(case, solution, image):
        if not piece.links:
            continue
        shown = shown + piece.links
        links = series(map(target.spell, piece.links))
        if piece.links == [piece.link]:
            caption = Phrase("Keep ", links, ".")
        elif piece.link is not None:
            caption = Phrase(source.spell(piece.link), " becomes ", links, ".")
        elif piece.parts:
            owner = Phrase(f"For {piece.parts[0].kind} ", source.name(piece.parts[0]))
            caption = Phrase(owner, ", add ", links, ". ", text.free)
        else:
            caption = Phrase("Add ", links, ". ", text.rest)
        lit = _parts(case, piece)
        yield Frame("Forward", caption, Marks(solution, lit=piece.parts), Marks(shown, lit=lit))
    end = Phrase("Checked against the definition: this is ", target.described(image), ".")
    yield Frame("Forward", end, Marks(solution), Marks(image))


def _back(case: Case) -> Iterator[Frame]:
    source, target = case.source, case.target
    image, start = _way_back(case)
    solution = case.reduced.backward(image)
    yield Frame("Back", start, Marks(), Marks(image))
    shown: list[Any] = []
    for piece in _pieces(case, solution, image):
        if piece.link is not None:
            shown = [*shown, piece.link]
            links = series(map(target.spell, piece.links))
            # A single part, such as a variable, may be read from the whole target.
            direct = piece.links and len(piece.parts) > 1
            clue = Phrase("From ", links, " read off ") if direct else "Read off "
            if piece.links == [piece.link]:
                clue = "Keep "
            caption = Phrase(clue, source.spell(piece.link), ".")
            marks = Marks(shown, lit=piece.parts), Marks(image, lit=_parts(case, piece))
            yield Frame("Back", caption, *marks)
    end = Phrase("Checked against the definition: this is ", source.described(solution), ".")
    yield Frame("Back", end, Marks(solution), Marks(image))


def _way_back(case: Case) -> tuple[Solution, Phrase]:
    """Preferably a solution that the forward map does not make: the proof covers those too."""
    forward, backward, ours = case.reduced.forward, case.reduced.backward, case.images[-1]
    others = [one for one in case.target_solutions if one != ours]
    if not others:
        return ours, Phrase("Now go back from this solution of the target.")
    stranger = next((one for one in others if forward(backward(one)) != one), others[0])
    return stranger, Phrase(
        "The way back must work for every solution of the target. Take this other one."
    )


def _pieces(case: Case, solution: Solution, image: Solution) -> list[_Piece]:
    """Share out the links of the image: to the links of the solution, then to unused parts."""
    source, target = case.source, case.target
    pieces = [_Piece(link, source.choices[link].parts, []) for link in source.ordered(solution)]
    used = {part for piece in pieces for part in piece.parts}
    unused = [_Piece(None, (part,), []) for part in source.symbols if part not in used]
    rest = _Piece(None, (), [])
    for link in target.ordered(image):
        behind = {case.origins[p] for p in target.choices[link].parts if p in case.origins}
        owners = [piece for piece in pieces + unused if behind and behind <= set(piece.parts)]
        (owners or [rest])[0].links.append(link)
    return [*pieces, *unused, rest]


def _parts(case: Case, piece: _Piece) -> list[Part]:
    return [part for link in piece.links for part in case.target.choices[link].parts]

"""The frames that carry a solution forward, and then one back, an element at a time.

A reduction's maps work on whole solutions. To show them in steps, we work out which element of the
source's solution accounts for each element of the target's, from the origins of their parts.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from hardties.course.content.frames import Frame, Highlights
from hardties.course.content.worked_example import WorkedExample
from hardties.course.text.lesson_files import LessonText
from hardties.course.text.phrases import Phrase, and_list
from smti.display.description import Part
from smti.problem import Solution


class _Correspondence(NamedTuple):
    """Something in the source, and the elements of the target's solution that it accounts for."""

    #: An element of the source's solution. It is None for a part that the solution does not use.
    source_element: Any | None
    #: The parts of that element, or the one unused part. Empty for what nothing accounts for.
    source_parts: tuple[Part, ...]
    target_elements: list[Any]

    @property
    def is_unchanged(self) -> bool:
        return self.target_elements == [self.source_element]


def walkthrough(example: WorkedExample, text: LessonText) -> list[Frame]:
    """The frames for a small example that has a solution."""
    return [*_forward_frames(example, text), *_backward_frames(example)]


def _forward_frames(example: WorkedExample, text: LessonText) -> Iterator[Frame]:
    source, target = example.source, example.target
    solution = example.images[0]
    image = example.images[-1]
    caption = Phrase("Start from ", source.describe(solution), " in the source.")
    yield Frame("Forward", caption, Highlights(solution), Highlights())

    so_far: list[Any] = []
    for match in _correspondences(example, solution, image):
        if not match.target_elements:
            continue
        so_far = [*so_far, *match.target_elements]
        added = and_list(map(target.element_name, match.target_elements))
        if match.is_unchanged:
            caption = Phrase("Keep ", added, ".")
        elif match.source_element is not None:
            caption = Phrase(source.element_name(match.source_element), " becomes ", added, ".")
        elif match.source_parts:
            (unused,) = match.source_parts
            name = source.part_name(unused)
            caption = Phrase(f"For {unused.kind} ", name, ", add ", added, ". ", text.free)
        else:
            caption = Phrase("Add ", added, ". ", text.rest)
        in_source = Highlights(solution, shaded=match.source_parts)
        in_target = Highlights(so_far, shaded=_target_parts(example, match))
        yield Frame("Forward", caption, in_source, in_target)

    caption = Phrase("Checked against the definition: this is ", target.describe(image), ".")
    yield Frame("Forward", caption, Highlights(solution), Highlights(image))


def _backward_frames(example: WorkedExample) -> Iterator[Frame]:
    source, target = example.source, example.target
    start = _solution_to_map_back(example)
    solution = example.reduced.backward(start)
    if start == example.images[-1]:
        opening = "Now go back from this solution of the target."
    else:
        opening = "The way back must work for every solution of the target. Take this other one."
    yield Frame("Back", Phrase(opening), Highlights(), Highlights(start))

    so_far: list[Any] = []
    for match in _correspondences(example, solution, start):
        if match.source_element is None:
            continue
        so_far = [*so_far, match.source_element]
        name = source.element_name(match.source_element)
        if match.is_unchanged:
            caption = Phrase("Keep ", name, ".")
        elif match.target_elements and len(match.source_parts) > 1:
            evidence = and_list(map(target.element_name, match.target_elements))
            caption = Phrase("From ", evidence, " read off ", name, ".")
        else:
            # An element of a single part, such as the value of a variable, may depend on the whole
            # of the target's solution. So the caption does not say where it is read from.
            caption = Phrase("Read off ", name, ".")
        in_source = Highlights(so_far, shaded=match.source_parts)
        in_target = Highlights(start, shaded=_target_parts(example, match))
        yield Frame("Back", caption, in_source, in_target)

    caption = Phrase("Checked against the definition: this is ", source.describe(solution), ".")
    yield Frame("Back", caption, Highlights(solution), Highlights(start))


def _solution_to_map_back(example: WorkedExample) -> Solution:
    """A solution of the target that shows that the backward map does more than undo the forward.

    The best is one that does not return to itself when mapped back and then forward. The next
    best is any other than the one that the reader has just seen.
    """
    just_seen = example.images[-1]
    others = [solution for solution in example.target_solutions if solution != just_seen]
    for solution in others:
        if example.reduced.forward(example.reduced.backward(solution)) != solution:
            return solution
    return others[0] if others else just_seen


def _correspondences(
    example: WorkedExample, source_solution: Solution, target_solution: Solution
) -> list[_Correspondence]:
    """One for each element of the source's solution, one for each unused part, and a last one.

    Each element of the target's solution goes to the first of them that holds the origins of all
    its parts. If none does, or if its parts have no origin, it goes to the last one.
    """
    source, target = example.source, example.target
    matches = [
        _Correspondence(element, source.choices[element].parts, [])
        for element in source.sorted_elements(source_solution)
    ]
    used = {part for match in matches for part in match.source_parts}
    matches += [_Correspondence(None, (part,), []) for part in source.symbols if part not in used]
    remainder = _Correspondence(None, (), [])
    for element in target.sorted_elements(target_solution):
        parts = target.choices[element].parts
        origins = {example.origins[part] for part in parts if part in example.origins}
        fitting = (match for match in matches if origins and origins <= set(match.source_parts))
        next(fitting, remainder).target_elements.append(element)
    return [*matches, remainder]


def _target_parts(example: WorkedExample, match: _Correspondence) -> list[Part]:
    choices = example.target.choices
    return [part for element in match.target_elements for part in choices[element].parts]

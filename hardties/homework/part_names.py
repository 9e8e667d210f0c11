"""Which part of a problem a student means by a name, which may be typed carelessly."""

import re
from collections.abc import Callable, Collection, Iterator

from hardties.course.layout.problem_view import ProblemView
from hardties.homework.answer_tokens import TokenisedAnswer
from hardties.readers.text.document import Document
from smti.display.description import Part

# Two names match if one of these makes them equal. So m'2.1 may also be typed M'2.1 or m'21.
_NORMAL_FORMS: list[Callable[[str], str]] = [
    lambda name: name,
    lambda name: name.casefold(),
    lambda name: name.casefold().replace(".", ""),
]


class PartNames:
    """The names that a sheet gives to the parts of the given kinds, or by default to all parts.

    With ``in_full``, a vertex that is drawn under a short name goes by its full one.
    """

    def __init__(
        self, view: ProblemView, kinds: Collection[str] = (), in_full: bool = False
    ) -> None:
        symbols = {**view.symbols, **view.full_names} if in_full else view.symbols
        self._names = {
            part: symbol.text for part, symbol in symbols.items() if not kinds or part.kind in kinds
        }

    def __getitem__(self, part: Part) -> str:
        return self._names[part]

    def tokenise(self, document: Document) -> TokenisedAnswer:
        """An answer cut into tokens, among which these names are recognised."""
        return TokenisedAnswer(document, list(self._names.values()))

    def find(self, typed_name: str, kinds: Collection[str], exactly: bool = False) -> Part | None:
        """The part of these kinds that the name matches best, or None if none or several do."""
        for matches in self._matches(typed_name, kinds):
            if matches or exactly:
                return matches[0] if len(matches) == 1 else None
        return None

    def _matches(self, typed_name: str, kinds: Collection[str]) -> Iterator[list[Part]]:
        """The parts that match exactly, and then those that match by ever more lenient rules."""
        names = {part: name for part, name in self._names.items() if part.kind in kinds}
        for normal_form in _NORMAL_FORMS:
            wanted = normal_form(typed_name)
            yield [part for part, name in names.items() if normal_form(name) == wanted]
        # The letter may be left out altogether, as in 3 for v3.
        yield [part for part, name in names.items() if re.sub(r"^\D+", "", name) == typed_name]

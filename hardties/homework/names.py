"""Which part of a problem a typed name means."""

import re
from collections.abc import Callable, Collection, Iterator

from hardties.course.layout.problem_view import ProblemView
from hardties.homework.typed import Typed
from hardties.readers.text.document import Document
from smti.display.description import Part

# From the strictest to the most lenient: m'2.1 may be typed M'2.1, m'21, or even 21.
_SPELLINGS: list[Callable[[str], str]] = [
    str,
    str.casefold,
    lambda name: name.casefold().replace(".", ""),
]


class Names:
    def __init__(
        self, stage: ProblemView, kinds: Collection[str] = (), in_full: bool = False
    ) -> None:
        """The parts of these kinds, or all. ``in_full`` ignores the short names of a drawing."""
        symbols = {**stage.symbols, **stage.full_names} if in_full else stage.symbols
        self._texts = {p: s.text for p, s in symbols.items() if not kinds or p.kind in kinds}

    def __getitem__(self, part: Part) -> str:
        return self._texts[part]

    def typed(self, document: Document) -> Typed:
        return Typed(document, list(self._texts.values()))

    def find(self, name: str, kinds: Collection[str], exactly: bool = False) -> Part | None:
        """The one part of these kinds that the name can mean."""
        for found in self._candidates(name, kinds):
            if found or exactly:
                return found[0] if len(found) == 1 else None
        return None

    def _candidates(self, name: str, kinds: Collection[str]) -> Iterator[list[Part]]:
        texts = {part: text for part, text in self._texts.items() if part.kind in kinds}
        for spelling in _SPELLINGS:
            wanted = spelling(name)
            yield [part for part, text in texts.items() if spelling(text) == wanted]
        yield [part for part, text in texts.items() if re.sub(r"^\D+", "", text) == name]

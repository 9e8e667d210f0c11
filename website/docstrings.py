"""An extension of Griffe, the library that reads the docstrings for the API reference.

mkdocs.yml names this file.
"""

import re
from typing import Any

import griffe

# An example runs from its first prompt to the next blank line.
_EXAMPLE = re.compile(r"^>>> .*(?:\n.+)*", re.MULTILINE)


class FencedExamples(griffe.Extension):
    """Puts each doctest in a block of code. Markdown would read its ``>>>`` as a quotation."""

    def on_instance(self, *, obj: griffe.Object, **_: Any) -> None:
        if obj.docstring:
            obj.docstring.value = _EXAMPLE.sub(r"```pycon\n\g<0>\n```", obj.docstring.value)

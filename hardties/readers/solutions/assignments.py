"""What SAT and MaxSAT solvers print."""

import re

from hardties.readers.dimacs import literal
from hardties.readers.text.document import Document
from hardties.readers.text.words import words

_REMARK = re.compile(r"[co](?:\s|$)|(?:s\s+)?(?:SAT|SATISFIABLE|OPTIMUM FOUND)$")
_FAILURE = re.compile(r"(?:s\s+)?(UNSAT(?:ISFIABLE)?|UNKNOWN|INDET(?:ERMINATE)?)")
_END = re.compile(r"v.*\s0")
_BITS = re.compile(r"v\s+([01]{2,})")


def parse_assignment(document: Document, variables: int | None = None) -> list[int]:
    """The literals on ``v`` lines or on bare lines; of several models, the last."""
    models: list[list[int]] = [[]]
    has_v_lines = any(line.text[:2] in ("v ", "v\t") for line in document.content)
    # Where a 0 ends the model, `v 10` is the literal 10.
    has_end = any(_END.fullmatch(line.text) for line in document.content)
    for number, text in document.content:
        if failure := _FAILURE.fullmatch(text):
            raise document.error(number, f"there is no model: the solver says {failure[1]}")
        if _REMARK.match(text) or (has_v_lines and not text.startswith("v")):
            if text.startswith("o"):
                models.append([])
        elif not has_end and (bits := _BITS.fullmatch(text)):
            # MaxSAT solvers may print one digit for each variable.
            models += [i if bit == "1" else -i for i, bit in enumerate(bits[1], 1)], []
        else:
            for word in words(text.removeprefix("v").strip("[] ")):
                if value := literal(document, number, word, variables):
                    models[-1].append(value)
                else:
                    models.append([])
    return next(filter(None, reversed(models)), [])

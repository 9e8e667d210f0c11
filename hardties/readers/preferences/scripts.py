"""A Python file that assigns the dictionaries of a market to variables.

Users of the package ``matching`` keep their instances like this::

    from matching.games import HospitalResident

    resident_prefs = {"a": ["x"], "b": ["x"]}
    hospital_prefs = {"x": ["b", "a"]}
    capacities = {hospital: 2 for hospital in hospital_prefs}
    game = HospitalResident.create_from_dictionaries(resident_prefs, hospital_prefs, capacities)

The file is parsed and never run. So a statement that could change a dictionary is refused, and
all others are ignored.
"""

import ast
import re
import warnings
from typing import Any

from hardties.readers.tables.vocabulary import CAPACITY
from hardties.readers.text.document import Document
from hardties.readers.text.literals import literal_value
from smti.errors import InputError

_ASSIGNMENT = re.compile(r"^[^\W\d]\w* *= *\{", re.MULTILINE)
_IMPORT = re.compile(r"(?:from \S+ )?import \w")
_NOT_RUN = "the file is not run, so each dictionary must be written out once; or save it as JSON"


def is_script(document: Document) -> bool:
    """Whether the text assigns several dictionaries, or one below an import.

    A single assignment and nothing else is read as a literal.
    """
    # This test is much quicker than the search, and rules out most large files.
    if "=" not in document.text:
        return False
    assignments = len(_ASSIGNMENT.findall(document.text))
    return assignments > 1 or (assignments == 1 and bool(document.below_title(_IMPORT.match)))


def assigned_dictionaries(document: Document) -> dict[str, Any]:
    """The dictionaries of a script, by the names of their variables."""
    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(document.text).body
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        line = getattr(error, "lineno", None)
        cause = getattr(error, "msg", "nested too deeply")
        raise document.error(line, f"this is not Python: {cause}") from None
    assigned: dict[str, Any] = {}
    for statement in statements:
        match statement:
            case ast.Assign([ast.Name(name)], ast.Dict() | ast.DictComp() as value):
                assigned[name] = _dictionary(document, value, assigned)
            case _ if _may_change_market(statement, assigned):
                raise document.error(statement.lineno, _NOT_RUN)
    return assigned


def _dictionary(document: Document, node: ast.expr, earlier: dict[str, Any]) -> Any:
    """The value of a literal, or of a comprehension over one of the ``earlier`` dictionaries."""
    try:
        match node:
            # {h: 2 for h in hospitals} is the usual way to give all hospitals one capacity.
            case ast.DictComp(
                ast.Name(key),
                ast.Constant(value),
                [ast.comprehension(ast.Name(variable), ast.Name(source), [])],
            ) if key == variable and source in earlier:
                return dict.fromkeys(earlier[source], value)
        return literal_value(document, node)
    except InputError:
        raise
    except (ValueError, TypeError, RecursionError):
        raise document.error(node.lineno, _NOT_RUN) from None


def _may_change_market(statement: ast.stmt, assigned: dict[str, Any]) -> bool:
    """Whether the statement does more with a dictionary than pass it on, or sets capacities."""
    for node in ast.walk(statement):
        match node:
            case ast.Subscript(ast.Name(name)) | ast.Attribute(ast.Name(name)) if name in assigned:
                return True
            case ast.Name(name, ast.Store() | ast.Del()):
                if name in assigned or CAPACITY.search(name):
                    return True
    return False

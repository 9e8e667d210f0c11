"""A Python file that assigns the dictionaries of an instance, as the package matching shows."""

import ast
import re
import warnings
from typing import Any

from hardties.readers.tables.vocabulary import CAPACITY
from hardties.readers.text.document import Document
from hardties.readers.text.literals import literal_value
from smti.errors import InputError

_ASSIGNMENT = re.compile(r"^[^\W\d]\w* *= *\{", re.MULTILINE)


def is_script(document: Document) -> bool:
    """Whether there is more than the one dictionary that a literal would be."""
    found = _ASSIGNMENT.findall(document.text) if "=" in document.text else []
    has_import = document.below_title(re.compile(r"(?:from \S+ )?import \w").match)
    return len(found) > 1 or bool(found and has_import)


def assigned_dictionaries(document: Document) -> dict[str, Any]:
    """By their variables. Nothing is run, so a statement that could change one is refused."""
    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(document.text).body
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        line, cause = getattr(error, "lineno", None), getattr(error, "msg", "nested too deeply")
        raise document.error(line, f"this is not Python: {cause}") from None
    found: dict[str, Any] = {}
    for statement in statements:
        match statement:
            case ast.Assign([ast.Name(name)], ast.Dict() | ast.DictComp() as value):
                found[name] = _dictionary(document, value, found)
            case _ if _may_change(statement, found):
                raise document.error(statement.lineno, _NOT_RUN)
    return found


_NOT_RUN = "the file is not run, so each dictionary must be written out once; or save it as JSON"


def _dictionary(document: Document, node: ast.expr, earlier: dict[str, Any]) -> Any:
    try:
        match node:
            # The usual way to give all hospitals one capacity.
            case ast.DictComp(
                ast.Name(key),
                ast.Constant(value),
                [ast.comprehension(ast.Name(each), ast.Name(source), [])],
            ) if key == each and source in earlier:
                return dict.fromkeys(earlier[source], value)
        return literal_value(document, node)
    except InputError:
        raise
    except (ValueError, TypeError, RecursionError):
        raise document.error(node.lineno, _NOT_RUN) from None


def _may_change(statement: ast.stmt, found: dict[str, Any]) -> bool:
    """Whether it does more with a dictionary than pass it on, or makes capacities another way."""
    for node in ast.walk(statement):
        match node:
            case ast.Subscript(ast.Name(name)) | ast.Attribute(ast.Name(name)) if name in found:
                return True
            case ast.Name(name, ast.Store() | ast.Del()) if name in found or CAPACITY.search(name):
                return True
    return False

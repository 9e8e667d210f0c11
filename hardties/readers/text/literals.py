"""JSON, and the Python literals that people paste in its place."""

import ast
import json
import math
import re
import warnings
from collections.abc import Iterable
from functools import partial
from typing import Any, cast

from hardties.readers.text.document import Document, excerpt
from smti.errors import InputError

#: Of our own JSON.
VERSION = 1

# A dictionary, perhaps assigned to a variable.
OPENING = re.compile(r"(?:\w+ *= *)?(?=\{)")

_ASSIGNMENT = re.compile(r"\A(\n*+)\s*+(?:\w++ *= *)?")
_TOKEN = re.compile(r"""("(?:[^"\\\n]|\\.)*+"?|'(?:[^'\\\n]|\\.)*+'?|\w++)([ \t]*+:)?|[{}\n]""")


def name_from(document: Document, line: int | None, value: object) -> str:
    """A string, a whole number, or one of the players of the package matching."""
    if type(value) is str and value:
        return value
    value = value if isinstance(value, str) else getattr(value, "name", value)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    is_integer = hasattr(value, "__index__") and not isinstance(value, bool | Iterable)
    if is_integer or (isinstance(value, str) and value):
        return str(value)
    why = "ties cannot be nested" if isinstance(value, list) else "use a string or an integer"
    raise document.error(line, f"{excerpt(str(value))} is not a name: {why}")


def is_null(value: object) -> bool:
    """Whether this is how Python, algmatch or pandas says "nobody"."""
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or (isinstance(value, str) and not value)


def parse_literal(
    document: Document, opening: re.Pattern[str] = OPENING, bare_names: bool = False
) -> Any:
    """The value that the text spells, perhaps with names that lack quotes. Nothing in it is run."""
    text = _ASSIGNMENT.sub(r"\1", document.text_below_title(opening.match))
    try:
        return json.loads(text, object_pairs_hook=partial(_without_repeats, document))
    except json.JSONDecodeError as error:
        return _python_literal(document, text, error, bare_names)
    except RecursionError:
        raise document.error(None, "the brackets are nested too deeply") from None
    except InputError:
        raise
    except ValueError:
        raise document.error(None, "a number has too many digits") from None


def key_lines(document: Document) -> dict[tuple[str, str], int]:
    """The line of each key of the second level, by the keys that lead to it."""
    return {(path[0], path[1]): line for path, line in _keys(document) if len(path) == 2}


def _keys(document: Document) -> Iterable[tuple[tuple[str, ...], int]]:
    path: list[str] = []
    line = 1
    for token in _TOKEN.finditer(document.text):
        if token[0] == "\n":
            line += 1
        elif token[0] == "{":
            path.append("")
        elif token[0] == "}":
            del path[-1:]
        elif token[2] and path:
            path[-1] = token[1].strip("\"'")
            yield tuple(path[:4]), line


def _line_of_repeat(document: Document, key: str) -> int | None:
    seen = set()
    for path, line in _keys(document):
        if path in seen and path[-1] == key:
            return line
        seen.add(path)
    return None


def _without_repeats(document: Document, items: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    result = {}
    for key, value in items:
        if key in result:
            raise document.error(_line_of_repeat(document, str(key)), f"the key {key} is repeated")
        result[key] = value
    return result


class _Printed(ast.NodeTransformer):
    """Turns into literals what Python prints for numpy's scalars, and for players."""

    def __init__(self, bare_names: bool) -> None:
        self._bare_names = bare_names

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(ast.Attribute(ast.Name("np")), [ast.expr() as value], []):
                return cast(ast.AST, self.visit(value))
        return node

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if node.id in ("nan", "null"):
            return ast.Constant(None)
        return ast.Constant(node.id) if self._bare_names else node


def value_of(document: Document, tree: ast.AST, bare_names: bool = False) -> Any:
    """Raises ValueError or TypeError if this is no literal."""
    plain = _Printed(bare_names).visit(tree)
    value = ast.literal_eval(plain)
    for node in ast.walk(plain):
        if isinstance(node, ast.Dict):
            _without_repeats(document, ((ast.literal_eval(k), None) for k in node.keys if k))
    return value


def _python_literal(
    document: Document, text: str, as_json: json.JSONDecodeError, bare_names: bool
) -> Any:
    line, cause = as_json.lineno, as_json.msg.removesuffix(" at").removesuffix(" starting").lower()
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text.rstrip(), mode="eval")
        return value_of(document, tree, bare_names)
    except InputError:
        raise
    except SyntaxError as error:
        if (error.lineno or 0) > line:
            line, cause = error.lineno or 0, error.msg
        elif "never closed" in error.msg and text.count("{") > text.count("}"):
            line, cause = document.lines[-1].number, "the file is cut off"
    except (ValueError, TypeError, RecursionError, MemoryError):
        pass
    raise document.error(line, f"neither JSON nor a Python dictionary: {cause}")

"""JSON, and the Python literals that people paste in its place. Nothing in a text is run.

These two texts give the same value::

    {"men": {"a": ["x", null]}}
    lists = {'men': {'a': [np.str_('x'), nan]}}

A repeated key is refused. Both parsers would keep only its last value, and so lose a list.
"""

import ast
import json
import math
import re
import warnings
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any, cast

from hardties.readers.text.document import Document, excerpt
from smti.errors import InputError

#: The field "format" of the instances and graphs that we write as JSON.
JSON_VERSION = 1

#: The start of a dictionary, which may be assigned to a variable.
DICTIONARY_OPENING = re.compile(r"(?:\w+ *= *)?(?=\{)")

# What may stand before the value. The group holds the blank lines, which have to be kept so that
# line numbers still hold.
_INDENT_AND_ASSIGNMENT = re.compile(r"\A(\n*+)\s*+(?:\w++ *= *)?")
# A brace, a line end, or a string or word with the colon that follows it if it is a key.
_TOKEN = re.compile(
    r"""(?P<word>"(?:[^"\\\n]|\\.)*+"?|'(?:[^'\\\n]|\\.)*+'?|\w++)(?P<colon>[ \t]*+:)?|[{}\n]"""
)
# Paths of keys are cut to this length, or a deeply nested text would take quadratic time.
_LONGEST_PATH = 4


def parse_literal(
    document: Document, opening: re.Pattern[str] = DICTIONARY_OPENING, bare_names: bool = False
) -> Any:
    """The value that begins on the first line that matches ``opening``.

    With ``bare_names``, a word without quotes is read as a string. That is how the package
    ``matching`` prints its players.
    """
    text = _INDENT_AND_ASSIGNMENT.sub(r"\1", document.text_below_title(opening.match))
    try:
        return json.loads(text, object_pairs_hook=partial(_dict_without_repeats, document))
    except json.JSONDecodeError as json_error:
        return _parse_python_literal(document, text, json_error, bare_names)
    except RecursionError:
        raise document.error(None, "the brackets are nested too deeply") from None
    except InputError:
        # An InputError is a ValueError too, and already says what is wrong.
        raise
    except ValueError:
        raise document.error(None, "a number has too many digits") from None


def _parse_python_literal(
    document: Document, text: str, json_error: json.JSONDecodeError, bare_names: bool
) -> Any:
    """Read a text that is not JSON. If this fails too, report the parser that got further."""
    line = json_error.lineno
    cause = json_error.msg.removesuffix(" at").removesuffix(" starting").lower()
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text.rstrip(), mode="eval")
        return literal_value(document, tree, bare_names)
    except InputError:
        raise
    except SyntaxError as python_error:
        if python_error.lineno and python_error.lineno > line:
            line = python_error.lineno
            cause = python_error.msg
        elif "never closed" in python_error.msg and text.count("{") > text.count("}"):
            line = document.lines[-1].number
            cause = "the file is cut off"
    except (ValueError, TypeError, RecursionError, MemoryError):
        pass
    raise document.error(line, f"neither JSON nor a Python dictionary: {cause}")


def literal_value(document: Document, tree: ast.AST, bare_names: bool = False) -> Any:
    """The value of a Python expression. Raises ValueError or TypeError if it is no literal."""
    literal = _PrintedValuesToLiterals(bare_names).visit(tree)
    value = ast.literal_eval(literal)
    for node in ast.walk(literal):
        if isinstance(node, ast.Dict):
            keys = (ast.literal_eval(key) for key in node.keys if key)
            _dict_without_repeats(document, ((key, None) for key in keys))
    return value


class _PrintedValuesToLiterals(ast.NodeTransformer):
    """Rewrites ``np.int64(3)`` as 3, ``nan`` and ``null`` as None, and bare names as strings."""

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


def _dict_without_repeats(document: Document, items: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    """Like ``dict(items)``, but a repeated key is an error."""
    result = {}
    for key, value in items:
        if key in result:
            raise document.error(_line_of_repeat(document, str(key)), f"the key {key} is repeated")
        result[key] = value
    return result


def _line_of_repeat(document: Document, key: str) -> int | None:
    seen = set()
    for path, line in _key_paths(document):
        if path in seen and path[-1] == key:
            return line
        seen.add(path)
    return None


def key_lines(document: Document) -> dict[tuple[str, str], int]:
    r"""The line of each key of the second level, which in an instance is a person's name.

    >>> key_lines(Document('{"men": {\n"a": [],\n"b": []}}'))
    {('men', 'a'): 2, ('men', 'b'): 3}
    """
    return {(path[0], path[1]): line for path, line in _key_paths(document) if len(path) == 2}


def _key_paths(document: Document) -> Iterator[tuple[tuple[str, ...], int]]:
    """For each key in the text, the path of keys that ends with it, and its line.

    JSON's parser does not say where it found a key, so the text is scanned again for this.
    """
    path: list[str] = []
    line = 1
    for token in _TOKEN.finditer(document.text):
        if token[0] == "\n":
            line += 1
        elif token[0] == "{":
            path.append("")
        elif token[0] == "}":
            del path[-1:]
        elif token["colon"] and path:
            path[-1] = token["word"].strip("\"'")
            yield tuple(path[:_LONGEST_PATH]), line


def name_from(document: Document, line: int | None, value: object) -> str:
    """The name that a value stands for.

    It may be a string, a whole number of any type, or an object with an attribute ``name``, such
    as a player of the package ``matching``.
    """
    # Nearly every name is a plain string, and a large file has very many.
    if type(value) is str and value:
        return value
    if not isinstance(value, str):
        value = getattr(value, "name", value)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    is_integer = hasattr(value, "__index__") and not isinstance(value, bool | Iterable)
    if is_integer or (isinstance(value, str) and value):
        return str(value)
    advice = "ties cannot be nested" if isinstance(value, list) else "use a string or an integer"
    raise document.error(line, f"{excerpt(str(value))} is not a name: {advice}")


def is_null(value: object) -> bool:
    """Whether this is None, "" or NaN, which is how Python, algmatch and pandas say "nobody"."""
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or (isinstance(value, str) and not value)

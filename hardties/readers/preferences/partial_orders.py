"""Lists that are partial orders, in JSON. The field ``kind`` tells such a file from others.

::

    {"format": 1, "kind": "partial-orders",
     "men": {"a": {"accepts": ["x", "y", "z"], "prefers": [["x", "y"]]}},
     "women": {"x": ["a"], "y": ["a"], "z": ["a"]}}

Here a prefers x to y, and compares z with neither. An ordinary list is a partial order too.
"""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from hardties.readers.text.document import Document, excerpt
from hardties.readers.text.literals import key_lines
from smti.errors import InputError
from smti.partial_orders import PartialOrder, PartialOrders

KIND = "partial-orders"
VERSION = 1


def from_fields(fields: Mapping[str, Any]) -> PartialOrders:
    """The lists in a dictionary of this form. One-sided entries are dropped with a warning."""
    if fields.get("format", VERSION) not in (VERSION, str(VERSION)):
        raise InputError(f"this is format {excerpt(str(fields['format']))}, not {VERSION}")
    for key in fields:
        if key not in ("format", "kind", "men", "women"):
            raise InputError(f'partial orders take "men" and "women", not {excerpt(str(key))}')
    if not {"men", "women"} <= fields.keys():
        raise InputError('expected "men" and "women"')
    return PartialOrders(fields["men"], fields["women"], drop_one_sided=True)


def parse_partial_orders(document: Document, fields: Mapping[str, Any]) -> PartialOrders:
    """Like ``from_fields``, but an error names the file and, if it can, the line."""
    try:
        return from_fields(fields)
    except InputError as error:
        raise document.error(_line_of_error(document, str(error)), str(error)) from None


def _line_of_error(document: Document, cause: str) -> int | None:
    """The line of the person with whose list the message of an error begins."""
    for (key, person), line in key_lines(document).items():
        side = "man" if key == "men" else "woman"
        if cause.startswith((f"the list of {side} {person}:", f"{side} {person} lists ")):
            return line
    return None


def render_partial_orders(orders: PartialOrders) -> Iterator[str]:
    yield f'{{\n  "format": {VERSION},\n  "kind": "{KIND}"'
    for key, side in ("men", orders.men), ("women", orders.women):
        yield f',\n  "{key}": {{'
        separator = ""
        for person, order in side.items():
            yield f"{separator}\n    {json.dumps(person)}: {json.dumps(_fields_of(order))}"
            separator = ","
        yield "\n  }"
    yield "\n}\n"


def _fields_of(order: PartialOrder) -> dict[str, Any]:
    return {"accepts": order.members, "prefers": list(order.covers())}

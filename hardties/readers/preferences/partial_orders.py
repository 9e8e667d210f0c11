"""Lists that are partial orders, in JSON. The field ``kind`` tells such a file from others."""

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
    """From the object of a file. Entries that are not returned are dropped with a warning."""
    if fields.get("format", VERSION) not in (VERSION, str(VERSION)):
        raise InputError(f"this is format {excerpt(str(fields['format']))}, not {VERSION}")
    for key in fields:
        if key not in ("format", "kind", "men", "women"):
            raise InputError(f'partial orders take "men" and "women", not {excerpt(str(key))}')
    if not {"men", "women"} <= fields.keys():
        raise InputError('expected "men" and "women"')
    return PartialOrders(fields["men"], fields["women"], drop_one_sided=True)


def parse_partial_orders(document: Document, fields: Mapping[str, Any]) -> PartialOrders:
    try:
        return from_fields(fields)
    except InputError as error:
        raise document.error(_line_of(document, str(error)), str(error)) from None


def _line_of(document: Document, cause: str) -> int | None:
    """That of the person whom the cause names."""
    for (key, person), line in key_lines(document).items():
        who = f"{'man' if key == 'men' else 'woman'} {person}"
        if cause.startswith((f"the list of {who}:", f"{who} lists ")):
            return line
    return None


def render_partial_orders(orders: PartialOrders) -> Iterator[str]:
    yield f'{{\n  "format": {VERSION},\n  "kind": "{KIND}"'
    for key, side in ("men", orders.men), ("women", orders.women):
        yield f',\n  "{key}": {{'
        for i, (person, order) in enumerate(side.items()):
            yield f"{',' * (i > 0)}\n    {json.dumps(person)}: {json.dumps(_fields(order))}"
        yield "\n  }"
    yield "\n}\n"


def _fields(order: PartialOrder) -> dict[str, Any]:
    return {"accepts": order.members, "prefers": list(order.covers())}

"""JSON and Python's dictionaries: what one holds, and how we write an instance as one."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from hardties.readers.claims import CERTAIN, MAYBE, NO, Claim
from hardties.readers.graphs import node_link
from hardties.readers.graphs.draft import Graph
from hardties.readers.graphs.graph6 import is_whole
from hardties.readers.preferences import markets, partial_orders, scripts
from hardties.readers.preferences.two_sides import Listing, joined
from hardties.readers.record import parse_record
from hardties.readers.text.document import Document, excerpt
from hardties.readers.text.literals import OPENING, VERSION, parse_literal
from hardties.readers.text.words import json_string
from smti.formats.numbered import spelled_ties, spellings
from smti.instance import Instance, Preferences
from smti.partial_orders import PartialOrders
from smti.problems.records.domain import Record

_SIDES = ("men", "women"), ("residents", "hospitals")
_STUDENT_ALLOCATION = "students", "supervisors", "projects", "capacities", "quotas"
_LIST = "[", ", ", "]"
# A list of pairs or of dictionaries, on one line or opened on a line of its own.
_LIST_OPENING = re.compile(r"(?:\w+ *= *)?(?=\[\s*[\[({]|\[$|\(\s*\{)")


def claim(document: Document) -> Claim:
    if scripts.is_script(document):
        return CERTAIN
    # A line of graph6 may begin with a brace or a bracket.
    lines = document.below_title(lambda text: _opens(text) and not is_whole(text))
    if not lines:
        return NO
    if _LIST_OPENING.match(lines[0].text):
        # A list of lists may be a matrix.
        return CERTAIN if "{" in document.text else MAYBE
    fields = document.attempt(_fields)
    if document.wanted == "lists" or not isinstance(fields, dict) or not _is_by_person(fields):
        return CERTAIN
    # The lists of both sides in one dictionary may be a graph's lists of neighbours.
    return MAYBE


def _opens(text: str) -> object:
    return OPENING.match(text) or _LIST_OPENING.match(text)


def render_json(instance: Instance) -> Iterator[str]:
    men, women = ({p: json_string(p) for p in side} for side in (instance.men, instance.women))
    yield f'{{\n  "format": {VERSION},\n'
    yield from _block("men", (f"{men[m]}: {_list(p, women)}" for m, p in instance.men.items()))
    yield ",\n"
    yield from _block("women", (f"{women[w]}: {_list(p, men)}" for w, p in instance.women.items()))
    if instance.capacities:
        yield ",\n"
        yield from _block(
            "capacities", (f"{women[w]}: {c}" for w, c in instance.capacities.items())
        )
    yield "\n}\n"


def render_algmatch_dict(instance: Instance) -> Iterator[str]:
    """A Python literal and not JSON, because algmatch insists on integer keys."""
    men, women = spellings(instance)
    first, second = _SIDES[bool(instance.capacities)]

    def hers(woman: str) -> str:
        entries = _list(instance.women[woman], men)
        if instance.capacities:
            return f'{{"capacity": {instance.capacity(woman)}, "preferences": {entries}}}'
        return entries

    yield "{\n"
    yield from _block(first, (f"{men[m]}: {_list(instance.men[m], women)}" for m in men))
    yield ",\n"
    yield from _block(second, (f"{women[w]}: {hers(w)}" for w in women))
    yield "\n}\n"


def _list(preferences: Preferences, spelling: Mapping[str, str]) -> str:
    return f"[{', '.join(spelled_ties(preferences, spelling, _LIST))}]"


def _block(key: str, items: Iterable[str]) -> Iterator[str]:
    yield f'  "{key}": {{'
    separator = "\n"
    for item in items:
        yield f"{separator}    {item}"
        separator = ",\n"
    yield "}" if separator == "\n" else "\n  }"


def parse_dictionary(document: Document) -> Instance | PartialOrders | Graph | Record:
    fields = _fields(document)
    if isinstance(fields, list | tuple):
        fields = _named(fields)
    if not isinstance(fields, dict):
        raise document.error(None, 'expected an object with "men" and "women"')
    if fields.get("kind") == partial_orders.KIND:
        return partial_orders.parse_partial_orders(document, fields)
    if fields.get("format", VERSION) not in (VERSION, str(VERSION)):
        found = excerpt(str(fields["format"]))
        raise document.error(None, f"the file has format {found}; this version reads {VERSION}")
    if node_link.is_graph(fields):
        return node_link.graph_of_fields(document, fields)
    if _is_by_person(fields):
        return joined(listing(document))
    if not document.wanted and _may_be_record(fields):
        return parse_record(document)
    return markets.instance_of_fields(document, fields)


def listing(document: Document) -> Listing:
    """The lists in a dictionary whose keys are people."""
    fields = _fields(document)
    if isinstance(fields, dict) and len(fields) == 1 and markets.roles(fields):
        (fields,) = fields.values()
    if not isinstance(fields, dict) or {"man", "woman"} <= markets.roles(fields).keys():
        raise document.error(None, "expected a dictionary with a list for each person of one side")
    return Listing(
        document, markets.people_in(document, ((None, *item) for item in fields.items()))
    )


def _fields(document: Document) -> Any:
    return document.derived(_parsed)


def _parsed(document: Document) -> Any:
    if not scripts.is_script(document):
        is_list = document.below_title(_opens) == document.below_title(_LIST_OPENING.match) != []
        return parse_literal(document, _LIST_OPENING if is_list else OPENING)
    found = scripts.assigned_dictionaries(document)
    return next(iter(found.values())) if len(found) == 1 else found


def _named(items: Any) -> Any:
    """The arguments of matching's ``create_from_dictionaries``, or else a list of edges."""
    keys = {2: _SIDES[0], 3: (*_SIDES[0], "capacities"), 5: _STUDENT_ALLOCATION}.get(len(items))
    are_dictionaries = all(isinstance(item, dict) and "source" not in item for item in items)
    return dict(zip(keys, items, strict=True)) if keys and are_dictionaries else {"edges": [*items]}


def _is_by_person(fields: dict[Any, Any]) -> bool:
    if not fields or node_link.is_graph(fields) or _may_be_record(fields):
        return False
    is_market = markets.roles(fields).keys() & {"man", "woman"}
    return not is_market and all(isinstance(v, list | tuple | set | dict) for v in fields.values())


def _may_be_record(fields: dict[Any, Any]) -> bool:
    """Whether these could be the fields of a user's own problem: plain data under plain names."""
    if not fields or markets.roles(fields) or not all(str(key).isidentifier() for key in fields):
        return False
    if fields.keys() & {"status", "matching", "error"}:
        return False
    values = (value if isinstance(value, list) else [value] for value in fields.values())
    return any(isinstance(item, int | float) for items in values for item in items)

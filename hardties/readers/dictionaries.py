"""The format ``json``: JSON, or a Python dictionary, whatever it holds.

The value is parsed first, and its keys then decide which reader gets it:

- ``{"men": {"a": ["x"]}, "women": {"x": ["a"]}}`` goes to ``markets``, and so does a list of the
  two sides' dictionaries, or a Python file that assigns them;
- ``{"a": ["x"], "x": ["a"]}``, whose keys are people, goes to ``two_sides``;
- ``{"kind": "partial-orders", ...}`` goes to ``partial_orders``;
- ``{"edges": [[1, 2]]}`` and ``[[1, 2]]`` go to ``graph_json``;
- ``{"numbers": [1, 2], "target": 3}``, a user's own problem, goes to ``record``.

We write an instance in the first form.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from hardties.readers.claims import CERTAIN, MAYBE, NO, Claim
from hardties.readers.graphs import graph_json
from hardties.readers.graphs.graph6 import is_complete_line
from hardties.readers.preferences import markets, partial_orders, scripts
from hardties.readers.preferences.two_sides import FileLists, instance_from
from hardties.readers.record import parse_record
from hardties.readers.text.document import Document, excerpt
from hardties.readers.text.literals import DICTIONARY_OPENING, JSON_VERSION, parse_literal
from hardties.readers.text.words import json_string
from smti.formats.numbered import entries_as_text, numbers_as_text
from smti.instance import Instance, Preferences
from smti.partial_orders import PartialOrders
from smti.problems.graphs.simple_graph import Graph
from smti.problems.records.domain import Record

# The start of a list of pairs or of dictionaries. Its bracket may be alone on its line.
_LIST_OPENING = re.compile(r"(?:\w+ *= *)?(?=\[\s*[\[({]|\[$|\(\s*\{)")
# The arguments of ``create_from_dictionaries`` in the package matching, by their number. Five are
# a student-project allocation, and get their names only so that they are refused as one.
_ARGUMENT_NAMES = {
    2: ("men", "women"),
    3: ("men", "women", "capacities"),
    5: ("students", "supervisors", "projects", "capacities", "quotas"),
}
# What our commands print with --json has one of these keys, and is nobody's own problem.
_KEYS_OF_RESULTS = {"status", "matching", "error"}
# How a tie is opened, separated and closed.
_TIE_MARKS = "[", ", ", "]"


def claim(document: Document) -> Claim:
    if scripts.is_script(document):
        return CERTAIN
    # A line of graph6 may begin with a brace or a bracket too.
    lines = document.below_title(lambda text: _opens_value(text) and not is_complete_line(text))
    if not lines:
        return NO
    if _LIST_OPENING.match(lines[0].text):
        # A list of lists may be a matrix.
        return CERTAIN if "{" in document.text else MAYBE
    value = document.attempt(_value_of)
    # A dictionary whose keys are people may also be a graph's lists of neighbours.
    may_be_graph = isinstance(value, dict) and _is_keyed_by_people(value)
    return MAYBE if may_be_graph and document.wanted != "lists" else CERTAIN


def parse_dictionary(document: Document) -> Instance | PartialOrders | Graph | Record:
    fields = _value_of(document)
    if isinstance(fields, list | tuple):
        fields = _list_as_fields(fields)
    if not isinstance(fields, dict):
        raise document.error(None, 'expected an object with "men" and "women"')
    if fields.get("kind") == partial_orders.KIND:
        return partial_orders.parse_partial_orders(document, fields)
    if fields.get("format", JSON_VERSION) not in (JSON_VERSION, str(JSON_VERSION)):
        found = excerpt(str(fields["format"]))
        raise document.error(
            None, f"the file has format {found}; this version reads {JSON_VERSION}"
        )
    if graph_json.is_graph(fields):
        return graph_json.graph_of_fields(document, fields)
    if _is_keyed_by_people(fields):
        return instance_from(parse_lists(document))
    if not document.wanted and _may_be_record(fields):
        return parse_record(document)
    return markets.instance_of_fields(document, fields)


def parse_lists(document: Document) -> FileLists:
    """The lists in a dictionary whose keys are people. It may stand under a key such as "men"."""
    fields = _value_of(document)
    if isinstance(fields, dict) and len(fields) == 1 and markets.roles(fields):
        (fields,) = fields.values()
    if not isinstance(fields, dict) or {"man", "woman"} <= markets.roles(fields).keys():
        raise document.error(None, "expected a dictionary with a list for each person of one side")
    items = [markets.Item(None, key, value) for key, value in fields.items()]
    return FileLists(document, markets.people_in(document, items))


def _value_of(document: Document) -> Any:
    """The value that the text spells. The claim and the parser share it."""
    return document.derived(_parse_value)


def _parse_value(document: Document) -> Any:
    if scripts.is_script(document):
        assigned = scripts.assigned_dictionaries(document)
        return next(iter(assigned.values())) if len(assigned) == 1 else assigned
    lines = document.below_title(_opens_value)
    is_list = bool(lines and _LIST_OPENING.match(lines[0].text))
    return parse_literal(document, _LIST_OPENING if is_list else DICTIONARY_OPENING)


def _opens_value(text: str) -> bool:
    return bool(DICTIONARY_OPENING.match(text) or _LIST_OPENING.match(text))


def _list_as_fields(items: Sequence[Any]) -> dict[str, Any]:
    """Give keys to a list, which has the dictionaries of a market or else the edges of a graph."""
    names = _ARGUMENT_NAMES.get(len(items))
    # An edge may be a dictionary too, with a source and a target.
    if names and all(isinstance(item, dict) and "source" not in item for item in items):
        return dict(zip(names, items, strict=True))
    return {"edges": list(items)}


def _is_keyed_by_people(fields: dict[Any, Any]) -> bool:
    if not fields or graph_json.is_graph(fields) or _may_be_record(fields):
        return False
    if markets.roles(fields).keys() & {"man", "woman"}:
        return False
    return all(isinstance(value, list | tuple | set | dict) for value in fields.values())


def _may_be_record(fields: dict[Any, Any]) -> bool:
    """Whether these could be the fields of a user's own problem: identifiers, and some number."""
    if not fields or markets.roles(fields) or fields.keys() & _KEYS_OF_RESULTS:
        return False
    if not all(str(key).isidentifier() for key in fields):
        return False
    return any(map(_has_number, fields.values()))


def _has_number(value: object) -> bool:
    items = value if isinstance(value, list) else [value]
    return any(isinstance(item, int | float) for item in items)


def render_json(instance: Instance) -> Iterator[str]:
    men = {man: json_string(man) for man in instance.men}
    women = {woman: json_string(woman) for woman in instance.women}
    yield f'{{\n  "format": {JSON_VERSION},\n'
    yield from _object("men", _list_items(instance.men, men, women))
    yield ",\n"
    yield from _object("women", _list_items(instance.women, women, men))
    if instance.capacities:
        items = (f"{women[woman]}: {capacity}" for woman, capacity in instance.capacities.items())
        yield ",\n"
        yield from _object("capacities", items)
    yield "\n}\n"


def render_algmatch_dict(instance: Instance) -> Iterator[str]:
    """This is a Python literal and not JSON, because algmatch insists on integer keys."""
    men, women = numbers_as_text(instance)

    def item_of_woman(woman: str) -> str:
        value = _list_text(instance.women[woman], men)
        if instance.capacities:
            value = f'{{"capacity": {instance.capacity(woman)}, "preferences": {value}}}'
        return f"{women[woman]}: {value}"

    items_of_men = (f"{men[man]}: {_list_text(instance.men[man], women)}" for man in men)
    yield "{\n"
    yield from _object("residents" if instance.capacities else "men", items_of_men)
    yield ",\n"
    yield from _object("hospitals" if instance.capacities else "women", map(item_of_woman, women))
    yield "\n}\n"


def _list_items(
    lists: Mapping[str, Preferences], owners: Mapping[str, str], others: Mapping[str, str]
) -> Iterator[str]:
    """An item for each list. ``owners`` and ``others`` say how to write each side's names."""
    for person, preferences in lists.items():
        yield f"{owners[person]}: {_list_text(preferences, others)}"


def _list_text(preferences: Preferences, spelling: Mapping[str, str]) -> str:
    return f"[{', '.join(entries_as_text(preferences, spelling, _TIE_MARKS))}]"


def _object(key: str, items: Iterable[str]) -> Iterator[str]:
    """A key of the outer object, whose value is an object with an item on each line."""
    yield f'  "{key}": {{'
    is_empty = True
    for item in items:
        yield f"\n    {item}" if is_empty else f",\n    {item}"
        is_empty = False
    yield "}" if is_empty else "\n  }"

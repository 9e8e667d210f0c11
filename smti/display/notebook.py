"""The HTML that Jupyter shows for this project's values. Large ones are cut short."""

import re
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any, cast

from smti.display.description import Column, Display, RowItem
from smti.display.symbols import Symbol, printable
from smti.display.values import collection_text

_MOST_ROWS = 25
_MOST_ITEMS_IN_ROW = 20
_MOST_ITEMS_IN_FIELD = 50
# For sorting, the numbers in a name are padded with zeros to this many digits.
_PADDED_DIGITS = 20

_PLURALS = {"vertex": "vertices", "edge": "edges", "part": "parts"}
# These classes keep MathJax away from names with dollar signs.
_NO_MATHJAX = 'class="tex2jax_ignore mathjax_ignore"'
_CELL_STYLE = 'style="text-align:left;vertical-align:top;padding:0.2em 0.6em"'
_SIDE_BY_SIDE = 'style="display:flex;flex-wrap:wrap;gap:2em;align-items:start"'


def paragraph(text: str) -> str:
    return f"<p {_NO_MATHJAX}>{_escaped(text)}</p>"


def verbatim(text: str) -> str:
    """Text whose spaces and line breaks are kept."""
    lines = "\n".join(map(_escaped, text.splitlines()))
    return f'<pre {_NO_MATHJAX} style="white-space:pre-wrap">{lines}</pre>'


def in_order(items: Iterable[object]) -> list[object]:
    """The items sorted as text, but with m2 before m10."""

    def padded(item: object) -> str:
        return re.sub(r"\d+", lambda number: number[0].zfill(_PADDED_DIGITS), str(item))

    return sorted(items, key=padded)


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A table of plain values, or nothing if there are no rows."""
    return _table_of_html(headers, (map(_escaped, row) for row in rows))


def fields(values: Mapping[str, object]) -> str:
    """A table with a row for each value that is not None. Of a list, the first items are shown."""
    rows = []
    for name, value in values.items():
        if isinstance(value, list):
            rows.append([escape(name), _list_html(value)])
        elif value is not None:
            rows.append([escape(name), _escaped(value)])
    return _table_of_html([], rows)


def display_html(display: Display) -> str:
    """The columns of a problem next to each other, and the rest of its data below."""
    kinds_in_columns = {column.kind for column in display.columns}
    other_parts: dict[str, list[object]] = {}
    for part, name in display.names.items():
        if part.kind in kinds_in_columns:
            continue
        if display.drawing and part.kind == "edge":
            # A notebook has no drawing in which to look up a name such as e1.
            u, v = cast(tuple[Any, Any], part.name)
            name = f"{u!s}\N{EN DASH}{v!s}"
        heading = _PLURALS.get(part.kind, part.kind)
        other_parts.setdefault(heading, []).append(name)
    columns = "".join(_column_html(display, column) for column in display.columns)
    return f"<div {_SIDE_BY_SIDE}>{columns}</div>" + fields({**other_parts, **display.facts})


def _column_html(display: Display, column: Column) -> str:
    parts = [part for part in display.names if part.kind == column.kind]
    rows = []
    for part in parts[:_MOST_ROWS]:
        label = _name_html(display.names[part])
        rows.append([f"{label}:", _row_html(display, column, column.row(part.name))])
    if len(parts) > _MOST_ROWS:
        rows.append(["", _omitted(len(parts) - _MOST_ROWS)])
    return _table_of_html([column.title, ""], rows)


def _row_html(display: Display, column: Column, ties: Sequence[Sequence[RowItem]]) -> str:
    def item_html(item: RowItem) -> str:
        name = _name_html(display.names[item.part]) if item.part else ""
        return escape(item.text) + name

    shown_ties = []
    items_left = _MOST_ITEMS_IN_ROW
    for tie in ties[:_MOST_ITEMS_IN_ROW]:
        if items_left <= 0:
            break
        names = " ".join(map(item_html, tie[:items_left]))
        if len(tie) > items_left:
            names += " &hellip;"
        shown_ties.append(f"({names})" if len(tie) > 1 else names)
        items_left -= len(tie)
    item_count = sum(map(len, ties))
    return f" {column.separator}".join(shown_ties) + _omitted(item_count - _MOST_ITEMS_IN_ROW)


def _list_html(items: Sequence[object]) -> str:
    names = ", ".join(map(_name_html, items[:_MOST_ITEMS_IN_FIELD]))
    return (names or "none") + _omitted(len(items) - _MOST_ITEMS_IN_FIELD)


def _table_of_html(headers: Sequence[str], rows: Iterable[Iterable[str]]) -> str:
    """A table whose headers are plain text, and whose cells are HTML already."""
    body = "".join(_table_row("td", row) for row in rows)
    if not body:
        return ""
    head = _table_row("th", map(escape, headers)) if headers else ""
    return f"<table {_NO_MATHJAX}>{head}{body}</table>"


def _table_row(tag: str, cells: Iterable[str]) -> str:
    tagged = "".join(f"<{tag} {_CELL_STYLE}>{cell}</{tag}>" for cell in cells)
    return f"<tr>{tagged}</tr>"


def _name_html(name: object) -> str:
    if isinstance(name, tuple):
        return collection_text(name, _name_html)
    return Symbol.of(name).__html__()


def _escaped(value: object) -> str:
    return escape(printable(str(value)))


def _omitted(count: int) -> str:
    """A note that so many things are left out, or nothing if the count is not positive."""
    return f" &hellip; {count:,} more" if count > 0 else ""

"""The HTML that Jupyter shows for this project's values. Large ones are cut short."""

import re
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any, cast

from smti.display.description import Column, Display, Entry
from smti.display.symbols import Symbol, printable

_ROWS, _ENTRIES, _ITEMS = 25, 20, 50
_PLURALS = {"vertex": "vertices", "edge": "edges", "part": "parts"}
# These classes keep MathJax away from names with dollar signs.
_VERBATIM = 'class="tex2jax_ignore mathjax_ignore"'
_CELL = 'style="text-align:left;vertical-align:top;padding:0.2em 0.6em"'


def paragraph(text: str) -> str:
    return f"<p {_VERBATIM}>{escape(printable(text))}</p>"


def verbatim(text: str) -> str:
    lines = "\n".join(map(printable, text.splitlines()))
    return f'<pre {_VERBATIM} style="white-space:pre-wrap">{escape(lines)}</pre>'


def in_order(items: Iterable[object]) -> list[object]:
    """Sorted by spelling, with m2 before m10."""
    return sorted(items, key=lambda item: re.sub(r"\d+", lambda n: n[0].zfill(20), str(item)))


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return _table(headers, ([escape(printable(str(cell))) for cell in row] for row in rows))


def fields(values: Mapping[str, object]) -> str:
    """A row for each value that is not None. Of a list, the first items are shown."""
    rows = (
        [escape(name), _listed([_name(v) for v in value[:_ITEMS]], len(value))]
        if isinstance(value, list)
        else [escape(name), escape(printable(str(value)))]
        for name, value in values.items()
        if value is not None
    )
    return _table([], rows)


def shown(display: Display) -> str:
    """The columns of a problem next to each other, and the rest of its data below."""
    placed = {column.kind for column in display.columns}
    rest: dict[str, list[object]] = {}
    for part, name in display.names.items():
        if display.drawing and part.kind == "edge":
            name = "\N{EN DASH}".join(map(str, cast(tuple[Any, Any], part.name)))
        if part.kind not in placed:
            rest.setdefault(_PLURALS.get(part.kind, part.kind), []).append(name)
    sides = "".join(_column(display, column) for column in display.columns)
    style = "display:flex;flex-wrap:wrap;gap:2em;align-items:start"
    return f'<div style="{style}">{sides}</div>' + fields({**rest, **display.facts})


def _column(display: Display, column: Column) -> str:
    def spelled(entry: Entry) -> str:
        return escape(entry.text) + (_name(display.names[entry.part]) if entry.part else "")

    def row(ties: Sequence[Sequence[Entry]]) -> str:
        words, room = [], _ENTRIES
        for tie in ties[:_ENTRIES]:
            if room > 0:
                names = " ".join(map(spelled, tie[:room])) + " &hellip;" * (len(tie) > room)
                words.append(f"({names})" if len(tie) > 1 else names)
            room -= len(tie)
        return f" {column.joint}".join(words) + _more(sum(map(len, ties)) - _ENTRIES)

    owners = [part for part in display.names if part.kind == column.kind]
    rows = [[f"{_name(display.names[p])}:", row(column.row(p.name))] for p in owners[:_ROWS]]
    if len(owners) > _ROWS:
        rows.append(["", _more(len(owners) - _ROWS)])
    return _table([column.title, ""], rows)


def _listed(first: Sequence[str], total: int) -> str:
    return (", ".join(first) or "none") + _more(total - len(first))


def _table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    head = "".join(f"<th {_CELL}>{escape(header)}</th>" for header in headers)
    body = "".join(f"<tr>{''.join(f'<td {_CELL}>{c}</td>' for c in row)}</tr>" for row in rows)
    return f"<table {_VERBATIM}>{head and f'<tr>{head}</tr>'}{body}</table>" if body else ""


def _name(name: object) -> str:
    if isinstance(name, tuple):
        return f"({', '.join(map(_name, name))})"
    return Symbol.of(name).__html__()


def _more(count: int) -> str:
    return f" &hellip; {count:,} more" if count > 0 else ""

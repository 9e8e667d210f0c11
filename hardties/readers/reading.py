"""The entry points: reading a file, standard input or a text, in whatever format it has.

``read`` and ``parse`` are public. The commands use the other functions, which also say what they
can use, or take a file of many graphs. All of them end in ``_parse_documents``, which brings
together the sheets of a workbook, the other side's file and the capacities.
"""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import chain, islice
from typing import Any, Unpack

from hardties.readers.catalogue import READERS, Data
from hardties.readers.detection import parse_as_detected
from hardties.readers.graphs import graph6
from hardties.readers.graphs.edge_list_header import has_usual_header
from hardties.readers.graphs.named_graphs import FIXED_GRAPHS, named_graph
from hardties.readers.options import Options, Source, Wanted, require_valid
from hardties.readers.preferences.capacities import holds_only_capacities, with_capacities
from hardties.readers.separate_sides import (
    are_two_sides,
    has_header_of_lists,
    parse_two_sides,
    stacked_tables,
)
from hardties.readers.text.document import Document, Line, file_error
from hardties.readers.text.source import documents_in, load, name_of, opened
from smti.errors import InputError
from smti.instance import Instance
from smti.partial_orders import PartialOrders
from smti.problems.catalogue import input_noun
from smti.problems.graphs.simple_graph import Graph

# These are accepted as formats, but do not say what a table holds, so that is still detected.
_KINDS_OF_TABLE = "csv", "tsv", "xlsx"
_GRAPH6_FORMATS = "graph6", "sparse6", "digraph6"
# How alike, from 0 to 1, a word and a graph's name must be for the name to be suggested.
_LEAST_SIMILARITY = 0.8


def parse(text: str, format: str | None = None, **options: Unpack[Options]) -> Data:
    """The instance, graph or formula in a text. Without ``format`` the content decides."""
    _require_valid_arguments(format, options)
    return _the_only(_parse_documents([Document(text)], format, options), name="")


def read(source: Source, format: str | None = None, **options: Unpack[Options]) -> Data:
    """The instance, graph or formula in a file, on standard input (``-``) or with this name.

    The keywords are the commands' options ``header``, ``columns``, ``undirected``, ``better``,
    ``other_side``, ``capacities`` and ``sheet``.
    """
    return read_one(source, format, **options)


def read_one(
    source: Source,
    format: str | None = None,
    wanted: Wanted | None = None,
    **options: Unpack[Options],
) -> Data:
    """Like ``read``, but a text with two readings is read as what is ``wanted``."""
    return _the_only(read_all(source, format, wanted, **options), name_of(source))


def read_all(
    source: Source,
    format: str | None = None,
    wanted: Wanted | None = None,
    **options: Unpack[Options],
) -> Iterator[Data]:
    """Like ``read_one``, but the source may hold a graph on each line, as nauty writes them.

    Those are read as they come, so the source may be a pipe that has more than fits in memory.
    """
    _require_valid_arguments(format, options)
    graph = _graph_named(source)
    if graph is not None:
        _require_no_options_for_lists(options, "a graph")
        yield graph
        return
    name = name_of(source)
    with opened(source) as stream:
        first_lines = list(islice(stream, 2))
        if format in (None, *_GRAPH6_FORMATS) and _are_two_graph6_lines(first_lines):
            # This document only carries the name and the options. Its lines come one by one.
            document = Document("", name)
            document.options = options
            yield from graph6.graphs_on_lines(document, _content_lines(chain(first_lines, stream)))
            return
        documents = documents_in(b"".join([*first_lines, stream.read()]), name)
    yield from _parse_documents(documents, format, options, wanted)


def read_lists(
    source: Source, format: str | None = None, **options: Unpack[Options]
) -> Instance | PartialOrders:
    """Like ``read``, but anything other than preference lists is refused."""
    _require_valid_arguments(format, options)
    if _graph_named(source) is not None:
        raise InputError(f"{name_of(source)} names a graph, not preference lists")
    data = next(read_all(source, format, "lists", **options), None)
    if isinstance(data, Instance | PartialOrders):
        return data
    found = "nothing" if data is None else input_noun(data)
    cause = f"expected preference lists, found {found}"
    if found == "a graph":
        cause += " (for the lists of one side, give --other-side)"
    raise InputError(f"{name_of(source)}: {cause}")


def read_instance(
    source: Source, format: str | None = None, **options: Unpack[Options]
) -> Instance:
    """Like ``read_lists``, but partial orders are refused too."""
    lists = read_lists(source, format, **options)
    if not isinstance(lists, Instance):
        raise InputError(f"{name_of(source)}: expected lists with ties, found partial orders")
    return lists


def _require_valid_arguments(format: str | None, options: Options) -> None:
    require_valid(options)
    if format is not None and format not in READERS and format not in _KINDS_OF_TABLE:
        lists_first = sorted(READERS, key=lambda name: READERS[name].holds != "lists")
        raise InputError(f"unknown input format {format!r}: use {', '.join(lists_first)}")


def _graph_named(source: Source) -> Graph | None:
    """The graph that a source such as ``petersen`` names, unless there is a file of that name."""
    # The methods of Path would raise an error on a very long name.
    if not isinstance(source, str) or source == "-" or os.path.isfile(source):  # noqa: PTH113
        return None
    graph = named_graph(source)
    if graph is None and "." not in source and not os.path.exists(source):  # noqa: PTH110
        similar = get_close_matches(source.lower(), FIXED_GRAPHS, n=1, cutoff=_LEAST_SIMILARITY)
        if similar:
            raise InputError(f"{source}: no such file or graph; did you mean {similar[0]}?")
    return graph


def _are_two_graph6_lines(raw_lines: Sequence[bytes]) -> bool:
    texts = (raw.strip().decode("latin-1") for raw in raw_lines)
    return len(raw_lines) == 2 and all(map(graph6.is_complete_line, texts))


def _content_lines(stream: Iterable[bytes]) -> Iterator[Line]:
    """The lines that ``Document.content`` would have, without reading the whole stream first."""
    for number, raw in enumerate(stream, 1):
        for line in Document(raw.decode(errors="replace")).content:
            yield Line(number, line.text)


def _parse_documents(
    sheets: list[Document], format: str | None, options: Options, wanted: Wanted | None = None
) -> Iterator[Data]:
    """What a source holds. ``sheets`` has its text, or the sheets of its workbook."""
    if format in _KINDS_OF_TABLE:
        format = None
    capacities = _given_capacities(options)
    if options.get("capacities") or options.get("better"):
        wanted = "lists"
    for sheet in sheets:
        sheet.options = options
        sheet.wanted = wanted
    sheets = _sheets_to_read(sheets, options.get("sheet"))
    if len(sheets) > 1 and capacities is None:
        capacities = next(filter(holds_only_capacities, sheets), None)
    first, *later = (sheet for sheet in sheets if sheet is not capacities)

    contents = _parse_sheets(first, later, format)
    if isinstance(contents, Iterator):
        _require_no_options_for_lists(options, "a graph")
        return contents
    if not isinstance(contents, Instance):
        _require_no_options_for_lists(options, input_noun(contents))
    elif capacities is not None:
        contents = with_capacities(contents, capacities)
    return iter([contents])


def _given_capacities(options: Options) -> Document | Mapping[Any, Any] | None:
    given = options.get("capacities")
    return given if given is None or isinstance(given, Mapping) else load(given)


def _sheets_to_read(sheets: list[Document], title: str | None) -> list[Document]:
    """The sheet with this title, or without a title all of them, the likeliest first."""
    if title is None:
        if len(sheets) == 1:
            return sheets
        # A sheet of instructions or of vertices may stand before the one that matters.
        return sorted(sheets, key=_has_known_header, reverse=True)
    chosen = [sheet for sheet in sheets if sheet.sheet_title == title]
    if not chosen:
        titles = ", ".join(sheet.sheet_title for sheet in sheets)
        advice = f"use {titles}" if titles else "this is no workbook"
        raise InputError(f"there is no sheet {title}: {advice}")
    return chosen


def _has_known_header(sheet: Document) -> bool:
    """Whether the sheet is headed as preferences or as edges."""
    return has_header_of_lists(sheet) or bool(sheet.attempt(has_usual_header))


def _parse_sheets(
    first: Document, later: list[Document], format: str | None
) -> Data | Iterator[Data]:
    """Parse the first sheet, together with the other side's lists if those stand apart."""
    if not first.lines:
        raise first.error(None, "the input is empty")
    sides = _separate_sides(first, later, format)
    ignored = [sheet for sheet in later if sheet not in sides]
    if ignored:
        first.warn(None, f"ignored the sheet {ignored[-1].sheet_title}; --sheet picks one")
    if sides:
        return parse_two_sides(sides[0], sides[1], format)
    return READERS[format].parse(first) if format else parse_as_detected(first)


def _separate_sides(first: Document, later: list[Document], format: str | None) -> list[Document]:
    """The documents of the two sides if they stand apart, and else nothing."""
    other_source = first.options.get("other_side")
    if other_source is not None:
        second = load(other_source)
        second.options = first.options
        return [first, second]
    if first.wanted == "graph" or (format and not READERS[format].parse_lists):
        return []
    if later and are_two_sides(first, later[0]):
        return [first, later[0]]
    return stacked_tables(first)


def _require_no_options_for_lists(options: Options, found: str) -> None:
    """Refuse the options that only an instance can use. ``found`` is what was read instead."""
    for key in "other_side", "capacities", "better":
        if options.get(key) is not None:
            flag = "--" + key.replace("_", "-")
            raise InputError(f"{flag} goes with lists with ties, not with {found}")


def _the_only(contents: Iterator[Data], name: str) -> Data:
    """The one thing that a source holds. Only a file of graphs can hold more or fewer."""
    found = list(islice(contents, 2))
    if len(found) != 1:
        raise file_error(name, f"expected one graph, found {'several' if found else 'none'}")
    return found[0]

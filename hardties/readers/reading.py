"""Reading a source in whatever format it has."""

import os
from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from itertools import chain, islice
from typing import Unpack

from hardties.readers.catalogue import READERS, Data
from hardties.readers.detection import detected_contents
from hardties.readers.graphs import graph6
from hardties.readers.graphs.draft import Graph
from hardties.readers.graphs.headers import has_usual_header
from hardties.readers.graphs.named import SINGLE, named_graph
from hardties.readers.options import Options, Source, Wanted, require_valid
from hardties.readers.preferences.capacities import is_capacities, with_capacities
from hardties.readers.text.document import Document, Line
from hardties.readers.text.source import documents_in, load, name_of, opened
from hardties.readers.two_files import are_two_sides, has_header_of_lists, parse_two, stacked_tables
from smti.errors import InputError
from smti.instance import Instance
from smti.partial_orders import PartialOrders
from smti.problems.catalogue import input_noun

# These say no more than the content does.
_ANY_TABLE = "csv", "tsv", "xlsx"


def parse(text: str, format: str | None = None, **options: Unpack[Options]) -> Data:
    """The instance, graph or formula in a text. Without ``format`` the content decides."""
    _require_known(format, options)
    document = Document(text)
    return _only(_contents([document], format, options), document)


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
    return _only(read_all(source, format, wanted, **options), Document("", name_of(source)))


def read_all(
    source: Source,
    format: str | None = None,
    wanted: Wanted | None = None,
    **options: Unpack[Options],
) -> Iterator[Data]:
    """Like ``read``, but the source may hold a graph on each line, and is read as they come."""
    _require_known(format, options)
    if (graph := _named(source)) is not None:
        _require_no_lists(options, "a graph")
        yield graph
        return
    with opened(source) as stream:
        opening = list(islice(stream, 2))
        if (
            format in (None, "graph6", "sparse6", "digraph6")
            and len(opening) == 2
            and all(graph6.is_whole(raw.strip().decode("latin-1")) for raw in opening)
        ):
            place = Document("", name_of(source))
            place.options = options
            yield from graph6.graphs_on(place, _lines(chain(opening, stream)))
            return
        documents = documents_in(b"".join([*opening, stream.read()]), name_of(source))
    yield from _contents(documents, format, options, wanted)


def read_instance(
    source: Source, format: str | None = None, **options: Unpack[Options]
) -> Instance:
    if not isinstance(lists := read_lists(source, format, **options), Instance):
        raise InputError(f"{name_of(source)}: expected lists with ties, found partial orders")
    return lists


def read_lists(
    source: Source, format: str | None = None, **options: Unpack[Options]
) -> Instance | PartialOrders:
    _require_known(format, options)
    if _named(source) is not None:
        raise InputError(f"{name_of(source)} names a graph, not preference lists")
    data = next(read_all(source, format, "lists", **options), None)
    if not isinstance(data, Instance | PartialOrders):
        found = "nothing" if data is None else input_noun(data)
        hint = " (for the lists of one side, give --other-side)" * (found == "a graph")
        raise InputError(f"{name_of(source)}: expected preference lists, found {found}{hint}")
    return data


def _require_known(format: str | None, options: Options) -> None:
    require_valid(options)
    if format is not None and format not in READERS and format not in _ANY_TABLE:
        known = ", ".join(sorted(READERS, key=lambda name: READERS[name].holds != "lists"))
        raise InputError(f"unknown input format {format!r}: use {known}")


def _named(source: Source) -> Graph | None:
    """A file of the same name comes first."""
    if not isinstance(source, str) or source == "-" or os.path.isfile(source):  # noqa: PTH113
        return None
    graph = named_graph(source)
    if graph is None and not os.path.exists(source):  # noqa: PTH110 (Path's raises on long names)
        for near in get_close_matches(source.lower(), SINGLE, n=1, cutoff=0.8):
            if "." not in source:
                raise InputError(f"{source}: no such file or graph; did you mean {near}?")
    return graph


def _lines(stream: Iterable[bytes]) -> Iterator[Line]:
    for number, raw in enumerate(stream, 1):
        for line in Document(raw.decode(errors="replace")).content:
            yield Line(number, line.text)


def _contents(
    sheets: list[Document], format: str | None, options: Options, wanted: Wanted | None = None
) -> Iterator[Data]:
    format = None if format in _ANY_TABLE else format
    given = options.get("capacities")
    capacities = given if given is None or isinstance(given, Mapping) else load(given)
    for each in sheets:
        each.options, each.wanted = options, "lists" if given or options.get("better") else wanted
    sheets = _chosen(sheets, options.get("sheet"))
    if len(sheets) > 1 and capacities is None:
        capacities = next(filter(is_capacities, sheets), None)
    document, *others = (sheet for sheet in sheets if sheet is not capacities)
    if not document.lines:
        raise document.error(None, "the input is empty")
    sides = _sides(document, others, format)
    if len(others) > (len(sides) == 2 and sides[1] in others):
        document.warn(None, f"ignored the sheet {others[-1].sheet_title}; --sheet picks one")
    if sides:
        found: Data | Iterator[Data] = parse_two(sides[0], sides[1], format)
    else:
        found = READERS[format].parse(document) if format else detected_contents(document)
    if not isinstance(found, Instance):
        _require_no_lists(options, "a graph" if isinstance(found, Iterator) else input_noun(found))
    elif capacities is not None:
        found = with_capacities(found, capacities)
    return found if isinstance(found, Iterator) else iter([found])


def _chosen(sheets: list[Document], title: str | None) -> list[Document]:
    if title is None:
        # A sheet of instructions or of vertices may come first.
        return sorted(sheets, key=lambda each: not _has_header(each)) if sheets[1:] else sheets
    if chosen := [sheet for sheet in sheets if sheet.sheet_title == title]:
        return chosen
    titles = ", ".join(sheet.sheet_title for sheet in sheets)
    raise InputError(
        f"there is no sheet {title}: " + (f"use {titles}" if titles else "this is no workbook")
    )


def _has_header(sheet: Document) -> bool:
    return has_header_of_lists(sheet) or bool(sheet.attempt(has_usual_header))


def _sides(document: Document, later: list[Document], format: str | None) -> list[Document]:
    """The documents of the two sides, if they stand apart."""
    if (source := document.options.get("other_side")) is not None:
        other = load(source)
        other.options = document.options
        return [document, other]
    if document.wanted == "graph" or (format and not READERS[format].listing):
        return []
    if later and are_two_sides(document, later[0]):
        return [document, later[0]]
    return stacked_tables(document)


def _require_no_lists(options: Options, found: str) -> None:
    for key in "other_side", "capacities", "better":
        if options.get(key) is not None:
            raise InputError(
                f"--{key.replace('_', '-')} goes with lists with ties, not with {found}"
            )


def _only(contents: Iterator[Data], document: Document) -> Data:
    found = list(islice(contents, 2))
    if len(found) != 1:
        raise document.error(None, f"expected one graph, found {'several' if found else 'none'}")
    return found[0]

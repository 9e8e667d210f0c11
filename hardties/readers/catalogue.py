"""Every format by name, with its reader and its writer.

To add a format, write a module with a function that parses a ``Document`` and one that makes its
claim, and enter them in ``FORMATS``. If we write the format too, enter its writer in ``WRITERS``.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import networkx as nx

from hardties.readers import dictionaries, dimacs, record
from hardties.readers.claims import NO, Claim
from hardties.readers.graphs import (
    adjacency_list,
    adjacency_matrix,
    counted_edge_list,
    dot,
    edge_list,
    gexf,
    gml,
    graph6,
    graph_json,
    graphml,
    matrix_market,
    metis,
    pajek,
)
from hardties.readers.graphs.builder import require_simple
from hardties.readers.options import Wanted
from hardties.readers.preferences import choices, facts, numbered, paper, rank_table, ranks
from hardties.readers.preferences.partial_orders import render_partial_orders
from hardties.readers.preferences.two_sides import FileLists
from hardties.readers.text.document import Document
from smti.errors import InputError
from smti.formats.numbered import render_numbered
from smti.instance import Instance
from smti.partial_orders import PartialOrders
from smti.problems.catalogue import input_noun
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.graphs.simple_graph import Graph
from smti.problems.records.domain import Record

#: Whatever a file may hold.
Data = Instance | PartialOrders | Graph | SatisfiabilityProblem | Record


class Format(NamedTuple):
    """How to recognise and read the files of one format."""

    #: What messages call a file of this format.
    noun: str
    #: None if its files hold neither graphs nor lists, or may hold either.
    holds: Wanted | None
    #: Gives an iterator if a file may hold many graphs.
    parse: Callable[[Document], Data | Iterator[Data]]
    #: A format without a claim is read only if ``--from`` names it.
    claim: Callable[[Document], Claim] = lambda _: NO
    #: Reads a file that holds one side only, if the format can do that.
    parse_lists: Callable[[Document], FileLists] | None = None


#: The order matters: of two formats that are equally sure of a text, the earlier is taken.
FORMATS = {
    "record": Format("a problem's fields", None, record.parse_record, record.claim),
    "edges": Format("an edge list", "graph", edge_list.parse_edges, edge_list.claim),
    "cnf": Format("DIMACS CNF", None, dimacs.parse_cnf, dimacs.claim_cnf),
    "col": Format("a DIMACS graph", "graph", dimacs.parse_dimacs_graph, dimacs.claim_graph),
    "mtx": Format("Matrix Market", "graph", matrix_market.parse_matrix_market, matrix_market.claim),
    "pajek": Format("a Pajek network", "graph", pajek.parse_pajek, pajek.claim),
    "dot": Format("DOT", "graph", dot.parse_dot, dot.claim),
    "json": Format(
        "a dictionary of preferences",
        None,
        dictionaries.parse_dictionary,
        dictionaries.claim,
        dictionaries.parse_lists,
    ),
    "gexf": Format("GEXF", "graph", gexf.parse_gexf, gexf.claim),
    "graphml": Format("GraphML", "graph", graphml.parse_graphml, graphml.claim),
    "gml": Format("GML", "graph", gml.parse_gml, gml.claim),
    "asp": Format("answer-set facts", "lists", facts.parse_facts, facts.claim),
    "numbered": Format("numbered lists", "lists", numbered.parse_numbered, numbered.claim),
    "paper": Format("preference lists", "lists", paper.parse_paper, paper.claim, paper.parse_lists),
    "rank-table": Format(
        "a table of ranks",
        "lists",
        rank_table.parse_rank_table,
        rank_table.claim,
        rank_table.parse_lists,
    ),
    "ranks": Format(
        "a row for each choice", "lists", ranks.parse_ranks, ranks.claim, ranks.parse_lists
    ),
    "choices": Format(
        "a row of choices for each person",
        "lists",
        choices.parse_choices,
        choices.claim,
        choices.parse_lists,
    ),
    "graph6": Format("graph6", "graph", graph6.parse_graph6, graph6.claim),
    "matrix": Format(
        "an adjacency matrix", "graph", adjacency_matrix.parse_matrix, adjacency_matrix.claim
    ),
    "metis": Format("a METIS graph", "graph", metis.parse_metis, metis.claim),
    "counted-edges": Format(
        "edges below their counts",
        "graph",
        counted_edge_list.parse_counted_edges,
        counted_edge_list.claim,
    ),
    "adjacency": Format(
        "an adjacency list", "graph", adjacency_list.parse_adjacency, adjacency_list.claim
    ),
    "marriage": Format("lists", "lists", partial(numbered.parse_numbered, hospitals=False)),
    "hospitals": Format("lists", "lists", partial(numbered.parse_numbered, hospitals=True)),
}
_ALIASES = {
    "libstablematching": "numbered",
    "algmatch": "numbered",
    "algmatch-dict": "json",
    "sparse6": "graph6",
    "digraph6": "graph6",
    "gr": "col",
}
#: The formats by every name that ``--from`` takes.
READERS = FORMATS | {alias: FORMATS[name] for alias, name in _ALIASES.items()}

#: The writers by what they write, in the words of ``input_noun``, and then by ``--format``.
WRITERS: dict[str, dict[str, Callable[[Any], Iterator[str]]]] = {
    "an instance": {
        "numbered": render_numbered,
        "hospitals": partial(render_numbered, capacities=True),
        "libstablematching": numbered.render_libstablematching,
        "algmatch": numbered.render_algmatch,
        "algmatch-dict": dictionaries.render_algmatch_dict,
        "json": dictionaries.render_json,
        "paper": paper.render_paper,
        "asp": facts.render_facts,
        "csv": ranks.render_ranks,
    },
    "a graph": {
        "edges": edge_list.render_edges,
        "graph6": graph6.render_graph6,
        "sparse6": graph6.render_sparse6,
        "col": dimacs.render_col,
        "gr": dimacs.render_gr,
        "gml": gml.render_gml,
        "graphml": graphml.render_graphml,
        "json": graph_json.render_graph_json,
    },
    "a formula": {"cnf": dimacs.render_cnf},
    "lists that are partial orders": {"json": render_partial_orders},
    "a problem of your own": {"record": record.render_record},
}


def render(data: Data, format: str) -> Iterator[str]:
    """The text of a file, piece by piece, so that a huge instance is never held whole."""
    kind = input_noun(data)
    if format not in WRITERS[kind]:
        raise InputError(f"{kind} cannot be written as {format!r}: use {', '.join(WRITERS[kind])}")
    if isinstance(data, nx.Graph):
        require_simple(data)
    return WRITERS[kind][format](data)

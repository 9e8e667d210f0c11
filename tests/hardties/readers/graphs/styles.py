"""Graphs and instances as other tools write them, by those tools where they are Python's."""

import csv
import io
import json

import networkx as nx
import pandas as pd
import scipy.io


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def table(rows, **dialect):
    csv.writer(text := io.StringIO(), **dialect).writerows(rows)
    return text.getvalue()


def written(write, data, **options):
    write(data, stream := io.BytesIO(), **options)
    return stream.getvalue().decode()


def frame(graph, columns=None):
    return pd.DataFrame(list(graph.edges), columns=columns)


def as_r(graph, corner, delimiter):
    rows = [[*corner, "V1", "V2"], *([str(i), *edge] for i, edge in enumerate(graph.edges, 1))]
    return table(rows, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC)


def matrix_market(graph):
    return written(lambda m, out: scipy.io.mmwrite(out, m), nx.to_scipy_sparse_array(graph))


def digraph6(graph):
    bits = "".join(str(int(graph.has_edge(u, v))) for u in graph for v in graph) + "00000"
    groups = (int(bits[i : i + 6], 2) for i in range(0, len(graph) ** 2, 6))
    return "&" + "".join(chr(63 + group) for group in [len(graph), *groups]) + "\n"


def metis(graph):
    number = {vertex: i for i, vertex in enumerate(graph, 1)}
    return lines([(len(graph), len(graph.edges)), *([number[v] for v in graph[u]] for u in graph)])


def both_ways(generate, mark):
    return lambda graph: "\n".join(generate(graph.to_directed())).replace(mark, "")


#: These leave out the vertices that have no edge.
EDGE_STYLES = {
    "header": lambda g: frame(g, ["Person 1", "Person 2"]).to_csv(index=False),
    "weights": lambda g: frame(g, ["who", "knows"]).assign(w=0.5).to_csv(index=False, sep=";"),
    "pandas": lambda g: frame(g).to_csv(),
    "pandas with tabs": lambda g: frame(g, ["from", "to"]).to_csv(sep="\t"),
    "write.csv": lambda g: as_r(g, [""], ","),
    "write.table": lambda g: as_r(g, [], " "),
    "counts": lambda g: lines([(len(g), len(g.edges)), *g.edges]),
    "two counts": lambda g: lines([[len(g)], [len(g.edges)], *g.edges]),
    "networkx with commas": lambda g: written(nx.write_edgelist, g, delimiter=","),
    "pairs": lambda g: json.dumps(list(g.edges)),
}
NAMING_STYLES = {
    "adjlist": lambda g: written(nx.write_adjlist, g),
    "multiline": lambda g: written(nx.write_multiline_adjlist, g),
    "bare adjlist": lambda g: "\n".join(nx.generate_adjlist(g)) + "\n",
    "neighbours": lambda g: lines([u, *g[u]] for u in g),
    "colons": lambda g: lines([f"{json.dumps(u)}:", *map(json.dumps, g[u])] for u in g),
    "dictionary": lambda g: repr(nx.to_dict_of_lists(g)),
    "labelled matrix": lambda g: nx.to_pandas_adjacency(g).to_csv(),
    "dot": lambda g: (
        "graph {"
        + lines([*([f'"{u}";'] for u in g), *([f'"{u}" -- "{v}"'] for u, v in g.edges)])
        + "}"
    ),
    "pajek": lambda g: written(nx.write_pajek, g),
    "gexf": lambda g: written(nx.write_gexf, g),
    "gml both ways": both_ways(nx.generate_gml, "directed 1"),
    "graphml both ways": both_ways(nx.generate_graphml, 'edgedefault="directed"'),
    "adjacency data": lambda g: json.dumps(nx.adjacency_data(g)),
}
#: These number the vertices, from 0 or from 1.
NUMBERING_STYLES = {
    "matrix": (0, lambda g: lines(nx.to_numpy_array(g, dtype=int))),
    "printed matrix": (0, lambda g: str(nx.to_numpy_array(g))),
    "digraph6": (0, digraph6),
    "matrix market": (1, matrix_market),
    "metis": (1, metis),
}


def ranked(lists):
    return {
        p: {o: rank for rank, tie in enumerate(ties, 1) for o in tie} for p, ties in lists.items()
    }


def choices(lists):
    rows = [[person, *(" = ".join(tie) for tie in ties)] for person, ties in lists.items()]
    width = max(map(len, rows))
    return table([["name", *(f"choice {i}" for i in range(1, width + 1))], *rows])


def ranks(lists):
    rows = ([p, *each] for p, own in ranked(lists).items() for each in own.items() or [("", "")])
    return table([["person", "choice", "rank"], *rows])


def rank_table(lists):
    rows = pd.DataFrame(list(ranked(lists).values()), index=list(lists))
    return rows.to_csv(index_label="rank")


#: Each takes the lists of one side, or of both.
LIST_STYLES = {
    "choices": choices,
    "ranks": ranks,
    "table": rank_table,
    "dictionary of ranks": lambda lists: json.dumps(ranked(lists)),
}

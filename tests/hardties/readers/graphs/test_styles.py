"""What is written in any style comes back the same, or with a message that names an option."""

import random
import warnings
from pathlib import Path

import networkx as nx
import pytest

import hardties
from hardties.readers.reading import parse, read
from smti.errors import InputError
from smti.instance import Instance
from tests.hardties.readers.graphs.styles import (
    EDGE_STYLES,
    LIST_STYLES,
    NAMING_STYLES,
    NUMBERING_STYLES,
)

NAMES = [
    range(8),
    range(1, 9),
    range(10, 90, 10),
    "abcdefuv",
    ["Ada", "Ben", "Cy", "Di", "Eve", "Zoë", "Graph", "End"],
    [f"https://example.org/{i}" for i in range(8)],
    [f"GO:{i:04}" for i in range(8)],
]
ROUNDS = 25


def outcome(reading):
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            return reading(), " ".join(str(each.message) for each in caught)
        except InputError as error:
            return None, str(error)


def shape(graph):
    return set(map(str, graph)), {frozenset(map(str, edge)) for edge in graph.edges}


def graphs(style):
    chance = random.Random(style)
    for _ in range(ROUNDS):
        order = chance.randint(3, 8)
        graph = nx.gnm_random_graph(order, chance.randint(2, 2 * order), chance.randrange(999))
        yield nx.relabel_nodes(graph, dict(enumerate(chance.choice(NAMES))))


@pytest.mark.parametrize("style", [*EDGE_STYLES, *NAMING_STYLES, *NUMBERING_STYLES])
def test_graphs(style):
    right = 0
    for graph in graphs(style):
        write = (EDGE_STYLES | NAMING_STYLES).get(style)
        if style in EDGE_STYLES:
            graph.remove_nodes_from(list(nx.isolates(graph)))
        elif style in NUMBERING_STYLES:
            first, write = NUMBERING_STYLES[style]
            graph = nx.convert_node_labels_to_integers(graph, first)
        text = write(graph)
        back, message = outcome(lambda text=text: parse(text))
        if isinstance(back, nx.Graph) and shape(back) == shape(graph):
            right += 1
        else:
            assert "--" in message, text
    assert right >= 0.8 * ROUNDS


def instances(style):
    chance = random.Random(style)
    for _ in range(ROUNDS):
        people = chance.sample(["Ada", "Ben", "Cy Lee", "Di", "St Luke", "Zoë", "h1", "r2"], 8)
        men, women = people[: chance.randint(2, 4)], people[4 : chance.randint(6, 8)]
        pairs = {(m, w) for m in men for w in women if chance.random() < 0.7}
        pairs |= {(man, women[0]) for man in men} | {(men[0], woman) for woman in women}

        def ties(others):
            rank = {other: chance.randrange(3) for other in others}
            return [[other for other in others if rank[other] == r] for r in range(3)]

        yield Instance(
            {m: ties([w for w in women if (m, w) in pairs]) for m in men},
            {w: ties([m for m in men if (m, w) in pairs]) for w in women},
        )


@pytest.mark.parametrize("style", LIST_STYLES)
def test_instances(style, tmp_path):
    write, first, second = LIST_STYLES[style], tmp_path / "first", tmp_path / "second"
    for i, instance in enumerate(instances(style)):
        first.write_text(write({**instance.men, **instance.women}))
        back, message = outcome(lambda: hardties.convert(first, "paper"))
        assert back, (message, first.read_text())
        assert parse(back) == instance
        first.write_text(write(instance.men))
        second.write_text([*LIST_STYLES.values()][i % len(LIST_STYLES)](instance.women))
        assert outcome(lambda: read(first, other_side=second)) == (instance, "")


CASES = Path(__file__).with_name("cases")
TRIANGLE, PATH = ["a b", "b c", "a c"], ["1 2", "2 3"]


@pytest.mark.filterwarnings("ignore::smti.errors.InputWarning")
@pytest.mark.parametrize(
    ("name", "edges"),
    {
        "header.csv": ["Ada Ben", "Ben Cy", "Ada Cy"],
        "row-numbers.csv": ["10 20", "20 30", "10 30"],
        "adjacency-list.txt": ["1 2", "1 3", "1 4", "2 3"],
        "two-count-lines.txt": ["0 1", *PATH],
        "triangle.dot": TRIANGLE,
        "path.net": ["a b", "b c"],
        "path.mtx": PATH,
        "matrix.csv": TRIANGLE,
        "addresses.txt": [f"https://example.org/{u} https://example.org/b" for u in "ac"],
        "both-ways.gml": ["0 1"],
    }.items(),
)
def test_graph_files(name, edges):
    assert shape(read(CASES / name)) == shape(nx.parse_edgelist(edges))


@pytest.mark.parametrize(
    ("name", "goal", "size"),
    [
        ("choices.csv", "max", 2),
        ("ranks.csv", "max", 2),
        ("ranks.csv", "min", 1),
        ("rank-dictionaries.json", "max", 2),
        ("rank-dictionaries.json", "min", 1),
        ("capacity.json", "max", 2),
        ("quotas.txt", "max", 3),
    ],
)
def test_instance_files(name, goal, size):
    assert hardties.solve(CASES / name, goal).value == size


@pytest.mark.parametrize("name", ["by-hospital.json", "unmatched-null.json"])
def test_matching_files(name):
    assert hardties.check(CASES / "capacity.json", CASES / name).stable

"""The forms in which the library takes its input."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias, cast

import networkx as nx

from hardties.readers.options import Wanted
from hardties.readers.preferences import markets, partial_orders
from hardties.readers.reading import read_all, read_instance, read_lists, read_one
from hardties.readers.solutions.solution_files import read_solution, solution_from
from hardties.readers.text.document import Document
from smti.errors import InputError
from smti.instance import Instance
from smti.partial_orders import PartialOrders
from smti.problem import Problem, Solution
from smti.problems.graphs.subdivision import Subdivision
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.problems.records.domain import Record

FilePath: TypeAlias = str | os.PathLike[str]
InstanceLike: TypeAlias = Instance | StableMatchingProblem | Mapping[str, Any] | FilePath
ListsLike: TypeAlias = InstanceLike | PartialOrders
DataLike: TypeAlias = "ListsLike | nx.Graph[Any] | Problem | Record"
Data: TypeAlias = "Instance | PartialOrders | nx.Graph[Any] | Problem | Record"


def as_instance(given: InstanceLike) -> Instance:
    """From an instance, a problem about one, ``{"men": ..., "women": ...}`` or a file."""
    if isinstance(data := given.input_data if isinstance(given, Problem) else given, Instance):
        return data
    if isinstance(given, str | os.PathLike):
        return read_instance(given)
    if not _is_market(given):
        raise InputError('expected an Instance, a file, or a dictionary with "men" and "women"')
    fields = cast(Mapping[str, Any], given)
    known = {*markets.roles(fields).values(), "format"}
    if unknown := fields.keys() - known:
        raise InputError(f"unknown key {min(map(str, unknown))!r}: use men, women and capacities")
    return markets.instance_of_fields(
        Document(""), {k: v for k, v in fields.items() if v is not None}
    )


def _is_market(given: object) -> bool:
    return isinstance(given, Mapping) and "man" in markets.roles(given)


def as_lists(given: ListsLike) -> Instance | PartialOrders:
    """The same, or lists that are partial orders."""
    if isinstance(given, PartialOrders):
        return given
    if isinstance(given, str | os.PathLike):
        return read_lists(given)
    if isinstance(given, Mapping) and given.get("kind") == partial_orders.KIND:
        return partial_orders.from_fields(given)
    return as_instance(given)


def as_data(given: DataLike, wanted: Wanted | None = None) -> Data:
    """The same, or a graph, a graph's name, or a problem."""
    if isinstance(given, nx.Graph | PartialOrders | Problem | Record):
        return given
    if isinstance(given, str | os.PathLike):
        return read_one(given, wanted=wanted)
    if not isinstance(given, Instance) and not _is_market(given):
        raise InputError(
            'expected a networkx graph, an Instance, a dictionary with "men" and "women", or a file'
        )
    return as_lists(given)


def as_stream(given: "DataLike | Iterable[DataLike]") -> Iterator[Data]:
    """One input, a collection of them, or all those in a file."""
    if isinstance(given, str | os.PathLike):
        return iter(read_all(given))
    if isinstance(given, nx.Graph | Mapping) or not isinstance(given, Iterable):
        return iter([as_data(given)])
    return map(as_data, given)


def as_subdivision(data: Data) -> Subdivision:
    if not isinstance(data, nx.Graph):
        raise InputError("only a graph can be subdivided already")
    return Subdivision(data)


def as_solution(given: Iterable[Any] | FilePath, problem: Problem) -> Solution:
    """From pairs, a dictionary or a file."""
    if isinstance(given, str | os.PathLike):
        return read_solution(given, problem)
    return solution_from(given, problem)

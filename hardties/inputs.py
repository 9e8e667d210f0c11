"""The forms in which the public functions take their input, and their conversion.

A caller may give an object, a plain dictionary or the path of a file. Each type ``...Like`` lists
what is allowed in one place, and the function ``as_...`` turns it into the object, reading the
file if there is one. The code behind the public functions sees only the objects.
"""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias, TypeGuard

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
#: Preference lists with ties.
InstanceLike: TypeAlias = Instance | StableMatchingProblem | Mapping[str, Any] | FilePath
#: Preference lists, with ties or as partial orders.
ListsLike: TypeAlias = InstanceLike | PartialOrders
#: Anything that a reduction can start from.
DataLike: TypeAlias = "ListsLike | nx.Graph[Any] | Problem | Record"
#: A ``DataLike`` after its conversion.
InputData: TypeAlias = "Instance | PartialOrders | nx.Graph[Any] | Problem | Record"


def as_instance(given: InstanceLike) -> Instance:
    """The instance from an instance, a problem about one, a dictionary of both sides or a file."""
    if isinstance(given, Instance):
        return given
    if isinstance(given, Problem) and isinstance(given.input_data, Instance):
        return given.input_data
    if isinstance(given, str | os.PathLike):
        return read_instance(given)
    if not _is_dictionary_of_lists(given):
        raise InputError('expected an Instance, a file, or a dictionary with "men" and "women"')
    return _instance_from_dictionary(given)


def as_lists(given: ListsLike) -> Instance | PartialOrders:
    """Like ``as_instance``, but the preferences may also be partial orders."""
    if isinstance(given, PartialOrders):
        return given
    if isinstance(given, str | os.PathLike):
        return read_lists(given)
    if isinstance(given, Mapping) and given.get("kind") == partial_orders.KIND:
        return partial_orders.from_fields(given)
    return as_instance(given)


def as_data(given: DataLike, wanted: Wanted | None = None) -> InputData:
    """Like ``as_lists``, but it may also be a graph, a graph's name, a record or any problem.

    ``wanted`` decides how to read a file that could hold either a graph or preference lists.
    """
    if isinstance(given, nx.Graph | PartialOrders | Problem | Record):
        return given
    if isinstance(given, str | os.PathLike):
        return read_one(given, wanted=wanted)
    if not isinstance(given, Instance) and not _is_dictionary_of_lists(given):
        raise InputError(
            'expected a networkx graph, an Instance, a dictionary with "men" and "women", or a file'
        )
    return as_lists(given)


def as_stream(given: "DataLike | Iterable[DataLike]") -> Iterator[InputData]:
    """The inputs in a file or a collection, or the one that is given. Each is read when needed."""
    if isinstance(given, str | os.PathLike):
        return iter(read_all(given))
    # A graph and a dictionary can be iterated over too, but each is a single input.
    if isinstance(given, nx.Graph | Mapping) or not isinstance(given, Iterable):
        return iter([as_data(given)])
    return map(as_data, given)


def as_subdivision(data: InputData) -> Subdivision:
    """A graph that has a vertex in the middle of each edge already, with the graph it came from."""
    if not isinstance(data, nx.Graph):
        raise InputError("only a graph can be subdivided already")
    return Subdivision(data)


def as_solution(given: Iterable[Any] | FilePath, problem: Problem) -> Solution:
    """A proposed solution, from its parts, a dictionary or a file. It may still be wrong."""
    if isinstance(given, str | os.PathLike):
        return read_solution(given, problem)
    return solution_from(given, problem)


def _is_dictionary_of_lists(given: object) -> TypeGuard[Mapping[str, Any]]:
    """Whether it has a key for the first side: "men", or another word such as "residents"."""
    return isinstance(given, Mapping) and "man" in markets.roles(given)


def _instance_from_dictionary(fields: Mapping[str, Any]) -> Instance:
    known_keys = {*markets.roles(fields).values(), "format"}
    unknown_keys = fields.keys() - known_keys
    if unknown_keys:
        first = min(map(str, unknown_keys))
        raise InputError(f"unknown key {first!r}: use men, women and capacities")
    filled = {key: value for key, value in fields.items() if value is not None}
    # The reader wants a document to name in its messages, and a dictionary comes from none.
    return markets.instance_of_fields(Document(""), filled)

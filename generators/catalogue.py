"""The families that can be generated, and the sources of their instances, by name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from types import MappingProxyType
from typing import Any

from generators.families.expander import Expander
from generators.families.from_formulas import GivenFormula, RandomFormula
from generators.families.from_graphs import BoundedDegree, GivenGraph, Lift, Regular
from generators.families.hard import hard_rounds
from generators.families.hospitals import Market
from generators.families.random_lists import RandomLists
from generators.recipes.recipe import Recipe, Rounds
from smti.errors import InputError

_SOURCES: list[type[Recipe]] = [
    Regular,
    BoundedDegree,
    Lift,
    GivenGraph,
    RandomFormula,
    GivenFormula,
    Expander,
    RandomLists,
    Market,
]
# An input of the user's own decides the source.
_INPUTS: dict[str, type[Recipe]] = {"graphs": GivenGraph, "formulas": GivenFormula}


def lookup_source(name: object) -> type[Recipe]:
    for source in _SOURCES:
        if source.source() == name:
            return source
    raise InputError(f"unknown source {name!r}: use {', '.join(s.source() for s in _SOURCES)}")


def read_recipe(given: Mapping[str, Any]) -> Recipe:
    """From a manifest."""
    if "source" not in given:
        raise InputError("the recipe has no source")
    return lookup_source(given["source"]).of(given)


@dataclass(frozen=True)
class Family:
    name: str
    description: str
    #: The options that its name decides.
    fixed: Mapping[str, Any] = field(default_factory=dict, repr=False)
    #: The source where a request names none and brings no input.
    source: type[Recipe] = field(default=Lift, repr=False)
    count: int = field(default=1, repr=False)
    #: Its own way from a request to recipes, in place of the source's.
    chooser: Callable[[dict[str, Any]], Rounds] | None = field(default=None, repr=False)
    #: The file of a family that is a fixed suite.
    suite: Path | None = field(default=None, repr=False)

    def rounds(self, options: Mapping[str, Any]) -> Rounds:
        given = {**options, "family": self.name}
        for key, value in self.fixed.items():
            if given.setdefault(key, value) != value:
                raise InputError(f"in the family {self.name}, {key} is always {value}")
        own = next((source for key, source in _INPUTS.items() if key in given), self.source)
        source = lookup_source(given["source"]) if "source" in given else own
        if "size" not in given and not given.keys() & _INPUTS and source not in _INPUTS.values():
            raise InputError(f"the family {self.name} needs a size")
        return (self.chooser or source.requested)(given)


def _result(reduction: str, description: str, source: type[Recipe] = Lift) -> Family:
    return Family(reduction, description, {"to": reduction}, source)


def _source(name: str, description: str, **fixed: Any) -> Family:
    return Family(name, description, {"source": name, **fixed})


_ALL = [
    _source(
        "expander",
        "The smallest hard instances, proved by an eigenvalue; the size is the most men.",
    ),
    Family(
        "ladder",
        "A fixed suite, from instances that every solver settles to ones that none does.",
        suite=Path(__file__).parent / "families" / "ladder.json",
    ),
    Family(
        "hard",
        "The paper's reductions, chosen to stall solvers; the size is the most men.",
        count=10,
        chooser=hard_rounds,
    ),
    _result("max-smti", "Lemma 2.1: a complete stable matching, with women's ties only."),
    _result("two-ties", "After Lemma 2.1: the same, with each woman's list two ties."),
    _result("max-short-ties", "Theorem 2.2: the same, with men's ties of length 2 at tails."),
    _result("min-smti", "Lemma 2.3: a small stable matching."),
    _result("min-short-ties", "Theorem 2.4: the same, with women's ties of length 2 at tails."),
    _result("stable-pair", "Theorem 3.1: is a given pair stable? Complete lists."),
    _result("stable-person", "After Theorem 3.1: has a given man a stable partner?"),
    _result("egalitarian", "Theorem 4.1: a gap in the least weight. Complete lists."),
    _result("regret", "Theorem 4.2: a gap in the least regret. Complete lists."),
    _result("cover-to-max", "A large stable matching, from a vertex cover.", Regular),
    _result(
        "max-short-lists",
        "A complete stable matching with lists of at most 3, from a formula.",
        RandomFormula,
    ),
    _result("tied-min", "Expanders: a small stable matching, with each list one tie.", Expander),
    _result(
        "tied-max", "Expanders: a complete stable matching, with ties on both sides.", Expander
    ),
    _result("bihole-to-max", "Expanders: the same, with women's ties only.", Expander),
    _source("lift", "Lifts of K4 with a planted optimum, at any size."),
    _source("cubic", "Random cubic graphs.", source="regular", degree=3),
    _source("regular", "Random regular graphs of any degree."),
    _source("bounded-degree", "Random graphs of bounded degree."),
    _source("graph", "Named graphs, and your own graph files."),
    _source("random", "Gent and Prosser's random lists, the easy control."),
    _source("hospitals", "Random markets of hospitals and residents; the size is the residents."),
]
FAMILIES: Mapping[str, Family] = MappingProxyType({family.name: family for family in _ALL})


def lookup_family(name: object) -> Family:
    if not isinstance(name, str) or name not in FAMILIES:
        raise InputError(f"there is no family {name!r}: use {', '.join(FAMILIES)}")
    return FAMILIES[name]

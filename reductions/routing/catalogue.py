"""The built-in reductions by name. A new one goes at the end of ``_SECOND_TIER``."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from reductions.balance import Balance
from reductions.base.reduction import Reduction
from reductions.bihole_to_max import BiholeToMax
from reductions.cover_to_max import CoverToMax
from reductions.egalitarian import Egalitarian
from reductions.from_edge_domination import FromEdgeDomination
from reductions.from_sat import FromSat
from reductions.independent_set_to_vertex_cover import IndependentSetToVertexCover
from reductions.max_short_lists import MaxShortLists
from reductions.max_short_ties import MaxShortTies
from reductions.max_smti import MaxSmti
from reductions.min_short_ties import MinShortTies
from reductions.min_smti import MinSmti
from reductions.min_to_exact import MinToExact
from reductions.regret import Regret
from reductions.sat_to_independent_set import SatToIndependentSet
from reductions.stable_pair import StablePair
from reductions.stable_person import StablePerson
from reductions.swap_sides import SwapSides
from reductions.tied_max import TiedMax
from reductions.tied_min import TiedMin
from reductions.two_ties import TwoTies
from reductions.two_two_sat import TwoTwoSat
from smti.errors import InputError

# The reductions of the paper, and from-sat.
_FIRST_TIER: list[Reduction[Any]] = [
    MinToExact(),
    Balance(),
    MaxSmti(),
    TwoTies(),
    MaxShortTies(),
    MinSmti(),
    MinShortTies(),
    SwapSides(),
    StablePair(),
    StablePerson(),
    Egalitarian(),
    Regret(),
    FromSat(),
]
_SECOND_TIER: list[Reduction[Any]] = [
    FromEdgeDomination(),
    SatToIndependentSet(),
    IndependentSetToVertexCover(),
    CoverToMax(),
    TwoTwoSat(),
    MaxShortLists(),
    TiedMin(),
    TiedMax(),
    BiholeToMax(),
]
_ALL = _FIRST_TIER + _SECOND_TIER

REDUCTIONS: Mapping[str, Reduction[Any]] = MappingProxyType({r.name: r for r in _ALL})
#: A chain of reductions is sought among the first tier, and only then among all. So a shorter chain
#: through a later reduction does not change what a command builds.
TIERS = _FIRST_TIER, _ALL


def lookup(reduction: str | Reduction[Any]) -> Reduction[Any]:
    """The built-in reduction of this name. A reduction is returned as it is."""
    if isinstance(reduction, Reduction):
        return reduction
    if reduction not in REDUCTIONS:
        raise InputError(f"there is no reduction {reduction!r}: use {', '.join(REDUCTIONS)}")
    return REDUCTIONS[reduction]

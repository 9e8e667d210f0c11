"""The public names of ``smti`` that need no graph library: instances, algorithms and errors."""

from smti.algorithms.gale_shapley import gale_shapley
from smti.algorithms.tie_breaking import break_ties
from smti.errors import InputError, InputWarning, NotASolutionError
from smti.instance import Instance, Size
from smti.partial_orders import PartialOrders
from smti.restrictions import Restriction

__all__ = [
    "InputError",
    "InputWarning",
    "Instance",
    "NotASolutionError",
    "PartialOrders",
    "Restriction",
    "Size",
    "break_ties",
    "gale_shapley",
]

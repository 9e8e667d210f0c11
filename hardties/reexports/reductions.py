"""The public names of ``reductions``."""

from reductions.base.reduction import Construction, Gap, Order, Reduction
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.exceptions import ReductionError
from reductions.routing.reduced import Reduced

__all__ = ["REDUCTIONS", "Construction", "Gap", "Order", "Reduced", "Reduction", "ReductionError"]

"""Theorem 4.2: a gap in the least regret.

A complete stable matching gives regret at most L, the length of the longest list.
Without one, somebody marries beyond the D dummies and the regret exceeds D.
"""

from reductions.base.blow_up import BlowUp
from reductions.base.reduction import Gap, Outline
from smti.instance import Instance, length


class Regret(BlowUp):
    name = "regret"
    theorem = "Theorem 4.2"
    claim = "The least regret is small if a complete stable matching exists, and large if not."
    produces = "regret"
    exponent = 2
    assumed_men = 2

    def paper_copies(self, n: int, c: int) -> int:
        return 1

    def fewest_dummies(self, instance: Instance) -> int:
        # At least 1, which is what the dummies themselves pay.
        return max([1, *(length(preferences) for _, _, preferences in instance.people())])

    def foreseen_dummies(self, source: Outline) -> int:
        return max(map(sum, source.list_shapes), default=1)

    def gap(self, instance: Instance, copies: int, dummies: int) -> Gap:
        return Gap(self.fewest_dummies(instance), dummies, self.epsilon)

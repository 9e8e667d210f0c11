"""Theorem 4.1: a gap in the least weight.

With P acceptable pairs, a complete stable matching in each of the C copies gives
weight at most 2D + 2CP. Without one, every copy has a man and a woman who each
pay more than D, and the weight exceeds 2D + 2CD.
"""

from reductions.base.blow_up import BlowUp
from reductions.base.reduction import Gap
from smti.instance import Instance


class Egalitarian(BlowUp):
    name = "egalitarian"
    theorem = "Theorem 4.1"
    claim = "The least weight is small if a complete stable matching exists, and large if not."
    produces = "egalitarian"
    exponent = 3
    assumed_men = 4

    def paper_copies(self, n: int, c: int) -> int:
        return int(n ** (c - 1))

    def fewest_dummies(self, instance: Instance) -> int:
        return instance.size.pairs

    def gap(self, instance: Instance, copies: int, dummies: int) -> Gap:
        C, D, P = copies, dummies, instance.size.pairs
        return Gap(2 * D + 2 * C * P, 2 * D + 2 * C * D, self.epsilon)

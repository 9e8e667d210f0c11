"""The mathematics: instances, matchings, problems, and the checks that follow from definitions.

SMTI is stable marriage with ties and incomplete lists. "The paper" is Manlove, Irving, Iwama,
Miyazaki and Morita, "Hard Variants of Stable Marriage". Start with ``instance``, ``matching``
and ``problem``.
"""

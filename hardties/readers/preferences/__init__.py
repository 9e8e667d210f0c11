"""The formats of preference lists, one module each, and what they share.

As in the paper, the first side is called men and the second women. Only the second side can have
capacities. An *entry* is one place of a list: a name, or a tie of several.

The formats:

- as text: ``paper``, ``numbered`` and ``facts``;
- as tables: ``choices``, ``ranks`` and ``rank_table``;
- as dictionaries: ``markets``, ``partial_orders`` and ``scripts``;
- a file that holds only ``capacities``.

What they share:

- ``draft`` holds the lists as a file gave them, checks them, and makes the instance.
- ``two_sides`` puts the lists of one or two files on their sides, and ``inferred_sides`` tells the
  men from the women where a file does not.
- ``rank_or_score`` turns values into lists with ties.
- ``caveats`` warns of instances that we write and other solvers cannot read.
"""

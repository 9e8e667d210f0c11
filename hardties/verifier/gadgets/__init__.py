"""Proofs, for instances of every size, of the reductions that replace each woman by a gadget.

``docs/gadgets.md`` gives the argument. These are its words:

- A *gadget* is the group of new people who replace one woman.
- Her *suitors* are the men on her list. A suitor's *stand-ins* are the women of the gadget whom he
  lists in her place.
- The *shape* of her list is the lengths of its ties. One gadget is checked for each shape.
- A suitor who has no partner in the gadget is *content* if he has somebody whom he prefers to her,
  and otherwise *eager*. That is all that matters of the gadget's *surroundings*.
- A construction may leave the order of some people on a list open. An *open tie* stands in for
  every such order at once.

The modules are:

    proof.py            ``prove_gadget``, which goes through the shapes
    shapes.py           the shapes, and instances in which women have them
    gadget.py           what a gadget is
    locality.py         splits a target into gadgets, which must meet only through the suitors
    completeness.py     the gadget allows everything that the woman did
    soundness.py        the gadget allows nothing else
"""

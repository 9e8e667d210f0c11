"""One module for each family that ``hardties generate`` offers, named after it.

Each module explains its instances and why their answers are known, and defines ``FAMILY``. A family
that has a source of its own also defines the class of its recipes. A family that is named after a
reduction only sends another source through it: the construction is in ``reductions``, in the module
of the same name.

To add a family, write its module and list it in ``generators.catalogue``.
"""

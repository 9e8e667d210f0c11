"""Instances whose answers are known, for testing and timing solvers.

A user makes a *request*: the name of a *family*, with options such as a size and a seed. The
request becomes one *recipe* for each instance, which holds everything that decides its bytes.
Each recipe names its *source*, the kind of input that it starts from, such as a random lift.

    families/     one module for each family that ``hardties generate`` offers
    family.py     what such a module defines
    catalogue.py  all families and sources by name, and the recipes for a request
    recipes/      the base classes of recipes
    graphs/       the graphs that recipes start from
    answers/      proofs of the answers that no reduction supplies
    folders/      writing a folder of instances with its manifest, and checking it again
"""

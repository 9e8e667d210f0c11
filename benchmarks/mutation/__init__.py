"""How many deliberately broken reductions the verifier refutes. See docs/mutation.md.

A *mutation* is a small named change to a construction, such as "m: drop the first w". On one target
it comes to a set of *edits*. A *mutant* is a reduction that builds the real target and then edits
it, and it *survives* if the verifier does not refute it.

``mutations`` lists the mutations, named in the words of ``symbols``, and ``edits`` applies them.
``score`` verifies the mutants, ``harmless`` explains the survivors, and ``report`` has the tables.
"""

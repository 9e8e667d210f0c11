"""The problems, in a folder for each sort of input.

In each folder, ``domain`` supplies the verifier with such inputs. It takes them from
``enumeration`` (all up to a size) and ``shapes`` (larger random ones), where those exist. The
other modules define the problems, and ``catalogue`` lists the built-in ones.
"""

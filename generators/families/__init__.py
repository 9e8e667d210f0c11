"""The families of instances, one module each. ``generators.catalogue`` names them."""

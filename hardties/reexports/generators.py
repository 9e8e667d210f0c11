"""The public names of ``generators``."""

from generators.folders.rebuilding import rebuild

__all__ = ["rebuild"]

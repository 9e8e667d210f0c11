"""Executable NP-hardness proofs for stable marriage with ties and incomplete lists.

The names in ``__all__`` are the public API. Everything else may change.
"""

import sys

from hardties.shadowing import refuse_import_if_shadowed

refuse_import_if_shadowed()


def __getattr__(name: str) -> object:
    _attach_public_names()
    return getattr(sys.modules[__name__], name)


def __dir__() -> list[str]:
    _attach_public_names()
    return dir(sys.modules[__name__])


def _attach_public_names() -> None:
    """Hand over to lazy-loader, which imports each name in __init__.pyi on its first use.

    This replaces the two functions above. It waits for the first use of a name, because parsing
    the stub would double the time that ``import hardties`` takes.
    """
    import lazy_loader

    global __getattr__, __dir__, __all__
    __getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

"""The base class of recipes. A recipe holds everything that decides the bytes of one instance.

A manifest stores each recipe as JSON, so that its instance can be built again. The names of the
fields, the names of the random streams and the order of the draws therefore must never change.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, Self

import msgspec

from generators.recipes.known_answer import KnownAnswer
from generators.recipes.validation import Positive, validated
from oracles.deadline import Deadline
from smti.errors import InputError
from smti.instance import Size
from smti.support.chance import Chance

#: The values of the field ``ask``: a question whose answer is yes, one whose answer is no, or a
#: question for the optimum itself.
ASKS = ("yes", "no", "optimum")
YES_OR_NO = ("yes", "no")
#: A request may also give this ``ask``. Its files then take turns among the values above.
MIXED = "mixed"

# A manifest lists these fields first, in this order.
_LEADING_FIELDS = ("family", "source", "size", "seed", "number", "degree", "edges", "pieces", "ask")
_SEED_LIMIT = 2**48

#: The recipes among which the files of one request take turns, such as a yes and a no.
Variants = tuple["Recipe", ...]


class BuildContext(NamedTuple):
    """The limits and callbacks of one build. They may stop it, but never change its bytes."""

    deadline: Deadline
    max_pairs: int
    #: Takes the fraction of a slow build that is done.
    report_progress: Callable[[float], None]
    #: Takes a warning for the user.
    warn: Callable[[str], None]


class Recipe(msgspec.Struct, frozen=True, kw_only=True, tag_field="source"):
    """Each source is a subclass, whose ``tag`` is the name of the source.

    A subclass adds its options as fields, and implements ``estimate_size`` and ``build``.
    """

    family: str
    size: Positive
    seed: int = 0
    #: The number in the name of the file. It makes the instances of one request differ.
    number: int = 1

    @classmethod
    def source_name(cls) -> str:
        return str(cls.__struct_config__.tag)

    @classmethod
    def from_fields(cls, fields: Mapping[str, Any]) -> Self:
        """A recipe from options or from JSON. Raises InputError unless every field is valid."""
        unknown = fields.keys() - {"source", *cls.__struct_fields__}
        if unknown:
            raise InputError(f"{min(unknown)} does not go with the source {cls.source_name()}")
        recipe = validated({**fields, "source": cls.source_name()}, cls)
        recipe.validate()
        return recipe

    @classmethod
    def for_request(cls, request: dict[str, Any]) -> list[Variants]:
        """The recipes for a request: one group for each of the user's inputs, or one in all.

        A source overrides this if its options are not simply its fields.
        """
        return [cls.variants(request)]

    @classmethod
    def variants(cls, fields: dict[str, Any]) -> tuple[Self, ...]:
        """A recipe for each allowed ``ask`` if the ask is mixed, and otherwise just one."""
        is_mixed = "ask" in cls.__struct_fields__ and fields.get("ask", MIXED) == MIXED
        if not is_mixed:
            return (cls.from_fields(fields),)
        asks = cls.from_fields(fields | {"ask": "yes"}).allowed_asks
        return tuple(cls.from_fields(fields | {"ask": ask}) for ask in asks)

    @property
    def allowed_asks(self) -> tuple[str, ...]:
        """The values that the field ``ask`` may have, if the subclass has that field."""
        return ASKS

    def validate(self) -> None:
        """Raise InputError if the fields, each valid by itself, do not go together."""
        allowed = self.allowed_asks
        ask = getattr(self, "ask", None)
        if ask is not None and ask not in allowed:
            raise InputError(f"cannot ask {ask!r} here: use {', '.join(allowed)}")

    def why_too_slow(self) -> str | None:
        """Why the answer may take very long to find, so that the user must choose a time limit."""
        return None

    def estimate_size(self) -> Size:
        """About how large the instance will be. This must be quick even for a huge one."""
        raise NotImplementedError

    def build(self, context: BuildContext) -> KnownAnswer:
        """The instance, with its question and the answer."""
        raise NotImplementedError

    def as_json(self) -> dict[str, Any]:
        """The fields as a manifest stores them. Those that are None are left out."""
        fields = {"source": self.source_name(), **msgspec.structs.asdict(self)}
        names = (*_LEADING_FIELDS, *fields)
        return {name: fields[name] for name in names if fields.get(name) is not None}

    def chance(self, *purpose: int | str) -> Chance:
        """This instance's stream of random choices for one purpose, independent of the others."""
        return Chance(self.seed, self.number, *purpose)

    def seed_for(self, purpose: str) -> int:
        """Like ``chance``, for a function that takes a seed."""
        return self.chance(purpose).below(_SEED_LIMIT)

"""Everything that decides the bytes of one instance."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, Self

import msgspec

from generators.recipes.validation import Positive, converted
from oracles.deadline import Deadline
from reductions.routing.route import MAX_PAIRS
from smti.errors import InputError
from smti.instance import Size
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance

QUESTIONS = ("yes", "no", "optimum")
# In a request: take turns among the questions.
MIXED = "mixed"

# The order of these fields in a manifest, ahead of all others.
_FIRST = ("family", "source", "size", "seed", "number", "degree", "edges", "pieces", "ask")

# For each input of a request, the recipes that take turns.
Rounds = list[tuple["Recipe", ...]]


class Known(NamedTuple):
    """A question, its answer, how that is known, and a matching that attains it."""

    problem: StableMatchingProblem
    answer: int | bool | None
    basis: str
    witness: Matching | None = None
    #: The oracle's answer where the second encoding gave up on it. It is never written.
    unconfirmed: int | None = None


class Job(NamedTuple):
    """The limits on one build, which may stop it but never change its bytes, and its listeners."""

    deadline: Deadline
    max_pairs: int = MAX_PAIRS
    #: Takes the share of a long build that is done.
    advance: Callable[[float], None] = lambda share: None
    #: Takes a remark for whoever asked for the instance.
    caution: Callable[[str], None] = lambda remark: None


class Recipe(msgspec.Struct, frozen=True, kw_only=True, tag_field="source"):
    """Each source of instances is a subclass, tagged with its name."""

    family: str
    size: Positive
    seed: int = 0
    number: int = 1

    @classmethod
    def source(cls) -> str:
        return str(cls.__struct_config__.tag)

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Self:
        """From options or from JSON, with every field checked."""
        if foreign := given.keys() - {"source", *cls.__struct_fields__}:
            raise InputError(f"{min(foreign)} does not go with the source {cls.source()}")
        recipe = converted({**given, "source": cls.source()}, cls)
        recipe.require_sense()
        return recipe

    @classmethod
    def requested(cls, given: dict[str, Any]) -> Rounds:
        """From the options of a request."""
        return [cls.taking_turns(given)]

    @classmethod
    def taking_turns(cls, given: dict[str, Any]) -> tuple[Self, ...]:
        """One recipe, or one for each question that it can ask."""
        if "ask" not in cls.__struct_fields__ or given.get("ask", MIXED) != MIXED:
            return (cls.of(given),)
        return tuple(
            cls.of(given | {"ask": ask}) for ask in cls.of(given | {"ask": "yes"}).questions
        )

    @property
    def questions(self) -> tuple[str, ...]:
        """The values that its field ``ask`` may have, if it has one."""
        return QUESTIONS

    def require_sense(self) -> None:
        """Refuse fields that do not go together."""
        if (ask := getattr(self, "ask", None)) not in (None, *self.questions):
            raise InputError(f"cannot ask {ask!r} here: use {', '.join(self.questions)}")

    def obstacle(self) -> str | None:
        """Why its answer may be out of reach, so that it needs a chosen time limit."""
        return None

    def forecast(self) -> Size:
        """About how large the instance will be, at once even for a huge one."""
        raise NotImplementedError

    def known(self, job: Job) -> Known:
        raise NotImplementedError

    def as_json(self) -> dict[str, Any]:
        fields = {"source": self.source(), **msgspec.structs.asdict(self)}
        return {k: fields[k] for k in (*_FIRST, *fields) if fields.get(k) is not None}

    def chance(self, *purpose: int | str) -> Chance:
        return Chance(self.seed, self.number, *purpose)

    def seed_for(self, purpose: str) -> int:
        return self.chance(purpose).below(2**48)

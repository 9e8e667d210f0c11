"""How a solve is configured, with every threshold at which the oracle changes its method.

No setting changes an answer, only the time that it takes. The tests draw the settings at random,
so that the methods meant for large questions also run on small ones.
"""

from dataclasses import dataclass

from oracles.answer import Engine
from oracles.deadline import Deadline


@dataclass(frozen=True)
class Settings:
    """The thresholds, grouped by the module that reads them."""

    # stable/tie_breaking.py and stable/local_search.py

    #: Tie-breaking gives way to local search after this many tries in a row without a gain.
    fruitless_tie_breakings: int = 10
    #: Local search stops after this many steps without a gain, for each person who has a choice.
    fruitless_steps: float = 0.15
    #: The same for an instance with capacities.
    fruitless_steps_with_capacities: float = 0.5
    #: The steps that local search takes at a time while a solver runs in another thread.
    steps_per_turn: int = 64

    # stable/narrowing.py and stable/simplification.py

    #: The Hall rule makes at most this many passes over all people.
    hall_passes: int = 6
    #: It stops after a pass that deletes no more than this share of the pairs.
    hall_gain: float = 0.05
    #: Contraction is skipped if the conflicts would have more members than this for each column.
    conflict_members_per_column: float = 40
    #: It is also skipped if they would have more members than this in all.
    most_conflict_members: int = 5_000_000
    #: It is also skipped if more than this share of the pairs belong to hospitals.
    hospital_share: float = 0.5
    #: It is also skipped unless its rules seem to apply to this share of the people.
    contractible_share: float = 0.25
    #: Its result is used only if it is at most this share of the size that it started from.
    contracted_share: float = 1.0

    # stable/encoding.py and engines/cnf.py

    #: At most this many levels of a hospital's list get a cutoff constraint.
    cutoffs: int = 16
    #: "At most one" is written pair by pair for up to this many literals. It must be 4 or more.
    pairwise_literals: int = 5
    #: A sum is encoded in binary if a unary counter would take more than about this many clauses.
    unary_clauses: int = 400_000

    # Choosing a method, in stable/fast_path.py and engines/

    #: SAT is given a sum only if its weights add up to at most twice its length plus this.
    spare_weight: int = 60
    #: A sum of at most this many terms is short enough to try SAT before anything else.
    few_terms: int = 40
    #: A program is split if no component has more than this share of its variables.
    largest_component: float = 0.8
    #: The counting relaxation is tried on a sum of at most this many literals.
    counted_literals: int = 3000
    #: It is used only if this share of those literals exclude one of the others.
    excluding_share: float = 0.5
    #: An instance with capacities and this many pairs goes to the linear relaxation, not to SAT.
    large_market_pairs: int = 200

    # How long each method runs

    #: The conflicts of SAT's first try. It settles most small questions before CP-SAT is imported.
    first_sat_conflicts: int = 600
    #: The conflicts of its second try, which follows the relaxations.
    second_sat_conflicts: int = 3000
    #: The conflicts that it takes at a time while CP-SAT runs in another thread.
    conflicts_per_turn: int = 500
    #: The conflicts that it gets to extend a model of the counting relaxation to a whole model.
    conflicts_per_extension: int = 5000
    #: The conflicts that it gets to refute the plain encoding, before a proof relies on
    #: simplification.
    plain_proof_conflicts: int = 20_000
    #: The counting relaxation stops propagating a literal after this many consequences.
    most_consequences: int = 300
    #: It is given up after SAT has refuted this many of its models.
    counting_rounds: int = 20
    #: The iterations of PDLP on the linear relaxation.
    linear_iterations: int = 20_000
    #: For each search near the linear relaxation, the share of its 0s and 1s that stay fixed.
    fixed_shares: tuple[float, ...] = (1.0, 0.75)
    #: The deterministic seconds that one worker of CP-SAT gets, before its portfolio takes over.
    effort_alone: float = 30
    #: Those that it gets for one component of a program.
    effort_per_component: float = 5
    #: Those that it gets for one search near the linear relaxation.
    effort_nearby: float = 2


DEFAULT_SETTINGS = Settings()


@dataclass(frozen=True)
class SolveContext:
    """What the caller of ``solve`` chose, which every step of that solve is handed."""

    deadline: Deadline
    engine: Engine
    seed: int
    settings: Settings

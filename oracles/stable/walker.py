"""Local search in the service of an optimisation."""

from collections.abc import Callable

from oracles.engines.search import Guide
from oracles.incumbent import Standing
from oracles.stable.heuristic import Pairs, favouring
from oracles.stable.market import Market
from oracles.stable.walk import Walk
from smti.program import Program


class Walker:
    """Hands every better matching in to ``standing``."""

    def __init__(self, market: Market, walk: Walk, standing: Standing) -> None:
        self._market, self._walk, self._standing = market, walk, standing

    def persist(self) -> None:
        """Walk for as long as it pays."""
        settings = self._market.settings
        patience = settings.market_patience if self._market.has_capacities else settings.patience
        steps = patience * len(self._walk.movers)
        while not self._standing.finished and self._walk.improve(steps):
            self._offer(self._walk.pairs)

    def guide(self, program: Program | None) -> Guide:
        """With a program whose parts are pairs, it also follows the linear relaxation."""
        return Guide(self._turn, None if program is None else self._follower(program))

    def _turn(self) -> float:
        if self._walk.improve(self._market.settings.steps_per_turn):
            self._offer(self._walk.pairs)
        return self._standing.upper

    def _follower(self, program: Program) -> Callable[[list[float]], float]:
        def follow(values: list[float]) -> float:
            before = self._walk.pairs
            guess = favouring(self._market, {pair: values[x] for x, pair in program.parts.items()})
            self._offer(guess)
            self._walk.restart(guess)
            self.persist()
            if self._market.goal.sign * (self._walk.size - len(before)) > 0:
                self._walk.restart(before)
            return self._standing.upper

        return follow

    def _offer(self, pairs: Pairs) -> None:
        self._standing.offer(self._market.named(pairs))

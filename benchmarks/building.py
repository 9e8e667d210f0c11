"""How long each defined reduction takes to build a large target, beside another checkout's time.

    python benchmarks/building.py FOLDER

FOLDER holds another version of hardties. The two take turns, each in a process of its own, and the
least processor time of each counts. A build includes the precondition and the size, and reads every
list, since complete lists are only made when they are read.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import networkx as nx

import hardties

_TURNS = 3


def sources() -> dict[str, Any]:
    def cubic(n: int) -> Any:
        return nx.random_regular_graph(3, n, seed=1)

    def source_of(name: str, data: Any, k: int | None = None) -> Any:
        return hardties.reduce(name, data, k).steps[-1].source

    bipartite = nx.bipartite.random_graph(400, 400, 0.05, seed=1)
    clauses = [[i % 900 + 1, -((7 * i) % 900 + 1), (11 * i) % 900 + 1] for i in range(3000)]
    formula = hardties.SatisfiabilityProblem(900, clauses)
    short_formula = hardties.SatisfiabilityProblem(900, clauses[:300])
    complete = hardties.reduce("max-smti", cubic(200), 150).target
    return {
        "balance": source_of("balance", cubic(20_000), 15_000),
        "max-smti": source_of("max-smti", cubic(300), 220),
        "two-ties": complete,
        "max-short-ties": source_of("max-short-ties", cubic(60), 45),
        "min-smti": source_of("min-smti", cubic(5000), 4000),
        "min-short-ties": source_of("min-short-ties", cubic(400), 300),
        "stable-pair": complete,
        "stable-person": complete,
        "egalitarian": hardties.reduce("max-smti", nx.cycle_graph(20), 14).target,
        "regret": hardties.reduce("max-smti", cubic(60), 45).target,
        "sat-to-independent-set": formula,
        "cover-to-max": hardties.VertexCoverProblem(cubic(5000), 2500),
        "max-short-lists": source_of("max-short-lists", short_formula),
        **{name: source_of(name, bipartite, 100) for name in ("tied-min", "tied-max")},
        "bihole-to-max": source_of("bihole-to-max", bipartite, 100),
    }


def seconds() -> dict[str, float]:
    """For the version that this process imports: one build without a seed and one with."""
    taken = {}
    for name, source in sources().items():
        reduction = hardties.REDUCTIONS[name]
        # The first build of a process traces the definition, which is not what is measured here.
        for _ in range(2):
            start = time.process_time()
            for seed in None, 1:
                reduction.refusal(source)
                reduction.size(source)
                target = reduction.build(source, hardties.Order(seed)).target
                if isinstance(target, hardties.StableMatchingProblem):
                    sum(len(ties) for _, _, ties in target.instance.people())
            taken[name] = time.process_time() - start
    return taken


def seconds_in(folder: Path) -> dict[str, float]:
    command = [sys.executable, __file__, "--here"]
    environment = os.environ | {"PYTHONPATH": str(folder.resolve())}
    result = subprocess.run(command, env=environment, capture_output=True, check=True)
    taken: dict[str, float] = json.loads(result.stdout)
    return taken


def main(other: Path) -> None:
    turns = [(seconds_in(Path(__file__).parents[1]), seconds_in(other)) for _ in range(_TURNS)]
    print("| reduction | seconds | the other's | ratio |\n|---|---|---|---|")
    for name in turns[0][0]:
        ours, theirs = (min(turn[side][name] for turn in turns) for side in (0, 1))
        print(f"| `{name}` | {ours:.2f} | {theirs:.2f} | {ours / theirs:.2f} |")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    if sys.argv[1] == "--here":
        print(json.dumps(seconds()))
    else:
        main(Path(sys.argv[1]))

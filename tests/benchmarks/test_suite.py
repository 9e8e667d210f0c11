from pathlib import Path

from generators.folders.building import Builder
from generators.folders.plan import plan_suite

ROOT = Path(__file__).parents[2]


def test_the_standard_suite_is_within_the_limits():
    batches = plan_suite(ROOT / "benchmarks" / "suite.json")
    Builder().check_limits(pair for batch in batches for pair in batch.recipe_counts())
    assert {batch.name.split("-")[0] for batch in batches} == {"tier1", "tier2", "tier3", "tier4"}

"""A reduction's verification as one line of a test."""

from collections.abc import Iterable
from typing import Any

from hardties.inputs import DataLike
from hardties.loading import ReductionLike
from hardties.verifier.report import Report
from hardties.verifying import run_campaign, verify


def assert_verified(
    reduction: ReductionLike, data: "DataLike | Iterable[DataLike] | None" = None, **options: Any
) -> Report:
    """For pytest: verify a reduction, and raise AssertionError unless every case passes.

    The error shows the counterexample. The options are those of ``verify``, or with ``up_to``
    those of ``run_campaign``.
    """
    # This tells pytest to show the failure at the caller's line.
    __tracebackhide__ = True
    run = run_campaign if "up_to" in options else verify
    report = run(reduction, data, **options)
    if report.status != "verified":
        raise AssertionError(str(report.counterexample or report.summary))
    return report

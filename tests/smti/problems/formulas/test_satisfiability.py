import pytest

from smti.errors import InputError
from smti.problems.formulas.satisfiability import SatisfiabilityProblem


@pytest.mark.parametrize("proposal", [None, 1])
def test_a_proposal_that_is_no_collection_is_bad_input(proposal):
    with pytest.raises(InputError, match="expected a collection of literals"):
        SatisfiabilityProblem(2, [[1, 2]]).checked(proposal)


def test_a_clause_that_is_no_collection_is_bad_input():
    with pytest.raises(InputError, match="expected a collection of literals, not 1"):
        SatisfiabilityProblem(2, [1, 2])

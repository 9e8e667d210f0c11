"""A user's own problem, as the Python call that makes it."""

import pytest

from hardties.readers.reading import parse
from smti.errors import InputError


def test_pythons_warnings_do_not_come_before_an_error(recwarn):
    with pytest.raises(InputError, match="expected a problem with plain values"):
        parse("SubsetSum(numbers=(1and 2,), total=1)")
    assert not recwarn


def test_pythons_warnings_do_not_come_with_a_record(recwarn):
    assert parse(r"Words(pattern='\d')").fields == {"pattern": r"\d"}
    assert not recwarn

from random import Random

import pytest

from tests.redrawing.bursting import burst_fittings, cut_into_strakes
from tests.redrawing.sameness import assert_same_failures, sample


@pytest.mark.parametrize("name", ["yacht", "coaster", "ferry", "inland"])
def test_burst_fittings_and_strakes_give_the_same_failures(name):
    ship, random = sample(name), Random(name)
    burst_fittings(ship, random)
    cut_into_strakes(ship, random)
    assert_same_failures(name, ship)

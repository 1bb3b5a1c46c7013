"""A hull that is hollow, or has its houses fused on, is the same hull."""

from random import Random

import pytest

from tests.redrawing.sameness import assert_same_failures, sample
from tests.redrawing.shells import houses_and_bulwarks_fused_on, houses_in_loose_walls, hull_hollowed, mirrored

SAMPLES = ("yacht", "coaster", "ferry", "inland")


@pytest.mark.parametrize("name", SAMPLES)
def test_hollow_hull_with_houses_of_loose_walls(name):
    ship, random = sample(name), Random(name)
    hull_hollowed(ship, random)
    houses_in_loose_walls(ship, random)
    assert_same_failures(name, ship)


@pytest.mark.parametrize("name", SAMPLES)
def test_fused_and_mirrored(name):
    ship, random = sample(name), Random(name)
    houses_and_bulwarks_fused_on(ship, random)
    mirrored(ship, random)
    assert_same_failures(name, ship)

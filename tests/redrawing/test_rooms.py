"""Rooms drawn in pieces, or not drawn at all, are the same rooms."""

from random import Random

import pytest

from tests.redrawing.rooms import all_rooms_left_out, rooms_left_out, rooms_split
from tests.redrawing.sameness import assert_same_failures, sample

SAMPLES = ("yacht", "coaster", "ferry", "inland")


@pytest.mark.parametrize("name", SAMPLES)
def test_rooms_split_or_left_out(name):
    ship, random = sample(name), Random(name)
    rooms_split(ship, random)
    rooms_left_out(ship, random)
    assert_same_failures(name, ship)


@pytest.mark.parametrize("name", SAMPLES)
def test_no_room_drawn(name):
    ship = sample(name)
    all_rooms_left_out(ship, Random(name))
    assert_same_failures(name, ship)

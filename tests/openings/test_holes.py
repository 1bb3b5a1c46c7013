"""A hole that lets the weather in needs a closure (gl-yacht Table 3.5; rbna D6.701)."""

import pytest

from keelcheck.testing import box, box_ship
from tests.host.shells import open_top
from tests.openings.ships import ring, without

HOLE = box((19.6, -0.4, 3), (20.4, 0.4, 5))


def holed(book, hull):
    ship = box_ship(rulebooks=[book], type="cargo", gross_tonnage=600, absent=["space"])
    if hull == "shell":
        ship["Hull"].mesh = open_top(ship["Hull"].mesh)
    return ship.add("deck", "Deck", without(box((0, -4, 3.99), (40, 4, 4)), HOLE))


@pytest.mark.parametrize("hull", ["shell", "solid"])
@pytest.mark.parametrize("book", ["gl-yacht", "rbna"])
def test_bare_hole_in_the_weather_deck(book, hull):
    def status(ship):
        return ship.check("*.bare-openings").one().status

    assert status(holed(book, hull)) == "fail"
    assert status(holed(book, hull).add("hatch", "Hatch", ring(20, 0, 4.6, size=0.82))) == "not_applicable"
    assert status(holed(book, hull).add(None, "P-17", box((19.5, -0.5, 4), (20.5, 0.5, 4.3)))) == "missing"
    house = box((15, -3, 4), (25, 3, 6.5))
    assert status(holed(book, hull).add("deckhouse", "House", house)) == "not_applicable"
    assert status(holed(book, hull).add("deckhouse", "House", house, weathertight=False)) == "fail"

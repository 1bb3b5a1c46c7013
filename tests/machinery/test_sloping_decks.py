import pytest
from pytest import approx

from keelcheck.testing import ShipBuilder, prism
from tests.machinery.ships import item

SHEERED = prism([(0, 0), (40, 0), (40, 6), (0, 4)], -4, 4, axis=1)
CAMBERED = prism([(-4, 0), (4, 0), (4, 5.4), (0, 5.6), (-4, 5.4)], 0, 40, axis=0)


# Both decks are 5.5 m high at x = 30, y = 2.
@pytest.mark.parametrize("hull", [SHEERED, CAMBERED])
def test_heights_are_taken_from_the_deck_right_beneath(hull):
    ship = ShipBuilder(draught=2.0).add("hull", "Hull", hull)
    ship.add("alarm_button", "Button", item(30, 2, 6.46, 0.08)).add("emergency_battery", "Battery", item(30, 2, 5.2))
    assert ship.check("*.alarm-trigger-height").one().measured == approx(1000)
    finding = ship.check("*.emergency-power-height").one()
    assert (finding.status, finding.measured) == ("fail", approx(-0.3))

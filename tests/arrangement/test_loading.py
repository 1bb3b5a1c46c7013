import pytest

from keelcheck import MissingData
from keelcheck.arrangement import buoyant_body, lightship, loadings
from keelcheck.arrangement.buoyancy import flooded_space
from keelcheck.testing import box, box_ship

LIGHTSHIP = {"name": "Lightship", "mass": 500, "cog": [20, 0, 2]}


def tanker(**tanks):
    ship = box_ship().table("condition", name="A", weights=[LIGHTSHIP], tanks=tanks)
    ship.add("tank", "FO 1", box((10, -1, 0), (15, 1, 1)), density=0.8)
    return ship.add("tank", "FO 2", box((25, -1, 0), (30, 1, 1)), density=0.8)


def test_a_buoyant_house_counts_once_where_it_overlaps():
    ship = box_ship().add("superstructure", "Poop", box((0, -4, 3), (10, 4, 6)), buoyant=True)
    ship.add("deckhouse", "House", box((20, -2, 4), (30, 2, 6)))
    assert buoyant_body(ship.build()).volume == pytest.approx(40 * 8 * 4 + 10 * 8 * 2)


def test_later_tank_patterns_override_earlier_ones():
    (loading,) = loadings(tanker(**{"fo *": 1.0, "FO 2": 0.25}).build())
    assert loading.vessel.displacement == pytest.approx(500 + 8 + 2)


def test_a_misspelt_tank_is_not_dropped():
    with pytest.raises(MissingData, match="'F0 1'"):
        loadings(tanker(**{"F0 1": 0.5}).build())


def test_density_is_needed_only_for_tanks_in_use():
    ship = tanker(**{"FO 1": 0.5}).set("FO 2", density=None)
    assert loadings(ship.build())[0].vessel.displacement == pytest.approx(504)
    with pytest.raises(MissingData, match="density"):
        loadings(ship.set("FO 1", density=None).build())


def test_the_lightship_is_never_counted_twice():
    ship = tanker().table("condition", name="B", weights=[{"mass": 10, "cog": [20, 0, 2]}])
    assert lightship(ship.build())[0].mass == 500
    ship.tables["lightship"] = {"weights": [{"mass": 450, "cog": [20, 0, 2]}]}
    assert [loading.vessel.displacement for loading in loadings(ship.build())] == [500, 460]


def test_a_condition_without_weights_is_missing():
    with pytest.raises(MissingData, match="weights in condition 'A'"):
        loadings(box_ship().table("condition", name="A").build())


def test_only_what_lies_in_the_envelope_floods_but_the_whole_tank_empties():
    ship = tanker(Trunk=0.5).add("tank", "Trunk", box((18, -1, 2), (22, 1, 6)), density=1).build()
    space = flooded_space(ship, ship.find("tank")[2], 0.95)
    assert space.capacity == pytest.approx(16 * 0.95)
    assert loadings(ship)[0].vessel.flood([space]).displacement == 500

import numpy as np
import pytest

from keelcheck import MissingData
from keelcheck.arrangement import flooding_openings, require_openings
from keelcheck.geometry import Mesh
from keelcheck.testing import box, box_ship, cylinder, prism


def names(ship, tight="weathertight"):
    return [part.name for part in flooding_openings(ship.build(), tight).parts]


def rim(ship):
    return flooding_openings(ship.build(), "watertight").points


def housed(**attributes):
    return box_ship().add("deckhouse", "House", box((10, -3, 4), (30, 3, 6.5)), **attributes)


def leaf(x, z):
    return box((x - 0.02, -0.4, z), (x + 0.02, 0.4, z + 1.8))


def test_closures():
    ship = box_ship()
    for x, closure in enumerate(("watertight", "weathertight", "sprayproof", "open", None)):
        ship.add("ventilator", closure or "unstated", cylinder((5 + x, 3, 4), (5 + x, 3, 5), 0.2), closure=closure)
    assert names(ship) == ["sprayproof", "open", "unstated"]
    assert names(ship, "watertight") == ["weathertight", "sprayproof", "open", "unstated"]


def test_inside_doors_and_hatches_do_not_flood():
    ship = housed(buoyant=True).add("door", "Below", leaf(20, 1)).add("door", "In the house", leaf(20, 4.1))
    ship.add("hatch", "In the house too", box((15, -1, 4), (16, 0, 4.1))).add("door", "Outer", leaf(10, 4.6))
    assert names(ship) == ["Outer"]


def test_a_house_shields_a_hatch_only_if_it_has_a_door():
    ship = housed().add("hatch", "Hatch", box((15, -1, 4), (16, 0, 4.1)))
    assert names(ship) == ["Hatch"]
    assert names(ship.add("door", "Door", leaf(10, 4.6))) == ["Door"]


@pytest.mark.parametrize(("buoyant", "expected"), [(False, []), (True, ["Door"])])
def test_leads_below_excuses_only_what_is_outside_the_buoyancy(buoyant, expected):
    assert names(housed(buoyant=buoyant).add("door", "Door", leaf(10, 4.6), leads_below=False)) == expected


def test_a_port_in_a_flared_side():
    ship = box_ship()
    ship["Hull"].mesh = prism([(-1, 0), (1, 0), (5, 4), (-5, 4)], 0, 40, axis=0)
    ship.add("window", "Port", Mesh([(20, 4, 3), (21, 4, 3), (21, 4.2, 3.2), (20, 4.2, 3.2)], [(0, 1, 2), (0, 2, 3)]))
    assert names(ship) == ["Port"]


def test_a_louvre_in_the_side_floods_at_its_lower_edge():
    assert rim(box_ship().add("ventilator", "Louvre", box((20, 3.9, 2.8), (21, 4, 3.5))))[:, 2].min() == 2.8


def test_a_pipe_that_ends_in_the_side():
    pipe = Mesh.join([box((20, 3, 1), (20.1, 3.1, 3.5)), box((20, 3, 3.4), (20.1, 4, 3.5))])
    assert names(box_ship().add("deck", "Flat", box((0, -4, 0.99), (40, 4, 1))).add("air_pipe", "Pipe", pipe)) == [
        "Pipe"
    ]


def test_other_roles_with_a_closure_count():
    assert names(box_ship().add("skylight", "Skylight", box((20, 1, 4), (21, 2, 4.2)), closure="open")) == ["Skylight"]


def test_a_pipe_floods_at_its_top_and_not_at_its_flange():
    pipe = Mesh.join([cylinder((5, 3, 4), (5, 3, 4.8), 0.05), cylinder((5, 3, 4), (5, 3, 4.02), 0.5)])
    assert rim(box_ship().add("air_pipe", "Pipe", pipe))[:, 2] == pytest.approx(4.8)


@pytest.mark.parametrize("foot", [4.0, 3.0, 4.12])
def test_a_mushroom_floods_round_the_end_of_its_stem(foot):
    mushroom = Mesh.join([cylinder((5, 3, foot), (5, 3, 4.7), 0.1), cylinder((5, 3, 4.7), (5, 3, 5), 0.16)])
    points = rim(box_ship().add("ventilator", "Mushroom", mushroom))
    assert points[:, 2] == pytest.approx(4.7, abs=1e-3)
    assert (points[:, 1].min(), points[:, 1].max()) == pytest.approx((2.9, 3.1), abs=5e-3)


@pytest.mark.parametrize("foot", [4.0, 4.12])
def test_a_gooseneck_floods_over_the_inside_of_its_bend(foot):
    side = [(5, foot), (5.2, foot), (5.2, 4.8), (5.4, 4.8), (5.4, 4.6), (5.6, 4.6), (5.6, 5), (5, 5)]
    points = rim(box_ship().add("air_pipe", "Neck", prism(side, 2.9, 3.1, axis=1)))
    assert points[:, 2] == pytest.approx(4.8, abs=1e-3)


def test_a_sloping_coaming_floods_at_its_low_end():
    coaming = prism([(5, 4), (15, 4), (15, 5.2), (5, 4.2)], -1, 1, axis=1)
    assert np.unique(rim(box_ship().add("hatch", "Hatch", coaming))[:, 2]) == pytest.approx([4.2, 5.2])


def test_every_kind_must_be_accounted_for():
    ship = box_ship().absent("hatch", "door", "window").add("air_pipe", "Pipe", box((5, 3, 4), (5.1, 3.1, 5)))
    with pytest.raises(MissingData, match=r"\(ventilator\)"):
        require_openings(ship.build())

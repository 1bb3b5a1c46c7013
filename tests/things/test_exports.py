"""What exporters make of things: stock classes, products of nameless bodies, and tanks with walls."""

from dataclasses import replace

import pytest

from keelcheck import testing
from keelcheck.geometry import box, cylinder
from tests.things import drawing as draw
from tests.things.drawing import drawn, less, ship_of
from tests.things.test_piece_marks import handrails, marked, roles, swan_neck


@pytest.fixture
def exported_as(monkeypatch):
    """Builds a ship whose parts, but for the hull, have this IFC class."""
    element = testing.Element

    def build(ifc_class, *solids):
        def classed(key, name, *others, **keys):
            return replace(element(key, name, *others, **keys), ifc_class="" if name == "Hull" else ifc_class)

        monkeypatch.setattr(testing, "Element", classed)
        return ship_of(*solids).build()

    return build


def test_members_in_small_assemblies_are_stairs_and_ladders_if_built_so(exported_as):
    beams = [box((x, -4, 3.9), (x + 0.008, 4, 4)) for x in (20, 21, 22, 23)]
    groups = {"S01": draw.stair() + handrails(), "L01": draw.ladder(), "D01": beams}
    ship = exported_as("IfcMember", *(marked(meshes, mark, "ACCESS", assembly=True) for mark, meshes in groups.items()))
    assert roles(ship) == [("ladder", 9), *[("other", 1)] * 4, ("railing", 3), ("railing", 3), ("stair", 12)]


@pytest.mark.parametrize(
    ("ifc_class", "name", "role"),
    [
        ("IfcPipeSegment", "Air pipe 3", "air_pipe"),
        ("IfcPipeSegment", "Stanchion 3", "railing"),
        ("IfcPipeSegment", "Door drain", "pipe"),
        ("IfcDuctSegment", "Galley vent", "ventilator"),
        ("IfcMember", "Stanchion 3", "railing"),
        ("IfcMember", "Door post", "other"),
    ],
)
def test_a_name_refines_the_class_of_the_stock(exported_as, ifc_class, name, role):
    assert roles(exported_as(ifc_class, drawn([cylinder((9, 2, 4), (9, 2, 5), 0.03)], name=name))) == [(role, 1)]


def test_a_gooseneck_of_pipe_segments_is_an_air_pipe(exported_as):
    assert roles(exported_as("IfcPipeSegment", marked(swan_neck(), layer="Model"))) == [("air_pipe", 3)]


def test_plating_of_nameless_bodies_goes_by_its_product():
    strakes = [box((10, -4, z), (10.008, 4, z + 2)) for z in (0, 2)]
    lone = [box((20, -4, 0), (20.008, 4, 4))]
    ship = ship_of(drawn(strakes, ("Ship", "Bulkhead 10")), drawn(lone, ("Ship", "Bulkhead 20")))
    ship = ship.table("map", match={"name": "Bulkhead 20"}, set={"watertight": True}).build()
    found = [(part.name, part.get("watertight")) for part in ship.find("bulkhead")]
    assert found == [("Bulkhead 10", None), ("Bulkhead 20", True)]


def test_a_tank_drawn_with_its_walls_is_the_room_inside():
    walls = less(box((9.99, -1.01, 0.49), (12.01, 1.01, 1.51)), box((10, -1, 0.5), (12, 1, 1.5)))
    [tank] = ship_of(drawn([walls], name="Fuel tank")).build().find("tank")
    assert tank.mesh.volume == pytest.approx(2 * 2 * 1)


@pytest.mark.parametrize(("glob", "fitted"), [("*Bulkhead*", [True, None]), ("Bulkhead at x 20*", [None, True])])
def test_a_glob_fits_a_name_by_place_only_if_it_asks_for_one(glob, fitted):
    named, nameless = (box((x, -4, 0), (x + 0.008, 4, 4)) for x in (10, 20))
    ship = ship_of(drawn([named], name="Aft bulkhead"), drawn([nameless]))
    ship = ship.table("map", match={"name": glob}, set={"watertight": True}).build()
    assert [part.get("watertight") for part in ship.find("bulkhead")] == fitted

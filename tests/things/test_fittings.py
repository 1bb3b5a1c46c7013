from dataclasses import replace

import pytest
from trimesh.transformations import rotation_matrix

from keelcheck import MissingData
from keelcheck.arrangement import doorway, flight, footing
from keelcheck.geometry import Mesh, box, cylinder
from tests.things import drawing as draw
from tests.things.drawing import FILINGS, drawn, ship_of

KINDS = {
    "hatch": (draw.hatch, "Hatches"),
    "door": (draw.door, "Doors"),
    "window": (draw.portlight, "Portlights"),
    "ventilator": (draw.mushroom, "Ventilation"),
    "air_pipe": (draw.gooseneck, "Air pipes"),
    "stair": (draw.stair, "Stairs"),
    "ladder": (draw.ladder, "Ladders"),
    "railing": (draw.railing, "Railings"),
}


def height_of(ship, role):
    return [round(footing(ship, part).height, 3) for part in ship.find(role)]


@pytest.mark.parametrize("name", ["Body{}", "Volumenkörper{}", "P-10{}"])
@pytest.mark.parametrize("filing", FILINGS)
def test_each_fitting_is_one_part_however_it_is_filed(filing, name):
    fittings = [
        drawn(build(), *FILINGS[filing](f"Aft {role[:2]}x", group), name) for role, (build, group) in KINDS.items()
    ]
    ship = ship_of(*fittings).build()
    found = [(part.role, len(part.sources)) for part in ship.all_parts if part.role != "hull"]
    assert sorted(found, key=str) == sorted(((role, len(build())) for role, (build, _) in KINDS.items()), key=str)
    assert not any(part.name.startswith(("Body", "Volumen")) for part in ship.all_parts)
    assert (height_of(ship, "hatch"), height_of(ship, "ventilator")) == ([0.45], [pytest.approx(0.6, abs=0.001)])
    way, steps = doorway(ship, ship.find("door")[0]), flight(ship, ship.find("stair")[0])
    assert (way.width, way.height, way.sill) == pytest.approx((0.7, 1.7, 0.3))
    assert (steps.tread_width, steps.angle) == pytest.approx((0.8, 38.66), abs=0.03)
    assert ship.find("window")[0].bounds[0, 2] == pytest.approx(2.85)
    assert ship.find("hatch_cover")[0].size[2] == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("role", "group", "solids"),
    [
        ("hatch", "Hatches", draw.hatch(30, 0.45, 0) + draw.hatch(30.8, 0.6, 0)),
        ("ventilator", "Vents", draw.mushroom(25, 0.6) + draw.mushroom(25.4, 0.9)),
        ("window", "Windows", draw.portlight(20) + draw.portlight(20.37)),
        ("window", "Windows", [box((x, 3.99, 2.5), (x + 1, 4.01, 3.2)) for x in (10, 11)]),
        ("door", "Doors", draw.door(0) + draw.door(0.8)),
        ("stair", "Stairs", draw.stair(0) + draw.stair(0.82)),
        ("anchor", "Anchors", draw.anchor(1) + draw.anchor(-1)),
        ("extinguisher", "Extinguishers", [cylinder((x, 0, 4), (x, 0, 4.5), 0.08) for x in (3, 3.16)]),
        ("pipe", "Piping", draw.pipe(1) + draw.pipe(-1)),
        ("pipe", "Piping", [cylinder((2, y, 1), (9, y, 1), 0.04) for y in (0, 0.08)]),
        ("duct", "Lüftung", draw.pipe(1) + draw.pipe(-1)),
    ],
)
def test_two_in_one_assembly_stay_two_even_if_they_touch(role, group, solids):
    ship = ship_of(drawn(solids, ("Ship", group))).build()
    assert [len(part.sources) for part in ship.find(role)] == [len(solids) // 2] * 2
    if role == "hatch":
        assert sorted(height_of(ship, role)) == [0.45, 0.6]


def test_double_doors_are_one():
    leaves = [box((10, y, 4), (10.04, y + 0.7, 6)) for y in (0, 0.705)]
    ship = ship_of(drawn(leaves, ("Ship", "Saloon door"))).build()
    assert [(door.name, round(doorway(ship, door).width, 3)) for door in ship.find("door")] == [("Saloon door", 1.405)]


def test_a_coaming_of_loose_surfaces_is_measured_to_its_lowest_wall():
    corners = [(30, 0), (32, 0), (32, 2), (30, 2), (30, 0)]
    walls = [
        draw.wall_surface(a, b, 4, top) for a, b, top in zip(corners, corners[1:], (4.6, 4.6, 4.4, 4.6), strict=False)
    ]
    ship = ship_of(drawn(walls, layers=("Luken",))).build()
    assert height_of(ship, "hatch") == [0.4]


def test_the_skirt_and_stiffeners_of_a_lid_do_not_raise_the_coaming():
    skirt = [mesh.moved((-0.02, -0.02, 0.42)) for mesh in draw.coaming(height=0.1, size=0.84)]
    lid = [box((29.98, -0.02, 4.52), (30.82, 0.82, 4.526)), box((30.4, 0.008, 4.44), (30.41, 0.792, 4.52))]
    ship = ship_of(drawn(draw.coaming() + skirt + lid, ("Ship", "Fore hatch"))).build()
    assert height_of(ship, "hatch") == [0.45]
    assert [(cover.name, len(cover.sources)) for cover in ship.find("hatch_cover")] == [("Fore hatch cover", 6)]


def test_members_named_after_their_thing_join_it_in_a_flat_list():
    names = [*(f"Hatch 2 coaming {n}" for n in range(4)), "Hatch 2 lid", "Hatch 2 hinge A", "Hinge"]
    ship = ship_of([replace(solid, name=name) for solid, name in zip(drawn(draw.hatch()), names, strict=True)]).build()
    assert [(part.name, len(part.sources)) for part in ship.find("hatch")] == [("Hatch 2", 7)]


def test_one_named_solid_draws_in_the_nameless_ones_but_never_the_deck():
    solids = drawn([*draw.mushroom(), box((24.4, 1.4, 3.992), (25.6, 2.6, 4))])
    solids[1].name = "Galley vent"
    [vent] = ship_of(solids).build().find("ventilator")
    assert (vent.name, len(vent.sources)) == ("Galley vent", 3)


def test_the_solids_of_one_object_are_told_apart():
    ship = ship_of().add("hatch", "H1", Mesh.join(draw.hatch()))
    ship = ship.add(None, "Portlights", Mesh.join(draw.portlight(10) + draw.portlight(12))).build()
    assert (height_of(ship, "hatch"), [part.name for part in ship.find("hatch")]) == ([0.45], ["H1"])
    assert [part.bounds[0, 2] for part in ship.find("window")] == pytest.approx([2.85, 2.85])


def test_the_ship_file_gives_a_role_by_the_name_that_inspect_shows():
    builder = ship_of(drawn(draw.anchor(1), ("Ship", "Pool-N 180")), drawn(draw.anchor(-1)))
    names = [part.name for part in builder.build().all_parts if part.role is None]
    assert (len(names), names[0]) == (2, "Pool-N 180")
    ship = builder.table("map", match={"name": names}, role="anchor", set={"mass_kg": 180}).build()
    assert [(len(part.sources), part["mass_kg"]) for part in ship.find("anchor")] == [(4, 180), (4, 180)]


def test_an_entry_that_fits_a_member_fits_the_thing_but_a_lid_keeps_its_own_thickness():
    solids = drawn(draw.hatch(), ("Ship", "Fore hatch"))
    solids[4].name = "Lid"
    ship = ship_of(solids).table("map", match={"name": "Fore hatch"}, set={"closure": "open", "material": "steel"})
    ship = ship.table("map", match={"name": "Lid"}, set={"closure": "weathertight", "thickness_mm": 6}).build()
    [hatch], [lid] = ship.find("hatch"), ship.find("hatch_cover")
    assert (hatch["closure"], hatch.get("thickness_mm")) == ("weathertight", None)
    assert (lid["thickness_mm"], lid["material"]) == (6, "steel")


def test_members_that_disagree_give_no_value():
    frame, leaf, handle = drawn(draw.door(), ("Ship", "Door 4"), fire_rating="A-60", closure="weathertight")
    leaf.attributes["fire_rating"] = "B-0"
    [door] = ship_of([frame, leaf, handle]).build().find("door")
    assert door["closure"] == "weathertight"
    with pytest.raises(MissingData) as asked:
        door["fire_rating"]
    assert "different values" in asked.value.fix


def test_stretches_that_are_declared_differently_stay_apart():
    lengths = drawn([box((x, 0, 3), (x + 2, 0.3, 3.2)) for x in (2, 4, 6)], role="duct", material="steel")
    lengths[0].attributes["fire_rating"] = "A-60"
    ducts = ship_of(lengths).build().find("duct")
    assert [(len(duct.sources), duct.get("fire_rating")) for duct in ducts] == [(1, "A-60"), (2, None)]


def test_a_lone_solid_keeps_the_identity_that_its_default_name_gave_it():
    pane = box((10, 3.99, 2.5), (11, 4.01, 3.2))
    panes = drawn([pane], layers=("Windows",), name="Boss-Extrude6") + drawn(
        [pane.moved((3, 0, 0))], layers=("Windows",), name=""
    )
    found = ship_of(panes).build().find("window")
    assert [part.identity for part in found] == ["window boss-extrude6", "window unnamed window"]
    assert found[0].name.startswith("Window at x 10.5")


def test_a_door_of_bars_round_a_glazed_leaf_keeps_its_clear_opening_when_turned():
    jambs = [box((9.97, y, 4.3), (10.03, y + 0.05, 6)) for y in (-0.05, 0.7)]
    ends = [box((9.97, -0.05, z), (10.03, 0.75, z + 0.05)) for z in (4.25, 6)]
    leaf = draw.less(draw.door()[1], box((9, 0.1, 5), (11, 0.6, 5.8)))
    pane, hinge = box((9.995, 0.1, 5), (10.005, 0.6, 5.8)), box((10.02, -0.03, 4.22), (10.05, 0.05, 4.32))
    turn = rotation_matrix(0.7, (0, 0, 1), (10, 0, 0))
    solids = [mesh.transformed(turn) for mesh in (*jambs, *ends, leaf, pane, hinge)]
    ship = ship_of(drawn(solids, layers=("Türen",))).build()
    [way] = [doorway(ship, door) for door in ship.find("door")]
    assert (way.width, way.height, way.sill) == pytest.approx((0.7, 1.7, 0.3))


def test_a_flange_and_a_handwheel_do_not_raise_a_coaming_and_the_deck_is_no_member():
    flange = draw.less(box((29.95, -0.05, 4.45), (30.85, 0.85, 4.47)), box((30, 0, 4), (30.8, 0.8, 5)))
    lid, deck = box((29.95, -0.05, 4.47), (30.85, 0.85, 4.48)), box((25, -3, 3.99), (35, 3, 4))
    wheel = [cylinder((30.4, 0.4, 4.48), (30.4, 0.4, 4.6), 0.02), draw.tube(30.4, 0.4, 0.15, 4.6, 4.62, 0.02)]
    ship = ship_of(drawn([*draw.coaming(), flange, lid, *wheel, deck], layers=("HATCHES",))).build()
    assert (height_of(ship, "hatch"), len(ship.find("hatch")[0].sources), len(ship.find("deck"))) == ([0.45], 8, 1)


def test_a_hose_that_hangs_clear_is_no_second_extinguisher():
    solids = [cylinder((3, 0, 4), (3, 0, 4.5), 0.08), cylinder((3.13, 0, 4.1), (3.13, 0, 4.55), 0.01)]
    ship = ship_of(drawn(solids, ("Ship", "Extinguisher 6 kg"))).build()
    assert [part.name for part in ship.find("extinguisher")] == ["Extinguisher 6 kg"]


def test_copies_of_a_product_are_mapped_and_named_by_their_assembly():
    solids = []
    for x in (3, 9):
        meshes = [cylinder((x, 0, 4), (x, 0, 4.5), 0.08), cylinder((x, 0, 4.5), (x, 0, 4.6), 0.02)]
        named = zip(drawn(meshes, ("Ship", "ABC-6kg")), ("Bottle", "Nozzle"), strict=True)
        solids += [replace(solid, name=name) for solid, name in named]
    ship = ship_of(solids).table("map", match={"name": "ABC*"}, role="extinguisher", set={"mass_kg": 6}).build()
    assert [(part.name, part["mass_kg"]) for part in ship.find("extinguisher")] == [("ABC-6kg", 6)] * 2


def test_solid_blocks_that_are_named_as_steps_are_one_stair():
    blocks = [box((20 + 0.25 * n, 0, 4), (20.25 + 0.25 * n, 0.9, 4.2 + 0.2 * n)) for n in range(4)]
    (stair,) = ship_of(drawn(blocks, ("Ship", "Saloon steps side"))).build().find("stair")
    assert (stair.name, len(stair.sources)) == ("Saloon steps side", 4)

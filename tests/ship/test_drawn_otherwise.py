"""Hulls as other people draw them. The volumes are closed forms, or else those published with the model."""

import json
from pathlib import Path

import numpy as np
import pytest

import keelcheck
from keelcheck.arrangement import above_freeboard_deck, buoyant_body, deck_at_side
from keelcheck.enclosure.audit import disagreement
from keelcheck.geometry import Mesh, box, from_solid, prism, to_solid, union
from keelcheck.testing import ShipBuilder, box_ship
from tests.host.barge import run
from tests.host.shells import open_top
from tests.ship.test_hull import BOX, SOLID, below, built

SHAPES = Path(__file__).resolve().parents[1] / "cases" / "shapes"


def fused(*meshes, less=()):
    return from_solid(union(map(to_solid, meshes)) - union(map(to_solid, less)))


def asked(ship):
    return {note.slug: note for note in ship.notes if note.status == "missing"}


@pytest.mark.parametrize(
    ("name", "draught", "volume", "size"),
    [
        ("hollow_open", 6, 7680, (80, 16, 10)),
        ("hollow_manhole", 6, 7680, (80, 16, 10)),
        ("twin", 1, 156, (26, 10, 2)),
        ("stacked", 5.5, 73 * 11.4 * 5.5, (73, 11.4, 5.5)),
        ("mast", 7, 10, (5, 2, 1)),
        ("openhouse", 16, 29 * 6 * 3, (29, 6, 3)),
        ("forecastle", 11, 14000, (100, 16, 11)),
    ],
)
def test_shape(name, draught, volume, size):
    warnings = []
    ship = keelcheck.load_ship(SHAPES / f"{name}.obj", warnings=warnings)
    assert (below(ship.hull.mesh, draught), warnings) == (pytest.approx(volume), [])
    assert ship.hull.size == pytest.approx(size)
    assert set(asked(ship)) <= {"unrecognised-parts"}
    assert [house.size[:2].tolist() for house in ship.find("deckhouse")] == [[7, 4]] * (name == "openhouse")
    assert len(ship.hull.lids) == name.startswith("hollow")


@pytest.mark.parametrize(
    ("name", "frame", "draught", "volume"),
    [
        ("supply-ship.stl", "scale = 0.4\norigin = [-167, 0, 0]", 6, 6000),
        ("commando.dae", 'bow = "-x"', 0.6, 8.62),
        ("turtle.obj", "origin = [0, 0, 3.242]", 5, 26050),
    ],
)
def test_whole_vessel(shared_data, tmp_path, capsys, name, frame, draught, volume):
    (tmp_path / "a.toml").write_text(f"[frame]\n{frame}")
    model = shared_data / "vessels" / name
    assert run("hydrostatics", model, "--ship", tmp_path / "a.toml", "--draught", draught, "--json") == 0
    assert json.loads(capsys.readouterr().out)["rows"][0]["volume"] == pytest.approx(volume, rel=0.01)


@pytest.mark.parametrize("flipped", [False, True])
def test_every_triangle_drawn_twice(flipped):
    twice = Mesh.from_triangles(np.concatenate([SOLID.triangles, (SOLID.flipped() if flipped else SOLID).triangles]))
    assert built([twice]).hull.mesh.volume == pytest.approx(SOLID.volume)


@pytest.mark.parametrize("wall", [0.005, 0.1, 0.5, 1.2])
@pytest.mark.parametrize("top", ["open", "closed"])
def test_hollow_solid_whatever_its_wall(wall, top):
    air = box((wall, wall - 4, wall), (40 - wall, 4 - wall, 5 if top == "open" else 4 - wall))
    assert built([fused(BOX, less=[air])]).hull.mesh.volume == pytest.approx(1280)


def test_folded_fitting_does_not_refuse_the_ship():
    fitting = box((10, 3.9, 1), (11, 4.3, 2))
    fitting = Mesh(fitting.vertices[[0, 1, 2, 3, 7, 6, 5, 4]], fitting.faces)
    assert built([Mesh.join([BOX, fitting])]).hull.mesh.volume == pytest.approx(1280, abs=0.5)


def sheet_metal(t=0.006):
    """Hull, bulwark and a saloon that is sunk 1 m, as one thin body. The deck is at z = 4."""
    outside = [box((0, -4, 0), (40, 4, 5)), box((10, -3, 4), (20, 3, 5.4))]
    well = fused(box((t, t - 4, 4), (40 - t, 4 - t, 6)), less=outside[1:])
    air = [box((t, t - 4, t), (40 - t, 4 - t, 4 - t)), box((10 + t, t - 3, 3.5), (20 - t, 3 - t, 5.4 - t)), well]
    return fused(fused(*outside, less=air), box((0, -4, 3 - t), (40, 4, 3)), box((30, -4, 0), (30 + t, 4, 4)))


def test_fused_body_is_parted_into_hull_house_bulwark_and_plating():
    ship = built([sheet_metal()], role=None)
    assert ship.hull.mesh.volume == pytest.approx(1280)
    [house], [bulwark] = ship.find("deckhouse"), ship.find("bulwark")
    assert house.bounds == pytest.approx(np.array([(10, -3, 4), (20, 3, 5.4)]), abs=0.007)
    assert bulwark.bounds == pytest.approx(np.array([(0, -4, 4), (40, 4, 5)]), abs=0.001)
    assert {round(deck.centre[2], 1) for deck in ship.find("deck")} == {3, 4, 5.4}
    assert {round(wall.centre[0]) for wall in ship.find("bulkhead")} == {30}
    assert asked(ship) == {}


@pytest.mark.parametrize("buoyant", [False, True])
def test_forecastle_in_a_solid_is_a_superstructure(buoyant):
    builder = ShipBuilder(draught=2).add("hull", "Hull", fused(BOX, box((32, -4, 3), (40, 4, 6.3))))
    ship = builder.table("map", match={"name": "Superstructure*"}, set={"buoyant": buoyant}).build()
    assert deck_at_side(ship, 36) == pytest.approx(4)
    assert buoyant_body(ship).volume == pytest.approx(1280 + buoyant * 8 * 8 * 2.3, rel=1e-5)


def plated(tops=(6.5, 6.5, 6.5), **particulars):
    """An open shell up to z = 6.5, with whole decks there and at z = 4."""
    ship = ShipBuilder(draught=2, absent=["space"], **particulars).add(
        "hull", "Shell", open_top(box((0, -4, 0), (40, 4, 6.5)))
    )
    for name, z in (("Main deck", 4), ("Upper deck", 6.5)):
        ship.add("deck", name, box((0, -4, z - 0.01), (40, 4, z)))
    for x, top in zip((10, 20, 30), tops, strict=True):
        ship.add("bulkhead", f"Frame {x}", box((x, -4, 0), (x + 0.01, 4, top)), watertight=True)
    return ship


def test_one_short_bulkhead_does_not_lower_the_bulkhead_deck():
    ship = plated((4, 6.5, 6.5)).build()
    assert (ship.depth, asked(ship)) == (pytest.approx(6.5), {})


def test_deck_at_which_all_bulkheads_end_is_taken_and_asked_for():
    ship = plated((4, 4, 4)).build()
    assert ship.hull.mesh.volume == pytest.approx(1280)
    assert 'bulkhead_deck = "Main deck"' in asked(ship)["bulkhead-deck"].fix


@pytest.mark.parametrize("deck", ["Main deck", "main*", 4, 4.0])
@pytest.mark.parametrize(("key", "rise"), [("freeboard_deck", 2.5), ("bulkhead_deck", 0)])
def test_named_deck_ends_the_hull(key, rise, deck):
    ship = plated((4, 4, 4), **{key: deck}).build()
    assert (ship.hull.mesh.volume, asked(ship)) == (pytest.approx(1280), {})
    assert above_freeboard_deck(ship, (20, 0, 6.5)) == pytest.approx(rise, abs=1e-6)
    assert [house.mesh.volume for house in ship.find("superstructure")] == [pytest.approx(800, rel=0.005)]


def test_unknown_deck_is_refused_with_the_nearest():
    with pytest.raises(keelcheck.InputError, match="Did you mean 'Main deck'"):
        plated(freeboard_deck="Maindeck").build()


def test_forecastle_over_a_deck_that_runs_on_is_no_hull():
    shell = open_top(prism([(0, 0), (40, 0), (40, 6.5), (32, 6.5), (32, 4), (0, 4)], -4, 4, axis=1))
    decks = [("deck", "Main", box((0, -4, 3.99), (40, 4, 4))), ("deck", "Top", box((32, -4, 6.49), (40, 4, 6.5)))]
    ship = built([shell], decks)
    assert ship.hull.mesh.volume == pytest.approx(1280)
    assert [house.mesh.volume for house in ship.find("superstructure")] == [pytest.approx(160, rel=0.005)]
    assert ship.find("bulwark") == []


def test_open_boat_with_a_foredeck_ends_at_its_gunwale():
    shell = open_top(prism([(0, 0), (10, 0), (10, 1.4), (7, 1.4), (0, 1.0)], -1.5, 1.5, axis=1))
    ship = built([shell], [("deck", "Foredeck", box((7, -1.5, 1.39), (10, 1.5, 1.4)))], draught=0.4)
    assert ship.hull.mesh.volume == pytest.approx(3 * (7 * 1.2 + 3 * 1.4), rel=2e-3)
    assert sum(lid.areas.sum() for lid in ship.hull.lids) == pytest.approx(21, rel=0.01)


def test_nameless_pane_is_not_swallowed_by_its_wall():
    ship, pane = box_ship(), box((12, 2.995, 5), (13, 3.005, 5.8))
    walls = open_top(box((10, -3, 4), (20, 3, 6.5)).flipped())
    ship.add(None, "", walls.select(walls.normals[:, 1] > -0.9))
    ship.add(None, "", fused(box((10, 2.997, 4), (20, 3.003, 6.5)), less=[pane])).add(None, "P-17", pane)
    ship = ship.build()
    assert [house.mesh.volume for house in ship.find("deckhouse")] == [pytest.approx(150, rel=0.005)]
    assert [part.name for part in asked(ship)["unrecognised-parts"].parts] == ["P-17"]


@pytest.mark.parametrize(("key", "value", "turn"), [("bow", "+x", (-1, -1, 1)), ("up", "+z", (1, -1, -1))])
def test_doubtful_direction_is_asked_for_until_it_is_set(key, value, turn):
    mesh = SOLID.transformed(np.diag([*turn, 1.0]))
    ship = ShipBuilder(draught=2.4).add("hull", "Hull", mesh.moved((0, 0, -mesh.bounds[0, 2])))
    assert set(asked(ship.build())) == {key}
    ship.tables["frame"] = {key: value}
    assert key not in asked(ship.build())


def test_audit_notices_a_wrong_volume():
    assert disagreement(BOX, BOX, 2) is None
    for wrong in (box((0, -4, 0), (38, 4, 4)), fused(BOX, less=[box((1, -3, 1), (39, 3, 5))])):
        assert disagreement(wrong, BOX, 2) > wrong.volume * 1.02


def test_draught_of_the_command_tells_whether_a_hole_is_under_water(tmp_path):
    holed = fused(BOX, less=[box((0.01, -3.99, 0.01), (39.99, 3.99, 5)), box((18, 3, 2.6), (21, 5, 3.4))])
    (tmp_path / "a.obj").write_text(holed.trimesh.export(file_type="obj"))
    assert [run("hydrostatics", tmp_path / "a.obj", "--draught", draught) for draught in (2.5, 3)] == [0, 2]


def test_whole_shell_with_a_high_forecastle_is_no_half():
    shell = open_top(prism([(0, 0), (40, 0), (40, 7), (32, 7), (32, 4), (0, 4)], -4, 4, axis=1))
    ship = built(
        [shell.select(shell.normals[:, 0] > -0.9), box((-0.01, -4, 0), (0, 4, 4))],
        [("deck", "Main", box((0, -4, 3.99), (40, 4, 4)))],
    )
    assert ship.hull.mesh.volume == pytest.approx(1280, rel=1e-3)


def test_tier_high_solid_stacked_above_the_water_is_asked_about():
    solids = [BOX, box((0, -4, 4), (40, 4, 6.5))]
    assert "freeboard_deck = 4.000" in asked(built(solids, role=None))["freeboard-deck"].fix
    ship = built(solids, role=None, freeboard_deck=4.0)
    assert (ship.hull.mesh.volume, asked(ship)) == (pytest.approx(1280), {})


def test_hull_that_is_closed_at_the_rail_is_asked_about():
    def ship(**named):
        return built([box((0, -4, 0), (40, 4, 5))], [("deck", "Deck", box((0, -4, 3.99), (40, 4, 4)))], **named)

    assert set(asked(ship())) == {"freeboard-deck"}
    assert (ship(freeboard_deck="Deck").hull.mesh.volume, asked(ship(freeboard_deck="Deck"))) == (
        pytest.approx(1280),
        {},
    )


def test_shelled_house_keeps_its_partition_and_swallows_nothing_that_leans_on_it():
    air = [box((aft + 0.005, -2.995, 3), (aft + 4.995, 2.995, 6.495)) for aft in (10, 15)]
    frame = fused(box((7, -1, 4), (10, 1, 6)), less=[box((7.02, -2, 4.02), (9.98, 2, 5.98))])
    ship = box_ship().add(None, "", fused(box((10, -3, 4), (20, 3, 6.5)), less=air)).add(None, "Crane", frame).build()
    rooms = [room.mesh.volume for room in ship.find("space") if room.centre[2] > 4]
    assert rooms == [pytest.approx(75, rel=0.01)] * 2
    assert "Crane" in [part.name for part in ship.all_parts]

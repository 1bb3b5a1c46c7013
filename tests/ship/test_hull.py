import numpy as np
import pytest

import keelcheck
from ifc_samples.builders.lines import faired_hull
from ifc_samples.builders.yacht.structure import STATIONS
from keelcheck.geometry import Mesh, box, from_solid, to_solid
from keelcheck.geometry.topology import is_closed
from keelcheck.testing import ShipBuilder
from tests.host.shells import cut_up, hollow, open_top, patches, port_half, unsewn, without_transom

DRAUGHT = 2.4
SOLID = faired_hull(STATIONS, DRAUGHT)
SHELL = open_top(SOLID)
BOX = box((0, -4, 0), (40, 4, 4))


def below(mesh, level):
    return to_solid(mesh).trim_by_plane((0, 0, -1), -level).volume()


def built(meshes, extra=(), role="hull", **particulars):
    ship = ShipBuilder(**{"draught": DRAUGHT, "absent": ["space"], **particulars})
    for number, mesh in enumerate(meshes):
        ship.add(role, f"P{number}", mesh)
    for part in extra:
        ship.add(*part)
    return ship.build()


def repairs(ship):
    return " ".join(note.message for note in ship.notes if note.slug == "hull-repaired")


def plates(gap):
    return cut_up(hollow(SOLID, 0.008), [5.5, 12.1, 18.3, 24.2, 30.4, 36.1], [0.0], [1.45, 3.3], gap)


FORMS = {
    "solid": (lambda: [SOLID], ""),
    "inside out": (lambda: [SOLID.flipped()], ""),
    "triangle soup": (lambda: [Mesh.from_triangles(SOLID.triangles)], ""),
    "open shell": (lambda: [SHELL], "capped the deck"),
    "open transom": (lambda: [without_transom(SHELL)], "capped the deck and transom"),
    "port half": (lambda: [port_half(without_transom(SHELL))], "mirrored"),
    "starboard half": (lambda: [port_half(SHELL).mirrored().flipped()], "mirrored"),
    "solid half": (lambda: [from_solid(to_solid(SOLID).trim_by_plane((0, 1, 0), 0))], "mirrored"),
    "unsewn": (lambda: unsewn(SHELL, 0.003), "sewed gaps"),
    "unsewn half": (lambda: unsewn(port_half(without_transom(SHELL)), 0.003), "mirrored"),
    "blocks": (lambda: cut_up(to_solid(SOLID), [10, 30], [], []), ""),
    "one thick shell": (lambda: [from_solid(hollow(SOLID, 0.008))], "outer skin"),
    "plates": (lambda: plates(0.0), "outer skin"),
    "plates with root gaps": (lambda: plates(0.004), "sewed gaps"),
    "plates of one side": (lambda: [plate for plate in plates(0.002) if plate.centre[1] > 0], "mirrored"),
}


@pytest.mark.parametrize(("form", "repair"), FORMS.values(), ids=FORMS)
def test_every_form_gives_the_volume_of_the_solid_and_lists_its_repairs(form, repair):
    ship = built(form())
    assert is_closed(ship.hull.mesh)
    assert below(ship.hull.mesh, DRAUGHT) == pytest.approx(below(SOLID, DRAUGHT), rel=2e-3)
    assert ship.hull.mesh.volume == pytest.approx(SOLID.volume, rel=3e-3)
    assert repair in repairs(ship) and bool(repair) == bool(repairs(ship))


@pytest.mark.parametrize("form", ["unsewn", "plates", "plates of one side"])
def test_nameless_shell_is_found(form):
    assert built(FORMS[form][0](), role=None).hull.mesh.volume == pytest.approx(SOLID.volume, rel=3e-3)


def test_box_of_five_plates():
    t = 0.012
    sides = [box((0, y, t), (40, y + t, 4)) for y in (-4, 4 - t)]
    ends = [box((x, t - 4, t), (x + t, 4 - t, 4)) for x in (0, 40 - t)]
    volume = built([box((0, -4, 0), (40, 4, t)), *sides, *ends]).hull.mesh.volume
    assert (40 - 2 * t) * (8 - 2 * t) * (4 - t) <= volume <= 40 * 8 * 4, "between the moulded and the outer volume"


def test_flat_pontoon_is_not_taken_for_a_plate():
    assert built([box((0, -70, 0), (280, 70, 2.5))]).hull.mesh.volume == pytest.approx(280 * 140 * 2.5)


def test_appendage_counts_its_overlap_once():
    ship = built([BOX, box((10, -0.5, -1), (20, 0.5, 1))])
    assert ship.hull.mesh.volume == pytest.approx(1280 + 10)
    assert "overlap of 10 m³" in repairs(ship)


def test_open_appendage_on_an_open_shell():
    ship = built([open_top(BOX), open_top(box((10, -0.5, -1), (18, 0.5, 0.5)))])
    assert ship.hull.mesh.volume == pytest.approx(1280 + 8)


def test_catamaran_from_one_demihull_pair():
    demihull = open_top(box((0, 2, 0), (30, 4, 3)))
    assert built([demihull, demihull.mirrored()]).hull.mesh.volume == pytest.approx(2 * 30 * 2 * 3)


def test_deck_plating_gives_the_lid_its_camber():
    cambered = faired_hull(STATIONS, DRAUGHT, camber=0.2)
    deck = cambered.select(cambered.normals[:, 2] > 0.7)
    ship = built([port_half(open_top(cambered))], [("deck", "Main deck", deck)])
    assert ship.hull.mesh.volume == pytest.approx(cambered.volume, rel=1e-4)


def test_shell_above_the_deck_is_bulwark_and_no_buoyancy():
    ship = built([open_top(box((0, -4, 0), (40, 4, 5)))], [("deck", "Deck", box((0, -4, 3.99), (40, 4, 4)))])
    assert ship.hull.mesh.volume == pytest.approx(1280)
    assert "left out the shell above the deck" in repairs(ship)


@pytest.mark.parametrize("place", [(15, 1, 0.2), (21, -4, 2.0)])
def test_large_hole_below_the_waterline_is_refused_with_its_place(place):
    pieces = patches(SHELL)
    lost = min(pieces, key=lambda piece: np.linalg.norm(piece.centre - place))
    with pytest.raises(keelcheck.InputError, match="hole of about") as refusal:
        built([piece for piece in pieces if piece is not lost])
    x = float(refusal.value.cause.split("x = ")[1].split(",")[0])
    assert lost.bounds[0, 0] < x < lost.bounds[1, 0]


def test_box_without_a_side_is_refused_and_not_given_a_volume():
    with pytest.raises(keelcheck.InputError):
        built([BOX.select(BOX.normals[:, 1] < 0.9)])


def test_small_hole_is_closed_and_listed():
    fine = Mesh(*(lambda mesh: (mesh.vertices, mesh.faces))(SHELL.trimesh.subdivide().subdivide()))
    holed = fine.select(np.linalg.norm(fine.triangles.mean(axis=1) - (20, 2, 0.3), axis=1) > 0.2)
    assert len(holed.faces) < len(fine.faces)
    ship = built([holed])
    assert "hole" in repairs(ship)
    assert ship.hull.mesh.volume == pytest.approx(SOLID.volume, rel=1e-3)


def test_hole_in_the_shell_is_refused_beside_a_closed_bulb():
    holed = SHELL.select(np.linalg.norm(SHELL.triangles.mean(axis=1) - (20, 3, 1), axis=1) > 2.5)
    with pytest.raises(keelcheck.InputError, match="hole of about"):
        built([holed, box((38, -0.6, 0), (44, 0.6, 1.5))])


def test_hole_in_one_hull_of_a_catamaran_is_refused_though_the_other_is_solid():
    holed = SHELL.select(np.linalg.norm(SHELL.triangles.mean(axis=1) - (20, 3, 1), axis=1) > 2.5)
    with pytest.raises(keelcheck.InputError, match="hole of about"):
        built([holed.moved((0, 6, 0)), SOLID.moved((0, -6, 0))])


@pytest.mark.parametrize("joint", [5, 25])
def test_shell_that_is_open_where_it_meets_a_solid_block_has_no_hole(joint):
    fore = box((joint, -4, 0), (40, 4, 4))
    ship = built([box((0, -4, 0), (joint, 4, 4)), without_transom(fore)])
    assert ship.hull.mesh.volume == pytest.approx(40 * 8 * 4)
    assert "hole" not in repairs(ship)


def test_half_shell_is_mirrored_beside_a_skeg_of_full_width():
    skeg = box((2, -0.15, 0), (10, 0.15, 1.8))
    ship = built([port_half(SHELL), skeg])
    assert ship.hull.mesh.volume == pytest.approx((to_solid(SOLID) + to_solid(skeg)).volume(), rel=1e-3)


@pytest.mark.parametrize("lap", [0.0, 0.02, 0.15])
def test_lapped_plates_give_the_volume_of_the_box(lap):
    ends = [box((x, -4, 0), (x + 0.012, 4, 4)) for x in (0, 39.988)]
    strakes = [((-4, 0), (lap, 0.012)), ((-lap, 0), (4, 0.012))]
    strakes += [((y, low), (y + 0.012, high)) for y in (-4, 3.988) for low, high in ((0, 2), (2 - lap, 4))]
    lengths = [(max(0, x - lap), min(40, x + 8 + lap)) for x in range(0, 40, 8)]
    ship = built(ends + [box((aft, *low), (fore, *high)) for aft, fore in lengths for low, high in strakes])
    assert ship.hull.mesh.volume == pytest.approx(40 * 8 * 4, rel=1e-3)


REFERENCES = {
    "dtmb5415.stl": ("", 6.15, 8386.465, 1e-4),
    "optiwise.step": ("", 6.0, (59940 + 60230) / 2, 0.01),
    "kcs.iges": ('bow = "-x"\nscale = 31.6', 0.0, 52052, 0.003),
    "wigley.iges": ("", 0.0, 4 / 9 * 2.5 * 0.25 * 0.15625, 0.003),
    "maximoop.stl": ('unit = "mm"\norigin = [0, 0.209085, 0]', 10.0, 0.0649, 0.003),
    "maximoop.igs": ("", 10.0, 0.0649, 0.003),
}


@pytest.mark.parametrize("name", REFERENCES)
def test_public_hull_gives_its_reference_volume(shared_data, tmp_path, name):
    frame, draught, volume, tolerance = REFERENCES[name]
    (tmp_path / "ship.toml").write_text(f"[frame]\n{frame}")
    ship = keelcheck.load_ship(shared_data / "hulls" / name, tmp_path / "ship.toml")
    assert below(ship.hull.mesh, draught) == pytest.approx(volume, rel=tolerance)

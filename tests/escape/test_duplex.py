"""A real Revit export: two dwellings that share a wall and nothing else."""

import pytest
import trimesh

import keelcheck
from keelcheck.arrangement import connected, doorway, flight, walking_map


@pytest.fixture(scope="module")
def duplex(shared_data, tmp_path_factory):
    hull = tmp_path_factory.mktemp("duplex") / "hull.stl"
    trimesh.creation.box(bounds=[(-6, -26, -4), (15, 8, -0.2)]).export(hull)
    return keelcheck.load_ship([shared_data / "ifc" / "duplex.ifc", hull])


def rooms(ship, letter):
    return {space for space in ship.parts("space") if number(space).startswith(letter)}


def number(space):
    model, element = space.sources[0]
    return model.ifc.by_guid(element.guid).Name


def indoors_from(ship, name, passing=lambda link: True):
    walk = walking_map(ship)
    start = next(walk.floors_of(space) for space in ship.parts("space") if number(space) == name)
    return {floor.on for floor in connected(walk, start[:1], lambda link, floor: not floor.outside and passing(link))}


@pytest.mark.parametrize("letter", "AB")
def test_each_dwelling_hangs_together_and_apart_from_the_other(duplex, letter):
    assert len(rooms(duplex, letter)) == 10
    assert indoors_from(duplex, f"{letter}102") == rooms(duplex, letter)


@pytest.mark.parametrize("letter", "AB")
def test_upstairs_is_reached_by_the_stair_and_closed_rooms_by_their_doors(duplex, letter):
    downstairs = indoors_from(duplex, f"{letter}102", lambda link: link.kind != "stair")
    assert {number(space)[1:] for space in downstairs} == {"101", "102", "103", "104", "105"}
    open_plan = indoors_from(duplex, f"{letter}102", lambda link: link.kind != "door")
    assert {number(space)[1:] for space in open_plan} == {"101", "102", "103", "105", "201"}


def test_doors_and_stairs_measure_as_their_types_are_named(duplex):
    widths = sorted(round(doorway(duplex, door).width * 1000) for door in duplex.parts("door"))
    assert widths == [762] * 4 + [813] * 2 + [864] * 6 + [1250] * 2
    assert not walking_map(duplex).loose
    # Sixteen risers in 3.1 m, on 250 mm treads.
    assert [flight(duplex, stair).angle for stair in duplex.parts("stair")] == pytest.approx([37.8] * 2, abs=0.2)

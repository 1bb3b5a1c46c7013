import numpy as np
import pytest

from keelcheck.arrangement import host_of, space_of
from keelcheck.geometry import to_solid
from keelcheck.testing import box, box_ship
from tests.host.shells import cut_up

WALL = box((10, -4, 0), (10.008, 4, 4))
PLATE = box((0, -4, 1.99), (40, 4, 2))
ROOM = box((2, -2, 0.5), (8, 2, 3))
LEAF = box((9.98, 0, 0.2), (10.03, 0.8, 2.2))
SMALL = box((20, 0, 4), (20.4, 0.4, 4.9))
NAMES = [
    (WALL, "bulkhead", ["WTB 12", "BHD_FR23", "wtb-3", "TransBulkhead", "Kollisionsschott", "Aanvaringsschot 1"]),
    (WALL, "bulkhead", ["Antepara de colisão", "Kollisjonsskott", "ER fwd bhd", "Stairway inboard bulkhead"]),
    (PLATE, "deck", ["MainDeck", "Tank top", "Hauptdeck", "Tussendek", "Convés principal", "Hoveddekk", "ER flat"]),
    (ROOM, "tank", ["FO TK 1P", "No.2 WB Tank", "Brennstofftank", "Tanque de óleo", "FW 1"]),
    (ROOM, "space", ["ER", "Engine room", "Maschinenraum", "Machinekamer", "Praça de máquinas", "Maskinrom"]),
    (ROOM, "space", ["Chain locker", "Main deck corridor"]),
    (LEAF, "door", ["WT door in BHD 3", "Door to engine room", "Tür 4", "Schuifdeur", "Porta da cozinha", "Dør 7"]),
    (SMALL, "hatch", ["Hatch main deck", "Fore peak hatch", "Einstiegsluke", "Luik 2", "Escotilha"]),
    (SMALL, "hatch_cover", ["Hatch cover 2", "Hatch 2 cover", "Lukendeckel"]),
    (SMALL, "ventilator", ["ER vent P", "Deck ventilator"]),
    (SMALL, "air_pipe", ["FO tank vent", "Air pipe 3", "Suspiro"]),
    (SMALL, "extinguisher", ["Galley extinguisher", "Feuerlöscher", "Brandblusser", "Extintor", "Brannslukker"]),
    (SMALL, "other", ["BHD stiffener 4", "Door handle"]),
    (SMALL, None, ["Deck crane", "Engine room fan", "Sector", "Doorman"]),
]


@pytest.mark.parametrize(("mesh", "role", "name"), [(mesh, role, n) for mesh, role, names in NAMES for n in names])
def test_role_from_name(mesh, role, name):
    ship = box_ship(absent=["space"]).add(None, name, mesh).build()
    [part] = [part for part in ship.all_parts if part.name == name]
    assert (part.role, part.origin) == (role, role and "name")


def test_names_never_give_attributes():
    ship = box_ship().add(None, "Watertight A-60 collision bulkhead", WALL).add(None, "Engine room", ROOM).build()
    assert [part.values for part in ship.find("bulkhead", "space") if part.sources] == [{}, {}]


def test_plugin_can_add_words():
    import keelcheck

    class Finnish:
        @keelcheck.hookimpl
        def register_roles(self):
            return [keelcheck.Role("hatch", words=("*luukku",))]

    assert box_ship(plugins=[Finnish()]).add(None, "Lastiluukku", SMALL).build().find("hatch")


def nameless():
    ship = box_ship()
    ship.parts.clear()
    for mesh in (
        box((0, -4, 0), (40, 4, 4)),
        WALL,
        PLATE,
        box((10, -0.004, 2), (40, 0.004, 4)),
        box((5, -4, 4), (25, 4, 6.5)),
        box((8, -2.5, 6.5), (20, 2.5, 9)),
        LEAF,
        SMALL.moved((12, 0, 0)),
    ):
        ship.add(None, "", mesh)
    return ship


def test_roles_from_shape_and_position():
    ship = nameless().build()
    drawn = [part for part in ship.all_parts if part.sources]
    assert [part.role for part in drawn] == [
        "hull",
        "bulkhead",
        "deck",
        "bulkhead",
        "superstructure",
        "deckhouse",
        None,
        None,
    ]
    assert [part.evidence.split()[1] for part in ship.find("bulkhead")] == ["transverse", "longitudinal"]
    [unknown] = [note for note in ship.notes if note.status == "missing"]
    assert len(unknown.parts) == 2


def test_plates_of_one_bulkhead_are_one_part():
    ship = box_ship()
    for number, plate in enumerate(cut_up(to_solid(WALL), [], [-1, 2], [2], gap=0.002)):
        ship.add(None, f"WTB 3 plate {number}", plate).add(None, f"WTB 4 plate {number}", plate.moved((8, 0, 0)))
    bulkheads = ship.table("map", match={"name": "WTB 4"}, set={"watertight": True}).build().find("bulkhead")
    assert [part.get("watertight") for part in bulkheads] == [None, True]
    assert [(part.name, len(part.sources)) for part in bulkheads] == [("WTB 3", 6), ("WTB 4", 6)]
    assert bulkheads[0].size[1:] == pytest.approx([8, 4])


def test_plates_with_different_classes_stay_apart():
    ship = box_ship()
    for rating, plate in zip(("A-60", "A-0"), cut_up(to_solid(WALL), [], [0], []), strict=True):
        ship.add("bulkhead", "WTB 3", plate, fire_rating=rating)
    assert [part["fire_rating"] for part in ship.build().find("bulkhead")] == ["A-60", "A-0"]


@pytest.mark.parametrize("role", [{}, {"role": "space"}])
def test_spaces_are_cut_and_a_box_gives_them_their_use(role):
    builder = box_ship().add("bulkhead", "WTB", WALL).add("deck", "Flat", PLATE)
    builder.add("tank", "FO", box((0, -4, 0), (10.004, 4, 1.995))).add(
        None, "Extinguisher", box((5, 0, 2.5), (5.2, 0.2, 3))
    )
    builder.table(
        "map", match={"box": [[0, -4, 2], [10, 4, 4]]}, name="Engine room", set={"use": "engine_room"}, **role
    )
    ship = builder.build()
    assert sorted(space.mesh.volume for space in ship.find("space")) == pytest.approx([160, 480, 480], rel=5e-3)
    room = space_of(ship, ship.find("extinguisher")[0])
    assert (room.name, room["use"]) == ("Engine room", "engine_room")
    assert [space.get("use") for space in ship.find("space")].count(None) == 2


def test_doors_and_windows_find_their_host():
    builder = box_ship().add("bulkhead", "Across", WALL).add("bulkhead", "Along", box((10, -0.05, 0), (30, -0.04, 4)))
    builder.add("door", "Door", LEAF).add("window", "Port", box((20, 3.98, 3), (20.4, 4.02, 3.4)))
    ship = builder.add("door", "Adrift", LEAF.moved((25, 2, 0))).build()
    hosts = [host_of(ship, part) for part in ship.find("door", "window")]
    assert [host and host.name for host in hosts] == ["Across", None, "Hull"]


def test_namesakes_keep_their_identity_in_any_order():
    def identities(order):
        builder = box_ship()
        for x in order:
            builder.add("hatch", "Hatch", SMALL.moved((x, 0, 0)))
        return {float(np.round(part.centre[0])): part.identity for part in builder.build().find("hatch")}

    assert identities([0, 5, 9]) == identities([9, 0, 5])
    assert len(set(identities([0, 5, 9]).values())) == 3

import pytest

from tests.firefighting.ships import DECK, inland, off_a_corridor


@pytest.mark.parametrize(("saloon", "cabins", "required"), [(15, 0, 5), (15.1, 0, 6), (15, 10, 6), (15, 11, 7)])
def test_number_of_extinguishers(saloon, cabins, required):
    # 3 for 10-3.1, 1 for the galley, 1 for each 120 m² (15 m of length) and 1 for each 10 cabins.
    ship = inland(basic_extinguishers=3).room("Saloon", "lounge", (0, saloon)).room("Galley", "galley", (16, 18))
    for number in range(cabins):
        ship.room(f"Cabin {number}", "cabin", (20 + number, 21 + number), passenger_area=False)
    finding = ship.extinguisher(5, times=required - 1).failure("extinguisher-number")
    assert finding.required == required
    assert ship.extinguisher(5).status("extinguisher-number") == "pass"


def test_the_basic_number_is_asked_for_only_if_it_matters():
    ship = inland().room("Deck", "open_deck", (0, 30), z=(DECK, 6)).extinguisher(5, z=DECK)
    assert "passenger_area" in ship.failure("extinguisher-number").message
    assert ship.extinguisher(5, z=DECK).needs("extinguisher-number") == "basic_extinguishers"


@pytest.mark.parametrize(
    ("use", "x", "data", "status"),
    [
        ("galley", 15, {"agent": "wet_chemical"}, "pass"),
        ("galley", 15, {"agent": "foam", "fat_fires": True}, "pass"),
        ("galley", 15, {"agent": "foam"}, "missing"),
        ("galley", 15, {"agent": "powder"}, "fail"),
        ("galley", 9, {"agent": "wet_chemical"}, "fail"),
        ("paint_store", 9, {}, "pass"),
        ("paint_store", 2, {}, "fail"),
        ("store", 2, {}, "not_applicable"),
    ],
)
def test_galleys_and_flammable_liquids(use, x, data, status):
    assert off_a_corridor(inland(), use).extinguisher(x, **data).status("room-extinguisher") == status


def test_fire_blanket():
    ship = off_a_corridor(inland(), "galley")
    assert ship.status("fire-blanket") == "missing"
    assert ship.put("fire_blanket", 5).status("fire-blanket") == "fail"
    assert ship.put("fire_blanket", 15).status("fire-blanket") == "pass"


@pytest.mark.parametrize(
    ("places", "status"), [((5, 15), "pass"), ((5, 6), "fail"), ((5,), "fail"), ((5, 30), "missing")]
)
def test_two_pumps_in_separate_rooms(places, status):
    ship = off_a_corridor(inland(), "engine_room")
    for x in places:
        ship.put("fire_pump", x, power_driven=True)
    assert ship.status("fire-pumps") == status


@pytest.mark.parametrize(("second", "status"), [({"power_driven": False}, "fail"), ({}, "missing")])
def test_only_power_driven_pumps_count(second, status):
    ship = off_a_corridor(inland(), "engine_room").put("fire_pump", 5, power_driven=True)
    assert ship.put("fire_pump", 15, **second).status("fire-pumps") == status


@pytest.mark.parametrize(("wall", "x", "status"), [(4, 4.1, "pass"), (4, 3.9, "fail"), (36, 38, "missing")])
def test_pumps_stand_forward_of_the_aft_bulkhead(wall, x, status):
    assert (
        inland().wall("Bulkhead", wall, z=(0, DECK), watertight=True).put("fire_pump", x).status("pump-position")
        == status
    )


@pytest.mark.parametrize(
    ("slug", "attribute", "good", "bad"),
    [
        ("hose-length", "hose_length_m", 20, 19),
        ("nozzle-type", "dual_purpose", True, False),
        ("hydrant-pressure", "pressure_kpa", 300, 299),
    ],
)
def test_hydrant_data(slug, attribute, good, bad):
    statuses = [inland().put("hydrant", 5, **{attribute: value}).status(slug) for value in (good, bad, None)]
    assert statuses == ["pass", "fail", "missing"]


def test_throw():
    assert [inland(jet_throw_m=throw).status("jet-throw") for throw in (6, 5.9, None)] == ["pass", "fail", "missing"]


@pytest.mark.parametrize(("system", "status"), [("gas", "pass"), ("none", "fail"), (None, "missing")])
def test_engine_room_system(system, status):
    assert inland().room("Engines", "engine_room", (0, 9), fixed_system=system).status("engine-room-system") == status


@pytest.mark.parametrize(
    ("use", "data", "status"),
    [
        ("lounge", {"detection": "none"}, "fail"),
        ("lounge", {"detection": "none", "supervised": True}, "not_applicable"),
        ("galley", {"detection": "heat"}, "pass"),
        ("engine_room", {}, "missing"),
        ("cabin", {}, "not_applicable"),
    ],
)
def test_fire_detection(use, data, status):
    assert inland().room("Room", use, (0, 9), **data).status("fire-detection") == status


@pytest.mark.parametrize("name", ["breathing_apparatus_sets", "firefighter_outfits", "smoke_hoods"])
def test_gear_of_a_cabin_vessel(name):
    gear = {"breathing_apparatus_sets": 2, "firefighter_outfits": 2, "smoke_hoods": 4}
    ships = [inland(cabin_vessel=True, **{**gear, name: number}) for number in (gear[name], gear[name] - 1, None)]
    assert [ship.status("firefighting-gear") for ship in ships] == ["pass", "fail", "missing"]
    assert inland(cabin_vessel=False).status("firefighting-gear") == "not_applicable"


def test_modelled_gear_outranks_the_ship_file():
    ship = inland(cabin_vessel=True, breathing_apparatus_sets=2, firefighter_outfits=2, smoke_hoods=4)
    finding = ship.put("smoke_hood", 5).failure("firefighting-gear")
    assert finding.measured == 1 and "ship file's 4" in finding.message


@pytest.mark.parametrize(("length", "hoods", "status"), [(45, 2, "not_applicable"), (45, 1, "fail"), (45.1, 2, "fail")])
def test_smoke_hoods_in_the_cabins_of_a_short_vessel(length, hoods, status):
    ship = inland(length, cabin_vessel=True).room("Cabin", "cabin", (0, 4), berths=2)
    assert ship.put("smoke_hood", 2, times=hoods).status("firefighting-gear") == status


def test_pumps_in_spaces_with_nothing_between_them_are_not_taken_as_apart():
    ship = inland().room("Aft", "engine_room", (0, 10)).room("Fore", "engine_room", (10, 20))
    ship.put("fire_pump", 5, power_driven=True).put("fire_pump", 15, power_driven=True)
    assert ship.status("fire-pumps") == "missing"
    assert ship.wall("Wall", 10).status("fire-pumps") == "pass"

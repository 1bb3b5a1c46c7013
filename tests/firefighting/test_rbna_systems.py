import pytest

from tests.firefighting.ships import DECK, cargo, liner, off_a_corridor, two_zones


@pytest.mark.parametrize(
    ("use", "data", "status"),
    [
        ("engine_room", {"fixed_system": "high_expansion_foam"}, "pass"),
        ("engine_room", {"fixed_system": "powder"}, "fail"),
        ("engine_room", {}, "missing"),
        ("machinery", {"fixed_system": "none", "power_kw": 375}, "fail"),
        ("machinery", {"fixed_system": "none", "power_kw": 374}, "not_applicable"),
    ],
)
def test_category_a_needs_a_fixed_system(use, data, status):
    assert cargo().room("Room", use, (0, 10), **data).status("engine-room-system") == status


@pytest.mark.parametrize(
    ("kind", "tonnage", "length", "fitted", "status"),
    [
        (cargo, 2000, 21, False, "fail"),
        (cargo, 2000, 21, True, "pass"),
        (cargo, 2000, 21, None, "missing"),
        (cargo, 2000, 500 / 24, False, "not_applicable"),
        (cargo, 1999, 21, False, "not_applicable"),
        (liner, 500, 21, False, "fail"),
    ],
)
def test_local_application_above_500_m3(kind, tonnage, length, fitted, status):
    assert (
        kind(tonnage).room("Engines", "engine_room", (0, length), local_application=fitted).status("local-application")
        == status
    )


@pytest.mark.parametrize(
    ("ship", "use", "data", "status"),
    [
        (liner(passengers=37, sprinklers=True), "cabin", {}, "pass"),
        (liner(passengers=37, sprinklers=True), "cabin", {"sprinklers": False}, "fail"),
        (liner(passengers=37), "cabin", {}, "missing"),
        (liner(passengers=37, sprinklers=False), "wheelhouse", {"fixed_system": "gas"}, "pass"),
        (liner(passengers=37, sprinklers=False), "wheelhouse", {}, "fail"),
        (liner(passengers=37), "sanitary", {}, "not_applicable"),
        (liner(passengers=36), "cabin", {}, "not_applicable"),
        (cargo(fire_method="IIC", sprinklers=False), "galley", {}, "fail"),
        (cargo(fire_method="IIC"), "wheelhouse", {}, "not_applicable"),
        (cargo(fire_method="IC"), "cabin", {}, "not_applicable"),
        (cargo(), "cabin", {}, "missing"),
    ],
)
def test_sprinklers(ship, use, data, status):
    assert ship.room("Room", use, (0, 10), **data).status("sprinklers") == status


def test_sprinkler_heads_in_the_model_outrank_the_ship_file():
    finding = off_a_corridor(liner(sprinklers=True), "cabin").put("sprinkler", 5, z=3.5).failure("sprinklers")
    assert finding.elements[0].name == "Room" and "declared" in finding.message


@pytest.mark.parametrize(
    ("system", "name", "least"),
    [("co2", "free_gas_m3", 9.6), ("powder", "powder_kg", 12), ("water_spray", "spray_l_min", 40)],
)
def test_a_paint_locker_of_8_m2_and_24_m3(system, name, least):
    ships = [
        cargo().room("Paint", "paint_store", (0, 1), fixed_system=system, **{name: n})
        for n in (least, least - 0.1, None)
    ]
    assert [ship.status("paint-locker-system") for ship in ships] == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("area", "outside", "agent", "status"),
    [
        (3.9, "store", "co2", "manual"),
        (4, "store", "co2", "fail"),
        (3.9, "corridor", "co2", "fail"),
        (3.9, "store", "powder", "fail"),
    ],
)
def test_a_small_paint_locker_may_use_a_port(area, outside, agent, status):
    ship = off_a_corridor(cargo(), "paint_store", (10, 12), (0, area / 2), fixed_system="none").set(
        "Corridor", use=outside
    )
    assert ship.absent("hydrant").extinguisher(9, 1, agent=agent).status("paint-locker-system") == status


@pytest.mark.parametrize(
    ("fryer", "system", "status"),
    [(True, True, "pass"), (True, False, "fail"), (None, None, "missing"), (False, None, "not_applicable")],
)
def test_fryer(fryer, system, status):
    assert (
        cargo().room("Galley", "galley", (0, 5), deep_fat_fryer=fryer, fryer_system=system).status("fryer-system")
        == status
    )


@pytest.mark.parametrize(
    ("ship", "system", "status"),
    [
        (cargo(2000), "co2", "pass"),
        (cargo(2000), "none", "fail"),
        (cargo(2000), "water_spray", "manual"),
        (cargo(2000), None, "missing"),
        (cargo(2000, low_risk_cargo=True, dangerous_goods=False), "none", "not_applicable"),
        (cargo(1999, dangerous_goods=False), "none", "not_applicable"),
        (cargo(1999, dangerous_goods=True), "none", "fail"),
        (cargo(1999), "none", "missing"),
        (liner(1000), "none", "fail"),
        (liner(1000), "high_expansion_foam", "pass"),
        (liner(999, dangerous_goods=False), "none", "not_applicable"),
    ],
)
def test_holds(ship, system, status):
    assert ship.room("Hold", "cargo", (0, 20), fixed_system=system).status("hold-system") == status


@pytest.mark.parametrize(
    ("kind", "data", "status"),
    [
        (liner, {"fixed_system": "water_spray"}, "pass"),
        (liner, {"fixed_system": "co2", "sealable": True, "passenger_area": True}, "fail"),
        (liner, {"fixed_system": "co2", "sealable": True, "passenger_area": False}, "pass"),
        (liner, {"fixed_system": "co2", "sealable": True}, "missing"),
        (cargo, {"fixed_system": "co2", "sealable": False}, "fail"),
        (cargo, {"fixed_system": "co2"}, "missing"),
        (cargo, {"fixed_system": "none"}, "fail"),
    ],
)
def test_vehicle_spaces(kind, data, status):
    assert kind().room("Cars", "vehicle", (0, 20), **data).status("vehicle-system") == status


def test_halon_is_banned_even_where_no_system_is_needed():
    assert [
        cargo().room("Store", "store", (0, 5), fixed_system=name).status("banned-media") for name in ("halon", "gas")
    ] == ["fail", "pass"]


@pytest.mark.parametrize(
    ("ship", "system", "status"),
    [
        (cargo(150), "co2", "pass"),
        (cargo(150), "none", "manual"),
        (cargo(149), "none", "not_applicable"),
        (cargo(300, service="protected"), "none", "not_applicable"),
        (cargo(300), None, "missing"),
    ],
)
def test_a_small_ships_system_is_only_recommended(ship, system, status):
    assert ship.room("Engines", "engine_room", (0, 9), fixed_system=system).status("small-ship-fixed-system") == status


@pytest.mark.parametrize(
    ("unattended", "detection", "status"),
    [
        (True, "smoke", "pass"),
        (True, "heat", "fail"),
        (None, "flame", "pass"),
        (None, "none", "missing"),
        (False, "none", "not_applicable"),
    ],
)
def test_detection_in_machinery_spaces(unattended, detection, status):
    ship = cargo().room("Engines", "engine_room", (0, 9), unattended=unattended, detection=detection)
    assert ship.status("machinery-detection") == status


def test_smoke_detection_on_escape_routes():
    ship = off_a_corridor(cargo(), "stairway").put("detector", 5, z=3.5, senses="smoke")
    assert ship.failure("smoke-detection").elements[0].name == "Room"
    assert ship.put("detector", 15, z=3.5, senses="smoke").status("smoke-detection") == "pass"


@pytest.mark.parametrize(
    ("ship", "use", "detection", "status"),
    [
        (liner(passengers=37), "cabin", "smoke", "pass"),
        (liner(passengers=37), "cabin", "heat", "fail"),
        (liner(passengers=37), "galley", "heat", "pass"),
        (liner(passengers=37), "wheelhouse", "none", "fail"),
        (liner(passengers=36), "cabin", "heat", "pass"),
        (liner(passengers=36), "cabin", "none", "missing"),
        (liner(passengers=36, sprinklers=True), "cabin", "none", "pass"),
        (liner(passengers=36, sprinklers=False), "cabin", "none", "fail"),
        (cargo(fire_method="IIIC"), "store", "none", "fail"),
        (cargo(fire_method="IIIC"), "cabin", "heat", "pass"),
        (cargo(fire_method="IC"), "cabin", "none", "not_applicable"),
    ],
)
def test_detection_in_rooms(ship, use, detection, status):
    assert off_a_corridor(ship, use, detection=detection).status("room-detection") == status


def test_a_store_away_from_the_accommodation_needs_no_detector():
    ship = cargo(fire_method="IIIC").room("Corridor", "corridor", (0, 5)).room("Store", "store", (35, 38))
    assert ship.status("room-detection") == "not_applicable"


def test_detection_in_a_passenger_ships_holds():
    ships = [liner().room("Hold", "cargo", (0, 9), detection=kind) for kind in ("smoke", "none", None)]
    assert [ship.status("hold-detection") for ship in ships] == ["pass", "fail", "missing"]
    assert off_a_corridor(liner(), "cargo").status("hold-detection") == "not_applicable"


@pytest.mark.parametrize(("end", "status"), [(20.9, "pass"), (21.1, "fail")])
def test_20_m_to_a_call_point(end, status):
    ship = cargo().room("Corridor", "corridor", (0, end), (-0.5, 0.5))
    assert ship.status("call-point-distance") == "missing"
    assert ship.put("call_point", 1).status("call-point-distance") == status


@pytest.mark.parametrize(
    ("use", "x", "status"),
    [
        ("corridor", 32, "pass"),
        ("corridor", 28, "pass"),
        ("corridor", 26, "fail"),
        ("store", 10.1, "pass"),
        ("store", 9.9, "fail"),
    ],
)
def test_call_points_at_exits_to_the_deck(use, x, status):
    ship = cargo().room("Room", use, (30, 36), (-2, 2), (DECK, 6.5)).door("Door", 30, z=DECK)
    assert ship.put("call_point", x, z=DECK + 1).status("call-point-exits") == status


@pytest.mark.parametrize(
    ("make", "required"),
    [
        (lambda: cargo(), 2),
        (lambda: cargo(type="tanker"), 4),
        (lambda: two_zones(liner(passengers=36)), 4),
        (lambda: two_zones(liner(passengers=37)), 8),
        (lambda: two_zones(liner(passengers=36, length=100)).room("More", "galley", (40, 80)), 4),
        (lambda: two_zones(liner(passengers=36, length=100)).room("More", "galley", (40, 81)), 6),
        (lambda: two_zones(liner(passengers=37)).set("Fore", use="store"), 6),
    ],
)
def test_number_of_outfits(make, required):
    ship = make()
    assert ship.needs("firefighter-outfits") == "firefighter_outfits"
    for number, status in ((required, "pass"), (required - 1, "fail")):
        ship.particulars["firefighter_outfits"] = number
        assert ship.status("firefighter-outfits") == status


@pytest.mark.parametrize(
    ("kind", "aft", "fore", "status"),
    [
        (cargo, 1, 1, "pass"),
        (cargo, 2, 0, "fail"),
        (liner, 2, 2, "pass"),
        (liner, 3, 1, "fail"),
        (cargo, 0, 0, "missing"),
    ],
)
def test_stowage_of_outfits(kind, aft, fore, status):
    ship = two_zones(kind()).put("firefighter_outfit", 5, times=aft).put("firefighter_outfit", 25, times=fore)
    assert ship.status("outfit-stowage") == status


@pytest.mark.parametrize(
    ("passengers", "aft", "fore", "status"),
    [
        (12, 2, 0, "pass"),
        (12, 1, 0, "fail"),
        (36, 2, 2, "pass"),
        (36, 3, 1, "fail"),
        (37, 4, 4, "pass"),
        (37, 4, 3, "fail"),
        (37, 0, 0, "missing"),
    ],
)
def test_escape_devices_in_the_accommodation(passengers, aft, fore, status):
    ship = two_zones(liner(passengers=passengers)).put("escape_breathing_device", 5, times=aft)
    assert ship.put("escape_breathing_device", 25, times=fore).status("accommodation-escape-devices") == status


def test_an_escape_device_on_each_platform():
    ship = cargo().room("Engines", "engine_room", (0, 10), z=(0.5, 7)).put("escape_breathing_device", 8, z=1)
    assert ship.status("machinery-escape-devices") == "pass"
    ship.room("Platform", None, (0, 4), z=(2.99, 3))["Platform"].role = "deck"
    assert "z = 3.0" in ship.failure("machinery-escape-devices").message
    assert ship.put("escape_breathing_device", 2, z=3.3).status("machinery-escape-devices") == "pass"


def test_declared_gear():
    for slug, ships in (
        ("spare-escape-devices", [cargo(spare_escape_devices=number) for number in (1, 0, None)]),
        ("spare-escape-devices", [liner(spare_escape_devices=number) for number in (2, 1, None)]),
        ("escape-device-duration", [cargo().put("escape_breathing_device", 5, duration_min=t) for t in (10, 9, None)]),
        ("small-ship-gear", [cargo(499, 21, fire_blankets=1, fire_axes=number) for number in (1, 0, None)]),
        ("small-ship-gear", [cargo(499, 20, fire_blankets=number) for number in (1, 0, None)]),
    ):
        assert [ship.status(slug) for ship in ships] == ["pass", "fail", "missing"]


@pytest.mark.parametrize("tonnage", [499, 1500])
def test_a_bare_hull_passes_nothing_and_crashes_nothing(tonnage):
    ship = liner(tonnage)
    ship.particulars["rulebooks"] = ["rbna", "gl-yacht", "unece-inland"]
    assert set(ship.check("firefighting").statuses) == {"missing", "manual", "not_applicable"}

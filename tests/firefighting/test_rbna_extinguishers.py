import pytest

from keelcheck.testing import prism
from tests.firefighting.ships import DECK, cargo, liner, off_a_corridor, two_zones

AGENTS = ("water", "foam", "powder", "co2")
A, B, C = {"water", "foam", "powder"}, {"foam", "powder", "co2"}, {"powder", "co2"}


@pytest.mark.parametrize(
    ("agent", "use", "status"),
    [
        ("co2", "cabin", "fail"),
        ("co2", "wheelhouse", "pass"),
        ("foam", "wheelhouse", "fail"),
        ("water", "radio_room", "fail"),
        ("foam", "engine_room", "pass"),
        (None, "cabin", "missing"),
    ],
)
def test_agent(agent, use, status):
    assert off_a_corridor(cargo(), use).extinguisher(15, agent=agent).status("extinguisher-agent") == status


@pytest.mark.parametrize(
    ("tonnage", "number", "status"), [(1000, 5, "pass"), (1000, 4, "fail"), (999, 4, "not_applicable")]
)
def test_five_from_1000_gt(tonnage, number, status):
    assert off_a_corridor(cargo(tonnage), "cabin").extinguisher(5, times=number).status("extinguisher-number") == status


@pytest.mark.parametrize(
    ("use", "area", "data", "number", "agents"),
    [
        ("lounge", 250, {}, 1, A),
        ("dining", 251, {}, 2, A),
        ("hospital", 20, {}, 1, A),
        ("laundry", 20, {}, 1, A | B),
        ("pantry", 20, {"cooking": True}, 1, A | B),
        ("store", 4, {}, 1, B),
        ("baggage", 20, {}, 1, B),
        ("workshop", 20, {}, 1, B),
        ("galley", 20, {}, 1, B),
        ("control_station", 20, {}, 1, A | C),
        ("wheelhouse", 50, {}, 2, A | C),
        ("wheelhouse", 49.9, {}, 1, A | C),
        ("machinery", 20, {}, 1, B | C),
    ],
)
def test_each_row_of_the_table_of_spaces(use, area, data, number, agents):
    for agent in AGENTS:
        ship = off_a_corridor(cargo(length=50), use, (10, 10 + area / 8), **data).extinguisher(
            10.2, agent=agent, times=number
        )
        finding = ship.judge("space-extinguishers")[0]
        assert (finding.required, finding.status) == (number, "pass" if agent in agents else "fail")


@pytest.mark.parametrize(
    ("use", "area", "data"),
    [
        ("store", 3.9, {}),
        ("pantry", 20, {"cooking": False}),
        *((use, 20, {}) for use in ("stairway", "sanitary", "cabin", "office", "cargo")),
    ],
)
def test_rows_that_need_none(use, area, data):
    assert off_a_corridor(cargo(), use, (10, 10 + area / 8), **data).status("space-extinguishers") == "not_applicable"


@pytest.mark.parametrize(
    ("use", "x", "locked", "status"),
    [
        ("lounge", 12.9, None, "pass"),
        ("lounge", 13.1, None, "fail"),
        ("lounge", 9, None, "fail"),
        ("lounge", 9, True, "pass"),
        ("store", 9, None, "pass"),
        ("pantry", 11, None, "missing"),
    ],
)
def test_one_is_near_the_entrance(use, x, locked, status):
    ship = off_a_corridor(cargo(), use).set("Door", normally_locked=locked).extinguisher(x)
    assert ship.status("space-extinguishers") == status


def test_a_room_without_a_door_is_missing_data():
    assert cargo().room("Mess", "dining", (0, 10)).extinguisher(5).needs("space-extinguishers") == "a way in"


@pytest.mark.parametrize(
    ("fryer", "agents", "status"),
    [
        (True, ("powder", "wet_chemical"), "pass"),
        (True, ("powder",), "fail"),
        (True, ("foam",), "fail"),
        (True, ("foam", "powder"), "pass"),
        (None, ("powder",), "missing"),
        (False, ("powder",), "not_applicable"),
    ],
)
def test_a_fryer_needs_a_further_one(fryer, agents, status):
    ship = off_a_corridor(cargo(), "galley", deep_fat_fryer=fryer)
    for agent in agents:
        ship.extinguisher(11, agent=agent, fat_fires=True if agent == "foam" else None)
    assert ship.status("fryer-extinguisher") == status


@pytest.mark.parametrize(
    ("flag", "second", "status"), [(True, "co2", "pass"), (True, "foam", "fail"), (None, "co2", "missing")]
)
def test_main_switchboard(flag, second, status):
    ship = off_a_corridor(cargo(), "engine_room", main_switchboard=flag).extinguisher(11).extinguisher(12, agent=second)
    assert ship.status("switchboard-extinguishers") == status


@pytest.mark.parametrize(
    ("end", "agent", "status"), [(25.9, "foam", "pass"), (26.1, "foam", "fail"), (10, "co2", "fail")]
)
def test_25_m_along_a_corridor(end, agent, status):
    ship = cargo().room("Corridor", "corridor", (0, end), (-0.5, 0.5)).extinguisher(1, agent=agent)
    assert ship.status("corridor-extinguishers") == status


def test_the_walk_from_a_corridor_stays_in_its_zone():
    ship = two_zones(liner()).set("Fore", use="corridor").extinguisher(19)
    assert ship.failure("corridor-extinguishers").measured == "none"
    assert ship.set("Zone bulkhead", main_zone=False).status("corridor-extinguishers") == "pass"


@pytest.mark.parametrize(("number", "required"), [(6, 6), (10, 10), (11, 11), (14, 12), (130, 60)])
def test_spare_charges(number, required):
    ships = [cargo(spare_charges=spares).extinguisher(5, times=number) for spares in (required, required - 1, None)]
    assert [ship.status("spare-charges") for ship in ships] == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("port", "starboard", "status"),
    [
        ((11, 31), (11, 31), "pass"),
        ((11, 31), (11, 31.1), "fail"),
        ((11, 31), (), "fail"),
        ((15, 31), (15, 31), "fail"),
        ((11, 31), (11,), "fail"),
    ],
)
def test_vehicle_spaces(port, starboard, status):
    ship = off_a_corridor(liner(), "vehicle", (10, 40))
    for y, stations in ((2, port), (-2, starboard)):
        for x in stations:
            ship.extinguisher(x, y)
    assert ship.status("vehicle-extinguishers") == status


@pytest.mark.parametrize(
    ("fog", "foam", "status"),
    [(3, (15, 1), "pass"), (2, (15, 1), "fail"), (3, (15,), "fail"), (3, (1, 1), "fail"), (0, (15, 1), "missing")],
)
def test_applicators_for_vehicle_spaces(fog, foam, status):
    ship = off_a_corridor(liner(), "vehicle").put("fog_applicator", 15, times=fog)
    for x in foam:
        ship.put("foam_applicator", x)
    assert ship.status("vehicle-applicators") == status


@pytest.mark.parametrize(
    ("kind", "end", "portable", "large", "status"),
    [
        (cargo, 20.1, 2, (15, "foam", 45), "pass"),
        (cargo, 20.3, 2, (15, "foam", 45), "fail"),
        (cargo, 20.1, 1, (15, "foam", 45), "fail"),
        (cargo, 20.1, 2, (15, "foam", 44), "fail"),
        (cargo, 20.1, 2, (15, "powder", 50), "manual"),
        (cargo, 20.1, 2, (9, "foam", 45), "pass"),
        (liner, 20.1, 2, (9, "foam", 45), "fail"),
        (cargo, 20.1, 2, (15, None, 45), "missing"),
    ],
)
def test_engine_rooms(kind, end, portable, large, status):
    # The far corners are 10 m from x = 11 when the room ends at 11 + sqrt(84) = 20.17.
    ship = off_a_corridor(kind(), "engine_room", (10, end)).extinguisher(11, times=portable)
    assert ship.extinguisher(large[0], agent=large[1], kg=large[2]).status("engine-room-extinguishers") == status


def test_the_walk_in_an_engine_room_goes_round_the_engine():
    ship = cargo().room("Engines", "engine_room", (0, 8)).extinguisher(1, -3, times=2)
    ship.room("Engine", None, (3, 4), (-4, 3), (1, 3))["Engine"].role = "other"
    finding = ship.extinguisher(1, agent="foam", kg=45).failure("engine-room-extinguishers")
    assert finding.measured == pytest.approx(40**0.5 + 1 + 65**0.5, abs=0.05)
    assert "Longest walk" in [layer.label for layer in finding.figure().layers]


@pytest.mark.parametrize(("x", "power", "status"), [(15, None, "pass"), (9, None, "fail"), (9, 0, "pass")])
def test_foam_applicator(x, power, status):
    assert (
        off_a_corridor(cargo(), "engine_room", power_kw=power).put("foam_applicator", x).status("foam-applicator")
        == status
    )


@pytest.mark.parametrize(
    ("boiler", "output", "litres", "status"),
    [
        (True, None, 135, "pass"),
        (True, None, 134, "fail"),
        (True, 175, 45, "fail"),
        (True, 174, 45, "pass"),
        (None, None, 45, "missing"),
        (False, None, 45, "not_applicable"),
    ],
)
def test_boiler_rooms(boiler, output, litres, status):
    ship = off_a_corridor(cargo(), "engine_room", oil_fired_boiler=boiler, boiler_kw=output).extinguisher(11, times=2)
    assert ship.extinguisher(15, agent="foam", kg=litres).status("boiler-room-extinguishers") == status


@pytest.mark.parametrize(
    ("unattended", "x", "status"),
    [(True, 9, "pass"), (True, 15, "fail"), (None, 15, "missing"), (False, 15, "not_applicable")],
)
def test_entrances_of_an_unattended_engine_room(unattended, x, status):
    assert (
        off_a_corridor(cargo(), "engine_room", unattended=unattended).extinguisher(x).status("engine-room-entrances")
        == status
    )


@pytest.mark.parametrize(
    ("passengers", "number", "status"),
    [(37, 2, "pass"), (37, 1, "fail"), (37, 0, "missing"), (36, 0, "not_applicable")],
)
def test_fog_applicators(passengers, number, status):
    ship = off_a_corridor(liner(passengers=passengers), "engine_room").put("fog_applicator", 15, times=number)
    assert ship.status("fog-applicators") == status


@pytest.mark.parametrize(("z", "status"), [(2.3, "pass"), (2.302, "fail"), (DECK + 1.3, "pass"), (DECK + 1.4, "fail")])
def test_small_ships_hang_them_no_higher_than_1700_mm(z, status):
    assert off_a_corridor(cargo(499), "cabin").extinguisher(5, z=z).status("small-ship-mounting") == status


@pytest.mark.parametrize(("x", "status"), [(20.1, "pass"), (19.9, "fail")])
def test_the_height_is_taken_above_a_sheered_deck(x, status):
    # The deck rises 1 in 20, so it is 1.7 m under the extinguisher's top at x = 20.
    ship = cargo(499).room("Bottom", "void", (0, 5)).extinguisher(x, z=6.3)
    ship["Hull"].mesh = prism([(0, 0), (40, 0), (40, 6), (0, 4)], -4, 4, axis=1)
    assert ship.status("small-ship-mounting") == status


def test_small_ships_keep_them_out_of_stairways():
    assert off_a_corridor(cargo(499), "stairway").extinguisher(15).status("small-ship-mounting") == "fail"
    assert cargo(500).status("small-ship-mounting") == "not_applicable"


@pytest.mark.parametrize(("x", "status"), [(0.5, "pass"), (0.3, "fail")])
def test_small_ships_walk_20_m_from_a_cabin(x, status):
    # 9.6 m from x = 0.4 to the door's edge, and hypot(9.75, 3.6) = 10.39 m on to the far corner.
    assert off_a_corridor(cargo(499), "cabin", (10, 19.75)).extinguisher(x).status("small-ship-accommodation") == status


@pytest.mark.parametrize(
    ("use", "agent", "least"),
    [
        ("wheelhouse", "co2", 6),
        ("wheelhouse", "powder", 4),
        ("radio_room", "co2", 6),
        ("emergency_generator", "powder", 4),
        ("galley", "foam", 9),
        ("store", "water", 10),
        ("paint_store", "co2", 6),
    ],
)
def test_small_ships_rooms(use, agent, least):
    ships = [off_a_corridor(cargo(499), use).extinguisher(11, agent=agent, kg=kg) for kg in (least, least - 0.1, None)]
    assert [ship.status("small-ship-rooms") for ship in ships] == ["pass", "fail", "missing"]


def test_small_ships_stores_need_one_for_each_200_m2():
    assert off_a_corridor(cargo(499), "store", (10, 35.1)).extinguisher(11).failure("small-ship-rooms").required == 2


@pytest.mark.parametrize(
    ("power", "number", "large", "status"),
    [
        (999, 2, ("foam", 75), "pass"),
        (999, 2, ("foam", 74), "fail"),
        (999, 2, ("co2", 25), "pass"),
        (999, 2, ("co2", 24), "fail"),
        (999, 2, ("powder", 12), "pass"),
        (999, 2, ("powder", 11), "fail"),
        (1000, 2, ("foam", 75), "fail"),
        (1000, 3, ("foam", 75), "pass"),
        (1001, 3, ("foam", 75), "fail"),
        (None, 2, ("foam", 75), "missing"),
    ],
)
def test_small_ships_engine_room(power, number, large, status):
    ship = off_a_corridor(cargo(499), "engine_room", power_kw=power).extinguisher(15, times=number)
    assert ship.extinguisher(16, agent=large[0], kg=large[1]).status("small-ship-engine-room") == status


@pytest.mark.parametrize(("second", "status"), [(25, "pass"), (25.1, "fail")])
def test_small_ships_engine_room_spacing(second, status):
    ship = off_a_corridor(cargo(499), "engine_room", (10, 30), power_kw=500).extinguisher(15).extinguisher(second)
    assert ship.extinguisher(16, agent="foam", kg=75).status("small-ship-engine-room") == status


def test_small_ships_boiler_room():
    ship = off_a_corridor(cargo(499), "engine_room", oil_fired_boiler=True).extinguisher(15)
    assert ship.put("foam_applicator", 5).status("small-ship-boiler-room") == "fail"
    assert ship.put("foam_applicator", 15).status("small-ship-boiler-room") == "pass"


@pytest.mark.parametrize("cause", [{"oil_fired_boiler": True}, {"power_kw": 375}])
def test_a_boiler_or_large_engines_outweigh_a_denial_of_category_a(cause):
    ship = off_a_corridor(cargo(), "machinery", category_a=False, fixed_system="none", **cause)
    assert ship.status("engine-room-system") == "fail"


@pytest.mark.parametrize(
    ("gt", "slug", "needed"), [(500, "boiler-room-extinguishers", 2), (499, "small-ship-boiler-room", 1)]
)
def test_an_oil_fuel_unit_needs_portable_extinguishers_only(gt, slug, needed):
    ship = off_a_corridor(cargo(gt), "machinery", category_a=True, oil_fired_boiler=False).extinguisher(5)
    assert ship.extinguisher(15, times=needed - 1).status(slug) == "fail"
    assert ship.extinguisher(15).status(slug) == "pass"


@pytest.mark.parametrize("use", ["accommodation", "refrigerated"])
def test_general_accommodation_and_cold_stores_need_an_extinguisher(use):
    ship = off_a_corridor(cargo(), use).extinguisher(1)
    assert ship.status("space-extinguishers") == "fail"
    assert ship.extinguisher(11).status("space-extinguishers") == "pass"

import pytest

from keelcheck.testing import prism
from tests.firefighting.ships import DECK, cargo, liner, off_a_corridor


@pytest.mark.parametrize(
    ("x", "hose", "status"), [(15, 15, "pass"), (15, 0, "fail"), (5, 15, "fail"), (15, None, "missing")]
)
def test_a_hydrant_in_the_engine_room(x, hose, status):
    assert (
        off_a_corridor(cargo(), "engine_room").put("hydrant", x, hose_length_m=hose).status("engine-room-hydrant")
        == status
    )


@pytest.mark.parametrize(("second", "status"), [(5.1, "pass"), (4.9, "fail"), (11, "fail")])
def test_two_hydrants_outside_a_low_door(second, status):
    ship = off_a_corridor(liner(), "engine_room").put("hydrant", 9).put("hydrant", second)
    assert ship.status("low-access-hydrants") == status


def test_the_shaft_tunnel_must_have_them_itself():
    ship = off_a_corridor(liner(), "engine_room").put("hydrant", 9, times=2)
    ship.room("Tunnel", "shaft_tunnel", (20, 30)).wall("Tunnel wall", 20).door("Tunnel door", 20)
    assert ship.failure("low-access-hydrants").elements[0].name == "Tunnel door"
    assert cargo().status("low-access-hydrants") == "not_applicable"


@pytest.mark.parametrize(
    ("kind", "tonnage", "least"), [(liner, 4000, 400), (liner, 3999, 300), (cargo, 6000, 270), (cargo, 5999, 250)]
)
def test_pressure(kind, tonnage, least):
    ships = [kind(tonnage).put("hydrant", 5, pressure_kpa=kpa) for kpa in (least, least - 1, None)]
    assert [ship.status("hydrant-pressure") for ship in ships] == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("breadth", "x", "z", "longest"), [(8, 15, 1.5, 15), (31, 5, 1.5, 20), (30, 5, DECK, 20), (30.1, 5, DECK, 25)]
)
def test_length_of_hoses(breadth, x, z, longest):
    ship = off_a_corridor(cargo(breadth=breadth), "engine_room")
    for hose in (9.9, 10, longest, longest + 0.1):
        ship.put("hydrant", x, z=z, hose_length_m=hose)
    assert ship.judge("hose-length").statuses == ["fail", "pass", "pass", "fail"]


@pytest.mark.parametrize(("kind", "status"), [(liner, "fail"), (cargo, "not_applicable")])
def test_only_a_passenger_ship_needs_a_hose_at_each_hydrant(kind, status):
    assert off_a_corridor(kind(), "cabin").put("hydrant", 5, hose_length_m=0).status("hose-length") == status


@pytest.mark.parametrize(
    ("tonnage", "length", "goods", "required"),
    [(1000, 60, False, 5), (999, 60, False, 3), (999, 61, False, 4), (9000, 150, False, 6), (9000, 150, True, 9)],
)
def test_number_of_hoses_leaves_out_the_engine_rooms(tonnage, length, goods, required):
    ship = off_a_corridor(cargo(tonnage, length, dangerous_goods=goods, spare_hoses=1), "engine_room")
    ship.put("hydrant", 15, hose_length_m=15).put("hydrant", 5, hose_length_m=15, times=required - 2)
    assert ship.failure("hose-number").required == required
    assert ship.put("hydrant", 5, hose_length_m=15).status("hose-number") == "pass"


@pytest.mark.parametrize(("spares", "status"), [(3, "fail"), (4, "missing"), (7, "pass")])
def test_dangerous_goods_are_asked_about_only_if_they_matter(spares, status):
    assert (
        off_a_corridor(cargo(spare_hoses=spares), "cabin").put("hydrant", 5, hose_length_m=15).status("hose-number")
        == status
    )


@pytest.mark.parametrize(
    ("bore", "status"), [(12, "pass"), (15, "pass"), (14, "fail"), (10, "fail"), (22, "manual"), (None, "missing")]
)
def test_nozzle_size(bore, status):
    assert cargo().put("hydrant", 5, nozzle_mm=bore).status("nozzle-size") == status


def test_nozzle_type_and_shore_connection():
    for slug, ships in (
        ("nozzle-type", [cargo().put("hydrant", 5, dual_purpose=flag) for flag in (True, False, None)]),
        ("shore-connection", [cargo(shore_connections=number) for number in (1, 0, None)]),
    ):
        assert [ship.status(slug) for ship in ships] == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("kind", "tonnage", "drives", "status"),
    [
        (liner, 4000, (True, True, True), "pass"),
        (liner, 4000, (True, True), "fail"),
        (liner, 3999, (True, True), "pass"),
        (cargo, 1000, (True, False), "fail"),
        (cargo, 999, (True, False), "pass"),
        (cargo, 999, (True,), "fail"),
        (cargo, 999, (False, False), "fail"),
        (cargo, 1000, (True, None), "missing"),
    ],
)
def test_number_of_pumps(kind, tonnage, drives, status):
    ship = kind(tonnage).put("fire_pump", 30, emergency=True, independent_drive=True)
    for drive in drives:
        ship.put("fire_pump", 5, independent_drive=drive)
    assert ship.status("fire-pumps") == status


@pytest.mark.parametrize(
    ("kind", "bilge", "capacities", "status"),
    [
        (cargo, 75, (60, 40), "pass"),  # 4/3 of 75 is 100, and each needs 80 % of half of that
        (cargo, 75, (59, 40), "fail"),
        (cargo, 75, (70, 39), "fail"),
        (cargo, 75, (60, 40, 25), "pass"),
        (cargo, 75, (60, 40, 24), "fail"),
        (cargo, 30, (25, 25), "pass"),
        (cargo, 30, (25, 24), "fail"),
        (cargo, 300, (90, 90), "pass"),
        (cargo, None, (90, 90), "pass"),
        (cargo, None, (90, 89), "missing"),
        (cargo, None, (90, 24), "fail"),
        (liner, 300, (100, 100), "pass"),
        (liner, 300, (100, 99), "fail"),
        (liner, 300, (100, None), "missing"),
    ],
)
def test_capacity_of_pumps(kind, bilge, capacities, status):
    ship = kind(bilge_rule_capacity_m3_h=bilge)
    for capacity in capacities:
        ship.put("fire_pump", 5, capacity_m3_h=capacity)
    assert ship.status("pump-capacity") == status


def pump_rooms(ship, rating="A-0", use="machinery"):
    ship.room("Engines", "engine_room", (0, 10)).room("Next", use, (10, 20)).room("Far", "machinery", (30, 35))
    return ship.wall("Wall", 10, fire_rating=rating).put("fire_pump", 5)


@pytest.mark.parametrize(
    ("ship", "rating", "x", "emergency", "status"),
    [
        (cargo, "A-0", 6, False, "fail"),
        (cargo, "A-0", 15, False, "pass"),
        (cargo, "B-15", 15, False, "fail"),
        (cargo, None, 15, False, "missing"),
        (cargo, "A-0", 32, True, "pass"),
        (cargo, "A-0", 6, True, "fail"),
        (lambda: liner(999), "A-0", 32, True, "pass"),
        (lambda: liner(1000), "A-0", 32, True, "fail"),
        (lambda: liner(1000), "A-0", 32, False, "pass"),
    ],
)
def test_one_fire_may_not_stop_all_pumps(ship, rating, x, emergency, status):
    assert pump_rooms(ship(), rating).put("fire_pump", x, emergency=emergency).status("pump-separation") == status


def test_rooms_that_share_two_bulkheads_burn_together():
    ship = cargo().add(
        "space", "Engines", prism([(0, -4), (10, -4), (10, 0), (6, 0), (6, 4), (0, 4)], 1, DECK), use="engine_room"
    )
    ship.room("Pump room", "machinery", (6, 10), (0, 4)).wall("Aft", 6, (0, 4), fire_rating="A-60")
    ship.wall("Side", (6, 10), 0, fire_rating="A-60").put("fire_pump", 3).put("fire_pump", 8, 2)
    assert ship.status("pump-separation") == "fail"


@pytest.mark.parametrize(
    ("x", "rating", "door", "power", "status"),
    [
        (32, "A-0", None, True, "pass"),
        (32, "A-0", None, False, "fail"),
        (32, "A-0", None, None, "missing"),
        (6, "A-60", None, None, "fail"),
        (15, "A-60", None, True, "pass"),
        (15, "A-30", None, True, "fail"),
        (15, None, None, True, "missing"),
        (15, "A-60", "weathertight", True, "fail"),
        (15, "A-60", "watertight", True, "manual"),
    ],
)
def test_the_emergency_pumps_space(x, rating, door, power, status):
    ship = pump_rooms(cargo(), rating).put("fire_pump", x, emergency=True, independent_power=power)
    if door:
        ship.door("Door", 10, closure=door)
    assert ship.status("emergency-pump-room") == status


@pytest.mark.parametrize(
    ("kind", "tonnage", "unattended", "start", "status"),
    [
        (liner, 1000, None, "automatic", "pass"),
        (liner, 1000, None, "remote", "fail"),
        (liner, 999, None, "remote", "pass"),
        (liner, 999, None, "local", "fail"),
        (cargo, 2000, True, "local", "fail"),
        (cargo, 2000, None, "remote", "pass"),
        (cargo, 2000, False, "local", "not_applicable"),
        (cargo, 2000, None, "local", "missing"),
        (cargo, 2000, True, None, "missing"),
    ],
)
def test_starting_a_pump(kind, tonnage, unattended, start, status):
    ship = kind(tonnage).room("Engines", "engine_room", (0, 10), unattended=unattended)
    assert ship.put("fire_pump", 5, start=start).status("pump-start") == status

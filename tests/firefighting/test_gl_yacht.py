import pytest

from tests.firefighting.ships import DECK, off_a_corridor, two_zones, yacht


@pytest.mark.parametrize(
    ("length", "number", "status"), [(48, 3, "pass"), (48, 2, "fail"), (48.1, 4, "fail"), (48.1, 5, "pass")]
)
def test_number_of_extinguishers_leaves_out_the_engine_rooms_and_mobile_ones(length, number, status):
    ship = yacht(length).room("Saloon", "lounge", (0, 10)).room("Engines", "engine_room", (10, 20))
    ship.extinguisher(5, times=number).extinguisher(15).extinguisher(5, kg=50).extinguisher(5, in_lifeboat=True)
    assert ship.status("extinguisher-number") == status


def test_no_extinguishers():
    assert yacht().needs("extinguisher-number") == "parts with the role extinguisher"
    assert yacht().absent("extinguisher").status("extinguisher-number") == "fail"


def test_each_deck_needs_one():
    ship = (
        yacht().room("Cabin", "cabin", (0, 10)).room("Saloon", "lounge", (0, 10), z=(DECK, 6.5)).extinguisher(5, z=2.4)
    )
    assert ship.failure("extinguisher-each-deck").elements[0].name == "Saloon"
    assert ship.extinguisher(5, z=DECK).status("extinguisher-each-deck") == "pass"


def test_each_zone_needs_one():
    ship = two_zones(yacht()).extinguisher(5)
    assert ship.failure("extinguisher-each-deck").elements[0].name == "Fore"
    assert ship.extinguisher(25).status("extinguisher-each-deck") == "pass"


@pytest.mark.parametrize(
    ("stations", "gap"), [((10, 30), 20), ((10, 30.1), 20.1), ((2, 4, 25, 38), 21), ((2, 15, 30), 15)]
)
def test_spacing_is_the_widest_gap_in_the_chain(stations, gap):
    ship = yacht().room("Corridor", "corridor", (0, 40), (-0.5, 0.5))
    for x in stations:
        ship.extinguisher(x)
    finding = ship.judge("extinguisher-spacing")[0]
    assert (finding.measured, finding.status) == (pytest.approx(gap), "pass" if gap <= 20 else "fail")


def test_spacing_is_walked_round_bulkheads():
    ship = yacht().room("Near", "lounge", (0, 14), (-4, 0)).room("Far", "lounge", (0, 14), (0, 4))
    ship.wall("Wall", (0, 14), 0).door("Door", 13, 0, facing="y").extinguisher(0.6, -1).extinguisher(0.6, 1)
    assert ship.failure("extinguisher-spacing").measured == pytest.approx(2 * (12**2 + 1) ** 0.5, abs=0.05)


@pytest.mark.parametrize(("end", "status"), [(20.9, "pass"), (21.1, "fail")])
def test_a_lone_extinguisher_serves_20_m(end, status):
    assert (
        yacht().room("Corridor", "corridor", (0, end), (-0.5, 0.5)).extinguisher(1).status("extinguisher-spacing")
        == status
    )


@pytest.mark.parametrize(("power", "required"), [(60, 6), (100, 6), (101, 8), (200, 8), (201, 10), (1500, 34)])
def test_powder_for_the_engine_power(power, required):
    for total, status in ((required, "pass"), (required - 0.5, "fail")):
        ship = yacht().room("Engines", "engine_room", (0, 10), power_kw=power).extinguisher(5, kg=total / 2, times=2)
        finding = ship.extinguisher(5, agent="co2").extinguisher(5, z=DECK).judge("engine-room-powder").one()
        assert (finding.status, finding.required) == (status, required)


def test_power_is_asked_for_only_if_it_matters():
    ship = yacht().room("Engines", "engine_room", (0, 10)).extinguisher(5, kg=5)
    assert ship.status("engine-room-powder") == "fail"
    assert ship.extinguisher(5).needs("engine-room-powder") == "power_kw"
    assert yacht(50).status("engine-room-powder") == "not_applicable"


@pytest.mark.parametrize(
    ("end", "mobile", "status"),
    [
        (10.1, ("powder", 50), "pass"),
        (10.1, ("foam", 45), "pass"),
        (10.3, ("foam", 45), "fail"),
        (10.1, ("powder", 49), "fail"),
        (10.1, ("foam", 44), "fail"),
        (10.1, ("foam", None), "missing"),
    ],
)
def test_a_large_yachts_engine_room(end, mobile, status):
    # The far corners are 10 m from the extinguisher when the room ends at x = 1 + sqrt(84) = 10.17.
    ship = yacht(50).room("Engines", "engine_room", (0, end)).extinguisher(1)
    assert ship.extinguisher(9, agent=mobile[0], kg=mobile[1]).status("engine-room-extinguishers") == status


@pytest.mark.parametrize(
    ("use", "x", "status"),
    [
        ("galley", 15, "pass"),
        ("galley", 9, "fail"),
        ("radio_room", 9, "fail"),
        ("paint_store", 7.1, "pass"),
        ("paint_store", 6.8, "fail"),
        ("cabin", 1, "not_applicable"),
        (None, 15, "missing"),
    ],
)
def test_rooms_that_need_their_own(use, x, status):
    assert off_a_corridor(yacht(), use).extinguisher(x).status("room-extinguisher") == status


@pytest.mark.parametrize(
    ("places", "kg", "status"), [((9, 18), 6, "pass"), ((9, 18), 5, "fail"), ((15, 18), 6, "fail"), ((11,), 6, "fail")]
)
def test_garage_extinguishers(places, kg, status):
    ship = off_a_corridor(yacht(), "garage")
    for x in places:
        ship.extinguisher(x, kg=kg)
    assert ship.status("garage-extinguishers") == status


def test_near_an_entrance_is_not_through_a_wall():
    ship = yacht().room("Corridor", "corridor", (0, 10), (-4, 0.6)).room("Cabin", "cabin", (5, 10), (0.6, 4))
    ship.room("Paint", "paint_store", (10, 12)).wall("Wall", 10).door("Door", 10)
    ship.wall("Cabin wall", (5, 10), 0.6).extinguisher(9.5, 1)
    assert ship.status("room-extinguisher") == "fail"


@pytest.mark.parametrize(
    ("slug", "data", "status"),
    [
        ("garage-spray", {"fixed_system": "water_spray", "spray_l_min": 400}, "pass"),
        ("garage-spray", {"fixed_system": "water_spray", "spray_l_min": 399}, "fail"),
        ("garage-spray", {"fixed_system": "water_spray"}, "missing"),
        ("garage-spray", {"fixed_system": "co2"}, "fail"),
        ("garage-ventilation", {"ventilation_m3_h": 2400}, "pass"),
        ("garage-ventilation", {"ventilation_m3_h": 2399}, "fail"),
        ("garage-ventilation", {}, "missing"),
    ],
)
def test_a_garage_of_80_m2_and_240_m3(slug, data, status):
    assert yacht().room("Garage", "garage", (0, 10), **data).status(slug) == status


@pytest.mark.parametrize(
    ("data", "status"),
    [
        ({"fixed_system": "co2"}, "pass"),
        ({"fixed_system": "none", "power_kw": 375}, "fail"),
        ({"fixed_system": "high_expansion_foam", "power_kw": 375}, "fail"),
        ({"power_kw": 374, "oil_fired_boiler": False}, "not_applicable"),
        ({"power_kw": 374}, "missing"),
        ({"fixed_system": "none", "oil_fired_boiler": True}, "fail"),
        ({"power_kw": 375}, "missing"),
        ({"fixed_system": "none"}, "missing"),
    ],
)
def test_fixed_system_in_the_engine_room(data, status):
    assert yacht().room("Engines", "engine_room", (0, 10), **data).status("engine-room-system") == status


@pytest.mark.parametrize(("system", "status"), [("powder", "pass"), ("none", "fail"), (None, "missing")])
def test_fixed_system_for_flammable_liquids(system, status):
    ship = yacht().room("Store", "store", (0, 2), flammable_liquids=True, fixed_system=system)
    assert ship.status("paint-locker-system") == status


def test_two_main_pumps():
    ship = yacht().put("fire_pump", 5, power_driven=True).put("fire_pump", 30, emergency=True, power_driven=True)
    assert ship.status("fire-pumps") == "fail"
    assert ship.put("fire_pump", 6, power_driven=True).status("fire-pumps") == "pass"
    assert yacht().status("fire-pumps") == "missing"


@pytest.mark.parametrize(("second", "status"), [({"power_driven": False}, "fail"), ({}, "missing")])
def test_only_power_driven_pumps_count(second, status):
    assert yacht().put("fire_pump", 5, power_driven=True).put("fire_pump", 6, **second).status("fire-pumps") == status


@pytest.mark.parametrize(
    ("length", "bore", "capacity", "status"),
    [
        (48, None, 20, "pass"),
        (48, None, 19.9, "fail"),
        (48, None, None, "missing"),
        (50, 100, 38, "pass"),
        (50, 100, 37.9, "fail"),
        (50, 60, 25, "pass"),
        (50, 60, 24.9, "fail"),
        (50, None, 24, "fail"),
        (50, None, 90, "missing"),
    ],
)
def test_pump_capacity(length, bore, capacity, status):
    ship = yacht(length, bilge_main_rule_diameter_mm=bore).put("fire_pump", 5, capacity_m3_h=capacity)
    assert ship.status("pump-capacity") == status


def pump_rooms(length=50):
    return yacht(length).room("Engines", "engine_room", (0, 10)).room("Thruster", "machinery", (30, 35))


def test_one_fire_may_not_stop_all_pumps():
    ship = pump_rooms().put("fire_pump", 5, times=2)
    assert ship.status("pump-separation") == "fail"
    assert ship.put("fire_pump", 32, emergency=True).status("pump-separation") == "pass"
    assert pump_rooms(48).status("pump-separation") == "not_applicable"


@pytest.mark.parametrize(
    ("x", "change", "status"),
    [
        (32, {}, "pass"),
        (6, {}, "fail"),
        (32, {"self_priming": False}, "fail"),
        (32, {"independent_power": False}, "fail"),
        (32, {"capacity_m3_h": 19}, "manual"),
        (32, {"self_priming": None}, "missing"),
        (32, {"self_priming": None, "independent_power": False}, "fail"),
    ],
)
def test_the_emergency_pump(x, change, status):
    data = {"emergency": True, "self_priming": True, "independent_power": True, "capacity_m3_h": 20, **change}
    assert pump_rooms().put("fire_pump", 5, times=2).put("fire_pump", x, **data).status("emergency-pump") == status


@pytest.mark.parametrize(("start", "status"), [("remote", "pass"), ("local", "fail"), (None, "missing")])
def test_remote_start(start, status):
    ship = yacht(50).put("fire_pump", 5, start="local").put("fire_pump", 6, start=start)
    assert ship.status("pump-remote-start") == status


@pytest.mark.parametrize(
    ("length", "hoses", "spare", "status"),
    [
        (48, (15, 15), None, "pass"),
        (48, (15, 0), None, "fail"),
        (48, (15, 0), 1, "pass"),
        (48, (15, None), 0, "missing"),
        (50, (20, 20), 3, "pass"),
        (50, (20, 20), 2, "fail"),
    ],
)
def test_number_of_hoses(length, hoses, spare, status):
    ship = yacht(length, spare_hoses=spare)
    for hose in hoses:
        ship.put("hydrant", 5, hose_length_m=hose)
    assert ship.status("hose-number") == status


@pytest.mark.parametrize(
    ("length", "bore", "status"),
    [(48, 10, "pass"), (48, 12, "fail"), (50, 12, "pass"), (50, 9, "fail"), (50, None, "missing")],
)
def test_nozzles(length, bore, status):
    assert yacht(length).put("hydrant", 5, nozzle_mm=bore).status("nozzle-size") == status


@pytest.mark.parametrize(("throw", "status"), [(10, "pass"), (9, "fail"), (None, "missing")])
def test_throw(throw, status):
    assert yacht(jet_throw_m=throw).status("jet-throw") == status


@pytest.mark.parametrize(
    ("senses", "x", "status"), [("smoke", 5, "pass"), ("heat", 5, "fail"), ("smoke", 15, "fail"), (None, 5, "missing")]
)
def test_smoke_detectors_in_the_model_outrank_a_declaration(senses, x, status):
    ship = (
        off_a_corridor(yacht(50, gross_tonnage=500), "cabin")
        .set("Corridor", detection="smoke")
        .put("detector", x, z=3.55, senses=senses)
    )
    assert ship.status("smoke-detection") == status


@pytest.mark.parametrize(
    ("tonnage", "declared", "status"),
    [(500, "smoke", "pass"), (500, "none", "fail"), (500, None, "missing"), (499, None, "not_applicable")],
)
def test_declared_smoke_detection(tonnage, declared, status):
    ship = yacht(50, gross_tonnage=tonnage).room("Corridor", "corridor", (0, 10), detection=declared)
    assert ship.status("smoke-detection") == status


@pytest.mark.parametrize(
    ("end", "rating", "sprinklers", "status"),
    [
        (6.25, "B-0", False, "pass"),
        (6.3, "B-0", False, "fail"),
        (6.25, "C", False, "fail"),
        (6.3, "C", True, "pass"),
        (6.3, "B-0", None, "missing"),
    ],
)
def test_special_outfit_over_50_m2_needs_sprinklers(end, rating, sprinklers, status):
    ship = yacht(50, gross_tonnage=500, sprinklers=sprinklers).room(
        "Saloon", "lounge", (0, end), special_outfit=True, detection="smoke"
    )
    ship.room("Cabin", "cabin", (end, 10)).wall("Wall", end, fire_rating=rating)
    assert ship.status("special-outfit-protection") == status

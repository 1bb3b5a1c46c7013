"""dm = 25 + 1.68 √(60 × 16) = 77.05 mm, in which 2 m/s is 33.57 m³/h."""

import datetime
import math

import pytest
from pytest import approx

from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.testing import box, box_ship, cylinder
from keelcheck_rules.machinery.uk_dimensions import flooded_together
from tests.machinery.findings import assert_limit
from tests.machinery.ships import FRAMES, before, item, run, ship


def check(builder, slug):
    return builder.check(f"uk-passenger.machinery.{slug}")


def pumped(*drives, places=(8, 10, 12, 14, 15), **particulars):
    builder = ship(**particulars)
    for number, (drive, x) in enumerate(zip(drives, places, strict=False)):
        builder.add("bilge_pump", f"Pump {number}", item(x), drive=drive)
    return builder


E, M, D = "electric", "main_engine", "diesel"


@pytest.mark.parametrize(
    ("drives", "particulars", "status"),
    [
        ((M, E, E, E), {}, "pass"),
        ((E, E, D, E), {}, "pass"),
        ((M, E, E), {}, "missing"),
        ((M, E, E), {"criterion_numeral": 29.9}, "manual"),
        ((M, E, E), {"criterion_numeral": 30}, "fail"),
        ((M, M, E, "hand"), {}, "fail"),
        ((E, E, E, None), {}, "missing"),
        ((), {}, "missing"),
        ((), {"absent": ["bilge_pump"]}, "fail"),
        # 72 × (592.4 + 2 × 1,110) / (3,600 + 1,110) = 43 at the least.
        ((M, E, E), {"criterion_numeral": 25, "passengers": 500}, "fail"),
        ((M, E), {"passenger_class": "II(A)", "passengers": 50}, "pass"),
        ((M,), {"passenger_class": "II(A)", "passengers": 50}, "fail"),
        ((M, E), {"passenger_class": "II(A)", "passengers": 51}, "fail"),
        ((M, E, E), {"passenger_class": "II(A)", "passengers": 251}, "pass"),
        ((M, E), {"passenger_class": "II(A)", "passengers": 251}, "fail"),
    ],
)
def test_number_of_pumps(drives, particulars, status):
    assert check(pumped(*drives, **particulars), "bilge-pumps").statuses == [status]


def test_hand_pumps_in_every_compartment_stand_in_for_a_power_pump():
    builder = pumped(M, E, passenger_class="II(A)", passengers=250)
    for x in FRAMES[:-1]:
        builder.add("bilge_pump", f"Hand pump {x}", item(x + 1, z=6, size=0.3), drive="hand")
    assert check(builder, "bilge-pumps").statuses == ["pass"]
    assert check(builder, "bilge-pump-after-flooding").statuses == ["not_applicable"]
    assert "compartment 4 from aft" in check(builder.remove("Hand pump 28"), "bilge-pumps").one().message


@pytest.mark.parametrize(
    ("places", "particulars", "status"),
    [
        ((8, 12), {"subdivision_section": 2}, "fail"),
        ((8, 20), {"subdivision_section": 2}, "pass"),
        ((8, 20), {"subdivision_section": 3}, "fail"),
        ((8, 20), {}, "missing"),
        ((8, 20), {"subdivision_factor": 0.9}, "manual"),
        ((8, 20), {"subdivision_factor": 0.5}, "fail"),
        ((8, 30), {}, "pass"),
    ],
)
def test_a_pump_outlasts_each_flooding(places, particulars, status):
    assert check(pumped(M, D, places=places, **particulars), "bilge-pump-after-flooding").statuses == [status]


@pytest.mark.parametrize(
    ("length", "particulars", "span"),
    [
        (130, {"passenger_class": "I"}, (1, 1)),
        (131, {"passenger_class": "I", "subdivision_factor": 1.0}, (1, 2)),
        # Curve B reaches 0.33 at 244 m, and BB at 168.4 m.
        (243, {"passenger_class": "I"}, (1, 2)),
        (245, {"passenger_class": "I", "subdivision_factor": 0.4}, (2, 3)),
        (168, {"subdivision_section": 3, "cargo_precludes_half_factor": True}, (1, 2)),
        (169, {"subdivision_section": 3, "cargo_precludes_half_factor": True}, (1, 3)),
    ],
)
def test_a_declared_factor_never_lessens_the_flooding_to_be_feared(length, particulars, span):
    assert flooded_together(box_ship((length, 20, 10), **particulars).build()) == span


def test_an_electric_pump_needs_a_real_generator_and_a_dry_switchboard():
    builder, slug = pumped(M, E, places=(8, 45)).add(None, "Generator 1", item(12)), "bilge-pump-after-flooding"
    builder.add(None, "Generator control panel", item(32, z=6))
    assert check(builder, slug).one().needs == "a confirmed role of generator"
    assert check(builder.add(None, "Generator 2", item(45, 2)), slug).statuses == ["pass"]
    assert check(builder.add("main_switchboard", "Board", item(14)), slug).statuses == ["fail"]


def test_a_dry_pump_needs_a_dry_source_of_power():
    builder, slug = pumped(M, E, places=(8, 45)), "bilge-pump-after-flooding"
    assert check(builder, slug).one().needs == "parts with the role generator"
    finding = check(builder.add("generator", "Generator", item(12)), slug).one()
    assert (finding.status, finding.case) == ("fail", "Engine room")
    assert check(builder.set("Pump 1", emergency_power=True), slug).statuses == ["pass"]


@pytest.mark.parametrize(("source", "status"), [((32, 0, 6), "pass"), ((12, 0, 0), "fail")])
def test_a_submersible_pump_needs_its_power_above_the_deck(source, status):
    builder = pumped(E).set("Pump 0", submersible=True, emergency_power=True).add("generator", "Main", item(14))
    builder.add("emergency_generator", "Emergency", item(*source))
    assert check(builder, "bilge-pump-after-flooding").statuses == [status]


def test_capacity_and_direct_suction():
    assert_limit(pumped(E), "uk-passenger.*.bilge-pump-capacity", "Pump 0", "capacity_m3_h", 33.6, 33.5)
    assert_limit(pumped(E), "uk-passenger.*.direct-suction", "Pump 0", "direct_suction_mm", 77.1, 77.0)
    assert_limit(pumped(E, places=[30]), "uk-passenger.*.direct-suction", "Pump 0", "direct_suction_mm", 40, 0)
    assert check(pumped(M, "hand"), "bilge-pump-capacity").statuses == ["not_applicable"]


def test_two_direct_suctions_are_enough_in_one_space():
    builder = pumped(E, E, E)
    for number, bore in enumerate((80, 80, 0)):
        builder.set(f"Pump {number}", direct_suction_mm=bore)
    assert check(builder, "direct-suction").statuses == ["pass", "pass", "not_applicable"]


def piped(mesh=None, system="bilge_main", builder=None, **attributes):
    return (builder or ship()).add("pipe", "Pipe", mesh or run(8, 45), system=system, **attributes)


def test_bores():
    assert_limit(piped(), "*.bilge-main-bore", "Pipe", "bore_mm", 77.1, 76.5)
    # db = 25 + 2.15 √(10 × 16) = 52.20 for the engine room, and 58.31 for the 15 m void.
    assert_limit(piped(run(8, 12), "bilge_branch"), "*.bilge-branch-bore", "Pipe", "bore_mm", 52.2, 51.6)
    assert check(piped(system="bilge_branch", bore_mm=60), "bilge-branch-bore").one().required == approx(
        58.31, abs=0.01
    )
    named = piped(system="bilge_branch", bore_mm=60, open_in=["engine room"])
    assert check(named, "bilge-branch-bore").one().required == approx(52.20, abs=0.01)
    assert check(named.set("Pipe", open_in=["Hold"]), "bilge-branch-bore").statuses == ["missing"]


@pytest.mark.parametrize(("larger", "status"), [(80, "pass"), (78, "fail"), (200, "fail")])
def test_the_nearest_standard_size_will_do(larger, status):
    assert check(piped(bore_mm=75, next_bore_mm=larger), "bilge-main-bore").statuses == [status]


def test_a_drawn_bore_overrides_a_declared_one_on_a_slanting_pipe():
    start, end = (8, -1, 1), (20, 2, 3)
    tube = to_solid(cylinder(start, end, 0.04)) - to_solid(cylinder((4, -2, 1 / 3), (24, 3, 11 / 3), 0.035))
    finding = check(piped(from_solid(tube), bore_mm=100), "bilge-main-bore").one()
    assert (finding.status, finding.measured) == ("fail", approx(70, abs=0.1))
    assert "100 mm is not the one drawn" in finding.working[-1]


def test_a_bent_pipe_that_is_too_thin_outside_fails_with_no_bore_declared():
    bent = Mesh.join([run(8, 20, diameter=0.06), cylinder((20, 0, 2.5), (20, 3, 2.5), 0.03)])
    finding = check(piped(bent), "bilge-main-bore").one()
    assert (finding.status, finding.measured) == ("fail", approx(60, abs=0.1))


def test_bilge_pipes_must_be_there_and_say_what_they_are():
    assert check(ship(), "bilge-main-bore").one().needs == "the bilge pipes"
    assert check(piped(system=None), "bilge-main-bore").one().needs == "system"


def with_car_deck(drains_to=None, **particulars):
    builder = ship(**particulars).add("space", "Car deck", box((0, -5, 6), (30, 5, 10)), use="vehicle")
    return builder.add("scupper", "Scupper", item(10, 4.5, 5.9, 0.1), drains_to=drains_to) if drains_to else builder


@pytest.mark.parametrize(
    ("drains_to", "particulars", "required"),
    [
        # D = 6 + 30 × 4 / 60 = 8 gives 25 + 1.68 √(60 × 18) = 80.21 mm.
        ("bilge", {}, 80.21),
        ("overboard", {}, 77.05),
        ("bilge", {"constructed": before(1992, 2, 1)}, 77.05),
    ],
)
def test_a_cargo_space_that_drains_inboard_adds_to_the_depth(drains_to, particulars, required):
    builder = piped(builder=with_car_deck(drains_to, **particulars), bore_mm=90)
    assert check(builder, "bilge-main-bore").one().required == approx(required, abs=0.01)


@pytest.mark.parametrize(("bore", "status"), [(81, "pass"), (78, "missing"), (70, "fail")])
def test_the_drains_are_asked_for_only_if_they_decide(bore, status):
    assert check(piped(builder=with_car_deck(), bore_mm=bore), "bilge-main-bore").statuses == [status]


def dipping_at(degrees):
    return 6 - 5 * math.tan(math.radians(degrees))


@pytest.mark.parametrize(
    ("drains_to", "particulars", "status"),
    [
        ("overboard", {"draught": dipping_at(5.1)}, "pass"),
        ("overboard", {"draught": dipping_at(4.9)}, "fail"),
        ("bilge", {"draught": dipping_at(4.9)}, "pass"),
        ("bilge", {"draught": dipping_at(5.1)}, "fail"),
        ("bilge", {"constructed": datetime.date(1990, 1, 1)}, "pass"),
        (None, {}, "missing"),
        (None, {"absent": ["scupper"]}, "fail"),
        (None, {"constructed": datetime.date(1990, 1, 1), "summer_load_line": False}, "not_applicable"),
    ],
)
def test_drainage_of_a_cargo_space_on_deck(drains_to, particulars, status):
    assert check(with_car_deck(drains_to, **particulars), "cargo-deck-drainage").statuses == [status]


@pytest.mark.parametrize(
    ("mesh", "material", "status"),
    [
        (run(8, 12), "steel", "pass"),
        (run(8, 12), "plastic", "manual"),
        (run(8, 12), None, "missing"),
        (run(42, 50), "plastic", "not_applicable"),
    ],
)
def test_material(mesh, material, status):
    assert check(piped(mesh, material=material), "bilge-pipe-material").statuses == [status]


@pytest.mark.parametrize(
    ("top", "content", "z", "in_trunk", "status"),
    [
        (4, "fuel", 2.5, None, "fail"),
        (4, "fuel", 2.5, True, "pass"),
        (4, "fuel", 4.1, None, "pass"),
        (4, "ballast", 2.5, None, "pass"),
        (4, None, 2.5, None, "missing"),
        (1, "ballast", 0.5, True, "fail"),
        (1, "ballast", 1.1, None, "pass"),
    ],
)
def test_pipes_through_tanks(top, content, z, in_trunk, status):
    builder = piped(run(8, 45, z=z), in_trunk=in_trunk)
    builder.add("tank", "Tank", box((30, -5, 0), (30.5, 5, top)), content=content)
    assert check(builder, "bilge-pipe-through-tank").statuses == [status]


@pytest.mark.parametrize(("y", "valve", "status"), [(2.9, None, "pass"), (-2.91, None, "fail"), (4, True, "pass")])
def test_a_pipe_within_a_fifth_of_the_breadth_needs_valves(y, valve, status):
    assert check(piped(run(8, 45, y=y), non_return_valve=valve), "bilge-pipe-near-side").statuses == [status]


def test_a_suction_may_reach_down_into_a_bilge_well():
    builder = piped(cylinder((30, 0, 0.6), (30, 0, 2), 0.04), "bilge_branch")
    builder.add("tank", "Tank", box((28, -5, 0), (40, 5, 1)), content="fuel")
    assert check(builder, "bilge-pipe-through-tank").statuses == ["fail"]
    assert check(builder.add("bilge_well", "Well", item(30, 0, 0.5, 0.5)), "bilge-pipe-through-tank").statuses == [
        "pass"
    ]

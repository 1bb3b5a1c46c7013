import pytest
from pytest import approx

from keelcheck.testing import box, box_ship, cylinder
from tests.machinery.findings import assert_limit
from tests.machinery.ships import FRAMES, item, run, ship


def check(builder, slug):
    return builder.check(f"unece-inland.machinery.{slug}")


def with_parts(role, *places, builder=None, **attributes):
    builder = builder or ship()
    for number, place in enumerate(places):
        builder.add(role, f"{role} {number}", item(*place), **attributes)
    return builder


@pytest.mark.parametrize(
    ("length", "engines", "status"), [(25, 1, "pass"), (25.1, 1, "fail"), (25.1, 2, "pass"), (25, 0, "missing")]
)
def test_number_of_propulsion_systems(length, engines, status):
    builder = with_parts("propulsion_engine", *[(3,), (8,)][:engines], builder=box_ship((length, 6, 3)))
    assert check(builder, "propulsion-systems").statuses == [status]
    assert (check(builder, "propulsion-rooms").statuses == ["not_applicable"]) == (engines < 2)


@pytest.mark.parametrize(("second", "status"), [(12, "fail"), (20, "pass")])
def test_separate_engine_rooms(second, status):
    assert check(with_parts("propulsion_engine", (8,), (second,)), "propulsion-rooms").statuses == [status]


@pytest.mark.parametrize(
    ("name", "status"), [("Main engine 2 SB", "pass"), ("PortMainEngine", "pass"), ("Main engine seating", "missing")]
)
def test_a_part_named_after_an_engine_is_no_second_engine(name, status):
    builder = ship().add(None, "Main engine", item(8)).add(None, name, item(20))
    assert check(builder, "propulsion-systems").statuses == check(builder, "propulsion-rooms").statuses == [status]


def test_partition_between_the_engine_rooms():
    builder = with_parts("propulsion_engine", (8,), (20,))
    assert_limit(builder, "*.propulsion-partition", "Frame 16", "fire_rating", "A-60", "A-30")
    builder.set("Frame 16", fire_rating="A-60").add(
        "door", "Door", box((15.97, 0, 0), (16.03, 0.8, 2)), fire_rating="A-0"
    )
    assert check(builder, "propulsion-partition").one().elements[0].name == "Door"
    assert "open in places" in check(builder.remove("Frame 16"), "propulsion-partition").one().message
    assert check(with_parts("propulsion_engine", (8,), (45,)), "propulsion-partition").statuses == ["not_applicable"]


@pytest.mark.parametrize(("drive", "status"), [("main_engine", "pass"), ("hand", "fail"), (None, "missing")])
def test_two_motor_driven_bilge_pumps(drive, status):
    builder = with_parts("bilge_pump", (8,), (20,), drive="electric").set("bilge_pump 1", drive=drive)
    assert check(builder, "bilge-pumps").statuses == [status]


def test_a_bilge_alarm_in_each_compartment_but_the_tanks():
    assert check(ship(), "bilge-alarm").statuses == ["missing"]
    builder = with_parts("bilge_alarm", *((x + 1, 0, 0, 0.1) for x in FRAMES[:-2]))
    assert check(builder, "bilge-alarm").with_status("fail").one().elements[0].name == "Fore peak"
    builder.remove("Fore peak").add("tank", "Peak tank", box((55, -5, 0), (60, 5, 6)), content="ballast")
    assert check(builder, "bilge-alarm").statuses == ["pass"] * 5


def button(x, z=1.0, y=0.0):
    return x, y, z - 0.04, 0.08


@pytest.mark.parametrize(("height", "status"), [(0.85, "pass"), (0.848, "fail"), (1.1, "pass"), (1.102, "fail")])
def test_height_of_a_trigger(height, status):
    builder = with_parts("alarm_button", button(10, height), button(36, 6 + height))
    assert check(builder, "alarm-trigger-height").statuses == [status] * 2


def test_rooms_with_a_trigger():
    assert check(ship(), "alarm-trigger-rooms").statuses == ["missing"]
    builder = with_parts("alarm_button", button(10)).set("Void", use="sanitary", reduced_mobility=True)
    builder.set("Steering", use="sanitary", reduced_mobility=False).set("Auxiliaries", use="sanitary")
    assert {finding.elements[0].name: finding.status for finding in check(builder, "alarm-trigger-rooms")} == {
        "Engine room": "pass",
        **dict.fromkeys(("Store", "Void", "Lounge"), "fail"),
        "Steering": "not_applicable",
        "Auxiliaries": "missing",
    }


def corridor(length, *places):
    builder = box_ship((40, 8, 3)).add("space", "Corridor", box((5, -0.6, 0), (5 + length, 0.6, 3)), use="corridor")
    return with_parts("alarm_button", *map(button, places), builder=builder)


@pytest.mark.parametrize(("length", "status"), [(10.95, "pass"), (11.05, "fail")])
def test_walk_to_a_trigger(length, status):
    finding = check(corridor(length, 6), "alarm-trigger-distance").one()
    assert (finding.status, finding.measured) == (status, approx(((length - 1) ** 2 + 0.36) ** 0.5, abs=0.02))


def test_a_corridor_from_which_no_trigger_is_reached():
    builder = with_parts("alarm_button", button(10)).set("Void", use="corridor")
    assert check(builder, "alarm-trigger-distance").statuses == ["fail"]
    assert check(builder, "alarm-trigger-compartments").with_status("fail").one().elements[0].name == "Void"
    builder.add("alarm_button", "Second", item(*button(47)))
    assert check(builder, "alarm-trigger-compartments").statuses == ["pass", "not_applicable"]
    assert check(corridor(5), "alarm-trigger-distance").statuses == ["missing"]


def test_loudspeakers():
    assert check(ship(), "loudspeakers").statuses == ["manual"]
    assert check(with_parts("loudspeaker", (36, 0, 8, 0.2)), "loudspeakers").statuses == ["pass"]
    elsewhere = with_parts("loudspeaker", (10, 0, 3, 0.2))
    assert check(elsewhere, "loudspeakers").statuses == ["manual"]
    assert check(elsewhere.set("Lounge", use=None), "loudspeakers").statuses == ["missing"]


@pytest.mark.parametrize(("foot", "status"), [(0.05, "pass"), (0.052, "fail"), (7, "fail"), (None, "missing")])
def test_duct_at_a_co2_bar_system(foot, status):
    builder = with_parts("co2_bar_system", (30,))
    if foot:
        builder.add("duct", "Duct", cylinder((29, 2, foot), (29, 2, 9), 0.1))
    assert check(builder, "co2-bar-ventilation").statuses == [status]
    assert check(with_parts("co2_bar_system", (36, 0, 6)), "co2-bar-ventilation").statuses == ["not_applicable"]


def powered(*place, role="emergency_generator"):
    return with_parts("generator", (20,), builder=ship().add(role, "Source", item(*place)))


def test_the_emergency_plant_and_its_numbers():
    builder = powered(32, 0, 6)
    assert check(builder, "emergency-plant").statuses == ["pass", "missing"]
    assert check(builder.absent("emergency_switchboard"), "emergency-plant").statuses == ["pass", "fail"]
    assert_limit(builder, "unece-inland.*.emergency-endurance", "Source", "endurance_h", 0.5, 0.49)
    assert_limit(builder.set("Source", start="automatic"), "*.emergency-start", "Source", "start_time_s", 30, 31)
    assert check(builder.set("Source", start="local"), "emergency-start").statuses == ["manual"]


@pytest.mark.parametrize(("place", "status"), [((32, 0, 6), "pass"), ((10,), "fail"), ((24,), "fail"), ((3,), "pass")])
def test_emergency_power_outside_the_main_rooms(place, status):
    assert check(powered(*place), "emergency-power-room").statuses == [status]


def test_partition_of_the_emergency_plant():
    assert_limit(powered(3), "*.emergency-power-partition", "Frame 6", "fire_rating", "A-60", "A-0")
    assert check(powered(32, 0, 6), "emergency-power-partition").statuses == ["not_applicable"]


@pytest.mark.parametrize(
    ("place", "status"), [((30, 0, 5.9), "pass"), ((30, 0, 5.89), "fail"), ((45,), "pass"), ((24,), "fail")]
)
def test_emergency_power_above_the_margin_line_or_far_from_the_generators(place, status):
    assert check(powered(*place, role="emergency_battery"), "emergency-power-flooding").statuses == [status]


def test_flooding_depends_on_the_status_and_on_all_the_generators():
    slug, waived = "emergency-power-flooding", powered(30)
    waived.particulars["two_compartment_waived"] = True
    assert check(waived, slug).statuses == ["pass"]
    assert check(powered(30).add("generator", "Second", item(3)), slug).statuses == ["manual"]
    assert check(powered(30).remove("generator 0"), slug).statuses == ["missing"]


@pytest.mark.parametrize(
    ("aft", "supplies", "status"), [(28, None, "pass"), (27.5, None, "fail"), (20, ["Auxiliaries"], "pass")]
)
def test_route_of_an_emergency_cable(aft, supplies, status):
    builder = powered(32, 0, 6).add("emergency_cable", "Cable", run(aft, 45, diameter=0.03), supplies=supplies)
    assert check(builder, "emergency-cable-route").statuses == [status]
    assert check(builder.set("Void", use=None), "emergency-cable-route").statuses == ["missing"]


def test_emergency_lighting():
    unnamed = with_parts("emergency_light", (10, 0, 5.7, 0.2)).set("Lounge", use=None)
    assert check(unnamed, "emergency-lighting").about("Lounge").statuses == ["missing"]
    findings = check(with_parts("emergency_light", (36, 0, 8.2, 0.2)), "emergency-lighting")
    assert [finding.elements[0].name for finding in findings.with_status("pass")] == ["Lounge"]
    assert [f.elements[0].name for f in findings.with_status("fail")] == ["Steering", "Engine room", "Emergency room"]


@pytest.mark.parametrize(("content", "status"), [("waste_water", "pass"), ("fuel", "fail"), (None, "missing")])
def test_waste_water_tank(content, status):
    assert check(with_parts("tank", (45,), content=content), "waste-water").statuses == [status]


def test_a_sewage_plant_needs_no_tank_or_connections():
    builder = with_parts("sewage_plant", (45,)).absent("tank")
    assert check(builder, "waste-water*").statuses == ["pass", "not_applicable", "not_applicable"]


@pytest.mark.parametrize(("sides", "status"), [((4, -4), "pass"), ((0,), "pass"), ((4, 3), "fail"), ((), "missing")])
def test_waste_water_connections(sides, status):
    builder = with_parts("tank", (45, 0, 0, 2.0), content="waste_water")
    with_parts("waste_connection", *((45, y, 6, 0.1) for y in sides), builder=builder)
    assert check(builder, "waste-water-connections").statuses == [status]
    assert "8.0 m³" in check(builder, "waste-water-capacity").one().message

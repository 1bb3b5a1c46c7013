import pytest

from keelcheck.testing import box
from tests.machinery.findings import assert_limit
from tests.machinery.ships import item, run, ship


def check(builder, slug):
    return builder.check(f"gl-yacht.machinery.{slug}")


def unit(**attributes):
    return ship().add("hydraulic_power_unit", "Part", item(10), **attributes)


def plant(*place, gas="air"):
    return ship().add("breathing_gas_plant", "Part", item(*(place or [30])), gas=gas, working_pressure_bar=200)


def bottle(gas, *place):
    return ship().add("gas_bottle", "Part", item(*(place or (36, 0, 6))), gas=gas)


def pipe(system, mesh=None, **attributes):
    return ship().add("pipe", "Part", mesh or run(42, 50), system=system, **attributes)


def hose():
    return ship().add("gas_hose", "Part", item(30), working_pressure_bar=300)


@pytest.mark.parametrize(
    "row",
    [
        (lambda: unit(covers=2), "hydraulic-pumps", "pumps", 2, 1),
        (lambda: unit(working_pressure_bar=150), "hydraulic-relief", "relief_pressure_bar", 150, 151),
        (lambda: unit(working_pressure_bar=150), "hydraulic-test-pressure", "test_pressure_bar", 225, 224),
        (lambda: unit(working_pressure_bar=300), "hydraulic-test-pressure", "test_pressure_bar", 400, 399),
        (plant, "gas-compressor-pressures", "relief_pressure_bar", 220, 221),
        (plant, "gas-compressor-pressures", "test_pressure_bar", 300, 299),
        (lambda: pipe("breathing_gas", design_pressure_bar=200), "gas-pipe-test", "test_pressure_bar", 300, 299),
        (hose, "gas-hose-pressures", "burst_pressure_bar", 1500, 1499),
        (hose, "gas-hose-pressures", "test_pressure_bar", 600, 599),
        (lambda: bottle("oxygen"), "gas-bottle-colour", "colour", "white", "black"),
        (lambda: bottle("nitrogen"), "gas-bottle-colour", "colour", "black", "white"),
        (lambda: bottle("air"), "gas-bottle-colour", "colour", "white_and_black", "other"),
        (lambda: bottle("nitrox"), "gas-bottle-colour", "colour", "other", "white_and_black"),
    ],
    ids=lambda row: f"{row[1]}-{row[2]}-{row[3]}",
)
def test_declared_value_on_both_sides_of_its_limit(row):
    build, slug, *rest = row
    assert_limit(build(), f"gl-yacht.machinery.{slug}", "Part", *rest)


def test_a_yacht_that_shows_none_of_it_gets_only_reminders_until_it_says_that_it_has_none():
    assert set(check(ship(), "*").statuses) == {"not_applicable", "manual"}
    none = ship().absent("hydraulic_power_unit", "breathing_gas_plant", "gas_bottle")
    assert set(check(none, "*").statuses) == {"not_applicable"}


@pytest.mark.parametrize(
    ("covers", "hoists", "others", "status"),
    [
        *((1, 0, 3, "not_applicable"), (0, 1, 0, "not_applicable"), (0, 1, None, "missing")),
        *((0, 2, 0, "fail"), (1, 1, 0, "fail"), (0, 1, 1, "fail")),
    ],
)
def test_which_stations_are_shared(covers, hoists, others, status):
    builder = unit(pumps=1, covers=covers, hoists=hoists, other_drives=others)
    assert check(builder, "hydraulic-pumps").statuses == [status]


@pytest.mark.parametrize(("material", "status"), [("steel", "pass"), ("copper", "manual"), (None, "missing")])
def test_hydraulic_pipe_material(material, status):
    assert check(pipe("hydraulic", material=material), "hydraulic-pipe-material").statuses == [status]


@pytest.mark.parametrize(("top", "in_trunk", "status"), [(3, None, "fail"), (3, True, "pass"), (2.4, None, "pass")])
def test_hydraulic_pipe_through_a_tank(top, in_trunk, status):
    builder = pipe("hydraulic", in_trunk=in_trunk)
    assert check(builder, "hydraulic-pipe-through-tank").statuses == ["missing"]
    builder.add("tank", "Tank", box((44, -2, 0), (46, 2, top)), content="fresh_water")
    assert check(builder, "hydraulic-pipe-through-tank").statuses == [status]


@pytest.mark.parametrize(
    ("mesh", "high", "status"),
    [
        (run(16, 45), None, "pass"),
        (run(15.8, 45), None, "fail"),
        (run(33, 39, z=8), True, "fail"),
        (run(10, 45), False, "not_applicable"),
    ],
)
def test_route_of_a_gas_pipe(mesh, high, status):
    assert check(pipe("breathing_gas", mesh, high_pressure=high), "gas-pipe-route").statuses == [status]


def test_a_pipe_of_unknown_system_is_asked_about_once_there_is_a_plant():
    assert check(plant().add("pipe", "Pipe", run(10, 45)), "gas-pipe-route").one().needs == "system"


def test_a_plant_stays_away_from_engines():
    builders = (plant(30), plant(45, 0, 6), plant(10), plant(30).add("boiler", "Boiler", item(35)))
    assert [check(one, "gas-plant-room").one().status for one in builders] == ["pass", "pass", "fail", "fail"]
    assert check(plant(30).set("Store", use=None), "gas-plant-room").statuses == ["missing"]


def test_eight_air_changes():
    assert_limit(plant(30), "*.gas-plant-ventilation", "Store", "ventilation_m3_h", 8 * 12 * 10 * 6, 5759)
    assert check(plant(45, 0, 6), "gas-plant-ventilation").statuses == ["not_applicable"]


def test_an_oxygen_compressor_has_a_space_of_its_own():
    shared = plant(20, gas="oxygen").add("bilge_pump", "Pump", item(24))
    builders = (plant(20, gas="oxygen"), shared, plant(36, 0, 6, gas="oxygen"), plant(gas="nitrox"), plant(gas=None))
    statuses = [check(one, "oxygen-compressor-room").one().status for one in builders]
    assert statuses == ["pass", "fail", "fail", "not_applicable", "missing"]


def test_detection_and_drains_where_nitrox_is_handled():
    builder, slug = plant(30, gas="nitrox"), "oxygen-room-fittings"
    assert check(builder, slug).statuses == ["missing", "missing"]
    builder.add("detector", "Head", item(10, 0, 5.8, 0.1)).add("scupper", "Drain", item(32, 0, 0, 0.05))
    assert check(builder, slug).statuses == ["fail", "fail"]
    builder["Head"].mesh, builder["Drain"].mesh = item(30, 0, 5.8, 0.1), item(45, 0, 5.95, 0.05)
    assert check(builder, slug).statuses == ["pass", "pass"]
    assert check(plant(30), slug).statuses == ["not_applicable"]


def test_divisions_round_an_oxygen_store():
    builder = bottle("oxygen").set("Main deck", fire_rating="A-60")
    assert_limit(builder, "*.oxygen-store-division", "Partition", "fire_rating", "A-60", "A-30")
    assert check(builder.set("Partition", fire_rating="A-60"), "oxygen-store-division").statuses == ["pass", "pass"]
    assert check(bottle("oxygen", 45, 0, 6), "oxygen-store-division").statuses == ["not_applicable"]


@pytest.mark.parametrize(("place", "status"), [((35, 2, 6.2), "pass"), ((35, 2, 7.5), "manual"), ((10, 0, 0), "fail")])
def test_oxygen_sensor(place, status):
    builder = bottle("oxygen")
    assert check(builder, "oxygen-sensor").statuses == ["missing"]
    assert check(builder.add("oxygen_sensor", "Sensor", item(*place, 0.1)), "oxygen-sensor").statuses == [status]

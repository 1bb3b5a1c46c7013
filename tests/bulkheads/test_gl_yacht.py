import pytest
import shapely
from pytest import approx

from keelcheck.geometry import Mesh, box
from tests.bulkheads.ships import divided, plate, room, section_of, shaped, surface


def check(ship, slug):
    return ship.check(f"gl-yacht.bulkheads.{slug}")


# L = 40 m gives 1.4 m and 5 m.
@pytest.mark.parametrize(
    ("distance", "status", "required", "limit"),
    [(1.39, "fail", 1.4, "min"), (1.4, "pass", 1.4, "min"), (5.0, "pass", 5, "max"), (5.01, "fail", 5, "max")],
)
def test_collision_position(distance, status, required, limit):
    finding = check(divided([3, 40 - distance]), "collision-position").one()
    assert (finding.status, finding.limit) == (status, limit)
    assert (finding.measured, finding.required) == approx((distance, required))
    assert finding.location[0] == approx(40 - distance)


def test_the_perpendicular_is_where_a_raked_stem_meets_the_water():
    ship = divided([38])
    hull = ship["Hull"].mesh
    x, _, z = hull.vertices.T
    hull.vertices[:, 0] = x + (x > 20) * z
    finding = check(ship, "collision-position").one()
    assert (finding.measured, finding.required) == approx((4, 0.05 * 42 + 3))


def test_a_surface_in_a_shaped_hull():
    ship = shaped()
    ship.add("bulkhead", "B", surface(37, section_of(ship, 37)), watertight=True)
    assert check(ship, "collision-position").one().measured == approx(3)


def test_a_step_must_lie_within_the_limits_too():
    steps = Mesh.join([plate(37, shapely.box(-4, 0, 4, 3)), plate(39, shapely.box(-4, 3, 4, 4))])
    finding = check(divided([3]).add("bulkhead", "B", steps, watertight=True), "collision-position").one()
    assert (finding.status, finding.measured) == ("fail", approx(1))


def test_the_fix_offers_a_bulkhead_that_would_do():
    assert "collision = true on WTB 36" in check(divided([36, 39.5]), "collision-position").one().fix


def test_plating_of_unknown_tightness_could_relax_a_failure():
    finding = check(divided([30]).add("bulkhead", "B", plate(37)), "collision-position").one()
    assert finding.status == "fail"
    assert "Declaring watertight" in finding.message


@pytest.mark.parametrize("slug", ["collision-position", "collision-bulkhead", "afterpeak-bulkhead"])
def test_no_bulkheads(slug):
    assert check(divided([]), slug).statuses == ["missing"]
    assert check(divided([]).absent("bulkhead"), slug).statuses == ["fail"]


def test_no_draught():
    assert check(divided(draught=None), "collision-position").one().needs == "draught"


@pytest.mark.parametrize(("stations", "status"), [([3, 37], "pass"), ([3, 18], "fail")])
def test_a_collision_bulkhead_stands_in_the_fore_body(stations, status):
    assert check(divided(stations), "collision-bulkhead").statuses == [status]


@pytest.mark.parametrize(
    ("aftmost", "engine_room", "status"),
    [(9.9, 14, "pass"), (10.1, 14, "fail"), (5.9, 5.9, "pass"), (6.1, 6.1, "fail"), (5, 0, "fail")],
)
def test_afterpeak(aftmost, engine_room, status):
    ship = room(divided([aftmost, 37]), "ER", engine_room, engine_room + 5, "engine_room")
    assert check(ship, "afterpeak-bulkhead").statuses == [status]


def test_a_marked_afterpeak_bulkhead():
    assert check(divided([12, 37]).set("WTB 12", afterpeak=True), "afterpeak-bulkhead").statuses == ["pass"]


def test_machinery_bulkheads():
    ship = room(divided(), "ER", 10.1, 17.9, "engine_room")
    assert check(ship, "machinery-bulkheads").statuses == ["pass", "pass"]
    aft, forward = check(ship.set("WTB 18", watertight=False), "machinery-bulkheads")
    assert (aft.status, forward.status, forward.location[0]) == ("pass", "fail", approx(17.9))


@pytest.mark.parametrize(("use", "status"), [("workshop", "pass"), ("cabin", "fail")])
def test_what_may_share_the_machinery_compartment(use, status):
    ship = room(room(divided(), "ER", 10, 15, "engine_room"), "Next", 15, 18, use)
    assert check(ship, "machinery-bulkheads").statuses == ["pass", status]


def test_a_bunker_may_lie_between_the_engine_room_and_its_bulkhead():
    ship = room(divided(), "ER", 10, 16, "engine_room").add("tank", "FO", box((16, -4, 0), (18, 4, 4)))
    assert check(ship, "machinery-bulkheads").statuses == ["pass", "pass"]


def test_no_engine_room():
    assert check(divided(), "machinery-bulkheads").statuses == ["missing"]
    assert check(room(divided(), "Cabin", 10, 18, "cabin"), "machinery-bulkheads").statuses == ["missing"]

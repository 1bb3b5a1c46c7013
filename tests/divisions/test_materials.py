import pytest

from keelcheck.testing import box
from tests.divisions.ships import CARGO, INLAND, LARGE_YACHT, OVER_36, SMALL_CARGO, judged, pair, row, status, with_door


@pytest.mark.parametrize(
    ("book", "material", "expected"),
    [
        (CARGO, "steel", "pass"),
        (CARGO, "aluminium", "manual"),
        (CARGO, "composite", "fail"),
        (CARGO, None, "missing"),
        (LARGE_YACHT, "composite", "manual"),
        (SMALL_CARGO, "wood", "manual"),
    ],
)
def test_the_hulls_material(book, material, expected):
    assert status(row(book, ["cabin"]).set("Hull", material=material), "*structure-material") == expected


@pytest.mark.parametrize(
    ("book", "material", "more", "expected"),
    [
        (CARGO, "steel", {}, "pass"),
        (CARGO, "aluminium", {"boundary_cooling": True, "gross_tonnage": 900}, "fail"),
        (CARGO, None, {}, "missing"),
        (LARGE_YACHT, "aluminium", {"boundary_cooling": True, "gross_tonnage": 999}, "pass"),
        (LARGE_YACHT, "aluminium", {"boundary_cooling": True, "gross_tonnage": 1000}, "fail"),
        (LARGE_YACHT, "aluminium", {}, "fail"),
    ],
)
def test_the_crown_of_an_engine_room(book, material, more, expected):
    ship = pair(book, "engine_room", "cabin", deck=True, plate={"material": material}, **more)
    assert status(ship, "casing-material") == expected


@pytest.mark.parametrize("book", [INLAND, SMALL_CARGO])
def test_stairs(book):
    ship = row(book, ["stairway"]).add("stair", "Stair", box((1, 0, 0), (3, 1, 2.4)))
    found = [status(ship.set("Stair", material=of), "*stair-material") for of in ("steel", "wood", None)]
    assert found == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("book", "room", "more", "concerned"),
    [
        (LARGE_YACHT, {"use": "cabin"}, {}, True),
        (LARGE_YACHT, {"use": "sauna"}, {}, False),
        (LARGE_YACHT, {"use": "cabin", "special_outfit": True}, {}, False),
        (CARGO, {"use": "cabin"}, {"fire_method": "IC"}, True),
        (CARGO, {"use": "cabin"}, {"fire_method": "IIC"}, False),
        (CARGO, {"use": "corridor"}, {"fire_method": "IIC"}, True),
        (OVER_36, {"use": "baggage"}, {}, False),
        (INLAND, {"use": "lounge"}, {}, True),
        (INLAND, {"use": "lounge"}, {"sprinklers": True}, False),
    ],
)
def test_linings(book, room, more, concerned):
    ship = row(book, [room], **more)
    found = [status(ship.set("R0", lining=of), "lining-material") for of in ("mineral", "wood", None)]
    assert found == (["pass", "fail", "missing"] if concerned else ["not_applicable"] * 3)


@pytest.mark.parametrize("book", [LARGE_YACHT, OVER_36])
@pytest.mark.parametrize(
    ("slug", "attribute", "most"), [("facing-heat", "facing_mj_m2", 45), ("facing-volume", "facing_mm", 2.5)]
)
def test_facings(book, slug, attribute, most):
    ship = row(book, ["cabin"])
    found = [status(ship.set("R0", **{attribute: value}), slug) for value in (most, most + 0.1, None)]
    assert found == ["pass", "fail", "missing"]


def test_sprinklers_lift_the_limit_on_volume_only_on_a_yacht():
    found = [
        status(row(book, [{"use": "cabin", "facing_mm": 4}], sprinklers=True), "facing-volume")
        for book in (LARGE_YACHT, OVER_36)
    ]
    assert found == ["not_applicable", "fail"]


def test_a_special_outfit_corridor_needs_other_exits_from_its_rooms():
    ship = with_door(pair(LARGE_YACHT, "cabin", {"use": "corridor", "special_outfit": True}))
    assert judged(ship, "special-outfit-route").one().status == "fail"
    assert status(with_door(ship, "Way out", x=0.0), "special-outfit-route") == "pass"


def test_a_cargo_ship_of_no_declared_type_may_be_a_tanker():
    found = [status(pair(CARGO, "cabin", "cabin", type=kind), "tanker") for kind in ("tanker", None, "cargo")]
    assert found == ["manual", "manual", "not_applicable"]

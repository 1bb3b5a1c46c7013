import pytest

from keelcheck.testing import cylinder
from tests.anchoring.ships import WORKBOAT, chained, check, numbered, pair, put, status

BREAKING = 894.336


def with_windlass(ship=None, **attributes):
    return put(ship or chained(), "windlass", "Windlass", along=0.9, **attributes)


def assert_least(ship, slug, attribute, limit, name="Windlass"):
    assert status(ship, slug) == "missing"
    assert status(ship.set(name, **{attribute: limit}), slug) == "pass"
    assert status(ship.set(name, **{attribute: limit - (1 if attribute == "pockets" else 0.01)}), slug) == "fail"


@pytest.mark.parametrize(("grade", "pull"), [(1, 60.0), (2, 68.0), (3, 76.0)])
def test_pull_for_each_grade(grade, pull):
    ship = with_windlass(chained(grade=grade))
    assert_least(ship, "windlass-pull", "duty_pull_kn", pull)
    assert_least(ship, "windlass-overload", "overload_pull_kn", 1.5 * pull)


@pytest.mark.parametrize(("depth", "pull"), [(60, 68.0), (100, 68.0 + 7.56)])
def test_deep_water_adds_to_the_pull(depth, pull):
    assert_least(with_windlass(chained(numbered(anchoring_depth_m=depth))), "windlass-pull", "duty_pull_kn", pull)


def test_each_windlass_is_sized_for_its_own_chain_and_a_shared_one_for_the_heavier():
    ship = pair(chained(), "windlass", duty_pull_kn=70).set("chain S", diameter_mm=42)
    assert check(ship, "windlass-pull").statuses == ["pass", "fail"]
    assert status(ship.remove("windlass S"), "windlass-pull") == "fail"


def test_a_stern_windlass_is_not_judged_by_the_bower_chain():
    assert status(put(chained(), "windlass", "Aft", along=0.05, duty_pull_kn=10), "windlass-pull") == "missing"


@pytest.mark.parametrize(
    ("slug", "attribute", "limit"),
    [
        ("windlass-speed", "hoisting_speed_m_s", 0.15),
        ("windlass-pockets", "pockets", 5),
        ("windlass-wrap", "wrap_deg", 115),
    ],
)
def test_fixed_limits(slug, attribute, limit):
    assert_least(with_windlass(), slug, attribute, limit)


def test_wire_needs_more_wrap_and_no_pockets():
    ship = with_windlass(pair(numbered(), "anchor_wire"))
    assert_least(ship, "windlass-wrap", "wrap_deg", 150)
    assert status(ship, "windlass-pockets") == status(ship, "windlass-pull") == "not_applicable"


@pytest.mark.parametrize(("stoppers", "share", "fitted"), [(2, 0.45, "pass"), (1, 0.8, "manual"), (0, 0.8, "missing")])
def test_the_brake_holds_more_where_a_stopper_is_lacking(stoppers, share, fitted):
    ship = with_windlass()
    for y in (1.0, -1.0)[:stoppers]:
        put(ship, "chain_stopper", f"Stopper {y}", y=y)
    assert_least(ship, "windlass-brake", "brake_load_kn", share * BREAKING)
    assert status(ship, "stopper-fitted") == fitted


def test_stopper_strength():
    ship = put(chained(), "chain_stopper", "Stopper", y=1.0).set("chain S", diameter_mm=50)
    assert_least(ship, "stopper-strength", "holding_load_kn", 0.8 * BREAKING, "Stopper")
    assert any("UR W18" in line for line in check(ship, "stopper-strength").one().working)


@pytest.mark.parametrize(("x", "expected"), [(71.0, "fail"), (73.0, "pass"), (76.8, "pass"), (77.2, "fail")])
def test_stopper_between_windlass_and_hawse_pipe(x, expected):
    ship = put(with_windlass(), "chain_stopper", "Stopper", along=x / 80)
    assert status(ship, "stopper-place") == "missing"
    ship.add("hawse_pipe", "Pipe", cylinder((77, 0, 7), (79, 2, 4), 0.2))
    assert status(ship, "stopper-place") == expected


def test_a_windlass_must_stand_by_the_bowers():
    assert status(with_windlass(), "windlass-fitted") == "pass"
    assert status(put(chained(), "windlass", "Aft", along=0.05), "windlass-fitted") == "fail"
    assert status(chained().absent("windlass"), "windlass-fitted") == "fail"


@pytest.mark.parametrize(
    ("number", "mass", "drive", "expected"),
    [
        (150, 499, "hand", "not_applicable"),
        (150.1, 480, "hand", "fail"),
        (150, 500, "hand", "fail"),
        (150, None, "hand", "missing"),
        (151, None, "powered", "pass"),
        (151, 480, None, "missing"),
    ],
)
def test_power_drive(number, mass, drive, expected):
    ship = with_windlass(pair(numbered(number, WORKBOAT), "anchor", mass_kg=mass), drive=drive)
    assert status(ship, "windlass-drive") == expected


@pytest.mark.parametrize(
    ("drive", "force", "expected"),
    [("hand", 176.9, "pass"), ("hand", 177, "fail"), ("hand", None, "missing"), ("powered", None, "not_applicable")],
)
def test_lever_force(drive, force, expected):
    assert status(with_windlass(drive=drive, lever_force_n=force), "windlass-lever") == expected


@pytest.mark.parametrize("slug", ["windlass-pull", "windlass-overload", "windlass-speed"])
def test_a_hand_windlass_has_no_rated_pull_or_speed(slug):
    assert status(with_windlass(drive="hand"), slug) == "not_applicable"

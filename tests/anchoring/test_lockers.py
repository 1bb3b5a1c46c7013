import pytest
from manifold3d import Manifold

from keelcheck.geometry import from_solid
from keelcheck.testing import box, prism
from tests.anchoring.ships import chained, check, numbered, pair, put, status

HEAP = 1.8e-5 * 220 * 40**2
FREE = 0.006 * 80 + 0.48


def with_lockers(port, **attributes):
    ship = chained().add("space", "Port", port, use="chain_locker", **attributes)
    return ship.add("space", "Starboard", port.mirrored(), use="chain_locker", **attributes)


def square(height):
    return box((74, 0, 1), (76, 2, 1 + height))


def shared():
    ship = chained().add("space", "Locker", box((74, -2, 2), (76, 2, 7)), use="chain_locker")
    return ship.add("bulkhead", "Side", box((74, 1.99, 2), (76, 2.01, 7)))


@pytest.mark.parametrize(("more", "expected"), [(0.0, "pass"), (-0.005, "fail")])
def test_volume_and_free_height(more, expected):
    assert status(with_lockers(square(HEAP / 4 + more)), "locker-volume") == expected
    assert status(with_lockers(square(0.6 + HEAP / 4 + FREE + more)), "locker-height") == expected
    assert status(with_lockers(square(0.9 + HEAP / 4 + FREE + more), mud_box_m=0.9), "locker-height") == expected


def test_each_locker_takes_the_chain_on_its_side():
    ship = with_lockers(square(HEAP / 4)).set("chain S", length_m=247.5)
    findings = check(ship, "locker-volume")
    assert (findings.about("Port").one().status, findings.about("Starboard").one().status) == ("pass", "fail")


def test_a_shared_locker_takes_both():
    assert check(shared(), "locker-volume").one().required == pytest.approx(2 * HEAP)


def test_the_heap_stands_higher_in_a_locker_that_narrows_downward():
    wedge = prism([(0, 1), (2.5, 6), (0, 6)], 74, 76, axis=0)
    # The volume up to a height z is z²/2.
    level = (2 * HEAP + 0.6**2) ** 0.5
    assert check(with_lockers(wedge), "locker-height")[0].measured == pytest.approx(5 - level, abs=1e-4)


def test_a_turned_locker_under_a_sloping_deck():
    shape = Manifold.cube((2, 2, 9), True).rotate((0, 0, 25)).translate((75, 1.5, 6.5))
    shape = shape.trim_by_plane((0.1, 0, -1), (7.5 - 6) / 1.01**0.5)
    finding = check(with_lockers(from_solid(shape)), "locker-height")[0]
    assert finding.measured == pytest.approx(4 - 0.6 - HEAP / 4, abs=1e-4)


def test_a_locker_that_overflows_is_told_the_whole_shortfall():
    finding = check(with_lockers(square(1.0)), "locker-height")[0]
    assert (finding.status, finding.measured) == ("fail", 0)
    assert f"{0.6 + HEAP / 4 + FREE - 1:.2f} m" in finding.fix


def test_two_lockers_cannot_share_out_one_chain():
    assert status(with_lockers(square(3)).remove("chain S"), "locker-volume") == "missing"


@pytest.mark.parametrize(("height", "expected"), [(0.6, "pass"), (0.59, "fail"), (None, "missing")])
def test_mud_box(height, expected):
    assert status(with_lockers(square(4), mud_box_m=height), "mud-box") == expected


@pytest.mark.parametrize(
    ("corners", "expected"),
    [
        (((74, -0.005, 2.6), (76, 0.005, 7)), "pass"),
        (((75, -2, 2), (75.01, 2, 7)), "pass"),
        (((74, -0.005, 2), (76, 0.005, 6.9)), "fail"),
        (((60, -0.005, 2), (62, 0.005, 7)), "fail"),
    ],
)
def test_division_of_a_shared_locker(corners, expected):
    assert status(shared().add("bulkhead", "Division", box(*corners)), "locker-division") == expected


def test_division_is_asked_only_of_a_shared_locker_in_a_model_with_bulkheads():
    assert status(with_lockers(square(4)), "locker-division") == "not_applicable"
    assert status(shared().remove("Side"), "locker-division") == "missing"


def test_wire_needs_no_locker():
    assert status(pair(numbered(), "anchor_wire"), "locker-[vhd]*") == "not_applicable"


def test_a_stern_chain_is_not_stowed_forward():
    ship = put(with_lockers(square(HEAP / 4)), "chain", "Stern", along=0.05, length_m=100, diameter_mm=30)
    assert status(ship, "locker-volume") == "pass"


@pytest.mark.parametrize(("load", "expected"), [(134.1, "fail"), (134.2, "pass"), (268.3, "pass"), (268.4, "fail")])
def test_bitter_end(load, expected):
    assert status(chained(bitter_end_kn=load), "bitter-end") == expected

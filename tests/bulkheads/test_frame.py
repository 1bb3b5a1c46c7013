"""A whole ship that is drawn turned and away from the origin gives the findings that it gives in its own frame."""

import functools

import numpy as np
import pytest
import shapely

from tests.bulkheads.ships import POWER_DOOR, flat, leaf, plate, room, section_of, shaped

ORIGIN = (120.0, -35.0, 8.0)


def faulty():
    """Sheered, cambered and flared, with a holed bulkhead, a short one and a wide door near the side."""
    ship = shaped(constructed="2005-01-01", passengers=100, type="passenger").absent("pipe", "duct", "tank")
    faults = {10: shapely.box(1, 1, 1.5, 1.4), 30: shapely.box(-9, 4, 9, 9)}
    for x in (3, 10, 18, 30, 39):
        ship.add(
            "bulkhead", f"WTB {x}", plate(x, section_of(ship, x) - faults.get(x, shapely.Polygon())), watertight=True
        )
    room(room(ship, "Engine room", 10, 18, "engine_room", low=0.5), "Saloon", 18, 30, "lounge", low=0.5)
    flat(ship, 0.5, 3, 18, half=3.125, watertight=True)
    return ship.add("door", "D", leaf(18, y=1.7, sill=0.7, width=1.3), **POWER_DOOR)


@functools.cache
def findings(bow=(1, 0, 0), up="+z", origin=(0.0, 0.0, 0.0)):
    ship = faulty()
    forward, upward = np.divide(bow, np.linalg.norm(bow)), np.eye(3)["xyz".index(up[1])] * int(f"{up[0]}1")
    placing = np.eye(4)
    placing[:3] = np.column_stack([forward, np.cross(upward, forward), upward, origin])
    for part in ship.parts:
        part.mesh = part.mesh.transformed(placing)
    ship.tables["frame"] = {"origin": list(origin), "bow": list(bow), "up": up}
    return ship.check("bulkheads")


def test_the_faults_are_found_in_the_ships_own_frame():
    failed = {finding.rule: (finding.measured, finding.required) for finding in findings().with_status("fail")}
    assert failed["gl-yacht.bulkheads.collision-position"] == pytest.approx((1, 0.035 * 40))
    assert failed["uk-passenger.bulkheads.door-width"] == pytest.approx((1.3, 1.2))
    assert failed["unece-inland.bulkheads.door-safe-area"] == pytest.approx((3.5 - 1.7 - 0.65, 7 / 5))
    assert failed["unece-inland.bulkheads.double-bottom"] == pytest.approx((0.5, 0.6))
    leaks = [f for f in findings().with_status("fail") if f.rule == "rbna.bulkheads.bulkhead-tight"]
    assert sorted(leak.elements[0].name for leak in leaks) == ["WTB 10", "WTB 30"]
    assert not findings().with_status("error")


@pytest.mark.parametrize(("bow", "up"), [((-1, 0, 0), "+z"), ((0, 0, -1), "+y"), ((0.8, 0.53, 0), "+z")])
def test_the_frame_changes_no_finding(bow, up):
    for turned, plain in zip(findings(bow, up, ORIGIN), findings(), strict=True):
        assert (turned.rule, turned.status) == (plain.rule, plain.status)
        assert (turned.measured, turned.required) == pytest.approx((plain.measured, plain.required), abs=1e-3)
        assert [part.name for part in turned.elements] == [part.name for part in plain.elements]
        if plain.status == "fail":
            assert turned.location == pytest.approx(plain.location, abs=0.005), plain.rule

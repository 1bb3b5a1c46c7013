import numpy as np
import pytest
from scipy.optimize import brentq

from keelcheck.testing import box
from keelcheck_rules.stability.limiting_kg import limiting_curve, service_draughts
from tests.stability.barges import OPENING_ROLES, area, barge, with_port


def limit_of(ship, draught=2.0, trim=0.0, **options):
    return limiting_curve(ship.build(), ship.particulars["rulebooks"], [draught], [trim], **options)[0]


def failures(ship):
    return {finding.rule for finding in ship.check("stability").with_status("fail", "error")}


def test_gm_governs_a_deep_box():
    found = limit_of(barge("gl-yacht", 2))
    assert (found.kg, found.gm) == pytest.approx((2.15, 0.35), abs=1.1e-4)
    assert (found.rule, found.case) == ("gl-yacht.stability.metacentric-height", "Intact")


def test_an_area_governs_with_a_lower_limit_on_gm():
    found = limit_of(barge("uk-passenger", 2), damage=False)
    assert found.rule == "uk-passenger.stability.area-to-30"
    assert found.kg == pytest.approx(brentq(lambda kg: area(kg, 0, 30) - 0.055, 2, 2.5), abs=1.5e-4)


def test_with_trim_the_rule_is_met_with_no_margin():
    found = limit_of(barge("gl-yacht", 2), trim=1.0)
    slope = np.tan(np.radians(1))
    lcb, kb = 20 + 200 / 3 * slope, 1 + 100 / 3 * slope**2
    ship = barge("gl-yacht", 2)
    ship.tables["condition"][0]["weights"][0]["cog"] = [lcb + (kb - found.kg) * slope, 0, found.kg]
    finding = ship.check(found.rule).one()
    assert (finding.status, finding.measured) == ("pass", pytest.approx(finding.required, abs=1.1e-4))


def test_no_kg_will_do_where_a_port_floods_too_early():
    found = limit_of(with_port(barge("gl-yacht", 2), 20, closure="open"))
    assert (found.kg, found.gm) == (None, None)
    assert found.rule.startswith("gl-yacht.stability.area-")


def subdivided(kg):
    ship = barge("gl-yacht", kg, size=(60, 8, 4), draught=2.4).absent(*OPENING_ROLES, "tank")
    for x in (4, 12, 20, 40, 48, 56):
        ship.add("bulkhead", f"WTB {x}", box((x - 0.005, -4, 0), (x + 0.005, 4, 4)), watertight=True)
    return ship


def test_a_damage_case_governs_and_check_agrees():
    found = limit_of(subdivided(2), draught=2.4)
    assert found.case != "Intact"
    assert found.kg < limit_of(subdivided(2), draught=2.4, damage=False).kg
    assert failures(subdivided(found.kg)) == set()
    assert found.rule in failures(subdivided(found.kg + 0.0002))


def test_draughts_span_the_conditions():
    ship = barge("gl-yacht", 2).table("condition", name="Light", weights=[{"mass": 246, "cog": [20, 0, 2]}])
    assert service_draughts(ship.build()) == [1, 1.25, 1.5, 1.75, 2]

import keelcheck_workboat
import numpy as np
import pytest
from scipy.optimize import brentq

from keelcheck.testing import box, box_ship


def barge(**crane):
    ship = box_ship((40, 8, 4), plugins=[keelcheck_workboat])
    ship.table("condition", name="Working", weights=[{"mass": 646, "cog": [20, 0, 2]}])
    return ship.add("crane", "Crane", box((19.5, 2.5, 4), (20.5, 3.5, 9)), **crane)


@pytest.mark.parametrize(("outreach", "status"), [(5, "pass"), (7, "fail")])
def test_heel_follows_the_wall_sided_formula(outreach, status):
    # With the load, 656 t float this box at 2 m.
    bm = 8**2 / (12 * 2)
    gm = 1 + bm - (646 * 2 + 10 * 9) / 656
    tangent = brentq(lambda t: t * (gm + bm * t**2 / 2) - 10 * (3 + outreach) / 656, 0, 1)
    finding = barge(hook_load_t=10, outreach_m=outreach).check("workboat").one()
    assert finding.measured == pytest.approx(np.degrees(np.arctan(tangent)), abs=1e-3)
    assert finding.status == status


def test_absent_load_is_missing():
    assert barge(outreach_m=5).check("workboat").statuses == ["missing"]

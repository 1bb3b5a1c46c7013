import pytest

from keelcheck.testing import box
from tests.divisions.ships import INLAND, pair


def cabins(*heads):
    """B-0 between cabins is enough only under the table for rooms with sprinklers."""
    ship = pair(INLAND, "cabin", "cabin", "B-0", sprinklers=True)
    for x in heads:
        ship.add("sprinkler", f"Head {x}", box((x, 0, 2.3), (x + 0.05, 0.05, 2.4)))
    return ship


@pytest.mark.parametrize(("heads", "status"), [((), "pass"), ((2, 6), "pass"), ((2,), "fail")])
def test_modelled_heads_overrule_the_declaration(heads, status):
    assert cabins(*heads).check("unece-inland.divisions.fire-integrity").one().status == status

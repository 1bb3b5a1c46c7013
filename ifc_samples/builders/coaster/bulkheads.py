"""A watertight door between the coaster's holds, and the faults in its bulkheads."""

from __future__ import annotations

from ifc_samples.builders.coaster.structure import MID_HOLD, TANK_TOP
from ifc_samples.builders.kit import ALL, Fault, SampleShip, block

DOOR = "Hold watertight door"

FAULTS = [
    Fault("rbna.bulkheads.door-test-head", DOOR, "The door between the holds was tested to 3 m of water only"),
    Fault("rbna.bulkheads.bulkhead-tight", "Hold bulkhead", "The bulkhead between the holds is open at a top corner"),
]


def fit(ship: SampleShip) -> None:
    ship.particulars["damage_stability"] = True
    ship.door(
        DOOR,
        "Hold bulkhead",
        (MID_HOLD, 0.0, TANK_TOP + 0.3),
        "x",
        height=1.8,
        closure="watertight",
        motion="hinged",
        powered=False,
        remote_closing=False,
        use_at_sea="permanently_closed",
        closing_notice=True,
        test_head_m=6.0,
        seal="gasket",
        leakage_l_min=0,
    )


def spoil(ship: SampleShip) -> None:
    ship.set(DOOR, test_head_m=3.0)
    ship.cut("Hold bulkhead", block(ALL, (5.6, ALL[1]), (6.1, ALL[1])))

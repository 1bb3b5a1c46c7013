"""The yacht's watertight door, and the faults in its bulkheads."""

from __future__ import annotations

from ifc_samples.builders.kit import ALL, Fault, SampleShip, block

FAULTS = [
    Fault(
        "gl-yacht.bulkheads.collision-position",
        "Crew forward bulkhead",
        "The bulkhead at the fore peak is not built watertight, which leaves the foremost one 7 m from the bow",
    ),
    Fault(
        "gl-yacht.bulkheads.bulkhead-tight",
        "Engine room aft bulkhead",
        "A hole cut for a cable tray has no transit in it",
    ),
]


def fit(ship: SampleShip) -> None:
    ship.set(
        "Midship watertight door",
        motion="sliding",
        powered=True,
        remote_closing=True,
        hand_gear="both_sides",
        indicator="bridge",
        closing_alarm=True,
        control_height_m=1.65,
    )


def spoil(ship: SampleShip) -> None:
    ship.set("Collision bulkhead", watertight=False)
    ship.cut("Engine room aft bulkhead", block(ALL, (1.6, 2.2), (3.7, 4.0)))

"""The inland vessel's muster areas, handrails, and areas for persons with reduced mobility."""

from ifc_samples.builders.inland.structure import MAIN, SUN
from ifc_samples.builders.kit import Fault, SampleShip, Span, block

FAULTS = [
    Fault(
        "unece-inland.escape.muster-area-total",
        "Sun deck muster area",
        "The muster area on the sun deck is too short for 200 passengers",
    ),
    Fault("unece-inland.escape.corridor-handrails", "Lobby", "The lobby has a handrail on one side only"),
    Fault("unece-inland.escape.door-swing", "Aft saloon outer door", "A saloon's outer door opens inward"),
]

_MUSTER_Y: Span = (-3.0, 1.0)
_HANDRAILS = {
    "port": ((23.55, 28.9), (1.12, 1.16)),
    "galley": ((22.1, 23.25), (-1.46, -1.42)),
    "middle": ((24.35, 26.6), (-1.46, -1.42)),
    "toilets": ((27.8, 28.9), (-1.46, -1.42)),
}


def fit(ship: SampleShip) -> None:
    for space, passengers in (("Aft saloon", 70), ("Forward saloon", 60), ("Sun deck area", 120)):
        ship.set(space, passengers=passengers, passenger_area=True)
    for space in ("Aft saloon", "Forward saloon", "Lobby", "Toilets"):
        ship.set(space, passenger_area=True, reduced_mobility=True)
    for saloon in ("Aft saloon", "Forward saloon"):
        ship.set(f"{saloon} outer door", opens_into="outside", reduced_mobility=False)
        ship.set(f"{saloon} inner door", opens_into=saloon)
    ship.set("Toilets door", opens_into="Lobby")
    for name, (x, y) in _HANDRAILS.items():
        ship.add("railing", f"Lobby handrail {name}", block(x, y, (MAIN + 0.86, MAIN + 0.9)))
    ship.add("muster_area", "Sun deck muster area", block((13.0, 31.5), _MUSTER_Y, (SUN, SUN + 0.005)))


def spoil(ship: SampleShip) -> None:
    ship["Sun deck muster area"].mesh = block((13.0, 28.0), _MUSTER_Y, (SUN, SUN + 0.005))
    ship.remove("Lobby handrail port")
    ship.set("Aft saloon outer door", opens_into="Aft saloon")

"""The inland vessel's fire pumps, hydrants, extinguishers and detectors."""

from ifc_samples.builders.fire_gear import detectors, hang, hang_all
from ifc_samples.builders.kit import Fault, SampleShip

FAULTS = [
    Fault(
        "unece-inland.firefighting.hydrant-reach",
        "Steering gear room",
        "One of the two aft deck hydrants is left out, so the steering gear gets a single jet",
    ),
    Fault(
        "unece-inland.firefighting.room-extinguisher", "Galley", "The galley's extinguisher is unfit for burning fat"
    ),
]


def fit(ship: SampleShip) -> None:
    ship.particulars.update(jet_throw_m=6.0, basic_extinguishers=4)
    for room in ("Engine room", "Generator room"):
        ship.set(room, fixed_system="gas")
    pumps = {"Fire pump 1": ("Engine room", 8.5, -2.5), "Fire pump 2": ("Bow thruster room", 40.5, 1.5)}
    hang_all(ship, "fire_pump", pumps, capacity_m3_h=25, power_driven=True)
    hydrants = {
        "Aft deck hydrant port": ("Hull", 7.0, 3.6),
        "Aft deck hydrant starboard": ("Hull", 11.8, -2.6),
        "Aft saloon hydrant": ("Aft saloon", 21.8, 1.5),
        "Lobby hydrant": ("Lobby", 25.8, -1.35),
        "Foredeck hydrant port": ("Hull", 38.2, 2.6),
        "Foredeck hydrant starboard": ("Hull", 38.2, -2.6),
        "Sun deck hydrant aft": ("Sun deck area", 20.0, -3.0),
        "Sun deck hydrant forward": ("Sun deck area", 32.5, -3.0),
    }
    hang_all(ship, "hydrant", hydrants, hose_length_m=20, dual_purpose=True, pressure_kpa=320)
    foam = {
        "Aft saloon extinguisher 1": ("Aft saloon", 12.2, 1.4),
        "Aft saloon extinguisher 2": ("Aft saloon", 21.8, -1.2),
        "Forward saloon extinguisher": ("Forward saloon", 37.8, 1.4),
        "Sun deck extinguisher": ("Sun deck area", 32.5, 3.0),
    }
    hang_all(ship, "extinguisher", foam, agent="foam", mass_kg=9)
    powder = {
        "Wheelhouse extinguisher": ("Wheelhouse", 34.2, 1.0),
        "Engine room extinguisher": ("Engine room", 8.8, 1.0),
        "Generator room extinguisher": ("Generator room", 9.2, -1.0),
        "Bow thruster room extinguisher": ("Bow thruster room", 40.2, 0.0),
    }
    hang_all(ship, "extinguisher", powder, agent="powder", mass_kg=6)
    hang(ship, "extinguisher", "Galley extinguisher", ("Galley", 24.6, -1.65), agent="wet_chemical", mass_kg=6)
    hang(ship, "fire_blanket", "Galley fire blanket", ("Galley", 25.0, -1.65))
    rooms = [("Aft saloon", 17.0, 0.0), ("Forward saloon", 33.0, 0.0)]
    detectors(ship, "smoke", [*rooms, ("Engine room", 6.0, 0.0), ("Generator room", 11.5, 0.0)])
    detectors(ship, "heat", [("Galley", 23.8, -2.4)])


def spoil(ship: SampleShip) -> None:
    ship.remove("Aft deck hydrant port")
    ship.set("Galley extinguisher", agent="powder")

"""The yacht's fire pumps, hydrants and extinguishers."""

from ifc_samples.builders.fire_gear import hang, hang_all
from ifc_samples.builders.kit import Fault, SampleShip

FAULTS = [
    Fault("gl-yacht.firefighting.extinguisher-agent", "Guest corridor extinguisher", "It holds CO2, among the cabins"),
    Fault("gl-yacht.firefighting.extinguisher-charge", "Wheelhouse extinguisher", "It holds 2 kg of powder, not 5"),
    Fault(
        "gl-yacht.firefighting.hydrant-reach", "Bosun's store", "The foredeck hydrant is left out, so no jet gets there"
    ),
]


def fit(ship: SampleShip) -> None:
    ship.particulars.update(jet_throw_m=10.0, spare_hoses=1)
    ship.set("Engine room", power_kw=1100, fixed_system="co2")
    pumps = {"Fire pump 1": ("Engine room", 14.5, 2.8), "Fire pump 2": ("Engine room", 14.5, -2.8)}
    hang_all(ship, "fire_pump", pumps, capacity_m3_h=22, power_driven=True)
    hydrants = {
        "Aft deck hydrant": ("Hull", 9.3, -2.4),
        "Foredeck hydrant": ("Hull", 31.7, -1.4),
        "Main corridor hydrant": ("Main corridor", 20.5, 0.43),
        "Guest corridor hydrant": ("Guest corridor", 15.2, -0.43),
        "Crew corridor hydrant": ("Crew corridor", 29.3, -0.43),
        "Upper corridor hydrant": ("Upper corridor", 17.0, 0.43),
    }
    hang_all(ship, "hydrant", hydrants, hose_length_m=15, nozzle_mm=9)
    foam = {
        "Guest corridor extinguisher": ("Guest corridor", 20.0, -0.43),
        "Crew corridor extinguisher": ("Crew corridor", 33.5, 0.43),
        "Saloon extinguisher": ("Saloon", 14.8, 1.0),
        "Galley extinguisher": ("Galley", 22.2, -0.7),
    }
    hang_all(ship, "extinguisher", foam, agent="foam", mass_kg=9)
    hang(ship, "extinguisher", "Wheelhouse extinguisher", ("Wheelhouse", 23.65, 1.0), agent="powder", mass_kg=6)
    powder = {f"Engine room extinguisher {n}": ("Engine room", 7.65, y) for n, y in enumerate((-2.4, 0.0, 2.4), 1)}
    hang_all(ship, "extinguisher", powder, agent="powder", mass_kg=9)


def spoil(ship: SampleShip) -> None:
    ship.set("Guest corridor extinguisher", agent="co2", mass_kg=5)
    ship.set("Wheelhouse extinguisher", mass_kg=2)
    ship.remove("Foredeck hydrant")

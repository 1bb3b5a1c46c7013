"""The coaster's fire main, extinguishers, fixed systems, alarms and firefighters' gear."""

from ifc_samples.builders.coaster.structure import FORECASTLE, POOP
from ifc_samples.builders.fire_gear import detectors, hang, hang_all
from ifc_samples.builders.kit import Fault, SampleShip

FAULTS = [
    Fault("rbna.firefighting.hose-length", "Engine room hydrant port", "Its hose is 20 m long, in a machinery space"),
    Fault("rbna.firefighting.smoke-detection", "Cabin corridor", "The corridor has a heat detector instead of smoke"),
    Fault(
        "rbna.firefighting.engine-room-extinguishers",
        "Engine room",
        "The extinguisher forward to port is left out, so the walk from there is over 10 m",
    ),
]


def fit(ship: SampleShip) -> None:
    ship.set("Engine room", power_kw=1800, fixed_system="co2", oil_fired_boiler=False)
    ship.set("Engine room", unattended=True, main_switchboard=True)
    ship.set("Galley", deep_fat_fryer=False)
    ship.set("Paint store", fixed_system="water_spray", spray_l_min=45)
    _water(ship)
    _extinguishers(ship)
    _alarms(ship)
    _gear(ship)


def _water(ship: SampleShip) -> None:
    ship.particulars.update(jet_throw_m=12.0, spare_hoses=1, shore_connections=1, bilge_rule_capacity_m3_h=48)
    pumps = {"Fire pump 1": ("Engine room", 17.0, 2.5), "Fire pump 2": ("Engine room", 17.0, 1.5)}
    hang_all(ship, "fire_pump", pumps, capacity_m3_h=35, independent_drive=True, start="remote")
    emergency = {"emergency": True, "independent_power": True, "self_priming": True, "capacity_m3_h": 25}
    hang(ship, "fire_pump", "Emergency fire pump", ("Bow thruster room", 69.5, -1.0), **emergency)
    hydrant = {"pressure_kpa": 280, "dual_purpose": True}
    indoors = {
        "Engine room hydrant port": ("Engine room", 17.3, 3.8),
        "Engine room hydrant starboard": ("Engine room", 8.0, -2.8),
        "Main corridor hydrant": ("Main corridor", 9.5, -0.48),
        "Cabin corridor hydrant": ("Cabin corridor", 9.5, 0.48),
        "Bridge corridor hydrant": ("Bridge corridor", 11.0, 0.48),
    }
    hang_all(ship, "hydrant", indoors, hose_length_m=15, nozzle_mm=12, **hydrant)
    on_deck = {
        "Poop deck hydrant": (POOP, 6.8, -1.8),
        "Main deck hydrant aft": ("Hull", 17.7, -1.6),
        "Main deck hydrant midships": ("Hull", 43.0, -3.0),
        "Main deck hydrant forward": ("Hull", 68.8, 1.2),
        "Forecastle hydrant": (FORECASTLE, 69.5, 1.5),
    }
    hang_all(ship, "hydrant", on_deck, hose_length_m=20, nozzle_mm=16, **hydrant)


def _extinguishers(ship: SampleShip) -> None:
    powder = {
        "Engine room extinguisher aft": ("Engine room", 6.3, -0.6),
        "Engine room extinguisher port": ("Engine room", 14.0, 4.2),
        "Engine room extinguisher starboard": ("Engine room", 15.9, -5.2),
        "Bow thruster room extinguisher": ("Bow thruster room", 69.2, 1.0),
        "Bosun's store extinguisher": ("Bosun's store", 69.2, -0.8),
        "Galley extinguisher": ("Galley", 11.8, 4.8),
        "Provision store extinguisher": ("Provision store", 6.8, 4.8),
        "Workshop extinguisher": ("Workshop", 8.8, -4.3),
        "Steering gear room extinguisher": ("Steering gear room", 3.8, -2.2),
        "Emergency generator extinguisher": ("Emergency generator room", 7.8, 3.05),
    }
    hang_all(ship, "extinguisher", powder, agent="powder", mass_kg=6)
    foam = {
        "Main corridor extinguisher": ("Main corridor", 16.5, 0.48),
        "Mess room extinguisher": ("Mess room", 14.8, 0.75),
        "Cabin corridor extinguisher": ("Cabin corridor", 12.2, -0.48),
        "Bridge corridor extinguisher": ("Bridge corridor", 11.0, -0.48),
    }
    hang_all(ship, "extinguisher", foam, agent="foam", mass_kg=9)
    hang(ship, "extinguisher", "Wheelhouse extinguisher 1", ("Wheelhouse", 12.2, 0.9), agent="co2", mass_kg=5)
    hang(ship, "extinguisher", "Wheelhouse extinguisher 2", ("Wheelhouse", 12.2, -2.8), agent="powder", mass_kg=6)
    hang(ship, "extinguisher", "Engine room foam trolley", ("Engine room", 15.0, -2.0), agent="foam", mass_kg=45)
    hang(ship, "foam_applicator", "Engine room foam applicator", ("Engine room", 8.5, -2.8))
    ship.particulars["spare_charges"] = 13


def _alarms(ship: SampleShip) -> None:
    corridors = [(f"{deck} corridor", 10.0, 0.0) for deck in ("Main", "Cabin", "Bridge")]
    stairways = [(f"{deck} stairway", 7.5, 1.8) for deck in ("Main", "Cabin deck", "Bridge")]
    detectors(ship, "smoke", [*corridors, *stairways, ("Engine room stairway", 12.0, -1.3), ("Engine room", 13.0, 3.0)])
    call_points = {
        "Poop front call point": ("Main corridor", 17.0, -0.48),
        "Deckhouse call point": ("Cabin corridor", 7.4, 0.48),
        "Bridge call point": ("Bridge corridor", 11.5, 0.48),
        "Forecastle call point": ("Hull", 68.8, -1.2),
    }
    hang_all(ship, "call_point", call_points)


def _gear(ship: SampleShip) -> None:
    outfits = {"Outfit aft": ("Changing room", 11.0, -5.5), "Outfit forward": ("Bosun's store", 69.2, 3.5)}
    hang_all(ship, "firefighter_outfit", outfits)
    devices = {
        "Main corridor EEBD": ("Main corridor", 10.0, 0.48),
        "Cabin corridor EEBD": ("Cabin corridor", 14.7, 0.48),
        "Engine room EEBD": ("Engine room", 7.0, -2.3),
    }
    hang_all(ship, "escape_breathing_device", devices, duration_min=15)
    ship.particulars["spare_escape_devices"] = 1


def spoil(ship: SampleShip) -> None:
    ship.set("Engine room hydrant port", hose_length_m=20)
    ship.set("Cabin corridor detector", senses="heat")
    ship.remove("Engine room extinguisher port")

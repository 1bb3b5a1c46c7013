"""The ferry's engines, bilge system, emergency power, service tank and steering gear."""

from __future__ import annotations

from ifc_samples.builders.ferry.structure import BOAT, MAIN, TANK_TOP, TWEEN
from ifc_samples.builders.fire_classes import present
from ifc_samples.builders.kit import Fault, SampleShip, Span, around, block
from keelcheck.geometry import Mesh, cylinder

FAULTS = [
    Fault("uk-passenger.machinery.bilge-main-bore", "Bilge main", "The bilge main has a bore of 100 mm"),
    Fault("uk-passenger.machinery.oil-over-hot-surface", "FO service tank", "The service tank hangs over an engine"),
    Fault("uk-passenger.machinery.emergency-endurance", "Emergency generator", "Its fuel lasts 30 hours"),
]

_BILGE_Z = TANK_TOP + 0.3


def _service_tank(y: Span) -> Mesh:
    return block((34.0, 36.0), y, (5.2, 6.7))


def _engines(ship: SampleShip) -> None:
    for letter, y in (("P", 3.5), ("S", -3.5)):
        ship.fitting("propulsion_engine", f"Main engine {letter}", (32.0, y, TANK_TOP), (5.6, 2.0, 3.0))
        ship.fitting("generator", f"Generator {letter}", (24.0, y, TANK_TOP), (3.2, 1.3, 1.8))
    ship.fitting("main_switchboard", "Main switchboard", (27.4, 6.0, TANK_TOP), (0.7, 2.4, 2.0))
    ship.add("tank", "FO service tank", _service_tank((-1.0, 1.0)), content="fuel", density=0.86, flash_point_c=62)
    ship.fitting(
        "steering_gear",
        "Steering gear",
        (3.0, 0.0, TWEEN),
        (1.6, 5.0, 0.9),
        powered=True,
        power_units=2,
        rudder_angle_deg=35,
        slewing_time_s=22,
        working_pressure_bar=160,
        design_pressure_bar=210,
        relief_pressure_bar=200,
        backup_start_s=30,
        backup_duration_min=30,
    )
    ship.particulars["rudder_stock_rule_mm"] = 240


def _bilge_system(ship: SampleShip) -> None:
    pump = {"drive": "electric", "capacity_m3_h": 85, "direct_suction_mm": 125}
    for number, x in enumerate((21.5, 29.0, 40.0), start=1):
        ship.fitting("bilge_pump", f"Bilge pump {number}", (x, -1.5, TANK_TOP), (0.6, 0.6, 1.0), **pump)
    emergency = {"submersible": True, "emergency_power": True}
    ship.fitting("bilge_pump", "Emergency bilge pump", (47.0, -1.5, TANK_TOP), (0.6, 0.6, 1.0), **pump, **emergency)
    pipe = {"material": "steel", "open_ended": True, "remote_shut_off": True, "non_return_valve": False}
    present(ship, "pipe")
    main = cylinder((21.0, -2.0, _BILGE_Z), (55.0, -2.0, _BILGE_Z), 0.07, sides=8)
    ship.add("pipe", "Bilge main", main, system="bilge_main", bore_mm=125, **pipe)
    branch = cylinder((35.4, -2.0, _BILGE_Z), (35.4, 1.0, _BILGE_Z), 0.038, sides=8)
    ship.add("pipe", "Engine room bilge branch", branch, system="bilge_branch", bore_mm=65, **pipe)
    present(ship, "scupper")
    for letter, y in (("P", 8.3), ("S", -8.3)):
        mouth = block(around(45.0, 0.2), around(y, 0.2), (MAIN - 0.05, MAIN))
        valve = {"valve": "two_non_return", "closed_from_above": True}
        ship.add("scupper", f"Vehicle deck scupper {letter}", mouth, drains_to="overboard", **valve)


def _emergency_power(ship: SampleShip) -> None:
    ship.particulars["emergency_load_kw"] = 110
    ship.fitting(
        "emergency_generator",
        "Emergency generator",
        (64.5, 3.0, BOAT),
        (2.4, 1.1, 1.5),
        power_kw=140,
        flash_point_c=60,
        fuel_tank="Emergency fuel tank",
        fuel_l_h=30,
        start="automatic",
        start_time_s=25,
        start_temperature_c=-15,
        stored_starts=3,
        reserve_starts=3,
    )
    ship.fitting("tank", "Emergency fuel tank", (66.3, -5.0, BOAT), (1.0, 1.0, 1.2), content="fuel", density=0.85)
    ship.fitting("emergency_switchboard", "Emergency switchboard", (66.6, -2.0, BOAT), (0.6, 1.8, 1.9))
    battery = {"start": "automatic", "endurance_h": 0.75, "voltage_drop_percent": 10}
    ship.fitting("transitional_battery", "Transitional battery", (61.4, -3.0, BOAT), (0.8, 1.4, 0.8), **battery)


def fit(ship: SampleShip) -> None:
    _engines(ship)
    _bilge_system(ship)
    _emergency_power(ship)


def spoil(ship: SampleShip) -> None:
    ship.set("Bilge main", bore_mm=100)
    ship["FO service tank"].mesh = _service_tank((2.5, 4.5))
    ship.set("Emergency generator", fuel_l_h=40)

"""Builds each sample ship from its structure and one module for each rule domain.

A domain's module has `fit(ship)`, which adds what its rules need; `spoil(ship)`, which puts in its faults;
and `FAULTS`, the failures that those must give.
"""

from __future__ import annotations

import importlib
import importlib.util
from types import ModuleType

from ifc_samples.builders.kit import Fault, SampleShip

SHIPS = ("yacht", "inland", "ferry", "coaster")

# Later modules rate and equip what earlier ones add.
FITTING_ORDER = (
    *("stability", "damage", "bulkheads", "escape", "openings"),
    *("anchoring", "machinery", "outfit", "divisions", "firefighting"),
)


def build(name: str, faulty: bool = False) -> SampleShip:
    ship: SampleShip = importlib.import_module(f"{__name__}.{name}.structure").build()
    for module in _modules(name):
        module.fit(ship)
    for module in _modules(name) if faulty else ():
        module.spoil(ship)
    return ship


def faults(name: str) -> list[Fault]:
    return [fault for module in _modules(name) for fault in module.FAULTS]


def _modules(name: str) -> list[ModuleType]:
    paths = [f"{__name__}.{name}.{domain}" for domain in FITTING_ORDER]
    return [importlib.import_module(path) for path in paths if importlib.util.find_spec(path)]

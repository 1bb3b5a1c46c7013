"""Checks a ship's CAD export against safety rules.

Names load on first use, so that `keelcheck --help` and a plugin's `__init__` stay light.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from keelcheck.errors import InputError, KeelcheckError, MissingData, NotApplicable, SolverError
from keelcheck.rules.hookspecs import API_VERSION, hookimpl
from keelcheck.watching import progress

if TYPE_CHECKING:
    from keelcheck.package_data import read_table
    from keelcheck.pipeline import check, load_ship
    from keelcheck.readers.model import Element, Model, Reader
    from keelcheck.recognition.part import Part
    from keelcheck.rules.declared import Declared
    from keelcheck.rules.figures import Chart, Layer, Mark, Plan, Series
    from keelcheck.rules.finding import Finding
    from keelcheck.rules.outcomes import for_each
    from keelcheck.rules.result import (
        Result,
        amount,
        at_least,
        at_most,
        between,
        listed,
        manual,
        only_if,
        verdict,
    )
    from keelcheck.rules.rule import Clause, Rule, Rulebook, RuleSet
    from keelcheck.ship.ship import Ship, measurement
    from keelcheck.shipfile.attributes import Attribute
    from keelcheck.shipfile.vocabulary import Role
    from keelcheck.writers.report import Report, Writer

_MODULES = {
    "pipeline": ("check", "load_ship"),
    "readers.model": ("Element", "Model", "Reader"),
    "rules.declared": ("Declared",),
    "rules.figures": ("Chart", "Layer", "Mark", "Plan", "Series"),
    "rules.finding": ("Finding",),
    "rules.outcomes": ("for_each",),
    "rules.result": (
        "Result",
        "amount",
        "at_least",
        "at_most",
        "between",
        "listed",
        "manual",
        "only_if",
        "verdict",
    ),
    "rules.rule": ("Clause", "Rule", "Rulebook", "RuleSet"),
    "package_data": ("read_table",),
    "shipfile.attributes": ("Attribute",),
    "recognition.part": ("Part",),
    "ship.ship": ("Ship", "measurement"),
    "shipfile.vocabulary": ("Role",),
    "writers.report": ("Report", "Writer"),
}

__all__ = [
    "API_VERSION", "Attribute", "Chart", "Clause", "Declared", "Element", "Finding", "InputError", "KeelcheckError",
    "Layer", "Mark", "MissingData", "Model", "NotApplicable", "Part", "Plan", "Reader", "Report", "Result",
    "Role", "Rule", "RuleSet", "Rulebook", "Series", "Ship", "SolverError", "Writer", "amount", "at_least",
    "at_most", "between", "check", "for_each", "hookimpl", "listed", "load_ship", "manual", "measurement",
    "only_if", "progress", "read_table", "verdict",
]  # fmt: skip

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(importlib.import_module(f"keelcheck.{module}"), name)
        raise AttributeError(f"module 'keelcheck' has no attribute '{name}'")

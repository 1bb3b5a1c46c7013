"""Hydrants, pumps, extinguishers, fixed systems, detection and firefighters' gear."""

from keelcheck import hookimpl

_MODULES = (
    *("gl_yacht", "gl_yacht_water", "gl_yacht_systems", "unece_inland"),
    *("rbna_hydrants", "rbna_pumps", "rbna_extinguishers", "rbna_machinery", "rbna_systems"),
    *("rbna_detection", "rbna_gear", "rbna_small_ships"),
)


@hookimpl
def register_roles() -> object:
    from keelcheck_rules.firefighting.roles import ROLES

    return ROLES


@hookimpl
def register_particulars() -> object:
    from keelcheck_rules.firefighting.roles import PARTICULARS

    return PARTICULARS


@hookimpl
def register_rules() -> object:
    from dataclasses import replace
    from importlib import import_module

    rules = [rule for name in _MODULES for rule in import_module(f"{__name__}.{name}").rules]
    # The tonnage decides whether any of rbna's rules applies.
    return [
        replace(rule, reads=tuple(dict.fromkeys([*rule.reads, "ship.gross_tonnage"])))
        if rule.rulebook == "rbna"
        else rule
        for rule in rules
    ]

"""Rudders and steering gear, bilge pumping, emergency power, fuel tanks, alarms, hydraulics and breathing gases."""

from keelcheck import hookimpl

_RULE_MODULES = (
    *("rbna_fuel", "rbna", "rbna_blade", "rbna_couplings", "rbna_bearings", "rbna_supports"),
    *("uk_bilge_pumps", "uk_bilge_pipes", "uk_power_place", "uk_power", "uk_fuel", "uk_steering"),
    *("unece_inland", "unece_alarms", "unece_power", "gl_yacht_hydraulics", "gl_yacht_gases"),
)


@hookimpl
def register_roles() -> object:
    from keelcheck_rules.machinery import roles, rudder_roles

    return (*rudder_roles.ROLES, *roles.ROLES)


@hookimpl
def register_particulars() -> object:
    from keelcheck_rules.machinery import roles, rudder_roles

    return (*rudder_roles.PARTICULARS, *roles.PARTICULARS)


@hookimpl
def register_rules() -> object:
    from importlib import import_module

    return [rule for name in _RULE_MODULES for rule in import_module(f"{__name__}.{name}").rules]

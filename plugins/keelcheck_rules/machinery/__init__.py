"""Rudders and steering gear, bilge pumping, emergency power, fuel tanks, alarms, hydraulics and breathing gases."""

from keelcheck import hookimpl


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
    from keelcheck_rules.machinery import (
        gl_yacht_gases,
        gl_yacht_hydraulics,
        rbna,
        rbna_bearings,
        rbna_blade,
        rbna_couplings,
        rbna_supports,
        uk_bilge_pipes,
        uk_bilge_pumps,
        uk_fuel,
        uk_power,
        uk_power_place,
        uk_steering,
        unece_alarms,
        unece_inland,
        unece_power,
    )

    modules = (
        *(rbna, rbna_blade, rbna_couplings, rbna_bearings, rbna_supports),
        *(uk_bilge_pumps, uk_bilge_pipes, uk_power_place, uk_power, uk_fuel, uk_steering),
        *(unece_inland, unece_alarms, unece_power, gl_yacht_hydraulics, gl_yacht_gases),
    )
    return [rule for module in modules for rule in module.rules]

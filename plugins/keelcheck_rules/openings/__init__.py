"""Hatches, doors, windows and ventilators in the weather, rails and bulwarks, and how decks drain."""

from keelcheck import hookimpl


@hookimpl
def register_roles() -> object:
    from keelcheck_rules.openings.roles import ROLES

    return ROLES


@hookimpl
def register_particulars() -> object:
    from keelcheck_rules.openings.roles import PARTICULARS

    return PARTICULARS


@hookimpl
def register_rules() -> object:
    from keelcheck_rules.openings import (
        gl_yacht,
        gl_yacht_drains,
        gl_yacht_rails,
        gl_yacht_windows,
        rbna,
        rbna_ports,
        rbna_rails,
        uk_passenger,
        unece_inland,
    )

    yachts = (gl_yacht_rails, gl_yacht, gl_yacht_windows, gl_yacht_drains)
    modules = (*yachts, rbna, rbna_rails, rbna_ports, unece_inland, uk_passenger)
    return [rule for module in modules for rule in module.rules]

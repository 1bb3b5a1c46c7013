"""Anchors, cables, windlasses, chain lockers, and the lines and fittings for mooring and towing."""

from keelcheck import hookimpl


@hookimpl
def register_roles() -> object:
    from keelcheck_rules.anchoring.roles import ROLES

    return ROLES


@hookimpl
def register_particulars() -> object:
    from keelcheck_rules.anchoring.roles import PARTICULARS

    return PARTICULARS


@hookimpl
def register_rules() -> object:
    from keelcheck_rules.anchoring import (
        rbna,
        rbna_fittings,
        rbna_lines,
        rbna_lockers,
        rbna_stern,
        rbna_windlass,
        rbna_wires,
    )

    modules = (rbna, rbna_stern, rbna_wires, rbna_lockers, rbna_windlass, rbna_lines, rbna_fittings)
    return [rule for module in modules for rule in module.rules]

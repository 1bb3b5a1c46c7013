"""Hydrants, pumps, extinguishers, fixed systems, detection and firefighters' gear."""

from keelcheck import hookimpl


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
    from keelcheck_rules.firefighting import gl_yacht

    return [*gl_yacht.rules]

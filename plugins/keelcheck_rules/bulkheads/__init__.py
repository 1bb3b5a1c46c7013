"""Watertight bulkheads, their doors, and double bottoms."""

from keelcheck import hookimpl


@hookimpl
def register_roles() -> object:
    from keelcheck_rules.bulkheads.roles import ROLES

    return ROLES


@hookimpl
def register_particulars() -> object:
    from keelcheck_rules.bulkheads.roles import PARTICULARS

    return PARTICULARS


@hookimpl
def register_rules() -> object:
    from keelcheck_rules.bulkheads import gl_yacht

    return [*gl_yacht.rules]

"""Structural fire protection: divisions, what passes through them, zones, stairways and linings."""

from keelcheck import hookimpl


@hookimpl
def register_roles() -> object:
    from keelcheck_rules.divisions.roles import ROLES

    return ROLES


@hookimpl
def register_particulars() -> object:
    from keelcheck_rules.divisions.roles import PARTICULARS

    return PARTICULARS


@hookimpl
def register_rules() -> object:
    from keelcheck_rules.divisions import gl_yacht, gl_yacht_large, rbna, rbna_doors, rbna_small, unece_inland

    modules = (gl_yacht, gl_yacht_large, rbna, rbna_doors, rbna_small, unece_inland)
    return [rule for module in modules for rule in module.rules]

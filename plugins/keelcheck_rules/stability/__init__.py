"""Intact stability, damage stability and subdivision."""

from keelcheck import hookimpl


@hookimpl
def register_roles() -> object:
    from keelcheck_rules.stability import damage_roles, roles

    return [*roles.ROLES, *damage_roles.ROLES]


@hookimpl
def register_particulars() -> object:
    from keelcheck_rules.stability import damage_roles, roles

    return [*roles.PARTICULARS, *damage_roles.PARTICULARS]


@hookimpl
def register_rules() -> object:
    from keelcheck_rules.stability import damage, gl_sailing, gl_yacht, uk_passenger, unece_freeboard, unece_inland

    intact = (gl_yacht, gl_sailing, unece_inland, unece_freeboard, uk_passenger)
    return [rule for module in intact for rule in module.rules] + damage.RULES

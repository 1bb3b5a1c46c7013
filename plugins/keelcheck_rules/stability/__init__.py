"""Intact stability, damage stability and subdivision."""

from typing import Any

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
    from keelcheck_rules.stability import (
        damage,
        gl_sailing,
        gl_yacht,
        uk_booklet,
        uk_passenger,
        unece_freeboard,
        unece_inland,
    )

    intact = (gl_yacht, gl_sailing, unece_inland, unece_freeboard, uk_passenger, uk_booklet)
    return [rule for module in intact for rule in module.rules] + damage.RULES


@hookimpl
def register_conditions() -> object:
    from keelcheck_rules.stability.unece_loading import built_loadings

    return [built_loadings]


@hookimpl
def register_commands(cli: Any) -> None:
    from keelcheck_rules.stability import commands, damage_commands

    commands.add_commands(cli)
    damage_commands.add_commands(cli)

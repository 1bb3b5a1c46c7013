"""Helidecks, cargo hatch covers, life-saving appliances, load line marks, vehicle spaces and the safety centre."""

from keelcheck import hookimpl

_RULE_MODULES = (
    *("gl_yacht_marks", "gl_yacht_helideck", "gl_yacht_loads", "gl_yacht_fuel"),
    *("rbna_vehicles", "rbna_safe_return", "rbna_helideck"),
    *("rbna_covers", "rbna_securing", "rbna_coamings", "rbna_hatches"),
    *("unece_inland", "uk_passenger"),
)


@hookimpl
def register_rules() -> object:
    from importlib import import_module

    return [rule for name in _RULE_MODULES for rule in import_module(f"{__name__}.{name}").rules]


@hookimpl
def register_particulars() -> object:
    from keelcheck_rules.outfit import roles

    return roles.PARTICULARS


@hookimpl
def register_roles() -> object:
    from keelcheck_rules.outfit import roles

    return roles.ROLES

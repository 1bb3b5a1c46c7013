"""Watertight bulkheads, their doors, and double bottoms."""

from keelcheck import hookimpl

_RULE_MODULES = (
    *("gl_yacht", "gl_yacht_bottom", "gl_yacht_doors"),
    *("unece_inland", "unece_inland_doors", "unece_inland_piping"),
    *("uk_passenger", "uk_passenger_before_1992", "uk_passenger_from_1992"),
    "rbna",
)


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
    from importlib import import_module

    return [rule for name in _RULE_MODULES for rule in import_module(f"{__name__}.{name}").rules]

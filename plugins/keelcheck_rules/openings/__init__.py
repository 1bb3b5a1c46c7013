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
    from keelcheck_rules.openings import gl_yacht

    return [*gl_yacht.rules]

"""Means of escape: routes, dead ends, clear widths, stairs and muster areas."""

from __future__ import annotations

from typing import TYPE_CHECKING

from keelcheck import hookimpl

if TYPE_CHECKING:
    from collections.abc import Iterable

    from keelcheck import Attribute, Role, Rule


@hookimpl
def register_roles() -> Iterable[Role]:
    from keelcheck_rules.escape.roles import ROLES

    return ROLES


@hookimpl
def register_particulars() -> Iterable[Attribute]:
    from keelcheck_rules.escape.roles import PARTICULARS

    return PARTICULARS


@hookimpl
def register_rules() -> Iterable[Rule]:
    from keelcheck_rules.escape import (
        gl_yacht,
        rbna,
        rbna_machinery,
        rbna_passenger,
        unece_doors,
        unece_muster,
        unece_rooms,
        unece_stairs,
        unece_ways,
    )

    inland = (unece_rooms, unece_doors, unece_ways, unece_stairs, unece_muster)
    return [rule for book in (gl_yacht, rbna, rbna_passenger, rbna_machinery, *inland) for rule in book.rules]

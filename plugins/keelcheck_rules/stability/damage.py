"""The damage and subdivision rules, and the same criteria as trials for the limiting KG."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from keelcheck import NotApplicable, Ship
from keelcheck.arrangement import DamageCase, Loading
from keelcheck.hydro import ShipLost
from keelcheck_rules.stability import damage_gl_yacht, damage_uk, damage_unece, subdivision_uk
from keelcheck_rules.stability.damage_findings import rules_for
from keelcheck_rules.stability.damage_study import (
    Reading,
    Standard,
    breaches,
    criteria_for,
    flooding_in,
    require_data,
    worst,
)
from keelcheck_rules.stability.trials import Trial

STANDARDS = (damage_gl_yacht.STANDARD, damage_unece.STANDARD, damage_unece.FLOATS, damage_uk.STANDARD)
RULES = [
    rule
    for rules in (
        *map(rules_for, STANDARDS),
        damage_gl_yacht.rules,
        damage_unece.rules,
        subdivision_uk.rules,
        damage_uk.rules,
    )
    for rule in rules
]


def standard_of(ship: Ship, rulebook: str) -> Standard | None:
    """None where the book asks for no damage stability of this ship."""
    for standard in STANDARDS:
        with suppress(NotApplicable):
            if standard.rulebook == rulebook:
                standard.applies(ship)
                return standard
    return None


def damage_trials(ship: Ship, rulebook: str) -> list[Trial]:
    """One for each case, the largest first: those are the likeliest to govern."""
    standard = standard_of(ship, rulebook)
    if standard is None:
        return []
    for criterion in criteria_for(ship, standard):
        if criterion.applies:
            criterion.applies(ship)
        require_data(ship, criterion)
    cases = sorted(
        breaches(ship, standard), key=lambda case: -sum(c.solid.volume() for c in case.compartments if not c.above_deck)
    )
    return [Trial(case.name, partial(_failure, ship, standard, case)) for case in cases]


def _failure(ship: Ship, standard: Standard, case: DamageCase, loading: Loading) -> str | None:
    flooding = flooding_in(ship, standard, loading, case)
    for criterion in criteria_for(ship, standard):
        outcome = worst(criterion, ship, loading, case, flooding)
        if outcome and not isinstance(outcome.found, Reading | ShipLost):
            raise outcome.found
        if outcome and outcome.fails:
            return f"{standard.rulebook}.stability.{criterion.slug}"
    return None

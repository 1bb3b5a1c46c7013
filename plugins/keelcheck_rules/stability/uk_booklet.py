"""uk-passenger Schedule 3, section 4: the limiting stability information for the master."""

from __future__ import annotations

from keelcheck import Result, RuleSet, Ship, manual
from keelcheck.arrangement import loadings
from keelcheck.hydro import map_cases
from keelcheck_rules.stability.limiting_kg import limits_at, trials_for

rules = RuleSet("uk-passenger", "stability")


@rules.rule("limiting-kg", "Schedule 3, 4, 5", "Limiting KG for the master", basis="manual")
def limiting_kg(ship: Ship) -> Result:
    """Whether the master has the curves, and the cross-flooding warnings, is for a surveyor to see.

    The finding gives the limiting KG at the draught and trim of each loading condition.
    """
    trials = trials_for(ship, ["uk-passenger"])
    afloat = {each.name: each.vessel.at(0.0) for each in loadings(ship) if each.vessel.fate == "floats"}
    limits = map_cases(lambda at: limits_at(ship, trials, at.draught, [at.trim])[0], afloat.values())
    working = [
        f"{name}: at a draught of {at.draught:.3f} m and a trim of {at.trim:z.2f}°, KG is "
        f"{at.cog[2] + at.free_surface:.3f} m with free surfaces and "
        f"{'no KG will do' if limit.kg is None else f'may be {limit.kg:.4f} m'} ({limit.rule}; {limit.case})"
        for (name, at), limit in zip(afloat.items(), limits, strict=True)
    ]
    message = "The master needs the greatest KG or least GM for every draught and trim in service"
    return manual(message, "Put the output of `keelcheck limiting-kg` in the stability book", working=working)

"""Heel with a load on the hook."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from keelcheck import Part, Result, RuleSet, Ship, at_most, verdict
from keelcheck.arrangement import loadings
from keelcheck.hydro import ShipLost, Vessel

MOST_HEEL = 5.0

rules = RuleSet("workboat", "stability")


@rules.rule("crane-heel", "4.2", "Heel when lifting", each="crane", reads=["crane.hook_load_t", "crane.outreach_m"])
def crane_heel(ship: Ship, crane: Part) -> Iterator[Result]:
    """The load hangs from the height of the crane's top, over the nearer side, in every loading condition."""
    load = crane["hook_load_t"]
    x, y, _ = crane.centre
    hook = np.array([x, y + np.copysign(crane["outreach_m"], y), crane.bounds[1, 2]])
    fix = "Lessen the load or the outreach, or lower the centre of gravity"
    for loading in loadings(ship):
        before = loading.vessel
        cog = (before.mass * np.array(before.cog) + load * hook) / (before.mass + load)
        lifting = Vessel(before.hull, before.mass + load, cog, liquids=before.liquids, density=before.density)
        try:
            heel = abs(lifting.equilibrium().heel)
        except ShipLost as lost:
            yield verdict(
                False, f"The ship {lost.fate}", fix=fix, measured=lost.fate, required="floats", case=loading.name
            )
        else:
            yield at_most("Heel", heel, MOST_HEEL, "°", fix=fix, case=loading.name)

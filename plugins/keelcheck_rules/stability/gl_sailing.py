"""gl-yacht D.7.2.3: intact stability of sailing yachts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from keelcheck import Result, RuleSet, Ship, at_least, for_each, only_if
from keelcheck.arrangement import Loading, loadings
from keelcheck_rules.stability import criteria
from keelcheck_rules.stability.criteria import LOWER_G, OPENING_DATA, WorseSide
from keelcheck_rules.stability.measure import Heeling
from keelcheck_rules.stability.sails import KNOT, SailPlan, strongest_wind

rules = RuleSet("gl-yacht", "stability")
worse_side = WorseSide("weathertight", stop=180.0)

_MOST_HEEL, _AREA_RATIO = 20.0, 1.4
# The top of the range that the clause gives for Beaufort 12, in m/s.
_HURRICANE = 36.9
_READING = "The figure is lost: the wind lever is taken to fall with cos² of the heel"
_AREAS = "Both areas run from upright to the second intercept or the downflooding angle"
_PLANS = {
    SailPlan("all sails", 1.0): "full_sail_wind_kn",
    SailPlan("half the sail area", 0.5): "half_sail_wind_kn",
    SailPlan("storm sails", 1.0, storm=True): "storm_sail_wind_kn",
}
_WIND_DATA = (*OPENING_DATA, "ship.wind_force_coefficient")


def _sailing(ship: Ship) -> None:
    only_if(ship["type"] == "sailing_yacht", "It is not a sailing yacht")


@rules.rule(
    "sailing-lever", "D.7.2.3.1", "Greatest righting lever", each=loadings, applies=_sailing, reads=OPENING_DATA
)
@worse_side
def sailing_lever(ship: Ship, heeling: Heeling) -> Result:
    """Up to the downflooding angle, on the worse side."""
    return criteria.greatest_lever(heeling, 0, 0.30)


@rules.rule(
    "sailing-range",
    "D.7.2.3.1",
    "Range of stability",
    each=loadings,
    applies=_sailing,
    reads=["ship.ballast_keel", *OPENING_DATA],
    part_left="A shorter range for a multihull (D.7.2.3.2) needs a waiver",
)
@worse_side
def sailing_range(ship: Ship, heeling: Heeling) -> Result:
    """From the equilibrium to where the lever vanishes or an opening that is not weathertight goes under."""
    keel = ship.get("ballast_keel")
    least, why = (60, "a yacht without a ballast keel") if keel is False else (90, "a yacht with a ballast keel")
    first, last = heeling.curve.equilibrium() or 0.0, heeling.curve.vanishing() or 0.0
    found = max(0.0, heeling.until_flooded(last) - max(0.0, first))
    relaxed_by = ["ballast_keel"] if keel is None else []
    result = at_least("Range of stability", found, least, "°", why=why, fix=LOWER_G, relaxed_by=relaxed_by)
    result = criteria.charted(result, heeling, marks={"Required": least})
    return criteria.blaming_opening(result, heeling) if heeling.until_flooded(last) < min(last, least) else result


@rules.rule("sailing-metacentric-height", "D.7.2.3.1", "Initial metacentric height", each=loadings, applies=_sailing)
@worse_side
def sailing_metacentric_height(ship: Ship, heeling: Heeling) -> Result:
    """Upright at the condition's own trim, less the free surfaces of its slack tanks."""
    return criteria.metacentric_height(heeling, 0.60)


@rules.rule(
    "bare-poles-wind",
    "D.7.2.3.1, D.7.2.3.3",
    "Wind borne with the sails struck",
    each=loadings,
    applies=_sailing,
    reads=_WIND_DATA,
)
@worse_side
def bare_poles_wind(ship: Ship, heeling: Heeling) -> Result:
    """The wind at which the heel reaches 20° or the deck edge, or the righting area falls to 1.4 times the wind's.

    It blows on the silhouette of all that is modelled but the sails, so model the spars.
    """
    fix = f"{LOWER_G}, or cut the windage of the rig and the houses"
    return _wind(ship, heeling, SailPlan("the sails struck", 0.0), _HURRICANE, "Beaufort 12", fix)


@rules.rule(
    "sail-wind",
    "D.7.2.3.1, D.7.2.3.3",
    "Wind permitted under each sail plan",
    each=loadings,
    applies=_sailing,
    reads=["sail.storm_sail", *(f"ship.{name}" for name in _PLANS.values()), *_WIND_DATA],
)
def sail_wind(ship: Ship, loading: Loading) -> Iterator[object]:
    """Finds the wind at which the heel or the ratio of areas reaches its limit, under all, half and storm sails.

    Half the area keeps the centre of the whole. The clause sets no least wind, so a plan fails only if it can
    carry none, or less than the ship file says that it is meant for.
    """
    yield from for_each(_PLANS, lambda plan: worse_side(partial(_under_sail, plan))(ship, loading))


def _under_sail(plan: SailPlan, ship: Ship, heeling: Heeling) -> Result:
    wanted = (ship.get(_PLANS[plan]) or 0.0) * KNOT
    fix = f"{LOWER_G}, cut the sail area, or shorten sail sooner"
    return _wind(ship, heeling, plan, wanted, _PLANS[plan] if wanted else "sailing", fix)


def _wind(ship: Ship, heeling: Heeling, plan: SailPlan, least: float, why: str, fix: str) -> Result:
    wind = strongest_wind(ship, heeling, plan, _MOST_HEEL, _AREA_RATIO)
    what = f"Permissible wind with {plan.name} ({wind.speed / KNOT:.1f} kn, limited by {wind.limited_by})"
    result = at_least(what, wind.speed, least, "m/s", why=why, fix=fix, strict=not least)
    result = replace(result, message=f"{result.message}. {_READING}", working=[*wind.working, _AREAS])
    result = criteria.charted(result, heeling, heeling=wind.lever, power=2)
    return criteria.blaming_opening(result, heeling) if wind.flooding else result


CRITERIA = tuple(rules)

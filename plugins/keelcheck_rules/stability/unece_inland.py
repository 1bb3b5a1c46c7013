"""unece-inland 15-3.1 to 15-3.6: intact stability."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from keelcheck import MissingData, Result, RuleSet, Ship, amount, at_least, at_most, listed, only_if, verdict
from keelcheck.arrangement import Loading, Openings, above_freeboard_deck, deck_edge, flooding_openings
from keelcheck.geometry import Array
from keelcheck_rules.stability import criteria
from keelcheck_rules.stability.criteria import LOWER_G, OPENING_DATA, WorseSide
from keelcheck_rules.stability.measure import Heeling
from keelcheck_rules.stability.unece_loading import half_full_loading, inland_loadings, standard_loadings
from keelcheck_rules.stability.unece_moments import CROWD_DATA, moments

rules = RuleSet("unece-inland", "stability")
worse_side = WorseSide("watertight")

RESIDUAL_FREEBOARD, RESIDUAL_CLEARANCE = 0.20, 0.10
_MOST_HEEL, _SPARE_HEEL = 12.0, 3.0
MOMENT_DATA = (*CROWD_DATA, "ship.zone", "ship.speed_kn")
_LESS_HEEL = f"{LOWER_G}, widen the hull or carry fewer passengers"


def _under(ship: Ship, heeling: Heeling, result: Result, moment: float, what: str) -> Result:
    """Adds the moment's working and picture to a result that depends on it."""
    forces = moments(ship, heeling)
    lever, heel = forces.lever(moment), forces.heel(moment)
    effect = "no equilibrium" if heel is None else f"a heel of {heel:.2f}°"
    step = f"{what}: {moment:.1f} kNm with {forces.persons:.1f} from persons, a lever of {lever:.4f} m, {effect}"
    result = replace(result, working=[step], relaxed_by=[*result.relaxed_by, *forces.relaxed_by])
    return criteria.charted(result, heeling, heeling=lever, marks={} if heel is None else {"Heel": heel})


def capsized(ship: Ship, heeling: Heeling, moment: float, what: str) -> Result:
    message = f"{what} capsize the ship: no righting lever balances {amount(moment, 'kNm')}"
    result = verdict(False, message, fix=_LESS_HEEL, measured="capsizes", required="floats")
    return _under(ship, heeling, result, moment, what)


@rules.rule("peak-angle", "15-3.3 (i)", "Heel of the greatest righting lever", each=inland_loadings, reads=MOMENT_DATA)
@worse_side
def peak_angle(ship: Ship, heeling: Heeling) -> Result:
    """At least 3° beyond the greater heel of 15-3.3 (v)."""
    moment = moments(ship, heeling).greater_pair
    heel = moments(ship, heeling).heel(moment)
    if heel is None:
        return capsized(ship, heeling, moment, "The heeling moments")
    result = criteria.peak_angle(heeling, heel + _SPARE_HEEL, f"a heel of {heel:.1f}° under the moments")
    return _under(ship, heeling, result, moment, "The heeling moments")


@rules.rule("righting-lever", "15-3.3 (i)", "Greatest righting lever", each=inland_loadings, reads=OPENING_DATA)
@worse_side
def righting_lever(ship: Ship, heeling: Heeling) -> Result:
    """The greatest lever, or the one at the downflooding angle if that comes first."""
    flooded = heeling.until_flooded(heeling.peak.angle)
    if flooded == heeling.peak.angle:
        return criteria.greatest_lever(heeling, 0, 0.20)
    result = at_least("Righting lever at the downflooding angle", heeling.curve.lever(flooded), 0.20, "m", fix=LOWER_G)
    return criteria.blaming_opening(criteria.charted(result, heeling, always=True, least=0.20), heeling)


@rules.rule(
    "downflooding-angle", "15-3.3 (ii)", "Downflooding angle", each=inland_loadings, reads=[*OPENING_DATA, *MOMENT_DATA]
)
@worse_side
def downflooding_angle(ship: Ship, heeling: Heeling) -> Result:
    """At least 3° beyond the greater heel of 15-3.3 (v). Every opening that is not watertight counts."""
    moment = moments(ship, heeling).greater_pair
    heel = moments(ship, heeling).heel(moment)
    if heel is None:
        return capsized(ship, heeling, moment, "The heeling moments")
    what = "Downflooding angle" if heeling.immersion else "Heel reached with no modelled opening under water"
    why = f"a heel of {heel:.1f}° under the moments"
    result = at_least(what, heeling.until_flooded(heeling.curve.stop), heel + _SPARE_HEEL, "°", why=why, fix=_LESS_HEEL)
    return criteria.blaming_opening(_under(ship, heeling, result, moment, "The heeling moments"), heeling)


@rules.rule("area", "15-3.3 (iii)", "Area under the GZ curve", each=inland_loadings, reads=OPENING_DATA)
@worse_side
def area(ship: Ship, heeling: Heeling) -> Result:
    """Up to the greatest lever, the downflooding angle or 30°, whichever is first; a shorter span needs more."""
    stop = min(heeling.peak.angle, 30.0)
    least = 0.035 + 0.001 * (30 - max(15.0, heeling.until_flooded(stop)))
    return criteria.area(heeling, 0, stop, least, until_flooded=True)


def _with_half_full_tanks(ship: Ship) -> list[Loading]:
    with suppress(MissingData):
        return [*inland_loadings(ship), half_full_loading(ship)]
    return inland_loadings(ship)


@rules.rule("metacentric-height", "15-3.3 (iv)", "Initial metacentric height", each=_with_half_full_tanks)
@worse_side
def metacentric_height(ship: Ship, heeling: Heeling) -> Result:
    """Less the free surfaces of slack tanks, in every condition and with all tanks half full."""
    return criteria.metacentric_height(heeling, 0.15)


def _heel(ship: Ship, heeling: Heeling, moment: float, what: str) -> Result:
    heel = moments(ship, heeling).heel(moment)
    if heel is None:
        return capsized(ship, heeling, moment, what)
    result = at_most(f"Heel under {what.lower()}", heel, _MOST_HEEL, "°", fix=_LESS_HEEL)
    return _under(ship, heeling, result, moment, what)


@rules.rule(
    "heel-in-wind",
    "15-3.3 (v), 15-3.4, 15-3.5",
    "Heel under crowding and wind",
    each=inland_loadings,
    reads=[*CROWD_DATA, "ship.zone"],
)
@worse_side
def heel_in_wind(ship: Ship, heeling: Heeling) -> Result:
    """The wind blows on the real silhouette above the condition's waterline. Neither moment eases with heel."""
    forces = moments(ship, heeling)
    return _heel(ship, heeling, forces.persons + forces.wind, "Crowding and wind")


@rules.rule(
    "heel-in-turn",
    "15-3.3 (v), 15-3.4, 15-3.6",
    "Heel under crowding and turning",
    each=inland_loadings,
    reads=[*CROWD_DATA, "ship.speed_kn"],
    part_left="With steerable thrusters and like drives the turning moment must come from tests",
)
@worse_side
def heel_in_turn(ship: Ship, heeling: Heeling) -> Result:
    """The block coefficient and the waterline length are measured in each condition."""
    forces = moments(ship, heeling)
    return _heel(ship, heeling, forces.persons + forces.turning, "Crowding and turning")


def _lowest(ship: Ship, heeling: Heeling, what: str, points: Array, least: float, fix: str) -> tuple[Result, int]:
    """The least height of some points above the water under all three moments, and which point that is."""
    moment, causes = moments(ship, heeling).all_three, "Crowding, wind and turning"
    heel = moments(ship, heeling).heel(moment)
    if heel is None:
        return capsized(ship, heeling, moment, causes), -1
    heights = heeling.curve.waterplane(heel).heights(points)
    index = int(heights.argmin())
    what = f"{what} at a heel of {heel:.1f}°"
    result = at_least(what, 1000 * float(heights[index]), 1000 * least, "mm", fix=fix, location=points[index])
    return _under(ship, heeling, result, moment, causes), index


@rules.rule("residual-freeboard", "15-3.3 (vi)", "Residual freeboard", each=inland_loadings, reads=MOMENT_DATA)
@worse_side
def residual_freeboard(ship: Ship, heeling: Heeling) -> Result:
    """The lowest point of the deck edge, with crowding, wind and turning all acting together."""
    fix = "Raise the deck edge by {gap}, or lower the centre of gravity to lessen the heel"
    return _lowest(ship, heeling, "Residual freeboard", deck_edge(ship), RESIDUAL_FREEBOARD, fix)[0]


def _in_the_side(ship: Ship) -> Openings:
    openings = flooding_openings(ship, "watertight")
    rims = zip(openings.parts, openings.rims, strict=True)
    return openings.without(part for part, rim in rims if above_freeboard_deck(ship, rim).min() > -0.05)


def _has_side_openings(ship: Ship) -> None:
    if not _in_the_side(ship).parts:
        ship.parts("window")
    only_if(_in_the_side(ship).parts, "Every opening below the bulkhead deck is watertight")


@rules.rule(
    "residual-clearance",
    "15-3.3 (vii)",
    "Residual safety clearance",
    each=inland_loadings,
    applies=_has_side_openings,
    reads=[*OPENING_DATA, *MOMENT_DATA],
)
@worse_side
def residual_clearance(ship: Ship, heeling: Heeling) -> Result:
    """The lowest opening below the bulkhead deck that is not watertight, under all three moments together."""
    openings = _in_the_side(ship)
    fix = "Raise the opening by {gap}, or make it watertight"
    result, index = _lowest(ship, heeling, "Residual safety clearance", openings.points, RESIDUAL_CLEARANCE, fix)
    if index < 0:
        return result
    opening = openings.part_at(index)
    relaxed_by = [*result.relaxed_by, *(["closure"] if opening in openings.undeclared else [])]
    message = f"{result.message}. The lowest opening is {opening.name}"
    return replace(result, message=message, elements=[opening], relaxed_by=relaxed_by, figure=None)


CRITERIA = tuple(rules)


@rules.rule(
    "standard-conditions",
    "15-3.2",
    "Standard loading conditions",
    reads=["ship.passengers", "ship.crew", "tank.content", "tank.density", "space.use"],
)
def standard_conditions(ship: Ship) -> Result:
    """Builds them from the lightship, the tanks' contents and the passengers, who fill the highest decks first."""
    built = [*standard_loadings(ship), half_full_loading(ship)]
    working = [f"{loading.name}: {loading.vessel.displacement:.1f} t" for loading in built]
    message = f"The criteria are checked in these conditions: {listed(loading.name for loading in built)}"
    return Result("pass", message, measured=len(built), required=5, limit="min", elements=[ship.hull], working=working)


@rules.rule("flooding-points", "15-3.3 (iii)", "Openings that set the downflooding angle", reads=OPENING_DATA)
def flooding_points(ship: Ship) -> Result:
    """Hatches, ventilators, air pipes, doors and windows must each be modelled or declared absent."""
    return criteria.openings_known(ship, "watertight")


rules.manual(
    "inclining-test", "15-3.1", "Heeling test", "the lightship is taken as declared, and a heeling test must prove it"
)

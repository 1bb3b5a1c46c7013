"""gl-yacht D.4 and D.5: cockpits, freeing ports and scuppers."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, manual, only_if
from keelcheck.arrangement import enclosure_of, parts_near
from keelcheck_rules.openings.heeling import clearance_when_heeled
from keelcheck_rules.openings.judging import one_of, shut_from_above, where_modelled
from keelcheck_rules.openings.judging_wells import Demand, corrected, enough_ports, ports_at_low_point, ports_barred
from keelcheck_rules.openings.measure import lets_weather_in, spans_the_deck
from keelcheck_rules.openings.tubes import bore_of
from keelcheck_rules.openings.wells import Well, wells
from keelcheck_rules.verdicts import undeclared

rules = RuleSet("gl-yacht", "openings")

_LEAST_DRAINS = {"unrestricted": 30.0, "restricted": 20.5, "protected": 20.5, "shallow": 15.0}
_DRAIN_REACH = 0.1


@rules.rule(
    "cockpit-floor",
    "D.4.3",
    "Cockpit floor above the water",
    reads=["ship.draught"],
    part_left="Whether it drains at every heel and trim",
)
@where_modelled("cockpit")
def cockpit_floor(ship: Ship, cockpit: Part) -> Result:
    """Holds the lowest point of the floor against the deepest waterline, upright."""
    height = (cockpit.bounds[0, 2] - ship.draught) * 1000
    what, fix = "The floor's height above the waterline", "Raise the floor by more than {gap}"
    return at_least(what, height, 0, "mm", why="a cockpit that drains itself", fix=fix, drawn=True, strict=True)


@rules.rule(
    "cockpit-drains",
    "D.4.4.1",
    "Number and size of cockpit drains",
    reads=["cockpit_drain.bore_mm", "ship.service"],
    part_left="The clear area of strainers",
)
@where_modelled("cockpit")
def cockpit_drains(ship: Ship, cockpit: Part) -> Iterator[Result]:
    """Takes the cockpit's volume as drawn, and the narrowest bore of each drain that touches it."""
    ship.parts("cockpit_drain")
    drains = parts_near(ship, cockpit.bounds, "cockpit_drain", within=_DRAIN_REACH)
    if spans_the_deck(ship, cockpit):
        yield manual("It runs from side to side, so it needs freeing ports or drains as large as those of a well")
        return
    mouths = [drain.mesh.vertices[drain.mesh.vertices[:, 2].argmax(), 1] - cockpit.centre[1] for drain in drains]
    sides = len({mouth > 0 for mouth in mouths})
    fix = "Fit a drain on each side"
    yield at_least("The number of its sides with a drain", sides, 2, "", fix=fix, key="sides")
    volume, least = cockpit.solid.volume(), _LEAST_DRAINS[ship.get("service", "unrestricted")]
    yield at_least(
        "The drains' clear area",
        round(sum(map(bore_of, drains)), 2),
        round(max(15 * volume, least), 2),
        "cm²",
        why=f"a cockpit of {amount(volume, 'm³')}",
        fix="Add {gap} of drain",
        elements=[cockpit, *drains],
        key="area",
        working=[f"15 × {amount(volume)} = {amount(15 * volume, 'cm²')}, and at least {least:g} cm² for the service"],
        relaxed_by=undeclared(ship, "service") if least > 15 * volume else [],
    )


@rules.rule(
    "hose-sleeve",
    "D.4.4.3, D.5.5",
    "Height of hose sleeves in drains",
    reads=["ship.draught"],
    part_left="The standard of the hose, and its clips",
)
@where_modelled("hose_sleeve")
def hose_sleeve(ship: Ship, sleeve: Part) -> Iterator[Result]:
    """Upright at the deepest waterline, and heeled 15° either way at the same displacement, free to trim."""
    upright, fix = (sleeve.bounds[0, 2] - ship.draught) * 1000, "Raise it by {gap}, or use pipe"
    yield at_least("Its height above the waterline", upright, 100, "mm", fix=fix, drawn=True, key="upright")
    heeled = clearance_when_heeled(ship, sleeve.mesh.vertices, 15.0) * 1000
    yield at_least("Its height above the water at 15° of heel", heeled, 0, "mm", fix=fix, drawn=True, key="heeled")


def _demand(ship: Ship, well: Well) -> Demand:
    length = min(well.length, 0.7 * ship.length)
    capped = f" (0.7 L; the bulwark is {well.length:.2f} m)" if length < well.length else ""
    return corrected(ship, well, Demand(0.07 * length, (f"0.07 × {length:.2f} m{capped}: {0.07 * length:.3f} m²",)))


@rules.rule("freeing-port-area", "D.5.1, D.5.2.1, D.5.2.2", "Area of freeing ports", each=wells)
def freeing_port_area(ship: Ship, well: Well) -> Result:
    """For each side of each well, adds up the holes in the bulwark at deck level, the `freeing_port` parts and any
    breaks. The bulwark's length and mean height and the ship's sheer are measured."""
    return enough_ports(ship, well, _demand(ship, well))


@rules.rule("freeing-port-spread", "D.5.2.3", "Freeing ports where the deck is lowest", each=wells)
def freeing_port_spread(ship: Ship, well: Well) -> Result:
    """Two thirds of the required area must lie in the half of the well's length round its lowest point."""
    only_if(not well.is_level, "The deck has no lowest point in this well")
    return ports_at_low_point(ship, well, _demand(ship, well))


@rules.rule(
    "freeing-port-bars",
    "D.5.2.3",
    "Bars across freeing ports",
    each=wells,
    reads=["freeing_port.bar_spacing_mm", "bulwark.bar_spacing_mm"],
    part_left="Shutters and their hinges",
)
def freeing_port_bars(ship: Ship, well: Well) -> Iterator[Result]:
    """Takes the largest ball that passes through a port. Bars that are not drawn can be declared."""
    return ports_barred(ship, well)


@rules.rule(
    "scupper-outlet",
    "D.5.3.1, D.5.3.2, D.5.4",
    "Where scuppers lead, and their valves",
    reads=["scupper.drains_to", "scupper.valve", "scupper.closed_from_above"],
    part_left="The indicators of the valves",
)
@where_modelled("scupper")
def scupper_outlet(ship: Ship, scupper: Part) -> Result:
    """A scupper in the weather goes overboard with no valve, and one below the waterline to the bilge. Any other
    goes to the bilge, or overboard through a screw-down non-return valve that is shut from above the deck."""
    if lets_weather_in(enclosure_of(ship, scupper)):
        outlet = one_of(scupper, "drains_to", ["overboard"], "a scupper in the weather", "Lead it overboard")
        if outlet.status == "fail":
            return outlet
        return one_of(scupper, "valve", ["none"], "a deck drain", "Take the valve out")
    if scupper["drains_to"] == "bilge" or scupper.bounds[1, 2] < ship.draught:
        why = "an inside scupper" if scupper["drains_to"] == "bilge" else "a scupper below the waterline"
        return one_of(scupper, "drains_to", ["bilge"], why, "Lead it to the bilge")
    fix = "Fit a screw-down non-return valve that is shut from above the freeboard deck, or lead it to the bilge"
    result = one_of(scupper, "valve", ["screw_down_non_return"], "an inside scupper that goes overboard", fix)
    return shut_from_above(scupper, fix) if result.status == "pass" else result


rules.manual(
    "drainage-details",
    "D.4.1, D.4.4.2, D.5.3.1, D.5.3.3, D.5.4",
    "Details of deck and cockpit drainage",
    "check that there are enough scuppers and that they are clear of boats and gangways, that drain pipes are as "
    "strong as the hull, and that any cockpit is strong and watertight with its valves kept open",
)

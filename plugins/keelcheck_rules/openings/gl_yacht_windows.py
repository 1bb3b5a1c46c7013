"""gl-yacht D.3: windows, sidescuttles and skylights."""

from __future__ import annotations

import numpy as np

from keelcheck import Part, Result, RuleSet, Ship, at_least, listed, only_if, verdict
from keelcheck_rules.openings.judging import one_of, tight_enough, where_modelled
from keelcheck_rules.openings.leaves import (
    hull_leaf,
    in_house_on_freeboard_deck,
    outer_leaf,
    room_behind,
    shortest_side,
    ways_below,
)
from keelcheck_rules.openings.measure import MACHINERY_USES, only_if_exposed, space_behind
from keelcheck_rules.verdicts import left_to_surveyor

rules = RuleSet("gl-yacht", "openings")


def _panes(ship: Ship) -> list[Part]:
    return [*ship.parts("window"), *ship.find("skylight")]


def _only_if_outside(ship: Ship, pane: Part) -> None:
    if pane.role == "window":
        outer_leaf(ship, pane)
    else:
        only_if_exposed(ship, pane)


def _not_into_machinery(part: Part, room: Part, fix: str) -> Result:
    return verdict(
        room["use"] not in MACHINERY_USES,
        f"It opens into {room.name} ({room['use']}); a machinery space may not have one",
        fix=fix,
        measured=room["use"],
        required="not a machinery space",
        elements=[part, room],
    )


@rules.rule("window-closure", "D.3.1.1, Table 3.5", "Tightness of windows", each="window", reads=["window.closure"])
def window_closure(ship: Ship, window: Part) -> Result:
    """Watertight in the hull. Above the freeboard deck the note to Table 3.5 asks only for weathertight."""
    if outer_leaf(ship, window).in_hull:
        return tight_enough(window, "watertight", "a window in the hull")
    why = "by the note to Table 3.5, which eases the watertight of D.3.1.1, a window above the freeboard deck"
    return tight_enough(window, "weathertight", why)


@rules.rule("machinery-window", "D.3.1.2", "No hull windows in machinery spaces", each="window", reads=["space.use"])
def machinery_window(ship: Ship, window: Part) -> Result:
    """Looks at the use of the space behind each window in the hull."""
    return _not_into_machinery(window, room_behind(ship, hull_leaf(ship, window)), "Plate it over")


@rules.rule(
    "deadlights",
    "D.3.1.3",
    "Deadlights",
    each="window",
    reads=["window.deadlight", "window.leads_below"],
    part_left="Where the load line convention wants a hull window's deadlight hinged rather than portable",
)
def deadlights(ship: Ship, window: Part) -> Result:
    """Every hull window needs one. A window in a house on the freeboard deck needs an attached one if a stair,
    a ladder or an untight hatch leads below from that house, unless `leads_below` says it is shut off from them."""
    leaf = outer_leaf(ship, window)
    if leaf.in_hull:
        allowed, why = ["hinged", "external", "portable"], "a window in the hull"
    else:
        only_if(in_house_on_freeboard_deck(ship, leaf), "It is above the first tier")
        only_if(window.get("leads_below", True), "It is declared as shut off from any way below")
        ways = [] if window.get("leads_below") else ways_below(ship, leaf.shelter)
        only_if(ways or window.get("leads_below"), "No open way leads below from its house")
        allowed, why = ["hinged", "external"], f"a house with {listed((w.name for w in ways), 1) or 'a way below'}"
    result = one_of(window, "deadlight", allowed, why, "Fit a hinged deadlight")
    if window["deadlight"] == "equivalent":
        return left_to_surveyor(result, "An equivalent needs tests and the flag state's consent")
    return result


@rules.rule(
    "glazing",
    "D.3.1.4, D.3.2.3",
    "Material of panes",
    each=_panes,
    reads=["window.glazing", "skylight.glazing", "window.deadlight", "space.use"],
)
def glazing(ship: Ship, pane: Part) -> Result:
    """Safety glass is preferred, so anything else is left to a surveyor. Only in a machinery space's window is
    toughened glass a must, unless there is an outside deadlight."""
    _only_if_outside(ship, pane)
    if pane["glazing"] != "toughened" and pane.role == "window" and pane.get("deadlight") != "external":
        leaf = outer_leaf(ship, pane)
        if not leaf.in_hull and room_behind(ship, leaf)["use"] in MACHINERY_USES:
            fix = "Glaze it with toughened glass, or fit an outside deadlight"
            return one_of(pane, "glazing", ["toughened"], "a machinery space's window", fix)
    result = one_of(pane, "glazing", ["toughened", "laminated"], "the preferred make", "Glaze it with safety glass")
    return left_to_surveyor(result, "Class must consider it specially, and plastic must be stabilised against UV")


@rules.rule(
    "pane-bearing",
    "D.3.1.5, D.3.2.3",
    "Bearing width of panes",
    each=_panes,
    reads=["window.bearing_width_mm", "skylight.bearing_width_mm"],
)
def pane_bearing(ship: Ship, pane: Part) -> Result:
    """The limit follows the shortest side of the pane as it is drawn."""
    _only_if_outside(ship, pane)
    side = shortest_side(pane) * 1000
    why, fix = f"a pane whose shortest side is {side:.0f} mm", "Widen the frame's seat by {gap}"
    return at_least("Bearing width", pane["bearing_width_mm"], round(max(20, 0.03 * side), 1), "mm", why=why, fix=fix)


@rules.rule("skylight-closure", "D.3.2.1", "Tightness of skylights", reads=["skylight.closure"])
@where_modelled("skylight")
def skylight_closure(ship: Ship, skylight: Part) -> Result:
    """Applies to skylights that are out in the weather."""
    only_if_exposed(ship, skylight)
    return tight_enough(skylight, "weathertight", "a skylight")


@rules.rule("machinery-skylight", "D.3.2.4", "No skylights over machinery", reads=["space.use"])
@where_modelled("skylight")
def machinery_skylight(ship: Ship, skylight: Part) -> Result:
    """Looks at the use of the space under the skylight."""
    under = np.array([*skylight.centre[:2], skylight.bounds[0, 2]])
    room = space_behind(ship, skylight, under, np.array([0.0, 0.0, -1.0]))
    return _not_into_machinery(skylight, room, "Plate it over, or fit a hatch instead")


rules.manual(
    "window-details",
    "D.3.1.1, D.3.1.2, D.3.1.5, D.3.1.6, D.3.2.1 to D.3.2.3",
    "Details of windows and skylights",
    "check glass thickness by the standards, the fixing of plastic panes, that hull windows stay shut at sea, and "
    "that skylights lie near the centreline, can be secured, have spare covers and, as escapes, open from both sides",
)

"""unece-inland 15-2.16 and 15-6.11: windows below the margin line, and the open decks of passengers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from keelcheck import Part, Result, RuleSet, Ship, at_least
from keelcheck_rules.openings.guards import deck_guards, heights_beside
from keelcheck_rules.openings.judging import cannot_open, one_of, tight_enough
from keelcheck_rules.openings.judging_guards import guard_high_enough, guarded_all_round
from keelcheck_rules.openings.leaves import below_margin_line
from keelcheck_rules.openings.passenger_decks import PassengerDeck, clear_width, passenger_decks
from keelcheck_rules.verdicts import left_to_surveyor, undeclared

rules = RuleSet("unece-inland", "openings")

_MARGIN = 0.10
_AREA_DATA = ["space.use", "space.passenger_area"]


@rules.rule(
    "low-window-closure",
    "15-2.16",
    "Windows below the margin line are watertight",
    each="window",
    reads=["window.closure"],
    part_left="Their strength",
)
def low_window_closure(ship: Ship, window: Part) -> Result:
    """For windows in the hull whose lower edge is more than 0.10 m below the bulkhead deck."""
    below_margin_line(ship, window, _MARGIN)
    return tight_enough(window, "watertight", "a window below the margin line")


@rules.rule(
    "low-window-fixed", "15-2.16", "Windows below the margin line do not open", each="window", reads=["window.opens"]
)
def low_window_fixed(ship: Ship, window: Part) -> Result:
    """For windows in the hull whose lower edge is more than 0.10 m below the bulkhead deck."""
    below_margin_line(ship, window, _MARGIN)
    return cannot_open(window, "below the margin line")


@rules.rule("low-window-glazing", "15-2.16", "Panes below the margin line", each="window", reads=["window.glazing"])
def low_window_glazing(ship: Ship, window: Part) -> Result:
    """The panes must be of a kind that 15-6.15 and 15-6.16 allow: safety glass, or a plastic with an approval."""
    below_margin_line(ship, window, _MARGIN)
    result = one_of(window, "glazing", ["toughened", "laminated"], "a window below the margin line", "Use safety glass")
    if window["glazing"] in ("acrylic", "polycarbonate"):
        return left_to_surveyor(result, "A plastic needs a fire-protection approval")
    return result


def _if_for_passengers(place: PassengerDeck, result: Result) -> Result:
    return replace(result, relaxed_by=[*result.relaxed_by, *undeclared(place.space, "passenger_area")])


@rules.rule("guard-extent", "15-6.11 (i)", "Rails round passengers' open decks", each=passenger_decks, reads=_AREA_DATA)
def guard_extent(ship: Ship, place: PassengerDeck) -> Iterator[Result]:
    """Follows the deck's edge beside each `open_deck` space that passengers may use, and finds where there is a
    drop with no rail, bulwark, gate, stair or ladder."""
    return (_if_for_passengers(place, result) for result in guarded_all_round(ship, place.deck, place.area))


@rules.rule(
    "guard-height",
    "15-6.11 (i)",
    "Height of rails round passengers' open decks",
    each=passenger_decks,
    reads=[*_AREA_DATA, "space.reduced_mobility", "railing.standard"],
)
def guard_height(ship: Ship, place: PassengerDeck) -> Iterator[Result]:
    """Takes the least height of each guard beside the space. Whether the deck is meant for persons with reduced
    mobility is asked only where that decides. A lower railing that is built to a standard is left to a surveyor."""
    deck_guards(ship)
    for guard, spot in heights_beside(ship, place.deck, place.area):
        decides = 999.5 <= spot.mm < 1099.5
        if place.space["reduced_mobility"] if decides else place.space.get("reduced_mobility"):
            result = guard_high_enough(guard, spot, 1100, f"{place.space.name}, for persons with reduced mobility,")
        else:
            result = guard_high_enough(guard, spot, 1000, place.space.name)
            if standard := guard.get("standard"):
                result = left_to_surveyor(result, f"Check that it conforms to {standard} instead")
        yield _if_for_passengers(place, result)


@rules.rule("gate-width", "15-6.11 (ii)", "Width of boarding openings", each="gate", reads=["gate.reduced_mobility"])
def gate_width(ship: Ship, gate: Part) -> Result:
    """Takes the gate's width in plan, less any rail or bulwark that reaches into it from either end."""
    width = clear_width(ship, gate)
    decides = 0.9995 <= width < 1.4995
    wide = gate["reduced_mobility"] if decides else gate.get("reduced_mobility")
    required, why = (1.5, "boarding by persons with reduced mobility") if wide else (1.0, "a boarding opening")
    return at_least("Clear width", width, required, "m", why=why, fix="Widen it by {gap}", drawn=True)


rules.manual(
    "boarding-details",
    "15-6.11 (ii) to (iv)",
    "Boarding openings and sight lines",
    "check that the openings can be secured and watched from the wheelhouse, and that seated passengers do not "
    "block the helmsman's view",
)

"""gl-yacht A.2: guard rails and bulwarks."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, only_if
from keelcheck.arrangement import WeatherDeck, weather_decks
from keelcheck_rules.openings.guards import course_diameters, deck_guards, deck_rails, least_height, widest_span
from keelcheck_rules.openings.judging_guards import gaps_small_enough, guard_high_enough, guarded_all_round
from keelcheck_rules.rulebooks import is_small_yacht
from keelcheck_rules.verdicts import undeclared

rules = RuleSet("gl-yacht", "openings")


@rules.rule("guard-extent", "A.2.1", "Rails or bulwarks round every open deck", each=weather_decks)
def guard_extent(ship: Ship, deck: WeatherDeck) -> Iterator[Result]:
    """Follows the edge of the freeboard deck, of each superstructure, and of each roof that has a way onto it, and
    finds where there is a drop with no rail, bulwark, gate, stair or ladder."""
    return guarded_all_round(ship, deck)


@rules.rule(
    "guard-height", "A.2.2", "Height of rails and bulwarks", each=deck_guards, reads=["ship.low_rails_accepted"]
)
def guard_height(ship: Ship, guard: Part) -> Result:
    """Takes the least height of the top above the deck at its foot; a rail on a bulwark counts with it. The lower
    figure for yachts of up to 48 m is an exception, so it holds only once it is declared as accepted."""
    spot = least_height(ship, guard)
    if spot.mm >= 999.5 or not is_small_yacht(ship):
        return guard_high_enough(guard, spot, 1000, "an open deck")
    if ship.get("low_rails_accepted"):
        return guard_high_enough(guard, spot, 600, "the exception for yachts of up to 48 m")
    return guard_high_enough(guard, spot, 1000, "an open deck", undeclared(ship, "low_rails_accepted"))


@rules.rule("rail-gaps", "A.2.2", "Gaps between the courses of rails", each=deck_rails, reads=["railing.infill"])
def rail_gaps(ship: Ship, rail: Part) -> Iterator[Result]:
    """Measures clear openings, upright, on sections between the stanchions."""
    return gaps_small_enough(ship, rail)


@rules.rule("rail-diameter", "A.2.3", "Thickness of the courses of rails", each=deck_rails, reads=["railing.infill"])
def rail_diameter(ship: Ship, rail: Part) -> Iterator[Result]:
    """Measures the top course and the thinnest below it as they are drawn, whether wire or pipe."""
    top, lower = course_diameters(ship, rail)
    yield at_least("The top course's diameter", top, 10, "mm", fix="Make it {gap} thicker", key="top")
    if lower:
        yield at_least("The thinnest lower course's diameter", lower, 6, "mm", fix="Make it {gap} thicker", key="lower")


@rules.rule("stanchion-spacing", "A.2.4", "Spacing of stanchions", each=deck_rails, reads=["railing.infill"])
def stanchion_spacing(ship: Ship, rail: Part) -> Result:
    """Finds the stanchions on a level cut just above the rail's foot, and measures between their middles."""
    span = widest_span(ship, rail)
    fix = "Add a stanchion, or close them up by {gap}"
    return at_most("The widest stanchion spacing", span.mm, 2150, "mm", fix=fix, drawn=True, location=span.at)


def _has_rails(ship: Ship) -> None:
    only_if(ship.find("railing") or "railing" not in ship.file.absent, "The ship file says that it has no railing")


rules.manual(
    "rail-details",
    "A.2.3, A.2.4, A.2.4.1, A.2.4.2",
    "Make and strength of rails",
    "check the wires and their tensioners, how and where the stanchions are fixed, and their section modulus, whose "
    "formula is lost from the text and for yachts over 48 m is in another rulebook",
    applies=_has_rails,
)

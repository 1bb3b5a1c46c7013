"""rbna D7.300: handrails, with the load line convention's figures where the rulebook's drawing is lost."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most
from keelcheck.arrangement import WeatherDeck, weather_decks
from keelcheck_rules.openings.guards import deck_guards, deck_rails, fewest_courses, least_height, widest_span
from keelcheck_rules.openings.judging import at_most_about
from keelcheck_rules.openings.judging_guards import gaps_small_enough, guard_high_enough, guarded_all_round
from keelcheck_rules.openings.rbna import FLAG_DATA, under_convention

rules = RuleSet("rbna", "openings")

_SOURCE = "Limit from the load line convention, regulation 25 (as published on imorules.com)"


@rules.rule("guard-extent", "D7.301", "Rails or bulwarks round every open deck", each=weather_decks)
def guard_extent(ship: Ship, deck: WeatherDeck) -> Iterator[Result]:
    """Follows the edge of the freeboard deck, of each superstructure, and of each roof that has a way onto it, and
    finds where there is a drop with no rail, bulwark, gate, stair or ladder."""
    return guarded_all_round(ship, deck)


@rules.rule("guard-height", "D7.302, D6.701", "Height of rails and bulwarks", each=deck_guards)
def guard_height(ship: Ship, guard: Part) -> Result:
    """The rulebook says about 1.05 m. The limit applied is the load line convention's 1 m, within 5 % of that."""
    return replace(guard_high_enough(guard, least_height(ship, guard), 1000, "an open deck"), working=[_SOURCE])


@rules.rule("rail-courses", "D7.302", "Number of courses in rails", each=deck_rails, reads=["railing.infill"])
def rail_courses(ship: Ship, rail: Part) -> Result:
    """Counts the top rail and those below it, between the stanchions. A bulwark under it stands in for courses."""
    courses, spot = fewest_courses(ship, rail)
    return at_least("The number of courses", courses, 3, "", fix="Add {gap} below the top rail", location=spot)


@rules.rule(
    "rail-gaps",
    "D7.304, D6.701",
    "Gaps between the courses of rails",
    each=deck_rails,
    applies=under_convention,
    reads=[*FLAG_DATA, "railing.infill"],
)
def rail_gaps(ship: Ship, rail: Part) -> Iterator[Result]:
    """Measures clear openings. The rulebook's figure is lost, so the limits are the load line convention's."""
    return gaps_small_enough(ship, rail, [_SOURCE])


@rules.rule(
    "stanchion-frames",
    "D7.302",
    "Spacing of stanchions in frames",
    each=deck_rails,
    reads=["hull.frame_spacing_mm", "railing.infill"],
)
def stanchion_frames(ship: Ship, rail: Part) -> Result:
    """Measures between the middles of neighbouring stanchions, against three frame spaces."""
    span, limit = widest_span(ship, rail), 3 * ship.hull["frame_spacing_mm"]
    what, fix = "The widest stanchion spacing", "Add a stanchion, or close them up by {gap}"
    return at_most(what, span.mm, limit, "mm", why="a span of three frames", fix=fix, drawn=True, location=span.at)


@rules.rule(
    "stanchion-spacing",
    "D6.701",
    "Spacing of stanchions under the load line convention",
    each=deck_rails,
    applies=under_convention,
    reads=[*FLAG_DATA, "railing.infill"],
    part_left="The stay at every third stanchion",
)
def stanchion_spacing(ship: Ship, rail: Part) -> Result:
    """The convention says about 1.5 m, so up to a tenth more is left to a surveyor."""
    span = widest_span(ship, rail)
    result = at_most_about("The widest stanchion spacing", span.mm, 1500, "Add a stanchion, or close them up by {gap}")
    return replace(result, location=span.at, working=[_SOURCE])


rules.manual(
    "rail-strength",
    "D7.301, D7.303, D7.304",
    "Strength of handrails",
    "check the handrails of walkways away from the deck's edge, the strength of rails (the formula is damaged and "
    "its load is given as two unequal values), and the spacings of the figure, which is lost",
)

"""gl-yacht B.3.12 and F.1 to F.5: where a helideck lies, its zones, and its equipment."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from keelcheck import (
    Declared,
    Part,
    Result,
    RuleSet,
    Ship,
    amount,
    at_least,
    at_most,
    for_each,
    listed,
    manual,
    only_if,
    verdict,
)
from keelcheck_rules.outfit.helideck_fire import Clauses, add_fire_rules
from keelcheck_rules.outfit.helidecks import has_helideck, helidecks, landing_area_only, unseen_helideck
from keelcheck_rules.outfit.landing import HOUSES, Obstacle, landing, obstacles_abaft, obstacles_within, zone_plan
from keelcheck_rules.outfit.landing_access import spaces_under
from keelcheck_rules.outfit.uses import OCCUPIED
from keelcheck_rules.rulebooks import large_yachts
from keelcheck_rules.verdicts import left_to_surveyor, undeclared

rules = RuleSet("gl-yacht", "outfit")
rule = partial(rules.rule, each=helidecks, applies=has_helideck)

_ZONE = ["ship.helicopter_length_m", "helideck.clear_zone_m", "railing.collapsible"]
_CLEAR_HEIGHT = 0.25


def _large_yacht_with_helideck(ship: Ship) -> None:
    has_helideck(ship)
    large_yachts(ship)


rules.rule("helideck-fitted", "F.1.1", "Whether the yacht has a helideck", basis="manual")(unseen_helideck)
add_fire_rules(
    rules,
    Clauses(
        structure="B.3.12.1.1, B.3.12.1.2, F.3.3",
        insulation="B.3.12.1.1",
        escape="B.3.12.2, F.4.3.1",
        extinguishers="F.5.1.1, F.5.1.2",
        foam="F.5.1.3, Table 3.9",
        hoses="F.5.1.4",
        outfits="F.5.1.5",
        categories=2,
        structure_left="Insulation over a space of high fire risk",
    ),
    has_helideck,
    _large_yacht_with_helideck,
)


def _diameter(ship: Ship, helideck: Part) -> float:
    """D, which cannot be less than the helicopter's length."""
    return float(max(ship["helicopter_length_m"], helideck.get("clear_zone_m", 0.0)))


def _kept_low(ship: Ship, helideck: Part, zone: str, diameter: float, most: float) -> list[Result]:
    """A failure for each part that is too high, or else one pass."""
    site, why = landing(ship, helideck), f"the {zone}, {amount(diameter, 'm')} across,"

    def judge(obstacle: Obstacle) -> Result:
        part = obstacle.part
        return at_most(
            f"The height of {part.name} above the landing area",
            1000 * obstacle.height,
            1000 * most,
            "mm",
            why=why,
            fix="Lower it by {gap}, or move it or the landing area",
            drawn=True,
            elements=[part, helideck],
            location=obstacle.point,
            key=part.identity,
            figure=lambda: zone_plan(ship, site, zone, diameter, obstacle),
            relaxed_by=undeclared(part, "collapsible") if part.role == "railing" else (),
        )

    judged = [judge(each) for each in sorted(obstacles_within(ship, site, diameter), key=lambda each: -each.height)]
    clear = at_most("The height of obstacles", 0, 1000 * most, "mm", why=why, fix="", key="clear")
    return [result for result in judged if result.status == "fail"] or judged[:1] or [clear]


@rule("helideck-size", "F.2.2", "Size of the landing area", reads=_ZONE[:2])
def helideck_size(ship: Ship, helideck: Part) -> Iterator[Result]:
    """The aiming circle, half as wide as the clear zone and centred on the helideck, must lie on it. A marked clear
    zone must be wider than the helicopter is long; it may overhang the helideck."""
    diameter = _diameter(ship, helideck)
    yield at_least(
        "The widest circle on the helideck",
        landing(ship, helideck).widest_circle,
        diameter / 2,
        "m",
        why=f"the aiming circle of a clear zone of {amount(diameter, 'm')}",
        fix="Widen the helideck by {gap}",
        drawn=True,
        key="aiming circle",
    )
    if helideck.get("clear_zone_m") is not None:
        yield at_least(
            "The clear zone's diameter",
            helideck["clear_zone_m"],
            ship["helicopter_length_m"],
            "m",
            why="this helicopter",
            fix="Enlarge the clear zone, or plan for a smaller helicopter",
            strict=True,
            key="clear zone",
        )


@rule(
    "helideck-aiming-circle",
    "F.2.2",
    "Obstacles in the aiming circle",
    reads=_ZONE,
    part_left="Whether obstacles of up to 0.1 m could have been avoided",
)
def aiming_circle(ship: Ship, helideck: Part) -> list[Result]:
    """The highest point of every part within the circle, above the landing surface. Collapsible rails are down."""
    return _kept_low(ship, helideck, "aiming circle", _diameter(ship, helideck) / 2, 0.1)


@rule("helideck-clear-zone", "F.2.1, F.2.2", "Obstacles in the clear zone", reads=_ZONE)
def clear_zone(ship: Ship, helideck: Part) -> list[Result]:
    """As for the aiming circle. Whatever overhangs the zone counts too, so the deck must be open to the sky."""
    return _kept_low(ship, helideck, "clear zone", _diameter(ship, helideck), _CLEAR_HEIGHT)


@rule(
    "helideck-manoeuvring-zone",
    "F.2.2",
    "Obstacles in the manoeuvring zone",
    reads=_ZONE,
    part_left="The graduated heights of Fig. 3.5, which is lost",
)
def manoeuvring_zone(ship: Ship, helideck: Part) -> Result:
    """Passes if a circle of 1.3 D meets the clear zone's limit. Higher parts are listed for a surveyor."""
    results = _kept_low(ship, helideck, "manoeuvring zone", 1.3 * _diameter(ship, helideck), _CLEAR_HEIGHT)
    parts = [part for result in results for part in result.elements]
    highest = replace(results[0], elements=parts, key="", working=[result.message for result in results[1:]])
    return left_to_surveyor(highest, "Outside the clear zone, Fig. 3.5 may allow more")


@rule("helideck-approach", "F.2.1", "Approach to a helideck at the stern", reads=["railing.collapsible"])
def approach(ship: Ship, helideck: Part) -> Result:
    """Looks for anything higher than 0.25 m abaft the helideck's centre. The clause only recommends this."""
    site = landing(ship, helideck)
    ahead = any(
        house.bounds[1, 2] > site.level + 1 and house.centre[0] > site.centre[0] for house in ship.find(*HOUSES)
    )
    only_if(ahead and site.centre[0] < ship.amidships, "It does not lie aft, behind a house")
    parts = [each.part for each in obstacles_abaft(ship, site) if each.height > _CLEAR_HEIGHT + 5e-4]
    if parts:
        message = f"An approach free for 90° to each side is recommended; in it: {listed(part.name for part in parts)}"
        return manual(message, "Lower or move what stands abaft the helideck's centre", elements=[*parts, helideck])
    message = "The approach from astern is free for 90° to each side"
    return verdict(True, message, fix="", measured=90, required=90, limit="min", unit="°")


@rule("helideck-crash-zone", "F.2.1", "Occupied spaces under a helideck", reads=["space.use", "helideck.crash_zone"])
def crash_zone(ship: Ship, helideck: Part) -> Iterator[object]:
    """Looks straight down for the first enclosed space. Over an occupied one, all the deck must be a crash zone."""
    spaces = spaces_under(ship, landing(ship, helideck))
    occupied = [space for space in spaces if space.get("use") in OCCUPIED]
    strengthened = helideck.get("crash_zone")
    if not occupied and not strengthened and (unknown := [space for space in spaces if not space.get("use")]):
        yield from for_each(unknown, lambda space: space["use"])
        return
    beneath = listed(space.name for space in occupied) or "No occupied space"
    yield verdict(
        strengthened or not occupied,
        f"{beneath} {'lie' if occupied[1:] else 'lies'} under the helideck"
        + ", which is a crash zone" * bool(strengthened),
        fix="Design the whole deck for the landing impact, or move it",
        measured="crash zone" if strengthened else "ordinary deck",
        required="crash zone" if occupied else "ordinary deck",
        elements=[helideck, *occupied],
        key="",
        relaxed_by=undeclared(helideck, "crash_zone"),
    )


_row = partial(Declared, role="helideck", where=landing_area_only, applies=has_helideck)
rules.declared(
    _row(
        "helideck-friction",
        "F.4.1",
        "Friction coefficient of the helideck's surface",
        attribute="friction",
        least=0.6,
        fix="Choose a rougher sheathing",
        part_left="The sheathing's resistance to impact, fuel, oil, extinguishing agents and salt",
    ),
    _row(
        "helideck-net-outreach",
        "F.4.3.2",
        "Outreach of the helideck's folded railing",
        attribute="net_outreach_m",
        least=1.5,
        unit="m",
        fix="Make it {gap} wider",
        part_left="That it runs all round, and its mesh of about 80 mm",
    ),
    _row(
        "helideck-net-load",
        "F.4.3.2",
        "Design load of the helideck's folded railing",
        attribute="net_load_kn_m2",
        least=2.0,
        unit="kN/m²",
        fix="Strengthen it by {gap}",
    ),
)
rules.manual(
    "helideck-equipment",
    "B.3.12.1.3, F.1.2, F.1.3, F.4.2, F.5.1.6, F.5.2",
    "Drainage, lashings, rescue tools and manual of the helideck",
    "the model does not show where its drains discharge, its flush lashing points, the rescue tools or the operating"
    " manual, and a hangar is settled case by case",
    applies=has_helideck,
)

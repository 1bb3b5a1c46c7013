"""Holes in the shell, the weather decks and the houses that nothing closes."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import MissingData, Result, Ship, for_each, only_if, verdict
from keelcheck.arrangement import Opening, openings
from keelcheck_rules.openings.measure import lets_weather_in

_FRAME = 0.1


def closed_all_round(ship: Ship) -> Iterator[object]:
    holes = {
        way.part: way
        for way in openings(ship)
        if way.kind in ("hole", "stair_well") and sum(map(lets_weather_in, way.shelters)) == 1
    }
    only_if(holes, "No hole is drawn that lets the weather in with nothing to close it")
    yield from for_each(holes.values(), lambda way: _closed(ship, way))


def _closed(ship: Ship, way: Opening) -> Result:
    low, high = way.mesh.bounds
    unknown = [part for part in ship.all_parts if part.role is None and not part.mesh.is_empty]
    inside = [
        part for part in unknown if (part.bounds[0] < high + _FRAME).all() and (part.bounds[1] > low - _FRAME).all()
    ]
    if inside:
        raise MissingData("the role of what is in a hole", "Give it its role with [[map]].", inside)
    x, y, z = way.mesh.centre
    return verdict(
        False,
        f"{way.name}, at x = {x:.1f}, y = {y:.1f}, z = {z:.1f} m, is open to the weather with nothing to close it",
        fix="Plate it over, or fit a hatch, door or window. If there is one, model it",
        measured="open",
        required="weathertight",
        limit="min",
        elements=[way.part],
        location=way.mesh.centre,
        key=f"{x:.0f} {y:.0f} {z:.0f}",
    )

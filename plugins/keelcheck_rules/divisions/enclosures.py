"""Whether stairs and lifts are shut off from the decks that they join."""

from __future__ import annotations

import shapely

from keelcheck import Plan, Result, Ship, listed, only_if, verdict
from keelcheck_rules.divisions.figures import class_plan
from keelcheck_rules.divisions.spaces import has_use, use_of
from keelcheck_rules.divisions.stairs import Landing, Tower, towers
from keelcheck_rules.space_kinds import PUBLIC


def stair_towers(ship: Ship) -> list[Tower]:
    ship.parts("space")
    found = [tower for tower in towers(ship) if tower.decks >= 1 and len(tower.landings) > 1]
    if not found:
        ship.parts("stair")
    return found


def judge_enclosure(
    ship: Ship, tower: Tower, self_closing: bool = False, open_in_public: int = 0, one_level: bool = False
) -> Result:
    """With `self_closing`, a level counts as shut off only if its doors shut by themselves.

    A stair through at most `open_in_public` decks may stand open if it stays within public spaces.
    """
    for space in (*tower.spaces, *(room for landing in tower.landings for room in landing.open_to)):
        use_of(space)
    in_public = all(has_use(space, *PUBLIC) for space in tower.spaces) and tower.decks <= open_in_public
    only_if(not in_public, "It lies wholly within a public space")
    needed = 1 if one_level or (tower.decks == 1 and not tower.is_lift) else len(tower.landings)
    shut = [landing for landing in tower.landings if not landing.open_to]
    faults = [f"open to {listed(room.name for room in each.open_to)}" for each in tower.landings if each.open_to]
    culprits = [room for landing in tower.landings for room in landing.open_to]
    if self_closing and len(shut) >= needed:
        sure = [landing for landing in shut if all(door.get("self_closing") for door in landing.doors)]
        if len(sure) < needed:
            loose = [door for landing in shut for door in landing.doors if door.get("self_closing") is False]
            if sum(not set(loose) & set(landing.doors) for landing in shut) >= needed:
                loose = [door for landing in shut for door in landing.doors if not door["self_closing"]]
            faults, culprits = [f"{listed(door.name for door in loose)} not self-closing"], loose
        shut = sure
    kind, name = "lift" if tower.is_lift else "stair", listed((space.name for space in tower.spaces), 2)
    met = len(shut) >= needed
    faulty = next((landing for landing in tower.landings if landing not in shut), tower.landings[0])
    return verdict(
        met,
        f"The {kind} in {name} is shut off at {len(shut)} of its {len(tower.landings)} levels"
        + ("" if met else f" ({'; '.join(faults)})")
        + f"; it needs {'one' if needed == 1 else 'all'}",
        fix=f"Enclose it with bulkheads and self-closing doors at {'one level' if needed == 1 else 'every level'}",
        measured=len(shut),
        required=needed,
        limit="min",
        elements=[*([] if met else culprits), *tower.spaces],
        figure=None if met else lambda: _landing_plan(ship, tower, faulty),
    )


def _landing_plan(ship: Ship, tower: Tower, landing: Landing) -> Plan:
    rooms = [landing.level.rooms[space] for space in tower.spaces if space in landing.level.rooms]
    fault = shapely.union_all(rooms).boundary if rooms else shapely.MultiLineString()
    return class_plan(ship, landing.level, "a stair that is not shut off", "Stairway", fault, landing.open_to)

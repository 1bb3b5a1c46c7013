"""What a room opens onto, whether or not a person could get through."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from keelcheck import Part, Result, Ship, listed, verdict
from keelcheck.arrangement import boundaries_of, openings, walking_map
from keelcheck_rules.escape.network import links_from

_LEAVES = ("door", "hatch", "window", "skylight", "manhole")


class Way(NamedTuple):
    """`parts` is what stands in it or for it, and `leaves` those of them that can be shut."""

    beyond: Part
    parts: tuple[Part, ...]
    leaves: tuple[Part, ...] = ()

    @property
    def is_tight(self) -> bool:
        return any(leaf["closure"] in ("watertight", "weathertight") for leaf in self.leaves)

    @property
    def is_pane(self) -> bool:
        """A window that is not known to open."""
        return any(leaf.role == "window" and not leaf.get("opens") for leaf in self.leaves)


def ways_from(ship: Ship, room: Part) -> list[Way]:
    """To other spaces: the ship's openings, the boundaries that one walks over, and gaps that plating leaves."""
    ways = list(_walked(ship, room))
    walked = {part for way in ways for part in way.parts}
    for opening in openings(ship):
        if room in opening.sides and opening.kind != "light_plating" and opening.part not in walked:
            beyond = opening.sides[opening.sides[0] is room]
            if beyond is not None and beyond.role == "space":
                ways.append(Way(beyond, (opening.part,), (opening.part,) * (opening.kind in _LEAVES)))
    bare = {way.beyond for way in ways if not way.leaves}
    for boundary in boundaries_of(ship, room):
        beyond, walls = boundary.across(room), [part for part in boundary.divisions if part.role == "bulkhead"]
        if walls and boundary.gaps and beyond is not None and beyond.role == "space" and beyond not in bare:
            ways.append(Way(beyond, tuple(walls)))
    return [way for way in ways if way.beyond is not room]


def _walked(ship: Ship, room: Part) -> Iterator[Way]:
    for link, beyond in links_from(ship, walking_map(ship).floors_of(room)):
        if beyond.space:
            yield Way(beyond.on, link.parts, tuple(part for part in link.parts if part.role in _LEAVES))


def forbidden_neighbours(ship: Ship, space: Part, wrong: Sequence[Way], fix: str) -> Result:
    """A verdict on the ways that lead from a space straight to others that they should not."""
    parts = [part for way in wrong for part in way.parts]
    if not parts:
        ship.parts("door")
    names = listed(dict.fromkeys(way.beyond.name for way in wrong)) or "no space that the rule keeps apart from it"
    through = f", through {listed(dict.fromkeys(part.name for part in parts))}" if parts else ""
    message = f"{space.name} opens straight onto {names}{through}"
    return verdict(not wrong, message, fix=fix, measured=len(wrong), required=0, limit="max", elements=[*parts, space])

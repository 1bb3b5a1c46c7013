"""The rooms: the air that plating encloses, whether the model draws it as one space, as several or as none."""

from __future__ import annotations

from collections.abc import Sequence

from keelcheck.enclosure.room_cells import HOUSES, found_rooms
from keelcheck.enclosure.room_joining import joined_rooms
from keelcheck.enclosure.room_outdoors import deck_areas, without_deck_boxes
from keelcheck.recognition.part import Part
from keelcheck.recognition.tagging import Tagger
from keelcheck.shipfile.file import ShipFile


def with_rooms(hull: Part, parts: Sequence[Part], file: ShipFile, tagger: Tagger) -> list[Part]:
    """The parts with one `space` for each room, and one for each stretch of open deck that a box gives a use."""
    shaped = [part for part in parts if not part.mesh.is_empty]
    bodies = [body for body in (hull, *(part for part in shaped if part.role in HOUSES)) if body.is_solid]
    drawn = [part for part in shaped if part.role == "space"]
    found, outdoors = [], []
    if "space" not in file.absent:
        indoors = without_deck_boxes(bodies, shaped, file, tagger)
        found = found_rooms(bodies, shaped, file, indoors)
        outdoors = deck_areas(bodies, [*shaped, *found], file, tagger)
        tagger = indoors
    rooms = joined_rooms([*drawn, *found], bodies, shaped, file, tagger)
    return [*dict.fromkeys(rooms.get(part, part) for part in (*parts, *found)), *outdoors]

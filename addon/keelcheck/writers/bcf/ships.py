"""Whether a topic is about the ship that is being checked. Several ships may be checked into one folder."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Literal

from keelcheck.writers.annotated_ifc import annotated_names
from keelcheck.writers.bcf.descriptions import stated
from keelcheck.writers.bcf.topics import Topic
from keelcheck.writers.wording import visible

if TYPE_CHECKING:
    from keelcheck.ship.ship import Ship
    from keelcheck.writers.report import Report

_SHIP = re.compile(r"(.*), (\d+\.\d+) x (\d+\.\d+) m")
# How much a ship's length and breadth may change from one export to the next.
_REDESIGN = 0.1


def ship_line(ship: Ship) -> str:
    return f"{ship.name}, {ship.hull.size[0]:.1f} x {ship.hull.size[1]:.1f} m"


def ship_of(topic: Topic) -> str:
    """Topics that do not name their ship go by the project of the file that they came in."""
    return found[1] if (found := _SHIP.match(stated(topic, "Ship"))) else topic.project


class Kinship:
    def __init__(self, report: Report) -> None:
        self._ship = ship = report.ship
        self._files = {visible(name) for name in annotated_names(ship.models).values()}
        # Other formats' GlobalIds are made from names, which any two ships may share.
        self._guids = {element.guid for model in ship.models if model.ifc for element in model.elements}
        self._ids = {finding.id for finding in report.findings} if ship.get("name") else set()

    def of(self, topic: Topic) -> Literal["same", "renamed or sister", "other"]:
        size = _SHIP.match(stated(topic, "Ship"))
        sizes = zip(map(float, size.groups()[1:]), self._ship.hull.size, strict=False) if size else ()
        is_alike = all(abs(then - now) <= _REDESIGN * now + 0.05 for then, now in sizes)
        has_element = stated(topic, "Key")[13:] in self._guids
        has_file = bool(self._files.intersection(topic.markup.xpath("Header/File/Filename/text()")))
        has_name = ship_of(topic).casefold().split() == visible(self._ship.name).casefold().split()
        if not size:
            has_name |= topic.guid in self._ids or (not topic.project and has_file)
        is_unnamed = not self._ship.get("name")
        if (has_name and (is_alike or has_element)) or (is_unnamed and is_alike and has_element):
            return "same"
        return "renamed or sister" if is_alike and (has_element or has_file or (is_unnamed and size)) else "other"

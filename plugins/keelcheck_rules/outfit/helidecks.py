"""Whether a ship has a helideck, and which parts are its landing areas."""

from __future__ import annotations

import re

from keelcheck import MissingData, Part, Result, Ship, manual, measurement, only_if
from keelcheck_rules.outfit.roles import HELIDECK_WORDS

_NAMED = re.compile("|".join(word.replace(" ", r"[\W_]*") for word in HELIDECK_WORDS), re.IGNORECASE)
_GIVE_ROLE = 'Model the landing area and give it the role, with [[map]] role = "helideck" if need be.'
_NARROWEST = 3.0


def is_landing_area(part: Part) -> bool:
    """A "helideck light" or a "helideck pillar" gets the role from its name too."""
    return part.role == "helideck" and (not part.inferred or part.size[:2].min() >= _NARROWEST)


def helidecks(ship: Ship) -> list[Part]:
    return list(filter(is_landing_area, ship.find("helideck")))


def landing_area_only(ship: Ship, part: Part) -> None:
    only_if(is_landing_area(part), "It is too small to be a landing area")


@measurement
def has_helideck(ship: Ship) -> None:
    """A helicopter in the ship file, or a deck that is named like a helideck, makes an absent one missing data."""
    if helidecks(ship):
        return
    only_if("helideck" not in ship.file.absent, "The ship file says that the ship has no helideck")
    named = [
        part for part in ship.find("deck", "space", "helideck") if part.role == "helideck" or _NAMED.search(part.name)
    ]
    signs = named or ship.find("helicopter") or ship.get("helicopter_length_m") or ship.get("helicopter_mass_kg")
    only_if(signs, "The model shows no helideck")
    raise MissingData("parts with the role helideck", _GIVE_ROLE, named)


def unseen_helideck(ship: Ship) -> Result:
    """Most ships have none, so a model that is silent is not held up; but nothing about a helideck is checked."""
    only_if(not helidecks(ship), "The helideck is modelled")
    only_if("helideck" not in ship.file.absent, "The ship file says that the ship has no helideck")
    fix = f"{_GIVE_ROLE} If the ship has none, list helideck under [ship] absent."
    return manual("The model shows no helideck; if the ship has one, it has not been checked", fix)

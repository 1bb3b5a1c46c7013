"""Machines that count towards a pass. "Main engine control panel" gets an engine's role from its name, but is none."""

from __future__ import annotations

import re

from keelcheck import MissingData, Part, Ship, measurement

_QUALIFIERS = "(?:port|starboard|stbd|ps|sb|bb|aft|fwd|forward|centre|center|no|nr|main|auxiliary|aux|diesel|set)*"


def _letters(text: str) -> str:
    return re.sub(r"[\W\d_]", "", text.casefold())


@measurement
def machines(ship: Ship, role: str) -> list[Part]:
    """Those that were given the role, or are called by one of its words and no more than a side and a number."""
    words = "|".join(map(_letters, ship.vocabulary.roles[role].words))
    plain = re.compile(f"{_QUALIFIERS}(?:{words}){_QUALIFIERS}.?")
    return [part for part in ship.parts(role) if not part.inferred or plain.fullmatch(_letters(part.name))]


def require_certainty(ship: Ship, role: str) -> None:
    """Before a failure for want of a machine, asks about the parts that may be one."""
    sure = set(machines(ship, role))
    if doubtful := [part for part in ship.parts(role) if part not in sure]:
        fix = f'In a [[map]] entry, set role = "{role}" on one part of each machine, and role = "other" on the rest.'
        raise MissingData(f"a confirmed role of {role}", fix, doubtful)

"""Makes one part of the plates of one bulkhead or deck."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace

from keelcheck.geometry import Mesh, distances, from_solid, union
from keelcheck.recognition.forms import facing, is_plating, thickness
from keelcheck.recognition.labels import is_default, is_inherited, label_of
from keelcheck.recognition.neighbours import grouped, touching_pairs
from keelcheck.recognition.part import Part
from keelcheck.recognition.wholes import replaced, shared_start

_SEAM = 0.03
_IN_LINE = 0.95
_PLATE_WORDS = {"plate", "plates", "pl", "plt", "strake", "panel", "part", "piece", "platte", "plaat", "chapa"}
_SIDES = {"port", "stbd", "starboard", "ps", "sb"}


def stem_of(name: str) -> str:
    """The name without what tells one plate or copy from the next: "WTB 3 plate 12" gives "WTB"."""
    for word in reversed(list(re.finditer(r"[^\W\d_]{2,}", name))):
        if word[0].casefold() not in _PLATE_WORDS | _SIDES:
            return name[: word.end()]
    return ""


def merged(parts: Sequence[Part], roles: Sequence[str | None]) -> list[Part]:
    """Plates that lie edge to edge in one surface become one part, unless names or attributes tell them apart."""
    return replaced(parts, ((group, as_one(group)) for group in plate_groups(parts, roles)))


def plate_groups(parts: Sequence[Part], roles: Sequence[str | None]) -> list[list[Part]]:
    families: dict[Hashable, list[Part]] = defaultdict(list)
    for part in parts:
        if part.role in roles and part.sources and not part.mesh.is_empty and (part.role or is_plating(part.mesh)):
            families[_family(part)].append(part)
    return [group for family in families.values() if len(family) > 1 for group in _continuous(family)]


def _values(part: Part) -> Hashable:
    return frozenset((name, value.value) for name, value in part.values.items())


def _family(part: Part) -> Hashable:
    element = part.sources[0].element
    stem = stem_of(part.name) if label_of(part.name).title else ""
    if part.role is None:
        # A door's leaf lies in line with its bulkhead too, but is far thicker.
        return None, _values(part), stem, thickness(part.mesh) > 0.03
    return part.role, _values(part), element.whole_key or ("" if is_inherited(part) else stem.casefold())


def _continuous(plates: list[Part]) -> list[list[Part]]:
    ways = [facing(plate.mesh)[0] for plate in plates]
    links = [
        (one, other)
        for one, other in touching_pairs([plate.bounds for plate in plates], _SEAM)
        if abs(ways[one] @ ways[other]) > _IN_LINE and _meet(plates[one].mesh, plates[other].mesh)
    ]
    return grouped(plates, links)


def _meet(one: Mesh, other: Mesh) -> bool:
    for own, far in ((one, other), (other, one)):
        near = own.vertices[
            ((own.vertices >= far.bounds[0] - _SEAM) & (own.vertices <= far.bounds[1] + _SEAM)).all(axis=1)
        ]
        if len(near) and distances(far, near[:: max(1, len(near) // 16)]).min() <= _SEAM:
            return True
    return False


def as_one(pieces: list[Part]) -> Part:
    if len(pieces) == 1:
        return pieces[0]
    if all(piece.is_solid for piece in pieces):
        mesh = from_solid(union(piece.solid for piece in pieces))
    else:
        mesh = Mesh.join(piece.mesh for piece in pieces).welded()
    sources = tuple(dict.fromkeys(source for piece in pieces for source in piece.sources))
    return replace(pieces[0], name=_shared_name(pieces), mesh=mesh, sources=sources)


def _shared_name(pieces: list[Part]) -> str:
    names = [piece.name for piece in pieces if not is_default(piece.name)] or [pieces[0].name]
    if len(set(names)) == 1 and not (is_default(names[0]) and "assembly" in pieces[0].evidence and names[0]):
        return names[0]
    path = pieces[0].sources[0].element.path
    if path and "assembly" in pieces[0].evidence:
        return path[-1]
    start = re.sub(rf"(?i)((?<![a-z])({'|'.join(_PLATE_WORDS)}))?[\W_]*$", "", shared_start(names)).rstrip(" -_.,/")
    return start if re.search(r"[^\W\d_]", start) else f"{min(names)} and {len(names) - 1} more"

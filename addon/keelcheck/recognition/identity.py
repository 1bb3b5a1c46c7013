"""Names for parts that outlast a new export, which GlobalIds often do not."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from keelcheck.recognition.part import Part
from keelcheck.shipfile.matching import plain


def with_identities(parts: Sequence[Part]) -> list[Part]:
    """A part is known by its role and name, and by where it stands if others share those."""
    shared = Counter(_called(each) for part in parts for each in (part, *part.covers))
    # Members count too: each was once a part, and its namesakes' findings are stored under the longer identity.
    shared.update(
        name for part in parts for name in {*map(_called, part.solids)} - {*map(_called, (part, *part.covers))}
    )
    seen: Counter[str] = Counter()

    def identified(part: Part) -> Part:
        name = _called(part)
        if shared[name] > 1 and not part.mesh.is_empty:
            # The foot, not the middle, so that raising a coaming leaves it the same part. The odd offset
            # keeps round coordinates away from the point where rounding flips.
            place = (*part.centre[:2], part.bounds[0, 2])
            name += " at " + " ".join(f"{round(value + 0.0013, 1) + 0.0:.1f}" for value in place)
        seen[name] += 1
        members = {**part.anatomy, "lid": tuple(map(identified, part.covers))} if part.covers else part.anatomy
        return replace(part, identity=name if seen[name] == 1 else f"{name} #{seen[name]}", anatomy=members)

    return [identified(part) for part in parts]


def _called(part: Part) -> str:
    return part.identity or f"{part.role or 'part'} {plain(part.name)}"

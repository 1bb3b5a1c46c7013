"""Parts filed under the trade "ventilation": a ventilator where they stand in the weather, and else a duct."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keelcheck.recognition.anatomy.solids import box_of, heaps
from keelcheck.recognition.bodies import Bodies
from keelcheck.recognition.fittings import with_fittings
from keelcheck.recognition.forms import is_wall
from keelcheck.recognition.labels import label_of
from keelcheck.recognition.names import Namer, is_ventilation
from keelcheck.recognition.part import Part

_WIDEST_VENTILATOR = 2.5


def with_ventilation(parts: Sequence[Part], bodies: Bodies) -> list[Part]:
    filed = [part for part in parts if part.role is None and not part.mesh.is_empty and _is_filed(part)]
    if not filed:
        return list(parts)
    held = bodies.hold([(*part.centre[:2], part.bounds[1, 2] - 0.005) for part in filed])
    outside = heaps([part for part, inside in zip(filed, held, strict=True) if not inside], 0.02)
    standing = {
        part for heap in outside if np.ptp(box_of(heap), axis=0)[:2].max() <= _WIDEST_VENTILATOR for part in heap
    }
    # A fan or an air handler has a name of its own, and is left for the user to map.
    roles = {
        part: "ventilator" if part in standing else "duct"
        for part in filed
        if part in standing or not label_of(part.name).title or is_ventilation(part.name)
    }
    found = [
        replace(part, role=role, origin="shape", evidence="ventilation, by its place") for part, role in roles.items()
    ]
    return [part for part in parts if part not in roles] + with_fittings(found, Namer(filed[0].vocabulary))


def _is_filed(part: Part) -> bool:
    texts = (text for _, element in part.sources[:1] for text in (part.name, *element.layers, *element.path))
    return any(map(is_ventilation, texts)) and not is_wall(part.mesh)

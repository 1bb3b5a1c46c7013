"""The likely `[frame]` of a model that comes without a ship file."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from keelcheck.enclosure.halves import keel_plane
from keelcheck.geometry import Mesh, distances, section_lines
from keelcheck.geometry.topology import is_closed
from keelcheck.readers.model import Model
from keelcheck.ship import plausibility
from keelcheck.ship.survey import Survey, hull_pieces, survey
from keelcheck.shipfile.file import ShipFile, Tables
from keelcheck.shipfile.frame import Frame
from keelcheck.shipfile.vocabulary import Vocabulary

_NEARLY_ZERO = 0.02


def guess_frame(models: Sequence[Model], vocabulary: Vocabulary) -> tuple[Frame, Survey]:
    """The frame, with only its guessed keys set, and the survey in that frame."""
    frame = Frame()
    pieces = hull_pieces(models, vocabulary)
    if pieces:
        has_units = pieces[0].sources[0].model.has_units
        drawn = Mesh.join(piece.mesh for piece in pieces).welded()
        for guess in (_unit, _up, _bow, _origin):
            placed = drawn.transformed(frame.matrix_for(has_units))
            frame = Frame(**frame.model_dump(exclude_unset=True) | guess(placed, frame, has_units))
    return frame, survey(models, ShipFile(tables=Tables(frame=frame)), vocabulary)


def _unit(hull: Mesh, frame: Frame, has_units: bool) -> dict[str, Any]:
    length = float(hull.size.max())
    return plausibility.likely_unit(length, frame, has_units) if length > plausibility.LONGEST_SHIP else {}


def _up(hull: Mesh, frame: Frame, has_units: bool) -> dict[str, Any]:
    """Mesh programs often have y up. A whole hull is symmetric from side to side, but not from keel to deck."""
    if hull.size.argmax() == 2:
        return {"up": "+y", "bow": "+z"}
    return {"up": "+y"} if _is_symmetric(hull, 2) and not _is_symmetric(hull, 1) else {}


def _is_symmetric(hull: Mesh, axis: int) -> bool:
    points = hull.vertices[:: 1 + len(hull.vertices) // 100].copy()
    points[:, axis] = 2 * hull.centre[axis] - points[:, axis]
    return bool(np.quantile(distances(hull, points), 0.9) < _NEARLY_ZERO * hull.size[axis])


def _bow(hull: Mesh, frame: Frame, has_units: bool) -> dict[str, Any]:
    bow = plausibility.likely_bow(hull, frame, half=not is_closed(hull))
    return {} if bow == frame.bow else {"bow": bow}


def _origin(hull: Mesh, frame: Frame, has_units: bool) -> dict[str, Any]:
    (aft, starboard, _), (fore, port, _) = hull.bounds
    half = keel_plane(hull, hull, 2e-3 * hull.size[0])
    # Half a hull in plates, or as a solid, has no open keel to go by.
    if half is None and not _is_symmetric(hull, 1):
        half = min(starboard, port, key=abs)
    centreline = (starboard + port) / 2 if half is None else half
    amidships = section_lines(hull, (aft + fore) / 2, axis=0)
    keel = amidships[..., 2].min() if len(amidships) else hull.bounds[0, 2]
    shift = np.array([aft if min(abs(aft), abs(fore)) > hull.size[0] else 0.0, centreline, keel])
    shift[np.abs(shift) < _NEARLY_ZERO * hull.size * (1, 0.25, 1)] = 0.0
    return {"origin": plausibility.moved_origin(frame, shift)} if shift.any() else {}

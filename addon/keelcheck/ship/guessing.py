"""The likely `[frame]` of a model that comes without a ship file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from keelcheck.enclosure.halves import keel_plane
from keelcheck.enclosure.shell import find_shell, hull_candidates, pieces_of
from keelcheck.geometry import Mesh, section_lines
from keelcheck.geometry.skins import thickness
from keelcheck.geometry.topology import is_closed
from keelcheck.readers.model import Model
from keelcheck.recognition.part import Part
from keelcheck.recognition.tagging import Tagger
from keelcheck.recognition.things import things
from keelcheck.ship import plausibility
from keelcheck.ship.survey import Survey, survey
from keelcheck.shipfile.file import ShipFile, Tables
from keelcheck.shipfile.frame import Frame
from keelcheck.shipfile.vocabulary import Vocabulary

_NEARLY_ZERO = 0.02


def guess_frame(models: Sequence[Model], vocabulary: Vocabulary) -> tuple[Frame, Survey]:
    """The frame, with only its guessed keys set, and the survey in that frame."""
    frame = Frame()
    parts = hull_candidates(things(models, ShipFile(), vocabulary, Tagger(ShipFile(), vocabulary))[0])
    if parts:
        has_units = parts[0].sources[0].model.has_units
        for guesses, hull_of in (((_unit, _up), _without_rig), ((_bow, _origin), _shell)):
            matrix = frame.matrix_for(has_units)
            hull = hull_of([replace(part, mesh=part.mesh.transformed(matrix)) for part in parts])
            drawn = hull.transformed(np.linalg.inv(matrix)).welded()
            for guess in guesses:
                placed = drawn.transformed(frame.matrix_for(has_units))
                frame = Frame(**frame.model_dump(exclude_unset=True) | guess(placed, frame, has_units))
    return frame, survey(models, ShipFile(tables=Tables(frame=frame)), vocabulary)


def _without_rig(parts: list[Part]) -> Mesh:
    """Before it is known which way is up: the largest body if it is the ship's size, or else all but the spars."""
    named = [part for part in parts if part.role == "hull"]
    pieces = [piece.mesh for part in named or parts for piece in pieces_of(part)]
    stout = [mesh for mesh in pieces if np.median(mesh.size) > mesh.size.max() / 25] or pieces
    bodies = [mesh for mesh in stout if thickness(mesh) > mesh.size.max() / 50]
    largest = max(bodies, key=lambda mesh: mesh.volume, default=None)
    spans = largest is not None and largest.size.max() > 0.6 * Mesh.join(stout).size.max()
    return (
        Mesh.join(mesh for mesh in bodies if mesh.volume > largest.volume / 2)
        if largest and spans
        else Mesh.join(stout)
    )


def _shell(parts: list[Part]) -> Mesh:
    shell = find_shell(parts, None)
    if shell is None:
        return _without_rig(parts)
    return Mesh.join(
        piece.mesh
        for piece in (*shell.bodies, *shell.skins)
        if piece.mesh.bounds[0, 2] < shell.waterline or piece.part.role
    )


def _unit(hull: Mesh, frame: Frame, has_units: bool) -> dict[str, Any]:
    length = float(hull.size.max())
    return plausibility.likely_unit(length, frame, has_units) if length > plausibility.LONGEST_SHIP else {}


def _up(hull: Mesh, frame: Frame, has_units: bool) -> dict[str, Any]:
    """Mesh programs often have y up."""
    if hull.size.argmax() == 2:
        return {"up": "+y", "bow": "+z"}
    return {"up": "+y"} if plausibility.lies_on_its_side(hull) else {}


def _bow(hull: Mesh, frame: Frame, has_units: bool) -> dict[str, Any]:
    bow = plausibility.likely_bow(hull, frame, half=not is_closed(hull))
    return {} if bow == frame.bow else {"bow": bow}


def _origin(hull: Mesh, frame: Frame, has_units: bool) -> dict[str, Any]:
    (aft, starboard, _), (fore, port, _) = hull.bounds
    half = keel_plane(hull, hull, 2e-3 * hull.size[0])
    # Half a hull in plates, or as a solid, has no open keel to go by.
    if half is None and not plausibility.is_symmetric(hull, 1):
        half = min(starboard, port, key=abs)
    centreline = (starboard + port) / 2 if half is None else half
    amidships = section_lines(hull, (aft + fore) / 2, axis=0)
    keel = amidships[..., 2].min() if len(amidships) else hull.bounds[0, 2]
    shift = np.array([aft if min(abs(aft), abs(fore)) > hull.size[0] else 0.0, centreline, keel])
    shift[np.abs(shift) < _NEARLY_ZERO * hull.size * (1, 0.25, 1)] = 0.0
    return {"origin": plausibility.moved_origin(frame, shift)} if shift.any() else {}

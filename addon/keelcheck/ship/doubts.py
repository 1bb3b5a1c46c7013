"""What the model leaves in doubt about the hull. Each could turn a failure into a pass, so each is asked."""

from __future__ import annotations

import json
from collections.abc import Iterator

import numpy as np

from keelcheck.geometry import Mesh, section
from keelcheck.geometry.soundings import Soundings
from keelcheck.recognition.part import Part
from keelcheck.ship import plausibility
from keelcheck.ship.main_decks import deck_under_the_rail
from keelcheck.ship.notes import Note
from keelcheck.ship.survey import Survey
from keelcheck.shipfile.file import ShipFile

_AFT, _FORWARD = ("rudder", "propeller"), ("anchor", "windlass")


def doubts(found: Survey, file: ShipFile) -> Iterator[Note]:
    hull, envelope, frame = found.hull, found.envelope, file.tables.frame
    assert hull is not None and envelope is not None
    is_unnamed = file.particulars.keys().isdisjoint(("freeboard_deck", "bulkhead_deck"))
    redraw = "Look at the hull in the picture from `keelcheck inspect`. Export it as one solid, or mend its surfaces."
    if envelope.audited is not None:
        message = f"The hull holds {hull.mesh.volume:.4g} m³, but rays through its faces give {envelope.audited:.4g} m³"
        yield Note("hull-volume", "missing", message, redraw, (hull,))
    if envelope.is_approximate:
        message = "The hull's faces could not be sewn, so its shape is approximate, and nothing has audited its volume"
        yield Note("hull-volume", "missing", message, redraw, (hull,))
    if found.bulkhead_deck is not None:
        name = found.bulkhead_deck.name
        message = f"The watertight bulkheads end at {name}, below the weather deck, so it is taken as the bulkhead deck"
        quoted = json.dumps(name, ensure_ascii=False)
        fix = f"Under [ship], set bulkhead_deck = {quoted}, or name the deck that they should reach."
        yield Note("bulkhead-deck", "missing", message, fix, (found.bulkhead_deck,))
    elif found.dry_joint is not None and hull.bounds[1, 2] > found.dry_joint + 1.0:
        message = f"The solid that stands on the hull at z = {found.dry_joint:.2f} m is taken as a part of it"
        fix = f"If it is a superstructure, set freeboard_deck = {found.dry_joint:.3f}. If not, give it the role hull."
        yield Note("freeboard-deck", "missing", message, fix, (hull,))
    elif (
        deck := deck_under_the_rail(hull, found.parts, file.particulars.get("draught", hull.centre[2]))
        if is_unnamed
        else None
    ):
        message = f"The hull is closed a bulwark's height above {deck.name}, and counts as buoyant up to there"
        fix = "Under [ship], set freeboard_deck to the name of the real deck, or to its height in m."
        yield Note("freeboard-deck", "missing", message, fix, (hull, deck))
    elif envelope.deck and envelope.deck.undrawn > 0.5:
        message = "The lowest open deck is taken as the freeboard deck, but more than half of it is not drawn"
        fix = "Under [ship], set freeboard_deck to the name of that deck, or to its height in m."
        yield Note("freeboard-deck", "missing", message, fix, (hull,))
    if "up" not in frame.model_fields_set and (sign := _not_upright(hull.mesh)):
        fix = f'Under [frame], set up = "{frame.up}" if that is right, or else the axis that points up.'
        yield Note("up", "missing", f"The hull may not be upright: {sign}", fix, (hull,))
    elif "bow" not in frame.model_fields_set and (sign := _points_astern(hull, found.parts)):
        fix = 'Under [frame], set bow = "-x", or bow = "+x" if the model does point that way.'
        yield Note("bow", "missing", f"The ship may point astern: {sign}", fix, (hull,))


def _not_upright(hull: Mesh) -> str:
    if plausibility.lies_on_its_side(hull):
        return "it is symmetric from top to bottom, but not from side to side"
    flat = np.abs(hull.area_vectors[:, 2]) * (np.abs(hull.normals[:, 2]) > 0.9)
    under, over = (flat[way * hull.normals[:, 2] > 0].sum() for way in (-1, 1))
    if over > 0.8 * under:
        return ""
    low, high = (section(hull, hull.bounds[0, 2] + share * hull.size[2]).area for share in (0.25, 0.75))
    return "it is flat and wide below, and narrow on top" if high < 0.9 * low else ""


def _points_astern(hull: Part, parts: list[Part]) -> str:
    """Rudders, propellers and anchors tell more than the hull's form does."""
    along = {
        roles: np.array(
            [
                (part.centre[0] - hull.centre[0]) / hull.size[0]
                for part in parts
                if part.role in roles and not part.mesh.is_empty
            ]
        )
        for roles in (_AFT, _FORWARD)
    }
    if (along[_AFT] < -0.25).any():
        return ""
    if (along[_AFT] > 0.25).any():
        return "its rudders and propellers are at the fore end"
    if (along[_FORWARD] > 0.25).any():
        return ""
    if len(hull.mesh.faces) > 12 and _is_finer_aft(hull.mesh):
        return "its aft end is the pointed one"
    return ""


def _is_finer_aft(hull: Mesh) -> bool:
    """In the plan of its deck, where a stern is fuller than a bow even if the waterline says otherwise."""
    covered = np.isfinite(Soundings(hull).low[2]).sum(axis=1)
    tip = len(covered) // 15
    return bool(covered[:tip].sum() < 0.6 * covered[-tip:].sum())

"""The freeboard and bulkhead decks, where the ship file or the bulkheads say that they are not the weather deck."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from keelcheck.enclosure.shell import TIER
from keelcheck.errors import InputError
from keelcheck.geometry import Array, Mesh, contains, crossings, distances
from keelcheck.geometry.skins import samples
from keelcheck.geometry.surfaces import FLAT
from keelcheck.recognition.part import Part
from keelcheck.shipfile.attributes import parse_number, suggestion
from keelcheck.shipfile.file import ShipFile
from keelcheck.shipfile.matching import name_matches

_MEETS = 0.3


def named_deck(key: str, file: ShipFile, parts: Sequence[Part], bounds: Array) -> list[Mesh]:
    """The plating that a particular names, or a plane at the height that it gives."""
    decks = [part for part in parts if part.role == "deck" and not part.mesh.is_empty]
    found = []
    for word in file.particulars.get(key, ()):
        fitting = [deck.mesh for deck in decks if any(name_matches(word, name) for name in deck.names)]
        height = None if fitting else parse_number(word)
        if height is not None and bounds[0, 2] < height < bounds[1, 2] + _MEETS:
            (aft, starboard, _), (fore, port, _) = bounds[0], np.maximum(bounds[1], -bounds[0] * (0, 1, 0))
            starboard = min(starboard, -port)
            corners = [(aft, starboard, height), (fore, starboard, height), (fore, port, height), (aft, port, height)]
            fitting = [Mesh(corners, [(0, 1, 2), (0, 2, 3)])]
        if not fitting:
            names = suggestion(word, {deck.name for deck in decks}) if decks else "The model has no decks."
            remedy = f"{names} A height in m between z = {bounds[0, 2]:.2f} and {bounds[1, 2]:.2f} will do too."
            raise InputError(file.path, f"[ship] {key}: '{word}' is no deck of this model", remedy)
        found += fitting
    return found


def deck_of_the_bulkheads(hull: Part, parts: Sequence[Part], waterline: float) -> list[Part]:
    """The deck at which all the watertight bulkheads end, if that is a dry one a whole tier below the hull's top.

    The bulkheads at the ends are passed over: a collision bulkhead often goes a deck higher.
    """
    aft, fore = hull.bounds[:, 0] + np.array([0.12, -0.12]) * hull.size[0]
    walls = [part for part in parts if part.role == "bulkhead" and part.get("watertight") and not part.mesh.is_empty]
    walls = [
        wall for wall in walls if aft < wall.centre[0] < fore and wall.size[1] > max(wall.size[0], hull.size[1] / 2)
    ]
    walls = [wall for wall in walls if wall.bounds[1, 2] > waterline]
    if len(walls) < 2:
        return []
    places = np.array([(wall.centre[0] + 0.07, hull.centre[1] + 0.013, wall.bounds[1, 2]) for wall in walls])
    which, levels, _ = crossings(hull.mesh, places[:, :2])
    if len(set(which[levels > places[which, 2] + TIER].tolist())) < len(walls):
        return []
    met, decks = np.zeros(len(walls), dtype=bool), []
    for deck in (part for part in parts if part.role == "deck" and not part.mesh.is_empty):
        which, levels, _ = crossings(deck.mesh, places[:, :2])
        if len(which := which[np.abs(levels - places[which, 2]) < _MEETS]):
            met[which] = True
            decks.append(deck)
    return decks if met.all() and Mesh.join(deck.mesh for deck in decks).size[0] > 0.8 * hull.size[0] else []


def is_declared_the_main_deck(plating: Sequence[Part], hull: Part, parts: Sequence[Part]) -> bool:
    """Whether it is said to be watertight, and the deck at the hull's top is said not to be."""
    decks = [part for part in parts if part.role == "deck" and part.sources != hull.sources and not part.mesh.is_empty]
    top = hull.mesh.select(hull.mesh.normals[:, 2] > FLAT)
    upper = [deck for deck in decks if np.median(distances(top, samples(deck.mesh, 9))) < _MEETS]
    return (
        bool(upper)
        and all(deck.get("watertight") is False for deck in upper)
        and all(deck.get("watertight") for deck in plating)
    )


def deck_under_the_rail(hull: Part, parts: Sequence[Part], waterline: float) -> Part | None:
    """A dry deck that runs most of the length too close under the hull's top to stand on, if the top has none."""
    top = hull.mesh.select(hull.mesh.normals[:, 2] > FLAT)
    decks = [
        part for part in parts if part.role == "deck" and not part.mesh.is_empty and part.size[0] > hull.size[0] / 2
    ]
    gaps = {
        deck: float(np.median(distances(top, samples(deck.mesh, 9))))
        for deck in decks
        if waterline < deck.centre[2] < hull.bounds[1, 2]
    }
    inside = [
        deck for deck in gaps if _MEETS < gaps[deck] < TIER and contains(hull.mesh, samples(deck.mesh, 9)).mean() > 0.5
    ]
    return inside[0] if inside and min(gaps.values()) > _MEETS else None

"""Gives every element of the models its role and attributes, and finds the hull, as far as the models allow."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from keelcheck.enclosure.halves import Unusable
from keelcheck.enclosure.hull import close_hull
from keelcheck.enclosure.rooms import with_rooms
from keelcheck.errors import InputError
from keelcheck.geometry import Mesh
from keelcheck.geometry.capping import capped
from keelcheck.readers.model import Model
from keelcheck.recognition.identity import with_identities
from keelcheck.recognition.part import Part
from keelcheck.recognition.plates import with_plates
from keelcheck.recognition.shapes import with_houses, with_hull
from keelcheck.recognition.tagging import Tagger
from keelcheck.recognition.things import labelled, things
from keelcheck.ship import plausibility
from keelcheck.shipfile.file import ShipFile
from keelcheck.shipfile.vocabulary import Vocabulary

_HOUSES = ("superstructure", "deckhouse")


@dataclass
class Survey:
    """`hull` is None if there is none that can be used, and `obstacle` then says why.

    `unbuilt` holds parts with the role `other` whose shapes are left until a rule asks for them.
    """

    parts: list[Part]
    hull: Part | None = None
    obstacle: InputError | None = None
    repairs: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unbuilt: list[Part] = field(default_factory=list)


def survey(models: Sequence[Model], file: ShipFile, vocabulary: Vocabulary) -> Survey:
    tagger = Tagger(file, vocabulary)
    parts, unbuilt = things(models, file, vocabulary, tagger)
    result = Survey(with_hull(parts), unbuilt=unbuilt)
    try:
        hull = _hull(result, models, file)
        result.parts = _with_shapes_recognised(result.parts, hull.mesh)
        if result.repairs and any(part.role == "deck" and part.origin == "shape" for part in result.parts):
            # Decks could be told only by the hull, and now they tell where its top is.
            hull = _hull(result, models, file)
    except InputError as obstacle:
        result.obstacle = obstacle
    else:
        # A part that has only now got its role, or the name that its plates share, may fit further entries.
        is_new = [part.origin == "shape" or len(part.sources) > 1 for part in result.parts]
        result.parts = [tagger.with_attributes(p) if new else p for p, new in zip(result.parts, is_new, strict=True)]
        result.parts = [_closed_house(part) if part.role in _HOUSES else part for part in result.parts]
        result.parts = with_rooms(hull, result.parts, file, tagger)
        result.hull = hull
    result.parts = with_identities([labelled(part) for part in result.parts])
    _share_hull(result)
    result.warnings = [
        *file.warnings,
        *(f"{model.path.name}: {warning}" for model in models for warning in model.warnings),
        *tagger.warnings(),
    ]
    return result


def hull_pieces(models: Sequence[Model], vocabulary: Vocabulary) -> list[Part]:
    """What seems to be the hull, as drawn."""
    parts = with_hull(things(models, ShipFile(), vocabulary, Tagger(ShipFile(), vocabulary))[0])
    return [part for part in parts if part.role == "hull" and not part.mesh.is_empty]


def _hull(result: Survey, models: Sequence[Model], file: ShipFile) -> Part:
    pieces = [part for part in result.parts if part.role == "hull" and not part.mesh.is_empty]
    if not pieces:
        remedy = (
            'Give the hull its role in the ship file: [[map]] with match = { name = "..." } and role = "hull". '
            "If it is in another file, name that file too. `keelcheck inspect` lists the parts."
        )
        raise InputError(", ".join(str(model.path) for model in models), "no hull found", remedy)
    model, frame = pieces[0].sources[0].model, file.tables.frame
    shell = Mesh.join(piece.mesh for piece in pieces)
    if problem := plausibility.size_problem(shell, frame, model.has_units):
        raise InputError(model.path, *problem)
    decks = [part.mesh for part in result.parts if part.role == "deck" and not part.mesh.is_empty]
    try:
        envelope = close_hull([piece.mesh for piece in pieces], decks, file.particulars.get("draught"))
    except Unusable as fault:
        # A hull in the wrong frame cannot be closed either, and then the frame is the cause.
        if fault.centreline is not None:
            fault.remedy = plausibility.origin_remedy(frame, (0.0, fault.centreline, 0.0))
        cause, remedy = plausibility.axis_problem(shell, frame, half=True) or (fault.cause, fault.remedy)
        raise InputError(model.path, cause, remedy) from None
    result.repairs = list(dict.fromkeys(envelope.repairs))
    main = max(pieces, key=lambda piece: piece.mesh.areas.sum())
    sources = (*main.sources, *(source for piece in pieces if piece is not main for source in piece.sources))
    name = main.name if len(pieces) == 1 and main.name else "Hull"
    values = {key: value for piece in pieces for key, value in piece.values.items()}
    stated = {key: {piece.get(key) for piece in pieces} - {None} for key in values}
    unreadable = {key: "its pieces give different values" for key in values if len(stated[key]) > 1}
    agreed = {key: value for key, value in values.items() if key not in unreadable}
    return replace(main, name=name, mesh=envelope.mesh, sources=sources, values=agreed, unreadable=unreadable)


def _with_shapes_recognised(parts: list[Part], hull: Mesh) -> list[Part]:
    if all(part.role is not None for part in parts):
        return parts
    parts = with_houses(parts, hull)
    return with_plates(parts, hull)


def _closed_house(part: Part) -> Part:
    """A tier is often drawn as walls and a roof, open underneath."""
    return part if part.mesh.is_empty or part.is_solid else replace(part, mesh=capped(part.mesh))


def _share_hull(result: Survey) -> None:
    """The pieces of the hull give way to the one envelope."""
    if result.hull is not None:
        result.hull = replace(result.hull, identity="hull")
        others = [part for part in result.parts if part.role != "hull" or part.mesh.is_empty]
        result.parts = [result.hull, *others]

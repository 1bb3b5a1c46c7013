"""Gives every element of the models its role and attributes, and finds the hull, as far as the models allow."""

from __future__ import annotations

import itertools
from collections.abc import Container, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from keelcheck.errors import InputError
from keelcheck.geometry import Mesh
from keelcheck.geometry.capping import capped
from keelcheck.readers.model import Element, Model
from keelcheck.ship import plausibility
from keelcheck.ship.file import ShipFile
from keelcheck.ship.halves import Unusable
from keelcheck.ship.hull import close_hull
from keelcheck.ship.identity import with_identities
from keelcheck.ship.merging import assembled, merged
from keelcheck.ship.names import Namer
from keelcheck.ship.part import Part, Source
from keelcheck.ship.recognition import with_houses, with_hull, with_plates
from keelcheck.ship.spaces import cut_spaces
from keelcheck.ship.tagging import Tagger
from keelcheck.ship.vocabulary import Vocabulary

_STRUCTURE = ("IfcBeam", "IfcColumn", "IfcCovering", "IfcMember")
_IN_STEEL = ("hatch", "hatch_cover", "ventilator", "air_pipe", "railing", "bulwark")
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
    unbuilt = [part for model in models for part in _unneeded(model, file, vocabulary, tagger)]
    parts = _with_roles(models, file, vocabulary, tagger, {part.sources[0].element for part in unbuilt})
    parts = [tagger.with_attributes(part) for part in parts]
    result = Survey(merged(assembled(parts), ("deck", "bulkhead")), unbuilt=unbuilt)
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
        drawn = [part for part in result.parts if not part.mesh.is_empty]
        if "space" not in file.absent and not any(part.role == "space" for part in drawn):
            result.parts += [tagger.with_attributes(tagger.with_name(space)) for space in cut_spaces(hull, drawn)]
        result.hull = hull
    result.parts = with_identities([_labelled(part) for part in result.parts])
    _share_hull(result)
    result.warnings = [
        *file.warnings,
        *(f"{model.path.name}: {warning}" for model in models for warning in model.warnings),
        *tagger.warnings(),
    ]
    return result


def hull_pieces(models: Sequence[Model], vocabulary: Vocabulary) -> list[Part]:
    """What seems to be the hull, as drawn."""
    parts = _with_roles(models, ShipFile(), vocabulary, Tagger(ShipFile(), vocabulary), ())
    return [part for part in parts if part.role == "hull" and not part.mesh.is_empty]


def _unneeded(model: Model, file: ShipFile, vocabulary: Vocabulary, tagger: Tagger) -> list[Part]:
    """The parts that are `other` whatever their shape. A map entry with a box could tell otherwise."""
    if model.build is None or any(entry.match.box for entry in file.tables.map):
        return []
    namer = Namer(vocabulary)
    bare = (Part(each.name, None, each.mesh, vocabulary, sources=(Source(model, each),)) for each in model.elements)
    others = (part for part in map(tagger.with_role, bare) if part.role == "other" and _named(part, namer) is part)
    return [tagger.with_attributes(part) for part in others]


def built(unbuilt: Sequence[Part], file: ShipFile) -> list[Part]:
    """`Survey.unbuilt`, with shapes."""
    parts = []
    for model, group in itertools.groupby(unbuilt, lambda part: part.sources[0].model):
        waiting = list(group)
        placed = _placed(model, [part.sources[0].element for part in waiting], file, waiting[0].vocabulary)
        parts += [replace(old, mesh=new.mesh, sources=new.sources) for old, new in zip(waiting, placed, strict=True)]
    return with_identities([_labelled(part) for part in parts if not part.mesh.is_empty])


def _with_roles(
    models: Sequence[Model], file: ShipFile, vocabulary: Vocabulary, tagger: Tagger, left_out: Container[Element]
) -> list[Part]:
    namer, parts = Namer(vocabulary), []
    for model in models:
        wanted = [element for element in model.elements if element not in left_out]
        parts += [tagger.with_role(part) for part in _placed(model, wanted, file, vocabulary)]
    return with_hull([_named(part, namer) for part in parts])


def _named(part: Part, namer: Namer) -> Part:
    if part.origin is None:
        return namer.with_role(part)
    # Exporters give coamings and rails such a class too, and as `other` they would escape every rule.
    if part.origin == "IFC" and part.evidence in _STRUCTURE and (named := namer.with_role(part)).role in _IN_STEEL:
        return named
    return part


def _placed(model: Model, elements: Sequence[Element], file: ShipFile, vocabulary: Vocabulary) -> list[Part]:
    matrix = file.tables.frame.matrix_for(model.has_units)
    same = np.array_equal(matrix, np.eye(4))
    parts = []
    for element in model.build(elements) if model.build else elements:
        mesh = element.mesh if same else element.mesh.transformed(matrix)
        name = element.name or (model.stem if len(model.elements) == 1 else "")
        parts.append(Part(name, None, mesh, vocabulary, sources=(Source(model, element),)))
    return parts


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
    joined = with_plates(merged(parts, (None,)), hull)
    # Plating that turned out to be nothing known goes back to being the separate parts that it was.
    known = {source.element for part in joined if part.role for source in part.sources}
    return [part for part in joined if part.role] + [part for part in parts if part.sources[0].element not in known]


def _closed_house(part: Part) -> Part:
    """A tier is often drawn as walls and a roof, open underneath."""
    return part if part.mesh.is_empty or part.is_solid else replace(part, mesh=capped(part.mesh))


def _labelled(part: Part) -> Part:
    return part if part.name else replace(part, name=f"Unnamed {(part.role or 'part').replace('_', ' ')}")


def _share_hull(result: Survey) -> None:
    """The pieces of the hull give way to the one envelope."""
    if result.hull is not None:
        result.hull = replace(result.hull, identity="hull")
        others = [part for part in result.parts if part.role != "hull" or part.mesh.is_empty]
        result.parts = [result.hull, *others]

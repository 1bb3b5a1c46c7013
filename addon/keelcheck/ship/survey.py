"""Puts the physical ship together, as far as the models allow: things, then hull and houses, then rooms."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from keelcheck.enclosure.envelope import Envelope
from keelcheck.enclosure.halves import Unusable
from keelcheck.enclosure.rooms import with_rooms
from keelcheck.enclosure.shell import HOUSES, Shell, find_shell
from keelcheck.enclosure.structure import Structure, enclose
from keelcheck.errors import InputError
from keelcheck.geometry import Mesh
from keelcheck.readers.model import Model
from keelcheck.recognition.identity import with_identities
from keelcheck.recognition.part import Part, Source
from keelcheck.recognition.plates import with_plates
from keelcheck.recognition.tagging import Tagger
from keelcheck.recognition.things import labelled, things
from keelcheck.ship import plausibility
from keelcheck.ship.main_decks import deck_of_the_bulkheads, is_declared_the_main_deck, named_deck
from keelcheck.shipfile.file import ShipFile
from keelcheck.shipfile.vocabulary import Vocabulary


@dataclass
class Survey:
    """`hull` is None if there is none that can be used, and `obstacle` then says why.

    `unbuilt` holds parts with the role `other` whose shapes are left until a rule asks for them.
    `freeboard` is the hull up to the freeboard deck, where that lies above the bulkhead deck, and
    `bulkhead_deck` that deck if it was told from the bulkheads alone. `dry_joint` is where a solid that may be a
    superstructure is stacked on the hull.
    """

    parts: list[Part]
    hull: Part | None = None
    obstacle: InputError | None = None
    envelope: Envelope | None = None
    freeboard: Mesh | None = None
    bulkhead_deck: Part | None = None
    dry_joint: float | None = None
    warnings: list[str] = field(default_factory=list)
    unbuilt: list[Part] = field(default_factory=list)

    @cached_property
    def bare_hull(self) -> Part:
        assert self.hull is not None and self.envelope is not None
        return self.hull if self.envelope.bare is None else replace(self.hull, mesh=self.envelope.bare)

    @property
    def repairs(self) -> list[str]:
        return list(dict.fromkeys(self.envelope.repairs)) if self.envelope else []


def survey(models: Sequence[Model], file: ShipFile, vocabulary: Vocabulary, waterline: float | None = None) -> Survey:
    """`waterline` stands in for the ship file's draught in telling which holes are under water."""
    tagger = Tagger(file, vocabulary)
    parts, unbuilt = things(models, file, vocabulary, tagger)
    result = Survey(parts, unbuilt=unbuilt)
    try:
        shell = _shell(parts, models, file, waterline)
        structure = _to_the_bulkhead_deck(result, shell, file, tagger)
    except InputError as obstacle:
        result.obstacle = obstacle
        result.parts = with_identities([labelled(part) for part in parts])
    else:
        result.hull, result.envelope = replace(labelled(structure.hull), identity="hull"), structure.envelope
        rooms = with_rooms(result.bare_hull, structure.parts, file, tagger)
        result.parts = [result.hull, *with_identities([labelled(part) for part in rooms])]
    result.warnings = [
        *file.warnings,
        *(f"{model.path.name}: {warning}" for model in models for warning in model.warnings),
        *tagger.warnings(),
    ]
    return result


def _shell(parts: list[Part], models: Sequence[Model], file: ShipFile, waterline: float | None) -> Shell:
    shell = find_shell(parts, file.particulars.get("draught") if waterline is None else waterline)
    if shell is None:
        remedy = (
            'Give the hull its role in the ship file: [[map]] with match = { name = "..." } and role = "hull". '
            "If it is in another file, name that file too. `keelcheck inspect` lists the parts."
        )
        raise InputError(", ".join(str(model.path) for model in models), "no hull found", remedy)
    model = shell.main.part.sources[0].model
    if problem := plausibility.size_problem(shell.mesh, file.tables.frame, model.has_units):
        raise InputError(model.path, *problem)
    return shell


def _to_the_bulkhead_deck(result: Survey, shell: Shell, file: ShipFile, tagger: Tagger) -> Structure:
    def up_to(deck: Sequence[Mesh]) -> Structure:
        return _enclosed(result.parts, shell, deck, file, tagger)

    upper = up_to(())
    known = [*result.parts, *upper.parts]
    if freeboard := named_deck("freeboard_deck", file, known, shell.mesh.bounds):
        upper = up_to(freeboard)
    bulkhead = named_deck("bulkhead_deck", file, known, shell.mesh.bounds)
    if not bulkhead and not freeboard and (found := deck_of_the_bulkheads(upper.hull, upper.parts, shell.waterline)):
        bulkhead = [part.mesh for part in found]
        if is_declared_the_main_deck(found, upper.hull, upper.parts):
            return up_to(bulkhead)
        result.bulkhead_deck = found[0]
    if not bulkhead:
        result.dry_joint = None if freeboard else shell.dry_joint
        return upper
    lower = up_to(bulkhead)
    if upper.hull.mesh.volume > 1.01 * lower.hull.mesh.volume:
        result.freeboard = upper.hull.mesh
    return lower


def _enclosed(parts: list[Part], shell: Shell, deck: Sequence[Mesh], file: ShipFile, tagger: Tagger) -> Structure:
    frame = file.tables.frame
    try:
        structure = enclose(parts, shell, deck)
    except Unusable as fault:
        # A hull in the wrong frame cannot be closed either, and then the frame is the cause.
        if fault.centreline is not None:
            fault.remedy = plausibility.origin_remedy(frame, (0.0, fault.centreline, 0.0))
        cause, remedy = plausibility.axis_problem(shell.mesh, frame, half=True) or (fault.cause, fault.remedy)
        raise InputError(shell.main.part.sources[0].model.path, cause, remedy) from None
    found, known = _rejoined(with_plates(structure.parts, structure.hull.mesh), tagger), set(parts)
    # A part that has only now got its role or its name may fit further entries.
    structure.parts = [part if part in known else tagger.with_attributes(part) for part in found]
    return structure


def _rejoined(parts: list[Part], tagger: Tagger) -> list[Part]:
    """The pieces of one mesh that turned out to be nothing known are one part again, which a map entry can name."""
    pieces: dict[tuple[tuple[Source, ...], str], list[Part]] = defaultdict(list)
    for part in parts:
        if part.role is None:
            pieces[part.sources, part.name].append(part)
    joined = {}
    for first, *others in pieces.values():
        whole = replace(first, mesh=Mesh.join(piece.mesh for piece in (first, *others))) if others else first
        mapped = tagger.with_role(labelled(whole))
        joined[first] = (
            mapped if mapped.origin in ("map", "schedule") and mapped.role not in ("hull", *HOUSES) else whole
        )
    return [joined.get(part, part) for part in parts if part.role or part in joined]

"""From a survey of the models to the one Ship, or to the reason why there can be none."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from keelcheck.errors import InputError
from keelcheck.readers.model import Model
from keelcheck.recognition.merging import stem_of
from keelcheck.recognition.part import Part
from keelcheck.recognition.things import built
from keelcheck.ship import plausibility
from keelcheck.ship.dimensions import measure
from keelcheck.ship.doubts import doubts
from keelcheck.ship.notes import Note
from keelcheck.ship.ship import Ship
from keelcheck.ship.survey import Survey, survey
from keelcheck.shipfile.file import ShipFile
from keelcheck.shipfile.vocabulary import Vocabulary


def build_ship(
    models: Sequence[Model],
    file: ShipFile,
    vocabulary: Vocabulary,
    warnings: list[str],
    *,
    strict: bool = True,
    waterline: float | None = None,
) -> Ship:
    """Without `strict`, a doubtful frame is only a warning: any body has hydrostatics, ship-shaped or not."""
    found = survey(models, file, vocabulary, waterline)
    if found.obstacle or found.hull is None:
        raise found.obstacle or AssertionError
    warnings += found.warnings
    draught = file.particulars.get("draught")
    for cause, remedy in frame_problems(found.hull, file):
        problem = InputError(found.hull.sources[0].model.path, cause, remedy)
        if strict or (draught is not None and cause.startswith("the draught")):
            raise problem
        warnings.append(str(problem))
    return ship_from(found, models, file, vocabulary)


def ship_from(found: Survey, models: Sequence[Model], file: ShipFile, vocabulary: Vocabulary) -> Ship:
    assert found.hull is not None
    dimensions = measure(found.hull.mesh, file.particulars)
    parts = tuple(part for part in found.parts if not part.mesh.is_empty)
    notes = (*_notes(found, file), *doubts(found, file), *dimensions.notes)
    to_model = np.linalg.inv(file.tables.frame.to_ship())
    return Ship(
        found.hull,
        found.bare_hull,
        parts,
        file,
        dimensions,
        vocabulary,
        tuple(models),
        to_model,
        notes,
        partial(built, found.unbuilt, file),
        found.freeboard,
    )


def frame_problems(hull: Part, file: ShipFile) -> Iterator[tuple[str, str]]:
    frame, given = file.tables.frame, file.particulars
    if problem := plausibility.axis_problem(hull.mesh, frame):
        yield problem
    yield from plausibility.place_problems(hull.mesh, frame, given.get("draught"), given.get("length"))


def name_groups(parts: Sequence[Part]) -> Counter[str]:
    """How many parts go by each name, counting "Pump 1" and "Pump 2" as "Pump*"."""
    stems = Counter(stem_of(part.name) for part in parts)
    return Counter(
        f"{stem}*" if (stem := stem_of(part.name)) and stems[stem] > 1 and stem != part.name else part.name
        for part in parts
    )


def _summary(parts: Sequence[Part]) -> str:
    groups = name_groups(parts)
    named = [name if count == 1 else f"{name} ({count})" for name, count in groups.most_common(6)]
    return ", ".join(named) + (", ..." if len(groups) > len(named) else "")


def _notes(found: Survey, file: ShipFile) -> Iterator[Note]:
    assert found.hull is not None
    if found.repairs:
        fix = "Look at the hull in the picture from `keelcheck inspect`, or export it as one closed solid."
        yield Note(
            "hull-repaired", "manual", f"To close the hull, Keelcheck {'; '.join(found.repairs)}", fix, (found.hull,)
        )
    if unknown := [part for part in found.parts if part.role is None and not part.mesh.is_empty]:
        fix = (
            'Give each its role with [[map]], or role = "other" if no rule concerns it. `keelcheck inspect` lists them.'
        )
        message = f"No role is known for {len(unknown)} of the parts, so no rule saw them: {_summary(unknown)}"
        yield Note("unrecognised-parts", "missing", message, fix, tuple(unknown))
    broken = [part for part in found.parts if any(element.fault for _, element in part.sources)]
    for status, parts in (
        ("missing", [part for part in broken if part.role != "other"]),
        ("manual", [part for part in broken if part.role == "other"]),
    ):
        if parts:
            causes = "; ".join(dict.fromkeys(e.fault for part in parts for _, e in part.sources if e.fault))
            fix = 'Export them again with a 3D body, or map them to role = "other" if no rule concerns them.'
            message = f"{len(parts)} of the parts could not be measured ({causes}): {_summary(parts)}"
            yield Note("broken-geometry", status, message, fix if status == "missing" else "", tuple(parts), status)  # type: ignore[arg-type]
    if cut := [part for part in found.parts if not part.sources and part.role == "space"]:
        fix = "Give each its use with a [[map]] entry that has a box round its middle; `keelcheck init` writes those."
        yield Note(
            "spaces-cut", "manual", f"{len(cut)} spaces are not drawn, and were cut by the decks and bulkheads", fix
        )
    for role in file.absent:
        if present := [part for part in found.parts if part.role == role]:
            message = f"The ship file lists {role} as absent, but the model has some: {_summary(present)}"
            yield Note(
                "absent-but-present",
                "manual",
                message,
                "They were checked. Take it off the list.",
                tuple(present),
                role,
            )

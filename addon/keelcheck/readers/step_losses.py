"""What OpenCASCADE left out of a STEP file. It builds the rest, and notes the loss only in lists of checks.

Its Python binding cannot look an entity up, so entities are found by their number or by walking all of them.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from OCP.StepRepr import StepRepr_ItemDefinedTransformation
from OCP.StepShape import StepShape_ConnectedFaceSet
from OCP.TopAbs import TopAbs_ShapeEnum

from keelcheck.errors import InputError
from keelcheck.readers.cad_meshing import identity, sub_shapes

_LOST = re.compile(r"not mapped|not been created|not done|exception", re.IGNORECASE)
_WRONG_REFERENCE = re.compile(r"not an Entity|illegal type|Unresolved", re.IGNORECASE)
_SHAPES = re.compile(r"StepShape_(AdvancedFace|FaceSurface|\w*Shell|\w*Brep|BrepWithVoids|\w*ShapeRepresentation)$")
_PLACES = re.compile(r"ItemDefinedTransformation|RepresentationRelationship|NextAssemblyUsage|ContextDependentShape")


@dataclass
class Losses:
    """`shells` has, for each shell that lost faces, a label and the `identity` of those left. `others` are labels."""

    shells: list[tuple[str, set[int]]] = field(default_factory=list)
    others: list[str] = field(default_factory=list)


def losses_of(reader: Any, path: Path) -> Losses:
    """Raises `InputError` where a part would lie in the wrong place."""
    losses = Losses()
    for own, session in ((reader.Reader(), reader.Reader().WS()), *((None, f.GetWS()) for f in reader.ExternFiles())):
        model = session and session.Model()
        if model is None or model.GlobalCheck(True).HasFailed():
            raise InputError(path, "a file that it refers to is damaged, so parts could be lost", "Export it again.")
        wrong = list(_wrongly_written(model))
        if lost := [*wrong, *_unbuilt(session.TransferReader().TransientProcess())]:
            entities = [model.Value(number) for number in range(1, model.NbEntities() + 1)]
            _require_places(path, wrong, entities)
            _trace({id(each): each for each in lost if _SHAPES.match(type(each).__name__)}, entities, own, losses)
    return losses


def _wrongly_written(model: Any) -> Iterator[Any]:
    for number in filter(model.IsErrorEntity, range(1, model.NbEntities() + 1)):
        check = model.Check(number, True)
        if any(_WRONG_REFERENCE.search(check.CFail(at + 1)) for at in range(check.NbFails())):
            yield model.Value(number)


def _unbuilt(process: Any) -> Iterator[Any]:
    for number in range(1, process.NbMapped() + 1 if process else 0):
        if (result := process.MapItem(number)) and not result.HasResult():
            check = result.Check()
            notes = [check.CFail(at + 1) for at in range(check.NbFails())]
            if any(map(_LOST.search, notes + [check.CWarning(at + 1) for at in range(check.NbWarnings())])):
                yield process.Mapped(number)


def _require_places(path: Path, wrong: list[Any], entities: list[Any]) -> None:
    moves = (each for each in entities if isinstance(each, StepRepr_ItemDefinedTransformation))
    axes = {id(axis) for move in moves for axis in (move.TransformItem1(), move.TransformItem2())}
    for entity in wrong:
        if id(entity) in axes or _PLACES.search(type(entity).__name__):
            cause = f"it is damaged in a placement ({_label(entity)}), so a part would lie in the wrong place"
            raise InputError(path, cause, "Export it again.")


def _trace(lost: dict[int, Any], entities: list[Any], reader: Any, losses: Losses) -> None:
    """The reader of a file that was referred to is gone, so its losses are not traced to their parts."""
    traced: set[int] = set()
    for number, shell in enumerate(entities, 1):
        if reader and isinstance(shell, StepShape_ConnectedFaceSet):
            faces = [shell.CfsFacesValue(at + 1) for at in range(shell.NbCfsFaces())]
            if (own := lost.keys() & map(id, [shell, *faces])) and reader.TransferOne(number):
                left = sub_shapes(reader.Shape(reader.NbShapes()), TopAbs_ShapeEnum.TopAbs_FACE)
                losses.shells.append((_label(shell), set(map(identity, left))))
                traced |= own
    losses.others += [_label(entity) for key, entity in lost.items() if key not in traced]


def _label(entity: Any) -> str:
    name = entity.Name() if hasattr(entity, "Name") else None
    kind = re.sub("(?<=[a-z])(?=[A-Z])", "_", type(entity).__name__.partition("_")[2]).upper()
    return f"{kind} {name.ToCString() if name else ''}".strip()

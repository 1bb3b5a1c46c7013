"""What a reader makes of a file."""

from __future__ import annotations

import base64
import re
import uuid
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from keelcheck.geometry import Mesh

# Marks what Keelcheck adds to an IFC file, so that the next run neither reads nor repeats it.
RESULT_SET = "Keelcheck_Results"
DERIVED_SPACE = "Keelcheck derived space"

NO_FACES = "it has no faces, at most points or lines"

GUID = re.compile(r"[0-9A-Za-z_$]{22}")

_NAMESPACE = uuid.UUID("6f0c1f0e-5d0b-4c57-9d43-6b65656c636b")
_IFC_DIGITS = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)


def stable_uuid(*words: str) -> uuid.UUID:
    """The same UUID for the same words, on every run and machine."""
    return uuid.uuid5(_NAMESPACE, "\x1f".join(words).encode("utf-8", "replace").decode())


def stable_guid(*words: str) -> str:
    """`stable_uuid` as a 22-character IFC GlobalId."""
    return base64.b64encode(b"\0\0" + stable_uuid(*words).bytes).translate(_IFC_DIGITS)[2:].decode()


@dataclass(frozen=True, eq=False)
class Element:
    """One object of a model file, in metres in the model's own frame.

    `key` is unique in the file, which GlobalIds are not. `path` names the assemblies above the object,
    outermost first. `properties` maps a set's name to its values. `host_key` is the key of the wall that a
    door or window fills, and `whole_key` that of the one thing that this is a piece of.
    An object whose shape cannot be built has an empty mesh and a `fault`.
    """

    key: str
    name: str
    mesh: Mesh
    guid: str = ""
    ifc_class: str = ""
    predefined_type: str = ""
    type_name: str = ""
    tag: str = ""
    long_name: str = ""
    layers: tuple[str, ...] = ()
    path: tuple[str, ...] = ()
    properties: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    host_key: str | None = None
    whole_key: str | None = None
    fault: str | None = None


@dataclass(frozen=True, eq=False)
class Model:
    """One file. `has_units` is false for formats that leave the unit to `[frame]`.

    `ifc` is the open ifcopenshell file, kept because its entities die with it. A reader may leave the meshes
    empty and give `build`, which returns any of the elements with their meshes; then only those needed are built.
    """

    path: Path
    elements: tuple[Element, ...]
    has_units: bool = True
    warnings: tuple[str, ...] = ()
    ifc: Any = None
    build: Callable[[Sequence[Element]], Sequence[Element]] | None = None

    @property
    def stem(self) -> str:
        """The file's name without its format and compression."""
        path = self.path.with_suffix("") if self.path.suffix.lower() == ".gz" else self.path
        return path.stem


@dataclass(frozen=True)
class Reader:
    """A file format. `read` raises `InputError` for a file that it cannot read whole."""

    name: str
    suffixes: tuple[str, ...]
    read: Callable[[Path], Model]

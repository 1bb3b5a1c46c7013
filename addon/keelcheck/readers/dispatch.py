"""Hands a file to the reader of its format."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from keelcheck.errors import InputError
from keelcheck.geometry import Mesh
from keelcheck.readers.archives import unpacked
from keelcheck.readers.limits import check_size, check_triangles
from keelcheck.readers.model import Element, Model, Reader, stable_guid
from keelcheck.readers.polygons import without_repeats


def read_model(path: Path, readers: Sequence[Reader], *, on_demand: bool = False) -> Model:
    """Raises `InputError` for anything short of the whole model. `on_demand` leaves `Model.build` to the caller."""
    by_suffix = {suffix.lower(): reader for reader in readers for suffix in reader.suffixes}
    try:
        if path.is_dir():
            raise InputError(path, "it is a folder", "Name the model file in it.")
        check_size(path, size := path.stat().st_size)
        if not size:
            raise InputError(path, "it is empty", "Export it again.")
        with tempfile.TemporaryDirectory() as folder:
            plain = unpacked(path, Path(folder), by_suffix)
            if plain.suffix.lower() not in by_suffix:
                remedy = f"Export the model as one of {', '.join(sorted(by_suffix))}."
                raise InputError(path, f"no reader takes '{plain.suffix}' files", remedy)
            reader = by_suffix[plain.suffix.lower()]
            with _blamed_on(path, reader):
                model = replace(reader.read(plain), path=path)
    except OSError as error:
        raise InputError(path, f"it cannot be read ({error.strerror})", "Check the name and folder.") from error

    def finished(elements: Sequence[Element]) -> tuple[Element, ...]:
        with _blamed_on(path, reader):
            elements = model.build(elements) if model.build else elements
        check_triangles(path, sum(len(element.mesh.faces) for element in elements))
        return tuple(_checked(element, model.stem) for element in elements)

    # A model in another format is converted to IFC, which takes all its shapes.
    if on_demand and model.build and model.ifc is not None:
        return replace(model, build=finished)
    return replace(model, elements=finished(model.elements), build=None)


@contextmanager
def _blamed_on(named: Path, reader: Reader) -> Iterator[None]:
    """Errors name the user's file, not the unpacked copy."""
    try:
        yield
    except InputError as error:
        raise InputError(named, error.cause, error.remedy) from error
    except OSError:
        raise
    except MemoryError as error:
        remedy = "Export it with fewer triangles, or without the parts that no rule concerns."
        raise InputError(named, "its triangles do not fit into this computer's memory", remedy) from error
    except RecursionError as error:
        cause = "its assemblies contain themselves, or are nested hundreds deep"
        raise InputError(named, cause, "Export it again.") from error
    except Exception as error:
        cause = f"the {reader.name} reader could not make sense of it ({type(error).__name__}: {error})"
        raise InputError(named, cause, "Export it again, or in another format.") from error


def _checked(element: Element, stem: str) -> Element:
    if not np.isfinite(element.mesh.vertices).all():
        element = replace(element, mesh=Mesh([], []), fault="its coordinates are not all numbers")
    elif element.mesh.is_empty and not element.fault:
        element = replace(element, fault="its shape has no surface")
    elif (once := without_repeats(element.mesh)) is not element.mesh:
        element = replace(element, mesh=once)
    return element if element.guid else replace(element, guid=stable_guid(stem, element.key))

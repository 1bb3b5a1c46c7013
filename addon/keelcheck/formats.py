"""The host's own readers and writers, registered like any other plugin's. Each loads its libraries on use."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from keelcheck.rules.hookspecs import hookimpl

if TYPE_CHECKING:
    from keelcheck.readers.model import Reader
    from keelcheck.writers.report import Writer


def _on_use(module: str, function: str) -> Callable[..., Any]:
    return lambda *arguments: getattr(importlib.import_module(f"keelcheck.{module}"), function)(*arguments)


@hookimpl
def register_readers() -> list[Reader]:
    from keelcheck.readers.model import Reader

    return [
        Reader("IFC", (".ifc",), _on_use("readers.ifc", "read_ifc")),
        Reader("STEP", (".step", ".stp"), _on_use("readers.cad", "read_step")),
        Reader("IGES", (".iges", ".igs"), _on_use("readers.cad", "read_iges")),
        Reader("STL", (".stl",), _on_use("readers.stl", "read_stl")),
        Reader("OBJ", (".obj",), _on_use("readers.obj", "read_obj")),
        Reader("Rhino", (".3dm",), _on_use("readers.rhino", "read_rhino")),
        Reader("glTF", (".gltf", ".glb"), _on_use("readers.gltf", "read_gltf")),
        Reader("COLLADA", (".dae",), _on_use("readers.collada", "read_collada")),
    ]


@hookimpl
def register_writers() -> list[Writer]:
    from keelcheck.writers.report import Writer

    return [
        Writer("JSON", _on_use("writers.json_report", "json_files")),
        Writer("JUnit", _on_use("writers.junit", "junit_files")),
        Writer("HTML", _on_use("writers.html", "html_files")),
        Writer("BCF", _on_use("writers.bcf.writing", "bcf_files")),
        Writer("annotated IFC", _on_use("writers.annotated_ifc", "annotated_files")),
    ]

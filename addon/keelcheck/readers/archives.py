"""Gzipped and zipped models."""

from __future__ import annotations

import gzip
import zipfile
import zlib
from collections.abc import Collection
from pathlib import Path, PurePosixPath
from typing import IO

from keelcheck.errors import InputError
from keelcheck.readers.limits import check_unpacked

_SHORT_FORMS = {".stpz": ".stp", ".stepz": ".step", ".ifczip": ".ifc"}
SUFFIXES = (".gz", ".zip", *_SHORT_FORMS)


def unpacked(path: Path, folder: Path, formats: Collection[str]) -> Path:
    """The model itself: `path`, or a copy unpacked into `folder`. No name in an archive is used as a path."""
    with path.open("rb") as stream:
        magic = stream.read(4)
    try:
        if magic[:2] == b"\x1f\x8b":
            outer = path.suffix.lower()
            suffix = Path(path.stem).suffix if outer == ".gz" else _SHORT_FORMS.get(outer, outer)
            with gzip.open(path) as packed:
                return _copy(path, packed, folder / f"model{suffix}")
        if magic == b"PK\x03\x04" and path.suffix.lower() in (*SUFFIXES, ".ifc"):
            with zipfile.ZipFile(path) as archive:
                member = _only_model(path, archive, formats)
                check_unpacked(path, member.compress_size, member.file_size)
                with archive.open(member) as stream:
                    return _copy(path, stream, folder / f"model{PurePosixPath(member.filename).suffix}")
    except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(path, f"it cannot be unpacked ({error})", "Copy or export it again.") from error
    if path.suffix.lower() in SUFFIXES:
        raise InputError(path, "it is named as a packed file but is not one", "Give it its real file ending.")
    return path


def _only_model(path: Path, archive: zipfile.ZipFile, formats: Collection[str]) -> zipfile.ZipInfo:
    models = [
        member
        for member in archive.infolist()
        if PurePosixPath(member.filename).suffix.lower() in formats and not member.filename.startswith("__MACOSX/")
    ]
    if len(models) != 1:
        raise InputError(path, f"it holds {len(models)} models, not one", "Unpack it and name the models one by one.")
    return models[0]


def _copy(path: Path, stream: IO[bytes] | gzip.GzipFile, target: Path) -> Path:
    packed, written = path.stat().st_size, 0
    with target.open("wb") as copy:
        while block := stream.read(2**20):
            written += copy.write(block)
            check_unpacked(path, packed, written)
    return target

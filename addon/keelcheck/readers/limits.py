"""How large a model may be: well above what yards bring, and low enough to refuse a runaway file quickly."""

from __future__ import annotations

from pathlib import Path

from keelcheck.errors import InputError

FILE_BYTES = 4 * 2**30
# CAD text packs about tenfold. Beyond the grace size, a far higher ratio means the file is not a model.
PACKING_RATIO = 200
PACKING_GRACE_BYTES = 64 * 2**20
TRIANGLES = 100_000_000
PARTS = 2_000_000

_SPLIT = "Export the hull and the outfit as separate files, or leave out parts that no rule concerns."


def check_size(path: Path, size: int) -> None:
    if size > FILE_BYTES:
        raise InputError(path, f"it is larger than the limit of {FILE_BYTES / 2**30:g} GiB", _SPLIT)


def check_unpacked(path: Path, packed: int, unpacked: int) -> None:
    if unpacked > min(FILE_BYTES, max(PACKING_GRACE_BYTES, PACKING_RATIO * packed)):
        cause = f"it unpacks to over {FILE_BYTES / 2**30:g} GiB or {PACKING_RATIO} times its size, which is the limit"
        raise InputError(path, cause, "Check that it is the right file, and give it unpacked if it is.")


def check_triangles(path: Path, count: int) -> None:
    if count > TRIANGLES:
        raise InputError(path, f"it has more than the limit of {TRIANGLES:,} triangles", _SPLIT)


def check_parts(path: Path, count: int) -> None:
    """Nested assemblies multiply, so a small file can stand for more than any memory holds."""
    if count > PARTS:
        cause = f"its assemblies place more than the limit of {PARTS:,} parts, too many to hold their triangles"
        raise InputError(path, cause, _SPLIT)

"""The files that a model refers to."""

from __future__ import annotations

import unicodedata
from pathlib import Path, PurePosixPath

from keelcheck.errors import InputError


def referred_file(model: Path, name: str, within: Path) -> Path:
    """The file `name`, in any case, as on Windows. It must lie in or below the folder `within`."""
    written = PurePosixPath(name.replace("\\", "/"))
    for steps in (written.parts, [written.name]):
        found = model.parent
        for step in steps:
            found = _entry(found, step)
        if found.is_file() and found.resolve().is_relative_to(within.resolve()):
            return found
    cause = f"it refers to the file {written}, which is absent from its folder"
    raise InputError(model, cause, "Put that file beside it, unpacked, or export the model as one file.")


def _entry(folder: Path, name: str) -> Path:
    def plain(text: str) -> str:
        return unicodedata.normalize("NFC", text).casefold()

    try:
        if (folder / name).exists():
            return folder / name
        return next(entry for entry in sorted(folder.iterdir()) if plain(entry.name) == plain(name))
    except (OSError, ValueError, StopIteration):
        return folder / "absent" / "absent"

"""What turned up about the model itself while the ship was put together."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from keelcheck.recognition.part import Part


@dataclass(frozen=True)
class Note:
    """Becomes a finding in the domain `model`. `manual` only informs; `missing` keeps the run from passing."""

    slug: str
    status: Literal["manual", "missing", "error"]
    message: str
    fix: str = ""
    parts: tuple[Part, ...] = ()
    key: str = ""

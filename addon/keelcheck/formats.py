"""The host's own readers and writers, registered like any other plugin's."""

from __future__ import annotations

from typing import TYPE_CHECKING

from keelcheck.rules.hookspecs import hookimpl

if TYPE_CHECKING:
    from keelcheck.readers.model import Reader


@hookimpl
def register_readers() -> list[Reader]:
    return []

"""The typeface that ships with matplotlib, so that pictures look the same on every machine."""

from __future__ import annotations

import functools
import importlib.util
import threading
from pathlib import Path

from PIL import ImageFont


def font(size: int, bold: bool = False) -> ImageFont.FreeTypeFont:
    return _font(size, bold, threading.get_ident())


@functools.lru_cache(maxsize=64)
def _font(size: int, bold: bool, thread: int) -> ImageFont.FreeTypeFont:
    """One for each thread, because a FreeType face must not be shared."""
    package = importlib.util.find_spec("matplotlib")
    assert package is not None and package.origin is not None
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return ImageFont.truetype(str(Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / name), size)

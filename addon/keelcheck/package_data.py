"""Tables kept as CSV files beside a package's code."""

from __future__ import annotations

import csv
import functools
from collections.abc import Mapping
from importlib import resources


@functools.cache
def read_table(package: str, name: str) -> tuple[Mapping[str, str], ...]:
    """The rows of `tables/<name>` in a package, by heading. Lines that start with # are comments."""
    text = (resources.files(package) / "tables" / name).read_text(encoding="utf-8")
    return tuple(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))

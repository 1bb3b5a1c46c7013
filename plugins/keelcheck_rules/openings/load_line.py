"""The figures of the load line convention that the rulebooks call up."""

from __future__ import annotations

from keelcheck import read_table

SOURCE = "Limit from the load line convention, regulation {} (1988 Protocol text, as in the Dutch treaty series)"


def convention_height(item: str, position: int) -> tuple[float, str]:
    """The least height in mm, and the line that names where it comes from."""
    row = next(row for row in read_table(__package__, "load_line_heights.csv") if row["item"] == item)
    return float(row[f"position_{position}"]), SOURCE.format(row["regulation"])

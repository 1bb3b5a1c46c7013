"""Sums that could make a weight list lose a row, or count one twice."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np

from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.sheets import Sheet
from keelcheck.shipfile.totals import Entry, group_code, is_named_total, span

_HEIGHT_SLACK = 0.015


def check_chance_sums(sheet: Sheet, entries: Sequence[Entry]) -> None:
    """An item may lie midway between two others and weigh as much, so a total needs more than its sum."""
    totals = [entry for entry in entries if entry.sums]
    items = {entry for entry in entries if not entry.sums}
    if any(total.called_total != "no" for total in totals) or items <= {*(entries[-1].sums or ())}:
        return
    numbers = {row.line: row.cells[0].text.removesuffix(".0").rstrip(".") for row in sheet.rows if row.cells}
    for total in totals:
        run, code, start = total.sums or (), group_code(total.name), f"{slug(total.name)}_"
        is_group = all((code and code != group_code(item.name)) or slug(item.name).startswith(start) for item in run)
        is_group |= all(numbers[item.line].startswith(f"{numbers[total.line]}.") for item in run)
        if total.name and any(at and at.value for at in total.centre) and not (is_group or is_named_total(total)):
            cause = f"line {total.line} ({total.name!r}) could be a total or an item: it is the sum of {span(run)}"
            remedy = f"Set skip = [{total.line}] if it is a total, or keep = [{total.line}] if it is an item."
            raise sheet.refusal(cause, remedy)


def check_summary(sheet: Sheet, entries: Sequence[Entry], kept: Collection[int]) -> None:
    """Two blocks of one mass and one centre are likely a list and its summary."""
    items = [entry for entry in entries if not entry.sums and entry.mass.value and entry.called_total != "surely"]
    if len(items) < 3:
        return
    sums = np.cumsum([item.mass.value * np.nan_to_num([1, *item.place]) for item in items], axis=0)
    cut = int(np.abs(sums[:-1, 0] - sums[-1, 0] / 2).argmin())
    first, rest = sums[cut], sums[-1] - sums[cut]
    if abs(first[0] - rest[0]) > 0.005 * first[0] or np.abs(first / first[0] - rest / rest[0]).max() > 0.1:
        return
    short, long = sorted((items[: cut + 1], items[cut + 1 :]), key=len)
    runs = [{*entry.sums} for entry in entries if entry.sums and is_named_total(entry)]
    is_alike = sorted(item.mass.value for item in short) == sorted(item.mass.value for item in long)
    is_summary = {*short} in runs or {*long} in runs or (len(short) > 1 and not is_alike)
    if is_summary and {*items} not in runs and not any(item.line in kept for item in short):
        lines = [item.line for item in short]
        cause = f"{span(short)} could be a summary of {span(long)}: both give {first[0]:.6g} t at one centre"
        raise sheet.refusal(cause, f"Set skip = {lines} if so, or keep = {lines} if they are items.")


def check_total_heights(sheet: Sheet, entries: Sequence[Entry], kept: Collection[int]) -> None:
    """A total that stands higher than its items holds a margin, or a correction, that they do not."""
    for total in (entry for entry in entries if entry.sums or (is_named_total(entry) and entry.line not in kept)):
        run = total.sums or [entry for entry in entries if entry.line < total.line and not entry.sums]
        mass, vcg = sum(item.mass.value for item in run), total.centre[2]
        if not (vcg and mass) or abs(mass - total.mass.value) > 0.005 * mass:
            continue
        own = sum(item.mass.value * item.place[2] for item in run if item.mass.value) / mass
        # Its own VCG may be the fluid one only if it lists no moment beside it.
        fluid = own + (0.0 if total.fsm else sum(item.fsm for item in run) / mass)
        is_column_sum = abs(vcg.value - np.nansum([item.place[2] for item in run])) <= _HEIGHT_SLACK
        if vcg.value > fluid + min(vcg.rounding, 0.05) + _HEIGHT_SLACK and not is_column_sum:
            cause = (
                f"line {total.line} ({total.name!r}) has a VCG of {vcg.value:.4g} m, but {span(run)} give {own:.4g} m"
            )
            remedy = f"Put any margin or correction into the items' `vcg` or `fsm`, then set skip = [{total.line}]."
            raise sheet.refusal(cause, remedy)

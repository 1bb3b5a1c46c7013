"""report.html: one file that needs no network."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterator
from typing import Any

import jinja2
import shapely
from PIL import Image

from keelcheck.arrangement import deck_levels
from keelcheck.errors import KeelcheckError
from keelcheck.rules.figures import Figure, Layer, Plan
from keelcheck.rules.finding import MODEL_DOMAIN
from keelcheck.writers import wording
from keelcheck.writers.figures import figure_image, figure_of
from keelcheck.writers.pictures.snapshots import snapshots
from keelcheck.writers.report import Report

# Beyond these the file would grow too heavy for a browser. The BCF holds every snapshot.
_MOST_SNAPSHOTS = 200
_MOST_FIGURES = 30
_FIGURE_SIZE = (1200, 620)


def html_files(report: Report) -> dict[str, bytes]:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("keelcheck.writers"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
        finalize=_plain,
    )
    pictured = report.with_status("fail", "waived")[:_MOST_SNAPSHOTS]
    changes = report.review.changes if report.review and report.review.has_previous else {}
    page = environment.get_template("report.html").render(
        report=report,
        words=wording,
        model_domain=MODEL_DOMAIN,
        applied={finding.rule for finding in report.findings if finding.status != "not_applicable"},
        pictures={guid: _data_url(shot.png) for guid, shot in snapshots(report, pictured).items()},
        changes={guid: change for change, guids in changes.items() for guid in guids},
        figures=[_drawn(figure) for figure in _passing_figures(report)],
        plans=[_drawn(plan) for plan in _deck_plans(report)],
    )
    return {"report.html": page.encode()}


def _plain(value: Any) -> Any:
    if value is None:
        return ""
    return value if hasattr(value, "__html__") else wording.visible(value)


def _data_url(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode()


def _drawn(figure: Figure) -> tuple[str, str]:
    stream = io.BytesIO()
    figure_image(figure, _FIGURE_SIZE).quantize(128, Image.Quantize.MAXCOVERAGE).save(stream, "PNG")
    return figure.title, _data_url(stream.getvalue())


def _passing_figures(report: Report) -> list[Figure]:
    """Each curve or plan once, though many criteria are read off it. Those of failures stand with the failures."""
    figures: dict[str, Figure] = {}
    asked = set()
    for finding in report.with_status("pass", "manual"):
        # A plan for each passing door or bulkhead would say nothing that the deck plans do not.
        key = (finding.rule, finding.case) if finding.case else finding.domain
        if finding.figure is None or key in asked or len(figures) >= _MOST_FIGURES:
            continue
        asked.add(key)
        if figure := figure_of(finding, report.warnings):
            figures.setdefault(figure.title, figure)
    return list(figures.values())


def _deck_plans(report: Report) -> Iterator[Plan]:
    try:
        levels = deck_levels(report.ship)
    except KeelcheckError:
        return
    spots = [finding.location for finding in report.with_status("fail") if finding.location and not finding.case]
    for level, above in reversed(list(zip(levels, [*levels[1:], None], strict=False))):
        ceiling = above.floor - 0.1 if above else float("inf")
        floor = level.floor - 0.1 if level is not levels[0] else float("-inf")
        here = [spot[:2] for spot in spots if floor <= spot[2] < ceiling]
        marks = [Layer("Failures", shapely.MultiPoint(here), "#dc2626")] if here else []
        yield Plan(level.name, (*(Layer(*layer) for layer in level.layers), *marks), level.labels())

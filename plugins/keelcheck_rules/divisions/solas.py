"""The rules that gl-yacht B.3 and rbna E both take from SOLAS, each under its own clause number."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial, update_wrapper
from typing import Any

from keelcheck import Declared, Part, Result, RuleSet, Ship
from keelcheck_rules.divisions import closures, draught_stops, ducts, runs
from keelcheck_rules.divisions.plating import READS, judge_plating, on_topic
from keelcheck_rules.divisions.schemes import Scheme
from keelcheck_rules.divisions.spaces import KIND_READS

_SLEEVE = ("material", "thickness_mm", "sleeve_length_mm", "sleeve_thickness_mm")
PIPE_READS = (*(f"pipe.{name}" for name in _SLEEVE), "pipe.approved_penetrations")
_MOST_MJ_M2, _MOST_VENEER_MM = 45.0, 2.5
_LESS_FACING = "Use thinner or fewer combustible facings"


@dataclass(frozen=True)
class _Shared:
    title: str
    judge: Callable[..., Result]
    each: Any
    reads: tuple[str, ...]
    part_left: str = ""


def _shared(scheme: Scheme, hazards: ducts.Hazards) -> dict[str, _Shared]:
    def with_hazards(judge: Callable[..., Result]) -> Callable[..., Result]:
        return update_wrapper(partial(judge, hazards=hazards), judge)

    through_ducts = runs.passages(scheme, "duct")
    return {
        "sauna-boundary": _Shared(
            "Fire class round a sauna",
            judge_plating,
            on_topic(scheme, "sauna"),
            READS,
            "Its linings and oven",
        ),
        "closure-class": _Shared(
            "Doors, windows and hatches match their division",
            closures.judge_class,
            closures.closures_in(scheme),
            closures.READS,
            "Their type approval and frames",
        ),
        "door-vents": _Shared(
            "Ventilation openings in B class doors",
            closures.judge_vents,
            closures.closures_in(scheme),
            ("door.vent_area_m2",),
            "Which doors may have them, their height and their grilles",
        ),
        "bare-pipe": _Shared(
            "Bare metal pipes through fire divisions",
            runs.judge_bare_pipe,
            runs.passages(scheme, "pipe"),
            ("pipe.material", "pipe.fire_rating"),
        ),
        "duct-sleeve": _Shared(
            "Sleeves where ducts pass fire divisions",
            runs.judge_duct_sleeve,
            through_ducts,
            tuple(f"duct.{name}" for name in _SLEEVE),
        ),
        "duct-insulation": _Shared(
            "Insulation of ducts at A class divisions", runs.judge_duct_insulation, through_ducts, ("duct.fire_rating",)
        ),
        "fire-damper": _Shared(
            "Fire dampers where ducts pass divisions",
            runs.judge_solas_damper,
            through_ducts,
            ("fire_damper.automatic", "duct.passes_through", "duct.fire_rating", "bulkhead.main_zone"),
            "Closing by hand from both sides, indicators, access and marking",
        ),
        "foreign-duct-wall": _Shared(
            "Wall of a duct between hazardous and living spaces",
            with_hazards(ducts.judge_foreign_wall),
            "duct",
            ("duct.serves", "duct.material", "duct.thickness_mm"),
            "Its supports and stiffening",
        ),
        "foreign-duct-protection": _Shared(
            "Insulation or dampers of such a duct",
            with_hazards(ducts.judge_foreign_protection),
            "duct",
            ("duct.serves", "duct.fire_rating", "duct.insulated_length_m", "fire_damper.automatic"),
        ),
        "draught-stops": _Shared(
            "Spacing of draught stops",
            draught_stops.judge_spacing,
            draught_stops.lined_rooms,
            ("space.use", "space.lining"),
            "The closing of air spaces at each deck",
        ),
    }


def add_shared(
    rules: RuleSet,
    scheme: Scheme,
    scheme_reads: tuple[str, ...],
    applies: Callable[[Ship], None],
    clauses: Mapping[str, str],
    faced: Callable[[str, Ship, Part], None],
    hazards: ducts.Hazards,
) -> None:
    """`faced(attribute, ship, space)` stops as not applicable where the book does not limit that."""
    for slug, rule in _shared(scheme, hazards).items():
        reads = dict.fromkeys(
            [*rule.reads, *(KIND_READS if rule.each in ("duct", draught_stops.lined_rooms) else scheme_reads)]
        )
        rules.rule(
            slug, clauses[slug], rule.title, each=rule.each, applies=applies, reads=reads, part_left=rule.part_left
        )(rule.judge)

    for slug, title, attribute, most, unit in (
        ("facing-heat", "Calorific value of facings", "facing_mj_m2", _MOST_MJ_M2, "MJ/m²"),
        ("facing-volume", "Combustible facings as a veneer", "facing_mm", _MOST_VENEER_MM, "mm"),
    ):
        row = Declared(slug, clauses[slug], title, "space", attribute, fix=_LESS_FACING, most=most, unit=unit)
        rules.declared(replace(row, applies=applies, where=partial(faced, attribute), reads=("space.use",)))

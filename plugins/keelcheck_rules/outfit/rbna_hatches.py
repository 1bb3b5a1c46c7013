"""rbna H: which hatches it covers, what its rules share, and what is left to a surveyor."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import wraps
from typing import Any

from keelcheck import Part, Result, RuleSet, Ship, at_least, for_each, manual, only_if, read_table
from keelcheck_rules.outfit.hatch_loads import SOURCE, Load, load_line_length
from keelcheck_rules.outfit.hatches import Scantling, covers_of, is_exposed_cargo_hatch
from keelcheck_rules.verdicts import undeclared

rules = RuleSet("rbna", "outfit")

_IN_FORCE = datetime.date(2012, 7, 1)
_HIGHEST_YIELD = 355.0
_READS = (
    *("ship.type", "ship.contracted", "ship.constructed", "ship.draught", "ship.load_line_length_m"),
    *("hatch.cargo_hatch", "space.use", "hatch_cover.cover_type", "hatch_cover.material", "hatch.material"),
)
VERTICAL = ("ship.increased_freeboard", "ship.reduced_freeboard")
HORIZONTAL = ("ship.increased_freeboard", "hatch.protected_front")
CORROSION = "ship.car_or_paper_carrier"


def chapter_h(ship: Ship) -> None:
    only_if(ship.get("type") != "bulk_carrier", "Chapter H is not for bulk, ore and combination carriers")
    # A contract precedes the keel, so an early keel settles it.
    signed = ship.get("contracted") or ship.get("constructed", _IN_FORCE)
    only_if(signed >= _IN_FORCE, "The ship was contracted before July 2012")


def _in_scope(ship: Ship, hatch: Part) -> None:
    only_if(is_exposed_cargo_hatch(ship, hatch), "It is not a cargo hatch on an exposed deck")
    only_if(round(load_line_length(ship), 3) >= 24, "The weather loads are defined from a length of 24 m")


def _with_cargo_hatches(ship: Ship) -> None:
    chapter_h(ship)
    only_if(any(is_exposed_cargo_hatch(ship, hatch) for hatch in ship.parts("hatch")), "It has no exposed cargo hatch")


def hatch_rule(
    rules: RuleSet, slug: str, clause: str, title: str, reads: Iterable[str], **options: Any
) -> Callable[..., Any]:
    """Decorates `judge(ship, hatch)`, for each exposed cargo hatch."""

    def add(judge: Callable[[Ship, Part], Any]) -> Callable[[Ship, Part], Any]:
        @wraps(judge)
        def judge_hatch(ship: Ship, hatch: Part) -> Any:
            _in_scope(ship, hatch)
            return judge(ship, hatch)

        read = dict.fromkeys([*_READS, *reads])
        return rules.rule(slug, clause, title, each="hatch", applies=chapter_h, reads=read, **options)(judge_hatch)

    return add


def cover_rule(
    rules: RuleSet, slug: str, clause: str, title: str, reads: Iterable[str], **options: Any
) -> Callable[..., Any]:
    """Decorates `judge(ship, hatch, cover)`, for each steel panel. Bare names in `reads` are the cover's."""

    def add(judge: Callable[[Ship, Part, Part], Any]) -> Any:
        def judge_cover(ship: Ship, hatch: Part, cover: Part) -> Any:
            only_if(cover.get("cover_type") != "pontoon", "A pontoon cover under tarpaulins is outside chapter H")
            only_if(cover["material"] == "steel", "The formulas are for steel covers")
            return judge(ship, hatch, cover)

        def judge_covers(ship: Ship, hatch: Part) -> Any:
            return for_each(covers_of(ship, hatch), lambda cover: judge_cover(ship, hatch, cover))

        judge_covers.__doc__ = judge.__doc__
        read = [name if "." in name else f"hatch_cover.{name}" for name in reads]
        return hatch_rule(rules, slug, clause, title, read, **options)(judge_covers)

    return add


def yield_stress(part: Part) -> float:
    """More than 355 N/mm² counts only with the society's consent."""
    return float(min(part["yield_mpa"], _HIGHEST_YIELD))


def corrosion(ship: Ship, structure: str) -> float:
    light = ship.get("type") in ("container", "passenger") or ship.get("car_or_paper_carrier")
    row = next(row for row in read_table(__package__, "hatch_corrosion.csv") if row["structure"] == structure)
    return float(row["light" if light else "other"])


def cover_corrosion(ship: Ship, cover: Part, double_skin: str) -> tuple[float, list[str]]:
    """The addition, and the absent data that could lower it."""
    addition = corrosion(ship, double_skin if cover.get("cover_type") == "double_skin" else "cover")
    return addition, undeclared(cover, "cover_type") if addition > corrosion(ship, double_skin) else []


def thick_enough(
    what: str,
    actual: Scantling,
    demands: dict[str, float],
    addition: float,
    load: Load | None = None,
    eases: Iterable[str] = (),
    remark: str = "",
) -> Result:
    """Holds a gross thickness against the greatest of several net ones, each under its reason."""
    reason = max(demands, key=demands.__getitem__)
    sums = [f"Net thickness for {name}: {value:.2f} mm" for name, value in demands.items()]
    governs = load is not None and reason == load.where
    result = at_least(
        what,
        actual.value,
        demands[reason] + addition,
        "mm",
        why=f"{reason}, with {addition:g} mm for corrosion,",
        fix="Make it {gap} thicker" + ", or stiffen it more closely" * governs,
        working=[*(load.working if load else ()), *sums, *[SOURCE] * (load is not None)],
        relaxed_by=[*eases, *(load.relaxed_by if load and governs else ())],
    )
    return replace(result, message=result.message + actual.remark + remark)


@rules.rule(
    "hatch-special-design",
    "H1.103, H1.104",
    "Hatch covers that the formulas do not cover",
    basis="manual",
    each="hatch",
    applies=chapter_h,
    reads=_READS,
)
def special_design(ship: Ship, hatch: Part) -> Result:
    """Covers and coamings that are not of steel, pontoon covers and ships under 24 m are left to the society."""
    only_if(is_exposed_cargo_hatch(ship, hatch), "It is not a cargo hatch on an exposed deck")
    if round(load_line_length(ship), 3) < 24:
        return manual("No weather load is defined for a ship under 24 m, so the society must set the scantlings")
    parts = [hatch, *covers_of(ship, hatch)]
    special = [
        part for part in parts if part.get("material", "steel") != "steel" or part.get("cover_type") == "pontoon"
    ]
    only_if(special, "Its covers come under the formulas")
    return manual(
        "A pontoon cover, or a cover or coaming that is not of steel, needs its own approval", elements=special
    )


for _slug, _clause, _title, _reason in (
    (
        "hatch-construction",
        "H1.301, H1.401, H1.403, H5.101, H5.201, H5.203, H6.203, H6.303, H6.401, H6.402, H6.404, H6.405",
        "Materials and details of hatch covers and coamings",
        "steel grades, continuity, container foundations, packing, drains, end brackets, welds and the structure"
        " under the deck are judged from the drawings",
    ),
    (
        "hatch-cargo-loads",
        "H2.401, H2.402, H2.501 to H2.503, H2.601, H3.202, H3.306",
        "Cargo, container and wheel loads on hatch covers",
        "the formulas for the accelerations and the container forces are lost, so the declared cargo pressure is"
        " taken on trust",
    ),
    (
        "hatch-strength-proof",
        "H3.101, H3.304, H3.305, H3.401, H3.501, H3.502, H4",
        "Stresses and buckling of hatch covers",
        "they need a grillage or finite element calculation",
    ),
    (
        "hatch-closing-details",
        "H7.101 to H7.105, H7.202",
        "Securing devices and supports of hatch covers",
        "the formulas for the devices' area, lifting stress and bearing pressure are lost, and the rest is detail",
    ),
    (
        "hatch-steel-renewal",
        "H8.201 to H8.203",
        "Renewal of worn hatch covers",
        "it rests on thicknesses gauged in service",
    ),
):
    rules.manual(_slug, _clause, _title, _reason, applies=_with_cargo_hatches)

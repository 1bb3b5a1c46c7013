"""rbna H1 to H3: the loads and scantlings of hatch covers."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, at_most, for_each, only_if
from keelcheck_rules.outfit.hatch_loads import SOURCE, Load, edge_load, vertical_load
from keelcheck_rules.outfit.hatches import (
    Scantling,
    plating_of,
    stiffener_spacing,
    stiffener_span,
)
from keelcheck_rules.outfit.judging import whichever
from keelcheck_rules.outfit.rbna_hatches import (
    CORROSION,
    HORIZONTAL,
    VERTICAL,
    cover_corrosion,
    cover_rule,
    thick_enough,
    yield_stress,
)
from keelcheck_rules.verdicts import undeclared

rules = RuleSet("rbna", "outfit")

_PRESSURE = (*VERTICAL, "cargo_pressure_kn_m2", "yield_mpa", "stiffener_spacing_mm")


def _pressure(ship: Ship, hatch: Part, cover: Part) -> Load:
    """On the foremost plate field: the weather's, or the cargo's if greater. `_with_cargo` asks for the latter."""
    x = float(cover.bounds[1, 0]) - stiffener_spacing(ship, cover).value / 2000
    weather, cargo = vertical_load(ship, hatch, x), cover.get("cargo_pressure_kn_m2", 0.0)
    if cargo > weather.pressure:
        return Load(cargo, f"a cargo pressure of {amount(cargo, 'kN/m²')}", weather.working)
    return replace(weather, where=f"a weather load of {weather.pressure:.1f} kN/m²")


def _with_cargo(cover: Part, result: Result) -> Result:
    """A failure under the weather alone is sure, but a pass is not."""
    if result.status == "pass":
        cover["cargo_pressure_kn_m2"]
    return result


@cover_rule(
    rules,
    "hatch-cover-load",
    "H2.101, H2.201 to H2.203, Table T.H2.101.1",
    "Vertical weather load on a hatch cover",
    [*VERTICAL, "design_pressure_kn_m2", "panels"],
)
def cover_load(ship: Ship, hatch: Part, cover: Part) -> Result:
    """Takes the load at the middle of the foremost panel, from its place along the ship and the height of its deck.
    A part that does not say how many `panels` it stands for takes the load at its fore end."""
    fore, length, panels = float(cover.bounds[1, 0]), float(cover.size[0]), cover.get("panels")
    load = vertical_load(ship, hatch, fore - (length / panels / 2 if panels else 0.0))
    eased = not panels and vertical_load(ship, hatch, fore - length / 2).pressure < load.pressure
    return at_least(
        "The design weather load",
        cover["design_pressure_kn_m2"],
        round(load.pressure, 2),
        "kN/m²",
        why=load.where,
        fix="Design the cover for {gap} more",
        working=[*load.working, SOURCE],
        relaxed_by=[*load.relaxed_by, *["panels"] * eased],
    )


@cover_rule(
    rules,
    "hatch-cover-plating",
    "H1.501 to H1.504, H3.201, H8.101",
    "Top plating of a hatch cover",
    [*_PRESSURE, CORROSION, "thickness_mm", "flange_stress_mpa"],
)
def cover_plating(ship: Ship, hatch: Part, cover: Part) -> Result:
    """t = 0.0158 Fp s √(p / 0.95 σF), at least 6 mm and 1 % of the spacing, plus corrosion. Thickness and spacing
    are measured where the cover is drawn as plates. The flange stress is asked for only if Fp decides."""
    load, spacing, steel = _pressure(ship, hatch, cover), stiffener_spacing(ship, cover), yield_stress(cover)
    addition, eases = cover_corrosion(ship, cover, "double_skin_plating")

    def judge(stress: float) -> Result:
        usage = stress / (0.8 * steel)
        factor = 1.9 * usage if usage >= 0.8 - 1e-9 else 1.5
        loaded = 0.0158 * factor * spacing.value * math.sqrt(load.pressure / (0.95 * steel))
        demands = {load.where: loaded, "the least thickness": max(6.0, 0.01 * spacing.value)}
        shown = replace(load, working=(*load.working, f"s = {spacing.value:g} mm, σF = {steel:g}, Fp = {factor:.2f}"))
        return thick_enough("The top plate", plating_of(cover), demands, addition, shown, eases, spacing.remark)

    known = cover.get("flange_stress_mpa")
    return _with_cargo(cover, whichever(judge, 0.8 * steel, 0.0, known, lambda: cover["flange_stress_mpa"]))


@cover_rule(
    rules,
    "hatch-cover-stiffeners",
    "H3.301, H3.302",
    "Stiffeners of a hatch cover",
    [*_PRESSURE, "stiffener_span_m", "stiffener_modulus_cm3", "stiffener_shear_area_cm2"],
    part_left="Stiffeners that are not held at both ends",
)
def cover_stiffeners(ship: Ship, hatch: Part, cover: Part) -> Iterator[object]:
    """Z = p s l² / 12 σa and A = 8.7 p s l / σa, with σa = 0.8 σF, against the declared net values."""
    load, spacing, span = _pressure(ship, hatch, cover), stiffener_spacing(ship, cover), stiffener_span(ship, cover)
    shear = load.pressure * spacing.value * span.value / (0.8 * yield_stress(cover))
    working = [*load.working, f"s = {spacing.value:g} mm, l = {span.value:g} m, σF = {yield_stress(cover):g}", SOURCE]

    def judge(need: tuple[str, str, float, str]) -> Result:
        name, what, required, unit = need
        fix = "Choose a section with {gap} more, or shorten the span"
        result = at_least(
            what, cover[name], required, unit, why=load.where, fix=fix, working=working, relaxed_by=load.relaxed_by
        )
        return _with_cargo(cover, replace(result, message=result.message + span.remark))

    needs = [
        ("stiffener_modulus_cm3", "The stiffeners' net section modulus", shear * span.value / 12, "cm³"),
        ("stiffener_shear_area_cm2", "The stiffeners' net shear area", 8.7e-3 * shear, "cm²"),
    ]
    yield from for_each(needs, judge)


@cover_rule(
    rules,
    "hatch-cover-flat-bars",
    "H3.303",
    "Slenderness of flat bar stiffeners",
    ["stiffener_profile", "stiffener_height_mm", "stiffener_web_mm", "yield_mpa", CORROSION],
    basis="declared",
    part_left="Buckling stiffeners",
)
def flat_bars(ship: Ship, hatch: Part, cover: Part) -> Result:
    """Height over net thickness, against 15 √(235/σF)."""
    only_if(cover["stiffener_profile"] == "flat_bar", "Its stiffeners are not flat bars")
    addition, eases = cover_corrosion(ship, cover, "double_skin_internals")
    ratio = 15 * math.sqrt(235 / cover["yield_mpa"])
    demands = {f"a height of {ratio:.1f} times the thickness": cover["stiffener_height_mm"] / ratio}
    return thick_enough("The flat bar", Scantling(cover["stiffener_web_mm"]), demands, addition, eases=eases)


def _least_plating(ship: Ship, cover: Part, what: str, name: str, structure: str) -> Result:
    addition, eases = cover_corrosion(ship, cover, structure)
    demands = {"the least thickness": 5.0, "the stiffener spacing": 6.5e-3 * stiffener_spacing(ship, cover).value}
    return thick_enough(what, Scantling(cover[name]), demands, addition, eases=eases)


@cover_rule(
    rules,
    "hatch-cover-bottom",
    "H3.203",
    "Lower plating of a double skin cover",
    ["bottom_mm", "stiffener_spacing_mm", CORROSION],
    basis="declared",
    part_left="The lower plating of box girders",
)
def bottom_plating(ship: Ship, hatch: Part, cover: Part) -> Result:
    """6.5 s and at least 5 mm, plus corrosion. The plating is taken to be a strength member."""
    only_if(cover["cover_type"] == "double_skin", "It has a single skin")
    return _least_plating(ship, cover, "The lower plating", "bottom_mm", "double_skin_plating")


@cover_rule(
    rules,
    "hatch-cover-webs",
    "H3.402",
    "Girder webs of a hatch cover",
    ["girder_web_mm", "stiffener_spacing_mm", CORROSION],
    basis="declared",
)
def girder_webs(ship: Ship, hatch: Part, cover: Part) -> Result:
    """6.5 s and at least 5 mm, plus corrosion, with the spacing of the top plate's stiffeners."""
    return _least_plating(ship, cover, "The girder web", "girder_web_mm", "double_skin_internals")


@cover_rule(
    rules,
    "hatch-cover-skirt",
    "H2.301, H3.402",
    "Edge girders of a hatch cover",
    [*HORIZONTAL, "skirt_mm", "stiffener_spacing_mm", "yield_mpa", CORROSION],
    part_left="The edge girders' moment of inertia, whose formula is lost",
)
def skirt(ship: Ship, hatch: Part, cover: Part) -> Result:
    """t = 0.0158 s √(pA / 0.95 σF), at least 8.5 s and 5 mm, plus corrosion, on the worst of its outer faces."""
    load, spacing = edge_load(ship, hatch, cover), stiffener_spacing(ship, cover).value
    demands = {
        load.where: 0.0158 * spacing * math.sqrt(load.pressure / (0.95 * yield_stress(cover))),
        "the least thickness": max(5.0, 8.5e-3 * spacing),
    }
    addition, eases = cover_corrosion(ship, cover, "double_skin_plating")
    return thick_enough("The edge girder", Scantling(cover["skirt_mm"]), demands, addition, load, eases)


@cover_rule(
    rules,
    "hatch-cover-girder-spacing",
    "H1.402",
    "Spacing of a hatch cover's girders",
    ["girder_spacing_m", "girder_span_m", "finite_elements"],
    basis="declared",
)
def girder_spacing(ship: Ship, hatch: Part, cover: Part) -> Result:
    """A third of the girders' span, unless the cover is proved with finite elements."""
    only_if(not cover.get("finite_elements"), "Its strength is proved with finite elements")
    spacing, span, eases = cover["girder_spacing_m"], cover["girder_span_m"], undeclared(cover, "finite_elements")
    why = f"a span of {amount(span, 'm')}"
    return at_most("The girder spacing", spacing, span / 3, "m", why=why, fix="Add a girder", relaxed_by=eases)


@cover_rule(
    rules,
    "hatch-cover-deflection",
    "H3.102",
    "Deflection of a hatch cover",
    ["deflection_mm", "girder_span_m"],
    basis="declared",
    part_left="Mixed stowage of containers, and contact with the cargo below",
)
def deflection(ship: Ship, hatch: Part, cover: Part) -> Result:
    """The calculated deflection against 0.0056 times the greatest span."""
    span, fix = cover["girder_span_m"], "Stiffen the girders to take {gap} off it"
    return at_most("The deflection", cover["deflection_mm"], 5.6 * span, "mm", why=f"a span of {span:g} m", fix=fix)

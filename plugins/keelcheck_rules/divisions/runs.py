"""Pipes and ducts where they pass fire divisions. The limits are those of SOLAS, which two of the books repeat."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from keelcheck import MissingData, Part, Result, Ship, amount, at_least, only_if, verdict
from keelcheck.arrangement import Penetration, boundaries_of, parts_near
from keelcheck.geometry import Array, distances
from keelcheck_rules.divisions.demands import A0, BURNS, NONE, is_rated, lack_of, rank
from keelcheck_rules.divisions.schemes import Division, Scheme, divisions
from keelcheck_rules.divisions.spaces import is_open_air

SMALL_DUCT, DAMPED_DUCT = 0.02, 0.075
SLEEVE_MM, SLEEVE_THICKNESS_MM = 900.0, 3.0
# The clauses say "adjacent" and "close": this far from the plating to the damper's middle, beyond half the duct.
DAMPER_REACH = 1.0
_SHORT_SLEEVE_MM, _B_SLEEVE_MM, _B_THICKNESS_MM, _LARGE_PIPE_MM = 200.0, 600.0, 1.8, 150.0


@dataclass(frozen=True)
class Passage:
    """One pipe or duct through one division."""

    place: Penetration
    division: Division

    @property
    def part(self) -> Part:
        return self.place.part

    @property
    def identity(self) -> str:
        return f"{self.part.identity} through {self.division.identity}"

    @property
    def name(self) -> str:
        return f"{self.part.name} between {self.division.name}"

    @property
    def fire_class(self) -> str:
        """The class demanded of the division. Raises `MissingData` if that is not known."""
        demand = self.division.demand
        if demand.doubt and isinstance(demand.doubt.cause, MissingData) and rank(demand.least) < rank(A0):
            raise demand.doubt.cause
        return (demand.doubt.settled_by or A0) if demand.doubt and demand.least == NONE else demand.least

    @property
    def free_area(self) -> float:
        return free_area(self.part, self.place.area)

    def placed(self, result: Result) -> Result:
        return replace(result, elements=[self.part, *self.division.boundary.divisions], location=self.place.point)


def free_area(duct: Part, outside: float) -> float:
    """The section inside its walls, taking the least wall that a section of this area can have: a circle's."""
    wall = duct.get("thickness_mm", 0.0) / 1000
    return round(max(0.0, outside - wall * 3.54 * outside**0.5), 5)


def passages(scheme: Scheme, role: str) -> Callable[[Ship], list[Passage]]:
    def each(ship: Ship) -> list[Passage]:
        only_if(ship.parts(role), f"The ship file says that the ship has no {role}")
        return [
            Passage(place, division)
            for division in divisions(ship, scheme)
            if not is_open_air(division.boundary)
            for place in division.boundary.penetrations
            if place.part.role == role
        ]

    return each


def _steel_length_mm(passage: Passage, thickness: float, each_side: bool) -> float:
    """How much steel of this thickness lines the hole: the sleeve, or the run itself if that is more."""
    part, own = passage.part, 0.0
    if part.get("material") == "steel" and part.get("thickness_mm", 0.0) >= thickness:
        axis = passage.division.boundary.patches[0].axis if passage.division.boundary.patches else 2
        offsets = part.mesh.vertices - passage.place.point
        reach = np.abs(offsets).max(axis=1) * np.sign(offsets[:, axis])
        sides = max(reach.max(), 0.0), max(-reach.min(), 0.0)
        own = 1000 * float(min(sides) if each_side else sum(sides))
    sleeve = part.get("sleeve_length_mm", 0.0) / (2 if each_side else 1)
    return float(sleeve if sleeve > own and (not thickness or part["sleeve_thickness_mm"] >= thickness) else own)


def _sleeve(passage: Passage, length: float, thickness: float, why: str, each_side: bool = False) -> Result:
    part, sides = passage.part, " on each side" * each_side
    found = _steel_length_mm(passage, thickness, each_side)
    other_ways = ["approved_penetrations"] * (part.role == "pipe")
    absent = [name for name in other_ways if part.get(name) is None]
    if found < length - 0.5:
        if part.get("sleeve_length_mm") is None:
            raise lack_of(part, "sleeve_length_mm")
        if part.get("material", "steel") == "steel":
            absent += [name for name in ("material", "thickness_mm") if part.get(name) is None]
    thick = f" of {amount(thickness, 'mm')} or more" if thickness else ""
    return passage.placed(
        at_least(
            f"The steel lining{thick}{sides}, where {passage.part.name} passes between {passage.division.name},",
            found,
            length,
            "mm",
            why=why,
            fix=f"Fit a steel sleeve{thick}, {amount(length, 'mm')} long{sides}"
            + ", or an approved seal" * bool(other_ways),
            drawn=True,
            relaxed_by=absent,
        )
    )


def _accepted(passage: Passage, how: str) -> Result:
    message = f"{passage.name} is {how}, which a division of class {passage.fire_class} allows"
    return passage.placed(verdict(True, message, fix="", measured=how, required="a tight penetration"))


def _burns_through(passage: Passage) -> Result:
    pipe = passage.part
    result = verdict(
        False,
        f"{passage.name} is of {pipe['material']} and would leave a hole in an A class division, sleeved or not",
        fix="Fit an approved seal, or make the length that passes the division of steel",
        measured=pipe["material"],
        required="steel, or an approved seal",
        relaxed_by=["approved_penetrations"] * (pipe.get("approved_penetrations") is None),
    )
    return passage.placed(result)


def judge_pipe(ship: Ship, passage: Passage, each_side: bool = False) -> Result:
    pipe, fire_class = passage.part, passage.fire_class
    only_if(fire_class[0] in "AB", "Its division is neither A nor B class")
    if pipe.get("approved_penetrations"):
        return _accepted(passage, "sealed in an approved way")
    if fire_class[0] == "A":
        if pipe["material"] in BURNS:
            return _burns_through(passage)
        return _sleeve(passage, SLEEVE_MM, SLEEVE_THICKNESS_MM, "an A class division", each_side)
    if pipe.get("material") in ("steel", "copper") or (
        pipe.get("sleeve_length_mm") is None and pipe["material"] in ("steel", "copper")
    ):
        return _accepted(passage, f"of {pipe['material']}")
    large = passage.place.width * 1000 >= _LARGE_PIPE_MM - 0.5
    why = f"a pipe {'from' if large else 'under'} 150 mm in a B class division"
    return _sleeve(passage, SLEEVE_MM if large else _B_SLEEVE_MM, _B_THICKNESS_MM, why)


def judge_bare_pipe(ship: Ship, passage: Passage) -> Result:
    """Steel and copper melt above 950 °C, and aluminium below 850 °C, so that must be insulated."""
    pipe = passage.part
    only_if(passage.fire_class[0] in "AB", "Its division is neither A nor B class")
    material = pipe["material"]
    only_if(material in ("steel", "copper", "aluminium"), "It is not of metal")
    insulated = pipe.get("fire_rating") not in (None, NONE, "C", "B-0", A0)
    return passage.placed(
        verdict(
            material != "aluminium" or insulated,
            f"{passage.name} is {'insulated' if insulated else 'bare'} {material}; bare metal must not melt in a fire",
            fix="Insulate it, or make this length of steel",
            measured=material,
            required="steel, copper or insulated",
            relaxed_by=["fire_rating"] * (pipe.get("fire_rating") is None),
        )
    )


def judge_duct_sleeve(ship: Ship, passage: Passage) -> Result:
    """The duct's section is measured where it passes. Its own wall is the sleeve if that is thick steel."""
    fire_class, small = passage.fire_class, passage.free_area <= SMALL_DUCT
    size = f"a duct of {amount(passage.free_area, 'm²', 3)}"
    if fire_class[0] == "A":
        length = _SHORT_SLEEVE_MM if small else SLEEVE_MM
        return _sleeve(passage, length, SLEEVE_THICKNESS_MM, f"{size} in an A class division")
    in_b_class = fire_class[0] == "B" and not passage.division.boundary.is_deck
    only_if(in_b_class and not small, "Neither its division nor its size calls for a sleeve")
    return _sleeve(passage, SLEEVE_MM, 0.0, f"{size} in a B class bulkhead")


def judge_duct_insulation(ship: Ship, passage: Passage) -> Result:
    """A duct of more than 0.02 m², or its sleeve, must be insulated like the division."""
    duct, needed = passage.part, passage.fire_class
    only_if(rank(needed) > rank(A0) and passage.free_area > SMALL_DUCT, "It is small, or its division is not insulated")
    found = duct["fire_rating"]
    return passage.placed(
        verdict(
            rank(found) >= rank(needed),
            f"{passage.name} is insulated to {found}; its division needs {needed}",
            fix=f"Insulate it to {needed} for 450 mm on each side",
            measured=found,
            required=needed,
            limit="min",
            relaxed_by=passage.division.demand.relaxed_by,
        )
    )


def damper_at(ship: Ship, duct: Part, place: Penetration) -> Part | None:
    """The fire damper on this duct at the place, an automatic one for choice."""
    ship.parts("fire_damper")
    reach = DAMPER_REACH + place.width / 2
    near = [
        damper
        for damper in parts_near(ship, place.point, "fire_damper", within=reach)
        if np.linalg.norm(damper.centre - place.point) <= reach and _is_on(damper, duct, place.point)
    ]
    return max(near, key=lambda damper: (False, None, True).index(damper.get("automatic")), default=None)


def _is_on(damper: Part, duct: Part, point: Array) -> bool:
    """It meets the duct, or stands in line with it across the plating."""
    in_line = ((damper.bounds[0] <= point) & (point <= damper.bounds[1])).sum() >= 2
    return bool(in_line or distances(duct.mesh, damper.centre)[0] <= damper.size.max() / 2)


def judge_damper(ship: Ship, passage: Passage, why: str) -> Result:
    damper = damper_at(ship, passage.part, passage.place)
    found = "no damper" if damper is None else "automatic damper" if damper["automatic"] else "manual damper"
    state = "no fire damper" if damper is None else f"{damper.name}, which is {found.split()[0]}"
    result = verdict(
        found == "automatic damper",
        f"{passage.name} has {state}; {why} needs an automatic one",
        fix=f"Fit an automatic fire damper within {amount(DAMPER_REACH, 'm')} of the division",
        measured=found,
        required="automatic damper",
    )
    return passage.placed(result)


def judge_solas_damper(ship: Ship, passage: Passage) -> Result:
    """Needed at every main zone boundary, and at an A class division for a duct of more than 0.075 m².

    A duct that is insulated like the division needs none where it only crosses a space that is A class all round.
    """
    if passage.division.demand.topic == "zone":
        return judge_damper(ship, passage, "a main vertical zone's boundary")
    fire_class, duct = passage.fire_class, passage.part
    only_if(fire_class[0] == "A" and passage.free_area > DAMPED_DUCT, "It is small, or its division is not A class")
    crossed = [side for side in passage.division.boundary.sides if {*side.names} & {*duct.get("passes_through", ())}]
    sealed = any(
        all(is_open_air(each) or is_rated(each, A0) for each in boundaries_of(ship, space)) for space in crossed
    )
    insulated = rank(duct.get("fire_rating", NONE)) >= rank(fire_class)
    only_if(not (sealed and insulated), "It only crosses an A class space, and is insulated like the division")
    return judge_damper(ship, passage, f"a duct of {amount(passage.free_area, 'm²', 3)} in an A class division")

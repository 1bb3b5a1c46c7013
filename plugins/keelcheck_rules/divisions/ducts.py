"""What ducts are made of, and the spaces that they lead through."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from keelcheck import Part, Result, Ship, amount, at_least, listed, manual, measurement, only_if, verdict
from keelcheck.arrangement import Boundary, Penetration, boundaries_of, space_of
from keelcheck_rules.divisions.demands import A60, BURNS
from keelcheck_rules.divisions.runs import DAMPED_DUCT, SMALL_DUCT, damper_at, free_area
from keelcheck_rules.divisions.schemes import Scheme, divisions
from keelcheck_rules.divisions.spaces import LIVING, counts_as_category_a, has_use, use_of
from keelcheck_rules.space_kinds import VEHICLE

MATERIAL_READS = ("duct.material", "duct.thickness_mm")
_SHORT_DUCT = 2.0
_FLANGE = 0.04
_INSULATED_BEYOND = 5.0
_WALL_BY_WIDTH = ((300.0, 760.0), (3.0, 5.0))


class Hazards(NamedTuple):
    """Which ducts a book calls foreign.

    They serve a kind of space in `served` and enter one with a use in `guarded`, or serve the accommodation and enter
    a kind in `crossed`.
    """

    served: tuple[str, ...] = ("machinery", "galley", "vehicle")
    crossed: tuple[str, ...] = ("machinery", "galley", "vehicle")
    guarded: tuple[str, ...] = LIVING


def _places(ship: Ship, duct: Part) -> list[Penetration]:
    return [place for each in boundaries_of(ship, duct) for place in each.penetrations if place.part is duct]


def _longest(duct: Part) -> Part:
    """The box round a whole run with bends says nothing of its section, or of where it lies."""
    return max(duct.solids or [duct], key=lambda length: float(length.size.max()))


def _length(duct: Part) -> float:
    return float(max(duct.size.max(), sum(piece.size.max() for piece in duct.solids if piece.size.min() > _FLANGE)))


def _section(ship: Ship, duct: Part) -> tuple[float, float]:
    """Its free area and its width: where it passes plating, or else from the box round a straight length."""
    if places := _places(ship, duct):
        return free_area(duct, max(place.area for place in places)), max(place.width for place in places)
    least, middle, _ = np.sort(_longest(duct).size)
    return free_area(duct, least * middle), float(middle)


@measurement
def _rated(ship: Ship, scheme: Scheme) -> set[Boundary]:
    return {each.boundary for each in divisions(ship, scheme) if each.demand.least[0] in "AB"}


def judge_material(ship: Ship, duct: Part, scheme: Scheme | None = None, large_of_steel: bool = False) -> Result:
    """With `scheme`, a short and small end piece that passes none of its divisions may be combustible."""
    material, area = duct["material"], _section(ship, duct)[0]
    steel_only = large_of_steel and area >= DAMPED_DUCT
    short = area <= SMALL_DUCT and _length(duct) <= _SHORT_DUCT + 0.0005
    if material in BURNS and short and scheme and _rated(ship, scheme).isdisjoint(boundaries_of(ship, duct)):
        return manual(
            f"{duct.name} is a short {material} duct: it may be so only at a terminal, with low flame spread, "
            "and 600 mm or more from any A or B class division"
        )
    required = "steel" if steel_only else "non-combustible"
    return verdict(
        material == "steel" if steel_only else material not in BURNS,
        f"{duct.name}, of {amount(area, 'm²', 3)}, is of {material}; it must be {required}",
        fix="Make it of steel",
        measured=material,
        required=required,
    )


def _hazard_of(space: Part) -> str | None:
    if counts_as_category_a(space):
        return "machinery"
    return "galley" if has_use(space, "galley") else "vehicle" if has_use(space, *VEHICLE) else None


def foreign_spaces(ship: Ship, duct: Part, hazards: Hazards) -> list[Part]:
    """The spaces on its way that should have nothing to do with it. Stops as not applicable if there are none."""
    ship.parts("space")
    on_its_way = [space_of(ship, _longest(duct)), *(side for each in boundaries_of(ship, duct) for side in each.sides)]
    spaces = [space for space in dict.fromkeys(on_its_way) if space is not None and use_of(space) != "tank"]
    only_if(any(_hazard_of(space) or has_use(space, *LIVING) for space in spaces), "It passes no space of concern")
    serves = duct["serves"]
    if serves == "accommodation":
        foreign = [space for space in spaces if _hazard_of(space) in hazards.crossed]
    else:
        only_if(serves in hazards.served, "The clause leaves out ducts that serve such spaces")
        foreign = [space for space in spaces if has_use(space, *hazards.guarded) and _hazard_of(space) != serves]
    only_if(foreign, "It keeps out of the spaces that it must not endanger")
    return foreign


def judge_foreign_steel(ship: Ship, duct: Part, hazards: Hazards) -> Result:
    """A duct of a hazardous space that enters the accommodation, or the reverse, must be of steel."""
    through = listed(space.name for space in foreign_spaces(ship, duct, hazards))
    material = duct["material"]
    return verdict(
        material == "steel",
        f"{duct.name} serves {duct['serves']} and passes through {through}; it is of {material} and must be of steel",
        fix=f"Make it of steel, or lead it clear of {through}",
        measured=material,
        required="steel",
    )


def judge_foreign_wall(ship: Ship, duct: Part, hazards: Hazards) -> Result:
    """A duct of a hazardous space in the accommodation, or the reverse, needs 3 to 5 mm of steel by its width."""
    result = judge_foreign_steel(ship, duct, hazards)
    if result.status == "fail":
        return result
    width = round(_section(ship, duct)[1] * 1000)
    through = listed(space.name for space in foreign_spaces(ship, duct, hazards))
    return at_least(
        f"The wall of {duct.name}, which passes through {through},",
        duct["thickness_mm"],
        round(float(np.interp(width, *_WALL_BY_WIDTH)), 2),
        "mm",
        why=f"a duct {width} mm wide",
        fix="Make it {gap} thicker, or lead it clear of those spaces",
    )


def judge_foreign_protection(ship: Ship, duct: Part, hazards: Hazards) -> Result:
    """It is A-60 throughout, or has automatic dampers at the hazardous space's boundary.

    A duct that serves such a space must then be A-60 for 5 m beyond the dampers as well.
    """
    foreign = foreign_spaces(ship, duct, hazards)
    outgoing, through = duct["serves"] != "accommodation", listed(space.name for space in foreign)
    found = A60
    if duct.get("fire_rating") != A60:
        places = [
            place
            for each in boundaries_of(ship, duct)
            if each.other is not None and any(_hazard_of(side) in hazards.crossed for side in each.sides)
            for place in each.penetrations
            if place.part is duct
        ]
        dampers = [damper_at(ship, duct, place) for place in places]
        damped = bool(dampers) and all(damper is not None and damper["automatic"] for damper in dampers)
        lagged = not outgoing or (damped and duct["insulated_length_m"] >= _INSULATED_BEYOND)
        found = "dampers" if damped and lagged else duct["fire_rating"]
    otherwise = "automatic dampers" + " with A-60 for 5 m beyond them" * outgoing
    return verdict(
        found in (A60, "dampers"),
        f"{duct.name} serves {duct['serves']} and passes through {through}; "
        f"its protection is {found}, and it needs A-60 throughout or {otherwise}",
        fix=f"Insulate it to A-60, or fit {otherwise}",
        measured=found,
        required=A60,
    )

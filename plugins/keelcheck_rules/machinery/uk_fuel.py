"""uk-passenger Schedule 8: where oil is stored, and how it is sounded and piped."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from keelcheck import MissingData, Part, Result, RuleSet, Ship, at_least, listed, manual, only_if, verdict
from keelcheck.arrangement import parts_near, shelter_of
from keelcheck.geometry import contains
from keelcheck_rules.machinery.judging import modelled
from keelcheck_rules.machinery.oil import abaft_fore_peak, category_a_around, flash_point_in, fuel_tanks, oil_tanks
from keelcheck_rules.machinery.rooms import ACCOMMODATION, CATEGORY_A, MACHINERY
from keelcheck_rules.machinery.runs import each_pipe, of_steel
from keelcheck_rules.machinery.tanks import (
    OILS,
    hot_parts_under,
    require_what_is_under,
    sides_open_to,
)
from keelcheck_rules.rulebooks import FEBRUARY_1992, from_1984
from keelcheck_rules.verdicts import separately

rules = RuleSet("uk-passenger", "machinery")

_OIL = ("ship.constructed", "tank.content")


@rules.rule(
    "fuel-in-machinery-space",
    "Schedule 8, 4, 5(2)",
    "Fuel tanks in machinery spaces of category A",
    each=fuel_tanks,
    applies=from_1984,
    reads=[*_OIL, *CATEGORY_A, "tank.flash_point_c"],
    part_left="Whether the tank has to be there, is part of the structure, and shares as little boundary as it can",
)
def fuel_in_machinery_space(ship: Ship, tank: Part) -> Result | Iterator[object]:
    """A tank above the double bottom that lies within the outline of such a space must have an upright side on the
    space's boundary, and hold fuel with a flash point of 60 °C or more. The emergency generator's own tank, in its
    room, comes under Schedule 7."""
    room = category_a_around(ship, tank)
    if room is None:
        message = "It lies in the double bottom or outside the spaces of category A"
        return verdict(True, message, fix="", measured="outside", required="outside")
    return separately(
        sides=lambda: at_least(
            f"The number of its sides on the boundary of {room.name}",
            sides_open_to(tank, room).count(False),
            1,
            "",
            fix="Move it out of the space, or build it against a bulkhead or the shell",
            elements=[tank, room],
        ),
        flash=lambda: flash_point_in(tank, room),
    )


@rules.rule(
    "oil-over-hot-surface",
    "Schedule 8, 5(4), 8(1) to 8(3)",
    "No oil tank directly above a hot surface",
    each=oil_tanks,
    applies=from_1984,
    reads=[*_OIL, "space.use"],
    part_left="The other demands that paragraph 8 carries over to lubricating and other oils",
)
def oil_over_hot_surface(ship: Ship, tank: Part) -> Result:
    """Engines, generators, boilers and `hot_surface` parts under the tank's outline in plan, unless a deck between
    them closes off another space. A machinery space under the tank must show its machines."""
    under = hot_parts_under(ship, tank)
    if under:
        tank["content"]
    else:
        require_what_is_under(ship, tank)
    return verdict(
        not under,
        f"It lies directly above {listed(part.name for part in under) or 'nothing hot'}",
        fix="Move the tank or the hot part aside, or put a tight deck and a cofferdam between them",
        measured=len(under),
        required=0,
        limit="max",
        elements=[tank, *under],
        location=next(iter(under.values()), None),
    )


rules.rule(
    "fuel-in-fore-peak",
    "Schedule 8, 5(5)",
    "No fuel in the fore peak",
    each=fuel_tanks,
    applies=from_1984,
    reads=[*_OIL, "bulkhead.watertight", "bulkhead.collision"],
)(abaft_fore_peak)


@rules.rule(
    "oil-pipe-material",
    "Schedule 8, 5(10)",
    "Material of fuel and lubricating oil pipes",
    basis="declared",
    applies=from_1984,
    reads=["ship.constructed", "pipe.system", "pipe.material"],
)
def oil_pipe_material(ship: Ship) -> Iterator[object]:
    """Steel passes, and any other material is left to a surveyor."""
    return each_pipe(ship, ("fuel", "lube_oil"), of_steel, "oil pipe")


def _sounded_tank(ship: Ship, pipe: Part) -> Part:
    low = pipe.mesh.vertices[pipe.mesh.vertices[:, 2] < pipe.bounds[0, 2] + 0.01].mean(axis=0)
    for depth in (0.05, -0.05):
        for tank in parts_near(ship, low, "tank", within=0.1):
            if contains(tank.mesh, low + np.array([0, 0, depth]))[0]:
                return tank
    raise MissingData("the tank that it sounds", "Model the pipe down to its tank.", [pipe])


@rules.rule(
    "sounding-pipe-end",
    "Schedule 8, 6, 7",
    "Where the sounding pipe of an oil tank ends",
    each=modelled("sounding_pipe"),
    applies=from_1984,
    reads=[*_OIL, "space.use", "sounding_pipe.self_closing"],
    part_left="Other risks of ignition at its end, and level gauges",
)
def sounding_pipe_end(ship: Ship, pipe: Part) -> Result:
    """Not in a passenger or crew space, nor from February 1992 in a machinery space. There, a self-closing end is
    left to a surveyor, who may permit it."""
    only_if(_sounded_tank(ship, pipe)["content"] in OILS, "It sounds no oil tank")
    ship.parts("space")
    end = pipe.mesh.vertices[pipe.mesh.vertices[:, 2] > pipe.bounds[1, 2] - 0.01].mean(axis=0) + np.array([0, 0, 0.05])
    rooms = [space for space in parts_near(ship, end, "space") if contains(space.mesh, end)[0]]
    room = min(rooms, key=lambda space: abs(space.mesh.volume), default=None)
    if room is None and shelter_of(ship, end)[0]:
        raise MissingData("the space that it ends in", "Model that room as a space, and give it its use.", [pipe])
    use = room["use"] if room else "open_deck"
    in_machinery = use in MACHINERY and ship["constructed"] >= FEBRUARY_1992
    message = f"It ends in {room.name if room else 'the open'}"
    if in_machinery and pipe.get("self_closing"):
        return manual(f"{message}, self-closing: that needs a permit, a level gauge and distance from anything hot")
    return verdict(
        not in_machinery and use not in ACCOMMODATION,
        f"{message}"
        + (", a machinery space" if in_machinery else ", a passenger or crew space" * (use in ACCOMMODATION)),
        fix="Lead it up to the open deck",
        measured=use,
        required="no accommodation" + " or machinery space" * in_machinery,
        location=end,
        relaxed_by=["self_closing"] if in_machinery and pipe.get("self_closing") is None else [],
    )


rules.manual(
    "fuel-system",
    "Schedule 8, 1, 2, 3, 9(1) to 9(4)",
    "Safety of the fuel system",
    "its reliability, a boiler's two fuel units, the jackets and screens of its lines and the lagging of surfaces over"
    " 220 °C are judged from the diagrams and on board",
)
rules.manual(
    "fuel-fittings",
    "Schedule 8, 5(1), 5(3), 5(6) to 5(9)",
    "Fittings of oil tanks and lines",
    "lighting, save-alls, drains, remote valves, relief and venting, and any sounding pipes and oil pipes that are not"
    " modelled are judged from the diagrams and on board",
    applies=from_1984,
)

"""How far one must walk to the nearest extinguisher or call point, and from one to the next."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet
from scipy.spatial import KDTree

from keelcheck import Layer, MissingData, Part, Plan, Result, Ship, at_most, measurement, verdict
from keelcheck.arrangement import Floor, Link, Reach, boundaries_of, level_at, walking_map
from keelcheck_rules.firefighting.drawings import SPACING, coverage_plan, dots
from keelcheck_rules.firefighting.entrances import entrances, ways_in
from keelcheck_rules.firefighting.spaces import zone_plating

Shut = frozenset[Part | Link]
Step = tuple[float, Part, Part]


def floors_in(ship: Ship, space: Part) -> list[Floor]:
    """Its floors, without the landings that the walking map has only assumed."""
    floors = [floor for floor in walking_map(ship).floors_of(space) if not floor.assumed]
    if not floors:
        raise MissingData("a floor to walk on", "Export the space as a solid with a level bottom.", [space])
    return floors


def ways_out(ship: Ship, space: Part) -> Shut:
    return frozenset(way.link for way in ways_in(ship, space))


@measurement
def ways_between_decks(ship: Ship) -> Shut:
    return frozenset(link for link in walking_map(ship).links if link.kind in ("stair", "ladder"))


@measurement
def zone_doors(ship: Ship) -> Shut:
    bulkheads = [plate for plate in zone_plating(ship) if plate.role == "bulkhead"]
    return frozenset(
        door
        for plate in bulkheads
        for boundary in boundaries_of(ship, plate)
        for door in boundary.openings
        if ((door.centre > plate.bounds[0] - 0.2) & (door.centre < plate.bounds[1] + 0.2)).all()
    )


def within_walk(ship: Ship, space: Part, sources: Sequence[Part], reach: Reach, limit: float, what: str) -> Result:
    """The longest walk from any point of a space to the nearest of the `sources`, from which `reach` spreads."""
    floors = floors_in(ship, space)
    (distance, point), floor = max(((reach.farthest(one, SPACING), one) for one in floors), key=lambda far: far[0][0])

    def figure() -> Plan:
        samples = floor.samples(SPACING)
        gap = samples[reach.on(floor, samples) > limit]
        level, path = level_at(ship, floor.level), reach.path(point)
        near = [part.centre for part in sources if -0.5 < part.centre[2] - floor.level < 2.2]
        marks = [Layer(what.capitalize(), dots(near)), Layer("Farthest point", dots([point]), "fault")]
        marks += [Layer("Longest walk", shapely.linestrings(path[:, :2]), "limit", False)] if len(path) > 1 else []
        words = f"Within {limit:g} m", f"Farther than {limit:g} m"
        return coverage_plan(f"{space.name}: walk to the nearest {what}", level, [floor], {floor: gap}, words, *marks)

    fix = "Add one near x = {:.1f}, y = {:.1f}, z = {:.1f} m".format(*point)
    if math.isfinite(distance):
        subject = f"The longest walk from {space.name} to the nearest {what}"
        return at_most(
            subject,
            distance,
            limit,
            "m",
            drawn=True,
            fix=fix,
            elements=[space],
            location=point,
            key="walk",
            figure=figure,
        )
    if sources and not walking_map(ship).links_of(floor):
        entrances(ship, space)
        raise MissingData("a way to each of its floors", "Model the stairs or ladders in it.", [space])
    return verdict(
        False,
        f"From {space.name} there is no {what} to walk to; the rule needs one within {limit:g} m",
        fix=fix,
        measured="none",
        required=limit,
        limit="max",
        unit="m",
        elements=[space],
        location=point,
        key="walk",
        figure=figure,
    )


def within_own_space(ship: Ship, space: Part, sources: Sequence[Part], limit: float, what: str) -> Result:
    """The same, without leaving the space."""
    reach = walking_map(ship).spread(sources, ways_out(ship, space))
    if sources and not set(floors_in(ship, space)) <= set(reach.floors):
        # Its floors join only by way of another space.
        reach = walking_map(ship).spread(sources)
    return within_walk(ship, space, sources, reach, limit, what)


def widest_gap(ship: Ship, parts: Sequence[Part], limit: float, shut: Shut) -> Step | None:
    """The longest step needed to get from any of the parts to any other by way of the rest, and its two ends.

    Parts between which there is no way at all are not compared. None if no two are joined.
    """
    walk, tree = walking_map(ship), KDTree([part.centre for part in parts])
    groups = DisjointSet(parts)
    steps = []
    for number, part in enumerate(parts):
        later = [parts[other] for other in tree.query_ball_point(part.centre, limit + 2) if other > number]
        reach = walk.spread([part], shut, limit + 0.01)
        steps += [(gap, part, other) for other in later if (gap := reach.to(other)) <= limit]
    needed = _joining(groups, steps)
    if groups.n_subsets > 1:
        needed += _joining(
            groups, [step for group in groups.subsets() for step in _steps_out(ship, parts, group, shut)]
        )
    return needed[-1] if needed else None


def _joining(groups: DisjointSet, steps: list[Step]) -> list[Step]:
    """The shortest steps that join the groups, shortest first."""
    return [step for step in sorted(steps, key=lambda step: step[0]) if groups.merge(*step[1:])]


def _steps_out(ship: Ship, parts: Sequence[Part], group: set[Part], shut: Shut) -> Iterator[Step]:
    members = [part for part in parts if part in group]
    reach = walking_map(ship).spread(members, shut)
    for part in parts:
        if part not in group and math.isfinite(gap := reach.to(part)):
            start = reach.path(part)[0]
            yield gap, min(members, key=lambda member: np.linalg.norm(member.centre - start)), part


def spaced(ship: Ship, parts: Sequence[Part], limit: float, shut: Shut, key: str) -> list[Result]:
    """Whether each extinguisher has the next within `limit`. No result for one that stands alone."""
    widest = widest_gap(ship, parts, limit, shut) if len(parts) > 1 else None
    if widest is None:
        return []
    gap, one, other = widest
    subject = f"The widest gap between extinguishers, from {one.name} to {other.name},"
    fix = "Add one between them, or move them {gap} closer"
    return [at_most(subject, gap, limit, "m", drawn=True, fix=fix, elements=[one, other], key=key)]

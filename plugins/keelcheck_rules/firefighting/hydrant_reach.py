"""Turns the coverage by hydrants into one result for each deck."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from keelcheck import Layer, MissingData, Part, Plan, Result, Ship, amount, for_each, listed, measurement, verdict
from keelcheck.arrangement import Floor, Level, Reach, WalkingMap, deck_levels, level_at, walking_map
from keelcheck.geometry import Array
from keelcheck_rules.firefighting.coverage import Demand, Gap, accessible_floors, best_site, survey
from keelcheck_rules.firefighting.drawings import coverage_plan, dots
from keelcheck_rules.firefighting.jets import decks_over

_STOREY = 1.5


@dataclass(frozen=True)
class Deck:
    """The floors that one plan shows. An open deck well above the nearest level has a plan of its own."""

    level: Level
    name: str
    identity: str


def hydrant_reach(ship: Ship, demand: Demand) -> Iterator[object]:
    if not ship.parts("hydrant"):
        fix = "Fit a fire main with hydrants"
        yield verdict(False, "The ship has no hydrants", fix=fix, measured=0, required=demand.jets, limit="min")
        return
    decks: dict[Deck, list[Floor]] = defaultdict(list)
    for floor in sorted(filter(demand.only, accessible_floors(ship)), key=lambda floor: floor.level):
        decks[_deck_of(ship, floor)].append(floor)
    judge = _Judge(ship, demand)
    yield from for_each(decks, lambda deck: judge.deck(deck, decks[deck]))


def _deck_of(ship: Ship, floor: Floor) -> Deck:
    level = level_at(ship, floor.level)
    if floor.outside and floor.level - level.floor > _STOREY:
        return Deck(level, floor.on.name, floor.on.identity)
    return Deck(level, level.name, f"level {deck_levels(ship).index(level)}")


@measurement
def _from_any_hydrant(ship: Ship) -> Reach:
    return walking_map(ship).spread(ship.parts("hydrant"))


class _Judge:
    def __init__(self, ship: Ship, demand: Demand) -> None:
        self.ship, self.demand, self.survey = ship, demand, survey(ship, demand, False)
        self.undeclared = [hydrant for hydrant in self.survey.hydrants if hydrant.get("hose_length_m") is None]
        self.wanted = "a jet" if demand.jets == 1 else f"{demand.jets} jets"

    @cached_property
    def _joined(self) -> set[Floor]:
        return set(_from_any_hydrant(self.ship).floors)

    @cached_property
    def _lacks_stairs(self) -> bool:
        walk = walking_map(self.ship)
        return _unfinished(walk, walk.floors) is not None

    def deck(self, deck: Deck, floors: list[Floor]) -> Iterator[object]:
        """A gap that the model may be to blame for is missing data. The deck then fails or has no verdict."""
        gaps = [gap for floor in floors if (gap := self.survey.gap(floor))]
        doubts = {gap: doubt for gap in gaps if (doubt := self._doubt(gap))}
        yield from for_each(doubts.values(), _raise)
        if len(doubts) < len(gaps):
            yield self._failure(deck, floors, [gap for gap in gaps if gap not in doubts])
        elif not gaps:
            if self.undeclared and self.demand.shortest and any(map(survey(self.ship, self.demand, True).gap, floors)):
                fix = (
                    "Set hose_length_m on each hydrant, or 0 if it has none. "
                    f"Short hoses would not reach everywhere if {self.demand.throw.statement}."
                )
                raise MissingData("hose_length_m", fix, self.undeclared)
            area = amount(sum(floor.area.area for floor in floors), "m²", 3)
            yield verdict(
                True,
                f"On {deck.name}, all {area} can be reached with {self.wanted}; {self.demand.throw.statement}",
                fix="",
                measured=0,
                required=0,
                limit="max",
                unit="m²",
                key="reach",
                figure=lambda: self._plan(deck, floors, []),
            )

    def _doubt(self, gap: Gap) -> MissingData | None:
        floor, walk = gap.floor, walking_map(self.ship)
        if floor.use is None:
            return MissingData("use", "Set the use of each space; a void needs no jet.", [floor.on])
        if self._joined.isdisjoint([floor, *(decks_over(self.ship, floor) if floor.use == "cargo" else ())]):
            fix = "No door, stair or ladder in the model leads there from any hydrant. Model the way in."
            return MissingData("a way from a hydrant", fix, [floor.on])
        if self._lacks_stairs and self.survey.in_straight_range(gap):
            hose = self.demand.longest(floor) * (1 + self.demand.coupled(floor))
            return _unfinished(walk, walk.spread([floor.middle], self.demand.shut, hose).floors)
        return None

    def _failure(self, deck: Deck, floors: list[Floor], gaps: list[Gap]) -> Result:
        gaps = sorted(gaps, key=lambda gap: -gap.area)
        area = sum(gap.area for gap in gaps)
        floor, worst, jets, walk = self._worst(gaps)
        names = listed(dict.fromkeys(gap.floor.name for gap in gaps))
        message = (
            f"On {deck.name}, {amount(area, 'm²', 3)} cannot be reached with {self.wanted}: see {names}. "
            f"The worst point, at {_place(floor, worst)}, gets {jets or 'none'}"
            + (f" and is a walk of {amount(walk, 'm', 3)} from the nearest hydrant" if np.isfinite(walk) else "")
            + f"; {self.demand.throw.statement}"
        )
        site = best_site(self.ship, self.demand, gaps, worst)
        fix = "Add a hydrant near the worst point"
        if site is not None:
            fix = f"Add a hydrant at {_place(*site[:2])}: its jet would get to {site[2]:.0%} of that area"
        working = [f"{gap.floor.name}: {amount(gap.area, 'm²', 3)} not reached" for gap in gaps]
        working += [f"{hydrant.name} stands over no floor, so it was left out" for hydrant in self.survey.lost]
        return verdict(
            False,
            message,
            fix=fix,
            measured=round(area, 2),
            required=0,
            limit="max",
            unit="m²",
            elements=list(dict.fromkeys([floor.on, *(gap.floor.on for gap in gaps)])),
            location=worst,
            key="reach",
            working=working,
            figure=lambda: self._plan(
                deck,
                floors,
                gaps,
                Layer("Worst point", dots([worst]), "#7f1d1d"),
                Layer(
                    "Suggested hydrant" + ", on another deck" * bool(site and site[0] not in floors),
                    dots([site[1]] if site else []),
                    "limit",
                ),
            ),
            relaxed_by=["jet_throw_m"] * (self.ship.get("jet_throw_m") is None),
        )

    def _worst(self, gaps: Sequence[Gap]) -> tuple[Floor, Array, int, float]:
        """Of the points with the fewest jets, the one farthest from any hydrant."""
        reach = _from_any_hydrant(self.ship)
        if self.demand.shut:
            reach = walking_map(self.ship).spread(self.survey.hydrants, self.demand.shut)
        found = []
        for gap in gaps:
            walks = reach.on(gap.floor, gap.points)
            from_middle = np.linalg.norm(gap.points - gap.floor.middle, axis=1)
            last = np.lexsort((from_middle, walks, -gap.jets))[-1]
            found.append((gap.floor, gap.points[last], int(gap.jets[last]), float(walks[last])))
        return max(found, key=lambda point: (-point[2], point[3]))

    def _plan(self, deck: Deck, floors: list[Floor], gaps: Sequence[Gap], *marks: Layer) -> Plan:
        walk = walking_map(self.ship)
        here: list[Part] = [one for one in self.survey.hydrants if walk.floor_at(one) in floors]
        elsewhere = [one for one in self.survey.hydrants if one not in here] if gaps else []
        return coverage_plan(
            f"{deck.name}: reach of the hydrants",
            deck.level,
            floors,
            {gap.floor: gap.points for gap in gaps},
            (f"Reached with {self.wanted}", "Not reached"),
            Layer("Hydrant on another deck", dots(one.centre for one in elsewhere), "faint"),
            Layer("Hydrant", dots(one.centre for one in here)),
            *marks,
        )


def _unfinished(walk: WalkingMap, floors: Iterable[Floor]) -> MissingData | None:
    try:
        walk.require_climbs(floors)
    except MissingData as doubt:
        return doubt
    return None


def _raise(problem: MissingData) -> None:
    raise problem


def _place(floor: Floor, point: Array) -> str:
    x, y, z = np.round(point, 1) + 0.0
    return f"x = {x:.1f}, y = {y:.1f}, z = {z:.1f} m {'on' if floor.outside else 'in'} {floor.name}"

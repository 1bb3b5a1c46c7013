"""A loaded hull, intact or damaged, and the ways in which it floats."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.errors import SolverError
from keelcheck.hydro import work
from keelcheck.hydro._records import LOAD, PART, POOL, STATE, UPENDED, Records
from keelcheck.hydro.body import Body, require_finite, require_positive
from keelcheck.hydro.contents import Liquid, Space
from keelcheck.hydro.curve import Curve
from keelcheck.hydro.results import PORT, STARBOARD, Fate, GZCurve, Position, ShipLost, Waterplane, rotation

MOST_STATES = 4096


class Vessel:
    """A hull with solid weights of `mass` at `cog`, and `liquids` on top of those.

    `flooded` spaces are open to the sea and give no buoyancy; they must lie inside the hull and not overlap.
    `floodwater` is water on its way in: it weighs like a liquid but is left out of `displacement`, to which
    every lever and GM refers (the constant displacement method). Threads may share a vessel.
    """

    def __init__(
        self,
        hull: Body,
        mass: float,
        cog: ArrayLike,
        *,
        liquids: Iterable[Liquid] = (),
        flooded: Iterable[Space] = (),
        floodwater: Iterable[Liquid] = (),
        density: float = 1.025,
    ) -> None:
        require_positive(displacement=mass, density=density)
        self.hull, self.mass, self.density = hull, float(mass), float(density)
        self.cog = np.array(cog, dtype=float)
        if self.cog.shape != (3,) or not np.isfinite(self.cog).all():
            raise ValueError(f"The centre of gravity must be three finite numbers, not {cog!r}")
        self.liquids, self.flooded, self.floodwater = tuple(liquids), tuple(flooded), tuple(floodwater)
        self.displacement = self.mass + sum(liquid.mass for liquid in self.liquids)
        self._weight = self.displacement + sum(water.mass for water in self.floodwater)
        self._buoyancy = (hull.volume - sum(space.capacity for space in self.flooded)) * density
        self._rests: dict[int, Position] = {}
        self._pack()

    @property
    def fate(self) -> Fate:
        """Whether the ship floats, sinks, capsizes (past 90° of heel) or upends (past 45° of trim)."""
        try:
            self.equilibrium()
        except ShipLost as lost:
            return lost.fate
        return "floats"

    def at(self, heel: float = 0.0) -> Position:
        """Held at `heel`, free to sink and trim. ``at(0).gm`` is the initial metacentric height."""
        states, pools = self._sweep(np.array([heel], dtype=float), 1e-10)
        return self._position(states[0], pools)

    def equilibrium(self, side: int = STARBOARD) -> Position:
        """Free to heel, trim and sink, from upright. A symmetric ship that lolls does so to `side`.

        Raises `ShipLost` unless `fate` is "floats".
        """
        from keelcheck.hydro import _solve

        _require_side(side)
        if side not in self._rests:
            states, pools = np.zeros(1, STATE), self._fresh_pools()
            found = _solve.rest(self._parts, pools, self._load, states, float(side))
            self._account(pools, found, "an equilibrium")
            self._rests[side] = self._position(states[0], pools)
        position = self._rests[side]
        if abs(position.trim) > UPENDED:
            raise ShipLost("upends", f"it goes down by the {'head' if position.trim > 0 else 'stern'}")
        if abs(position.heel) > 90:
            raise ShipLost("capsizes", f"it rolls past 90° to {'starboard' if position.heel > 0 else 'port'}")
        return position

    def gz_curve(self, heels: ArrayLike) -> GZCurve:
        """Righting levers at the heels given, each one solved. Raises `ShipLost` if the ship sinks."""
        angles = np.array(heels, dtype=float).reshape(-1)
        states, pools = self._sweep(angles, 1e-6)
        return GZCurve(angles, states["gz"].copy(), np.degrees(states["trim"]), int(pools["evaluations"].sum()))

    def curve(
        self,
        side: int = STARBOARD,
        stop: float = 90.0,
        *,
        start: float | None = None,
        tolerance: float = 1e-4,
    ) -> Curve:
        """The continuous curve toward `side`, within `tolerance` metres, for criteria to read.

        It starts upright, or at the equilibrium if the ship lists the other way. Raises `ShipLost` if the
        ship sinks, or upends at the start; a ship that capsizes still has a curve.
        """
        from keelcheck.hydro import _solve

        _require_side(side)
        if start is None:
            try:
                start = min(0.0, side * self.equilibrium(side).heel)
            except ShipLost:
                start = 0.0
        require_positive(tolerance=tolerance, span=stop - start)
        states, pools = np.empty(MOST_STATES, STATE), self._fresh_pools()
        states[0] = 0
        states["heel"][0] = math.radians(side * start)
        count = _solve.trace(self._parts, pools, self._load, states, math.radians(side * stop), float(tolerance))
        self._account(pools, count, f"the righting levers from {start:g}° to {stop:g}°")
        return Curve.from_states(states[:count], side, self.hull.origin)

    def flood(self, spaces: Iterable[Space]) -> Vessel:
        """This ship with more spaces open to the sea. A tank among those bodies loses its liquid."""
        spaces = tuple(spaces)
        return self._with(
            liquids=[liquid for liquid in self.liquids if not _breached(liquid, spaces)],
            flooded=self.flooded + spaces,
        )

    def stages(self, spaces: Iterable[Space], shares: Iterable[float], *, common: bool = True) -> list[Vessel]:
        """This ship on its way to ``flood(spaces)``, holding each of `shares` of the final floodwater.

        The water has one surface across the spaces, or with `common` off its own in each. A breached
        tank's contents change into sea water in step. If the ship is lost in the end, the shares are of
        all that the spaces hold.
        """
        spaces = tuple(spaces)
        final = self.flood(spaces)
        if final.fate == "floats":
            plane = final.equilibrium().waterplane
            water = {s: min(s.capacity, s.body.volume_below(plane) * s.permeability) for s in spaces}
        else:
            water = {space: space.capacity for space in spaces}
        leaking = [liquid for liquid in self.liquids if _breached(liquid, spaces)]
        dry = [space for space in spaces if not any(_breached(liquid, [space]) for liquid in leaking)]
        groups = [tuple(dry)] if common else [(space,) for space in dry]

        vessels = []
        for share in shares:
            if not 0 <= share <= 1:
                raise ValueError(f"A stage of flooding lies between 0 and 1, unlike {share}")
            liquids, inflow = list(final.liquids), list(self.floodwater)
            inflow += [Liquid(g, share * sum(water[space] for space in g), self.density) for g in groups]
            for liquid in leaking:
                tank = tuple(space for space in spaces if _breached(liquid, [space]))
                cargo, sea = _mix(liquid, 1 - share, tank, share * sum(water[s] for s in tank), self.density)
                liquids += cargo
                inflow += sea
            vessels.append(self._with(liquids=liquids, floodwater=inflow))
        return vessels

    def raised(self, height: float) -> Vessel:
        """This ship with the centre of gravity of its whole displacement higher by `height`."""
        return self._with(cog=self.cog + np.array([0.0, 0.0, height * self.displacement / self.mass]))

    def _with(self, **changes: Any) -> Vessel:
        names = "hull", "mass", "cog", "liquids", "flooded", "floodwater", "density"
        return Vessel(**{name: getattr(self, name) for name in names} | changes)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A copy's bodies lie at new addresses.
        self.__dict__.update(state)
        self._pack()

    def _pack(self) -> None:
        """Lay the ship out as the records that the kernels read."""
        origin = self.hull.origin
        moment = self.mass * (self.cog - origin)
        parts = [self.hull._part(1.0, origin)]
        parts += [space.body._part(-space.permeability, origin) for space in self.flooded if space.capacity]
        pools = [(self._weight / self.density, self._buoyancy / self.density, 1.0, 0, len(parts))]
        for liquid in self.liquids + self.floodwater:
            spaces = [space for space in liquid.spaces if space.capacity]
            if liquid.slack:
                first = len(parts)
                parts += [space.body._part(space.permeability, origin) for space in spaces]
                pools.append((liquid.volume, liquid.capacity, liquid.density / self.density, first, len(parts)))
            else:
                for space in spaces:
                    moment += liquid.mass * space.capacity / liquid.capacity * (space.body.centroid - origin)
        self._parts, self._pools = np.array(parts, PART), np.zeros(len(pools), POOL)
        self._pools[["volume", "capacity", "density", "first", "last"]] = pools
        self._moment = moment / self.density
        self._load = np.array([(*self._moment, self.displacement / self.density, self.hull.size)], LOAD)

    def _fresh_pools(self) -> Records:
        """Working space for one call, so that no answer depends on what was asked before it."""
        if self._weight >= self._buoyancy:
            left = max(0.0, self._buoyancy)
            raise ShipLost("sinks", f"it weighs {self._weight:.6g} t and has {left:.6g} t of buoyancy in all")
        return self._pools.copy()

    def _sweep(self, heels: Records, tolerance: float) -> tuple[Records, Records]:
        from keelcheck.hydro import _solve

        require_finite(heel=float(heels.sum()))
        states, pools = np.zeros(len(heels), STATE), self._fresh_pools()
        states["heel"] = np.radians(heels)
        found = _solve.sweep(self._parts, pools, self._load, states, tolerance)
        self._account(pools, found, f"the trim at {heels[-1 - found]:g}° of heel" if found < 0 else "")
        return states, pools

    def _account(self, pools: Records, found: int, what: str) -> None:
        work.record(int(pools["evaluations"].sum()))
        if found < 0:
            raise SolverError(
                f"The solver could not find {what} for {self.displacement:g} t. "
                "Check that no flooded spaces overlap and that the hull does not cut through itself"
            )

    def _position(self, state: np.void, pools: Records) -> Position:
        heel, trim = math.degrees(state["heel"]), math.degrees(state["trim"])
        axes, origin, volume = rotation(heel, trim), self.hull.origin, self._weight / self.density
        moments = np.array([pools["mx"], pools["my"], pools["mz"]]).T @ axes
        cog = origin + (self._moment + pools["density"][1:] @ moments[1:]) / volume
        cob = origin + moments[0] / volume
        plane = Waterplane(heel, trim, float(state["level"] + axes[2] @ origin))
        gz, gm, gml, loss = (float(state[name]) for name in ("gz", "gm", "gml", "free_surface"))
        draught = plane.draught_at(self.hull.midships)
        return Position(draught, heel, trim, gz, gm, gml, loss, tuple(cog.tolist()), tuple(cob.tolist()), plane)


def _breached(liquid: Liquid, spaces: Iterable[Space]) -> bool:
    return any(own.body in (space.body, space.tank) for space in spaces for own in liquid.spaces)


def _mix(
    liquid: Liquid, kept: float, tank: tuple[Space, ...], inflow: float, density: float
) -> tuple[list[Liquid], list[Liquid]]:
    """The share `kept` of a liquid, mixed with sea water: both stand equally high, each thinned to suit."""
    room = sum(space.capacity for space in tank)
    left = kept * liquid.volume
    filling = min(1.0, (left / liquid.capacity if left else 0.0) + (inflow / room if inflow else 0.0))
    own, sea = filling * liquid.capacity, filling * room
    return (
        [Liquid(liquid.spaces, own, liquid.density * left / own)] if left else [],
        [Liquid(tank, sea, density * inflow / sea)] if inflow else [],
    )


def _require_side(side: int) -> None:
    if side not in (STARBOARD, PORT):
        raise ValueError(f"A side is STARBOARD (1) or PORT (-1), not {side!r}")

"""Kernels that float a ship: at given heels, free to heel, and along a whole curve.

Each returns a count of states, or FAILED. None ever hands back a state that has not converged.
"""

from __future__ import annotations

import math

from keelcheck.hydro._clip import earth_axes, fill
from keelcheck.hydro._cubic import hermite
from keelcheck.hydro._jit import helper, kernel
from keelcheck.hydro._records import UPENDED, Record, Records

FAILED = -1
RIGHT_ANGLE = math.pi / 2
MOST_TRIM = math.radians(UPENDED)
TRIM_STEP = math.radians(4)
HEEL_STEP = math.radians(2)
CURVE_STEP = math.radians(10)
FINEST_STEP = math.radians(0.002)


@helper
def _weigh(parts: Records, pools: Records, load: Record, state: Record, sea: float, tanks: float) -> float:
    """Levers and stiffnesses at the state's heel and trim, with the sea and the tanks to those tolerances.

    Return by how much the sea's level was extrapolated, or NaN.
    """
    axes = earth_axes(state.heel, state.trim)
    ux, uy, uz, vy, vz, nx, ny, nz = axes
    # Moments of weight less buoyancy, and inertias of the waterplane less the free surfaces.
    x = ux * load.mx + uy * load.my + uz * load.mz
    y = vy * load.my + vz * load.mz
    z = nx * load.mx + ny * load.my + nz * load.mz
    xx = yy = xy = layer = 0.0
    for index in range(len(pools)):
        pool = pools[index]
        left = fill(parts, pool, axes, tanks if index else sea)
        if math.isnan(left):
            return math.nan
        weight = pool.density
        if index == 0:
            layer, weight = left, -1.0
        x, y, z = x + weight * pool.mx, y + weight * pool.my, z + weight * pool.mz
        xx, yy, xy = xx - weight * pool.axx, yy - weight * pool.ayy, xy - weight * pool.axy
    water, volume = pools[0], load.reference
    state.level, state.trimming, state.gz = water.level, x / volume, y / volume
    state.gm, state.gml, state.coupling = (yy - z) / volume, (xx - z) / volume, xy / volume
    state.free_surface = (water.ayy - yy) / volume
    state.trim_rate = (ux * state.coupling - nx * state.gz) / state.gml if state.gml > 0 else 0.0
    state.slope = ux * state.gm - state.coupling * state.trim_rate
    forward = ux * water.px + uy * water.py + uz * water.pz
    state.level_rate = ux * (vy * water.py + vz * water.pz) - forward * state.trim_rate
    return layer


@helper
def _settle(parts: Records, pools: Records, load: Record, state: Record, tolerance: float) -> bool:
    """Sink and trim to a stable balance at the state's heel, starting from its trim.

    `tolerance` bounds the last step as a share of the hull's size. That step is applied to first order,
    so the error left is about its square.
    """
    start, low, high = state.trim, -math.inf, math.inf
    careful = False
    for attempt in range(300):
        # At first sinkage and trim move together, one cut a step. If that goes astray, each trim gets its
        # exact sinkage, and the trim goes downhill in energy until the balance is bracketed.
        layer = _weigh(parts, pools, load, state, 1e-11 if careful else 0.02, 100 * tolerance)
        if math.isnan(layer):
            return False
        step = state.trimming / state.gml if state.gml > 0 else math.copysign(math.inf, state.trimming)
        # A hull that is barely afloat, or barely dry, leaves the straight line sooner.
        depth = min(pools[0].volume, pools[0].capacity - pools[0].volume) / abs(pools[0].a)
        if abs(layer) + abs(step) * load.size / 2 < tolerance * min(load.size, 40 * depth):
            ux, uy, uz, _, _, _, _, _ = earth_axes(state.heel, state.trim)
            state.level -= step * (ux * pools[0].px + uy * pools[0].py + uz * pools[0].pz)
            state.gz -= step * state.coupling
            state.trim += step
            return True
        if not careful:
            careful = attempt > 6 or abs(step) > TRIM_STEP
            state.trim = start if careful else state.trim + step
            continue
        if high - low < 1e-13:
            return abs(state.trimming) < 1e-7 * load.size
        if step > 0:
            low = state.trim
        else:
            high = state.trim
        state.trim += max(-TRIM_STEP, min(TRIM_STEP, step))
        if high - low < math.inf and (not low < state.trim < high or attempt % 4 == 3):
            state.trim = (low + high) / 2
    return False


@helper
def _aim(state: Record, known: Record, heel: float) -> None:
    """Start `state` at `heel` from a solved neighbour, unless that one has gone end over end."""
    change = max(-TRIM_STEP, min(TRIM_STEP, known.trim_rate * (heel - known.heel)))
    state.trim = known.trim + change if abs(known.trim) < RIGHT_ANGLE else 0.0
    state.heel = heel


@helper
def _refine(state: Record, a: Record, b: Record, sea: Record) -> None:
    """Guess better from the cubics through two solved states, if they are near. That often saves a cut."""
    width = b.heel - a.heel
    t = (state.heel - a.heel) / width
    trim = hermite(a.trim, a.trim_rate, b.trim, b.trim_rate, width, t)
    if 0 < t < 2.5 and abs(b.trim - a.trim) + abs(trim - state.trim) < TRIM_STEP / 2:
        level = hermite(a.level, a.level_rate, b.level, b.level_rate, width, t)
        _, _, _, _, _, nx, ny, nz = earth_axes(state.heel, trim)
        state.trim, sea.px, sea.py, sea.pz = trim, nx * level, ny * level, nz * level


@kernel
def sweep(parts: Records, pools: Records, loads: Records, states: Records, tolerance: float) -> int:
    """Solve each state at its heel. On failure return FAILED less the index of the state."""
    for index in range(len(states)):
        state = states[index]
        if index:
            _aim(state, states[index - 1], state.heel)
        if index > 1:
            _refine(state, states[index - 2], states[index - 1], pools[0])
        if not _settle(parts, pools, loads[0], state, tolerance):
            return FAILED - index
    return len(states)


@kernel
def rest(parts: Records, pools: Records, loads: Records, states: Records, side: float) -> int:
    """Let the ship heel from upright to its first stable balance, or past a right angle if it has none.

    `side` decides only where the ship is balanced upright but unstable.
    """
    state, level = states[0], 1e-10 * loads[0].size
    angle, low, high = 0.0, 0.0, math.inf
    for attempt in range(300):
        if not _settle(parts, pools, loads[0], state, 1e-9):
            return FAILED
        balanced = abs(state.gz) < level
        if (balanced and state.slope > 0) or high - low < 1e-11 or abs(state.trim) > MOST_TRIM:
            return 1
        if attempt == 0 and not balanced:
            side = -math.copysign(1.0, state.gz)
        lever = side * state.gz
        if lever < 0 or attempt == 0:
            low = angle
        else:
            high = angle
        if low > RIGHT_ANGLE:
            return 1
        angle += min(HEEL_STEP, -lever / state.slope) if state.slope > 0 else HEEL_STEP
        if high < math.inf and (not low < angle < high or attempt % 6 == 5):
            angle = (low + high) / 2
        _aim(state, state, side * angle)
    return FAILED


@helper
def _misfit(a: float, da: float, b: float, db: float, middle: float, rate: float, width: float) -> float:
    """How far the cubic through two ends misses a value and its rate halfway between them."""
    value = (a + b) / 2 + width * (da - db) / 8
    rise = 1.5 * (b - a) - width * (da + db) / 4
    return abs(value - middle) + abs(rise - rate * width) / 8


@kernel
def trace(parts: Records, pools: Records, loads: Records, states: Records, stop: float, tolerance: float) -> int:
    """Solve from the first state's heel to `stop`, densely enough for cubics to fit within `tolerance`.

    Finished states fill the array from the front; those waiting for their left neighbour stack up from
    the back. The curve ends early where the ship upends.
    """
    load, accuracy = loads[0], min(1e-5, 0.01 * math.sqrt(tolerance / loads[0].size))
    if not _settle(parts, pools, load, states[0], accuracy):
        return FAILED
    side = math.copysign(1.0, stop - states[0].heel)
    done, waiting = 0, len(states)
    while done + 3 < waiting:
        left, new = states[done], states[waiting - 1]
        if waiting == len(states):
            if left.heel == stop or abs(left.trim) > MOST_TRIM:
                return done + 1
            heel = side * CURVE_STEP * (math.floor(side * left.heel / CURVE_STEP + 0.01) + 1)
            _aim(new, left, heel if side * (stop - heel) > FINEST_STEP else stop)
            if not _settle(parts, pools, load, new, accuracy):
                return FAILED
            waiting -= 1
            continue
        right = states[waiting]
        width = right.heel - left.heel
        _aim(new, left, left.heel + width / 2)
        _refine(new, left, right, pools[0])
        if not _settle(parts, pools, load, new, accuracy):
            return FAILED
        lever = _misfit(left.gz, left.slope, right.gz, right.slope, new.gz, new.slope, width)
        sinkage = _misfit(left.level, left.level_rate, right.level, right.level_rate, new.level, new.level_rate, width)
        trim = _misfit(left.trim, left.trim_rate, right.trim, right.trim_rate, new.trim, new.trim_rate, width)
        # The waterplane only places points, for which ten times a lever's tolerance is ample.
        if max(lever, (sinkage + trim * load.size / 2) / 10) < tolerance or abs(width) < FINEST_STEP:
            states[done + 1] = new
            states[done + 2] = right
            done, waiting = done + 2, waiting + 1
        else:
            waiting -= 1
    return FAILED

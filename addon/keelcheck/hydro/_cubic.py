"""Kernels that read a curve: cubics through solved states, with their exact slopes. Angles in radians."""

from __future__ import annotations

import math

from keelcheck.hydro._jit import helper, kernel
from keelcheck.hydro._records import Floats, Records

# Levers smaller than this, in metres, are the solver's noise.
ZERO = 1e-7
SCAN_STEP = math.radians(1)


@helper
def _piece(states: Records, angle: float) -> int:
    index = 0
    while index < len(states) - 2 and states[index + 1].heel <= angle:
        index += 1
    return index


@helper
def hermite(a: float, da: float, b: float, db: float, width: float, t: float) -> float:
    da, db = da * width, db * width
    return a + t * (da + t * (3 * (b - a) - 2 * da - db + t * (2 * (a - b) + da + db)))


@kernel
def lever(states: Records, angle: float) -> float:
    index = _piece(states, angle)
    a, b = states[index], states[index + 1]
    width = b.heel - a.heel
    return hermite(a.gz, a.slope, b.gz, b.slope, width, (angle - a.heel) / width)


@kernel
def plane(states: Records, angle: float) -> tuple[float, float]:
    """Trim and level at an angle."""
    index = _piece(states, angle)
    a, b = states[index], states[index + 1]
    width = b.heel - a.heel
    t = (angle - a.heel) / width
    return (
        hermite(a.trim, a.trim_rate, b.trim, b.trim_rate, width, t),
        hermite(a.level, a.level_rate, b.level, b.level_rate, width, t),
    )


@helper
def _next_turn(states: Records, angle: float, stop: float) -> float:
    """The next state or turning point after `angle`: up to there the lever only rises or only falls."""
    index = _piece(states, angle)
    a, b = states[index], states[index + 1]
    width = b.heel - a.heel
    c0 = a.slope * width
    c1 = 3 * (b.gz - a.gz) - (2 * a.slope + b.slope) * width
    c2 = 6 * (a.gz - b.gz) + 3 * (a.slope + b.slope) * width
    end = min(b.heel, stop) if b.heel > angle else stop
    if c1 * c1 > c0 * c2:
        q = -c1 - math.copysign(math.sqrt(c1 * c1 - c0 * c2), c1)
        for root in (q / c2, c0 / q):
            if angle < a.heel + root * width < end:
                end = a.heel + root * width
    return end


@kernel
def area(states: Records, start: float, stop: float) -> float:
    total = 0.0
    while start < stop:
        end = _next_turn(states, start, stop)
        # Simpson's rule is exact for a cubic.
        middle = lever(states, (start + end) / 2)
        total += (end - start) * (lever(states, start) + 4 * middle + lever(states, end)) / 6
        start = end
    return total


@kernel
def peak(states: Records, start: float, stop: float) -> tuple[float, float]:
    where, most = start, lever(states, start)
    while start < stop:
        start = _next_turn(states, start, stop)
        if lever(states, start) > most:
            where, most = start, lever(states, start)
    return where, most


@kernel
def crossing(states: Records, start: float, stop: float, sign: float) -> float:
    """The angle from which the lever first takes the sign given, or NaN if it never does."""
    if sign * lever(states, start) > ZERO:
        return start
    while start < stop:
        end = _next_turn(states, start, stop)
        if sign * lever(states, end) > ZERO:
            if sign * lever(states, start) >= 0:
                return start
            while end - start > 1e-12:
                middle = (start + end) / 2
                if sign * lever(states, middle) > 0:
                    end = middle
                else:
                    start = middle
            return start
        start = end
    return math.nan


@kernel
def immersion(states: Records, points: Floats, start: float, stop: float, clear: float) -> tuple[float, int]:
    """The first angle at which a point is less than `clear` above the water, and that point; or NaN."""
    dry, wet, angle, first = start, math.inf, start, -1
    while wet - dry > 1e-9:
        trim, level = plane(states, angle)
        nx, ny, nz = -math.sin(trim), math.sin(angle) * math.cos(trim), math.cos(angle) * math.cos(trim)
        lowest, least = -1, level + clear
        for index in range(len(points)):
            height = nx * points[index, 0] + ny * points[index, 1] + nz * points[index, 2]
            if height < least:
                lowest, least = index, height
        if lowest >= 0:
            wet, first = angle, lowest
        elif angle >= stop:
            return math.nan, -1
        else:
            dry = angle
        angle = (dry + wet) / 2 if first >= 0 else min(stop, dry + SCAN_STEP)
    return dry, first

"""Rudders of round sizes, and the sums that the tests share.

The spade is 2 m by 3 m with 0.5 m ahead of its stock, at 12 knots:
    λ = 9/6 = 1.5, K1 = 3.5/3, CR = 132 × 3.5/3 × 1.1 × 6 × 144 = 146,361.6 N
    r = max(2 × (0.33 − 0.25), 0.2) = 0.2 m, QR = 29,272.32 Nm
    astern at 6 knots: CR = 132 × 3.5/3 × 0.8 × 6 × 36 = 26,611.2 N, r = 0.82 m, QR = 21,821 Nm
    dt = 4.2 × 29,272.32^(1/3) = 129.44 mm
    M = CR × (0.5 + 1.5) = 292,723.2 Nm, M/QR = 10, dc = dt × 134.33^(1/6) = 292.93 mm
    B3 = M / 2 = 146,361.6 N, B2 = CR + B3 = 292,723.2 N
"""

from keelcheck.testing import box, box_ship, cylinder, prism

X = -2.0
FORCE, TORQUE, DT, DC = 146_361.6, 29_272.32, 129.44, 292.93
RECTANGLE = [(-1.5, 0), (0.5, 0), (0.5, 3), (-1.5, 3)]
WITH_CUT_OUT = [(-1.5, 0), (0.5, 0), (0.5, 1.5), (0, 1.5), (0, 3), (-1.5, 3)]


def bar(low, high, diameter_mm, sides=12):
    return cylinder((X, 0, low), (X, 0, high), diameter_mm / 2000, sides)


def plate(points, thickness=0.3):
    return prism([(X + x, z) for x, z in points], -thickness / 2, thickness / 2, axis=1)


def spade(stock=300, shape=RECTANGLE, **particulars):
    ship = box_ship((60, 10, 7), **{"draught": 4.0, "speed_kn": 12, "astern_speed_kn": 6, **particulars})
    ship.add("rudder", "Rudder", plate(shape), profile="naca", propeller_jet="inside")
    ship.add("rudder_stock", "Stock", bar(3, 6, stock), yield_mpa=235)
    ship.add("rudder_bearing", "Neck", bar(3.35, 3.65, 450))
    return ship.add("rudder_bearing", "Upper", bar(5.4, 5.6, 450))


def _with_pintle(ship, level, diameter):
    ship.add("pintle", "Pintle", bar(level - 0.1, level + 0.3, diameter), yield_mpa=235)
    return ship.add("rudder_bearing", "Heel", bar(level - 0.055, level + 0.055, 200))


def on_sole_piece(pintle=100, width=0.3, depth=0.2):
    """B1 = CR / 2 = 73,180.8 N, 2 m from the hull."""
    ship = _with_pintle(spade(), -0.2, pintle)
    sole = box((X - 0.2, -width / 2, -0.2 - depth / 2), (0, width / 2, -0.2 + depth / 2))
    return ship.add("sole_piece", "Sole", sole, yield_mpa=235, solid_section=True)


def semi_spade(pintle=150, horn_breadth=0.4):
    """A1 = 2.25 behind a horn of 0.75 m², and A2 = 3 below it, with 0.75 m² ahead of the stock.

    λ = 9/6, CR = 132 × 3.5/3 × 1.1 × 5.25 × 144 = 128,066.4 N
    The centre of area is at z = (2.25 × 2.25 + 3 × 0.75) / 5.25 = 1.39286, and the pintle at 1.7:
    B1 = CR × (3.5 − 1.39286) / 1.8 = 149,919 N
    """
    ship = _with_pintle(spade(shape=WITH_CUT_OUT), 1.7, pintle)
    horn = box((X, -horn_breadth / 2, 1.5), (X + 0.5, horn_breadth / 2, 3.2))
    return ship.add("rudder_horn", "Horn", horn, yield_mpa=235, wall_mm=25)


def check(ship, slug):
    return ship.check(f"rbna.machinery.{slug}")

"""Box ships for the outfit rules."""

import datetime

from keelcheck.testing import box, box_ship

BUILT = datetime.date(2016, 1, 1)


def check(ship, slug):
    return ship.check(f"*.outfit.{slug}")


def one(ship, slug):
    return check(ship, slug).one()


def status(ship, slug):
    """The worst of its findings."""
    found = check(ship, slug).statuses
    return next(word for word in ("error", "fail", "missing", "manual", "pass", "not_applicable") if word in found)


def needs(ship, slug):
    return {finding.needs for finding in check(ship, slug).with_status("missing")}


def cube(ship, role, name, centre, size=0.2, **attributes):
    return ship.add(role, name, box([c - size / 2 for c in centre], [c + size / 2 for c in centre]), **attributes)


def with_helideck(book="gl-yacht", size=10, level=6.0, **attributes):
    """64 × 16 × 6 m. The landing area is centred on x = 16, and the helicopter is 12 m long and weighs 30 kN."""
    ship = box_ship(
        (64, 16, 6),
        rulebooks=[book],
        length=64,
        gross_tonnage=900,
        speed_kn=16,
        helicopter_length_m=12,
        helicopter_mass_kg=30000 / 9.81,
    )
    half = size / 2
    return ship.add("helideck", "Pad", box((16 - half, -half, level - 0.01), (16 + half, half, level)), **attributes)


def on_a_house(book="gl-yacht", **attributes):
    """The landing area is the whole roof of a house, at z = 9."""
    return with_helideck(book, level=9.0, **attributes).add("deckhouse", "House", box((11, -5, 6), (21, 5, 9)))


def ladder(ship, name, x, y, top=9.0):
    return ship.add("ladder", name, box((x - 0.05, y - 0.2, 6), (x + 0.05, y + 0.2, top)))


def seagoing(size=(100, 20, 10), **particulars):
    given = {"type": "cargo", "gross_tonnage": 5000, "passengers": 0, "constructed": BUILT, "length": size[0]}
    return box_ship(size, rulebooks=["rbna"], **given | particulars)

"""Box-shaped ships whose equipment number is known in closed form."""

from keelcheck.testing import box, box_ship

COASTER, WORKBOAT, LAUNCH = (80.0, 12.0, 7.0), (28.0, 6.0, 3.0), (16.0, 4.0, 2.0)


def bare(size=COASTER, **particulars):
    known = {"rulebooks": ["rbna"], "service": "unrestricted", "type": "cargo", "gross_tonnage": 2000}
    return box_ship(size, **{**known, **particulars})


def bare_number(size=COASTER):
    """At half its depth in sea water, with an equipment length of 97 % of the waterline."""
    length, breadth, depth = size
    return (1.025 * length * breadth * depth / 2) ** (2 / 3) + 2 * depth / 2 * breadth + 0.97 * length * depth / 2 / 10


def numbered(number=520.0, size=COASTER, **particulars):
    """With one house, 5 m long, just so high as to give this equipment number."""
    _, breadth, depth = size
    height = (number - bare_number(size)) / (2 * breadth + 5 / 10)
    assert height > 0
    house = box((5, -breadth / 3, depth), (10, breadth / 3, depth + height))
    return bare(size, **particulars).add("deckhouse", "House", house)


def put(ship, role, name, along=0.95, y=0.0, **attributes):
    """A small box on deck, at a share of the length."""
    length, _, depth = ship["Hull"].mesh.size
    x = along * length
    return ship.add(role, name, box((x - 0.2, y - 0.2, depth), (x + 0.2, y + 0.2, depth + 0.4)), **attributes)


def pair(ship, role, along=0.95, **attributes):
    for side, y in (("P", 1.0), ("S", -1.0)):
        put(ship, role, f"{role} {side}", along, y, **attributes)
    return ship


def chained(ship=None, **attributes):
    """Two chains of 40 mm grade 2, which break at 0.0137 × 40² × 40.8 = 894.336 kN."""
    return pair(ship or numbered(), "chain", **{"length_m": 220, "diameter_mm": 40, "grade": 2, **attributes})


def check(ship, slug):
    return ship.check(f"rbna.anchoring.{slug}")


def status(ship, slug):
    """The one status that all of the rule's findings share."""
    (only,) = set(check(ship, slug).statuses)
    return only

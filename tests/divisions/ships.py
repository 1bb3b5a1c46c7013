"""Small ships of box-shaped rooms."""

from keelcheck.testing import box, box_ship

HEIGHT = 2.5
SMALL_YACHT = {"rulebooks": ["gl-yacht"], "service": "unrestricted"}
LARGE_YACHT = {"rulebooks": ["gl-yacht"], "length": 60.0, "gross_tonnage": 900, "passengers": 12, "crew": 14}
CARGO = {"rulebooks": ["rbna"], "gross_tonnage": 2000, "passengers": 0, "crew": 14}
UP_TO_36 = {**CARGO, "passengers": 36}
OVER_36 = {**CARGO, "passengers": 37}
SMALL_CARGO = {**CARGO, "gross_tonnage": 499}
INLAND = {"rulebooks": ["unece-inland"], "passengers": 100}


def hull_for(size, book, particulars):
    """A hull round rooms of this size. It runs on forward of them, empty, to the ship's length."""
    particulars = {**book, **particulars}
    return box_ship((max(size[0], particulars.pop("length", 20.0)), *size[1:]), **particulars)


def described(room):
    """A room is its use, or a dict of attributes that may give `role` too."""
    attributes = {"use": room} if room is None or isinstance(room, str) else dict(room)
    return attributes.pop("role", "space"), attributes


def add_room(ship, name, room, low, high):
    role, attributes = described(room)
    return ship.add(role, name, box(low, high), **attributes)


def wall(x, half=2.0, z=(0.0, HEIGHT)):
    return box((x - 0.004, -half, z[0]), (x + 0.004, half, z[1]))


def pair(book, aft, fore, rating="A-60", deck=False, size=(4.0, 4.0), plate=None, **particulars):
    """Rooms "One" and "Two" that fill the hull, parted by "Plate". With `deck`, "Two" lies over "One"."""
    length, half = size[0], size[1] / 2
    hull = (length, 2 * half, 2 * HEIGHT) if deck else (2 * length, 2 * half, HEIGHT)
    ship = hull_for(hull, book, particulars)
    add_room(ship, "One", aft, (0, -half, 0), (length, half, HEIGHT))
    add_room(ship, "Two", fore, (0, -half, HEIGHT) if deck else (length, -half, 0), (hull[0], half, hull[2]))
    mesh = box((0, -half, HEIGHT - 0.008), (length, half, HEIGHT)) if deck else wall(length, half)
    return ship.add("deck" if deck else "bulkhead", "Plate", mesh, fire_rating=rating, **(plate or {}))


def with_door(ship, name="Door", x=4.0, y=0.0, z=0.0, role="door", **attributes):
    return ship.add(role, name, box((x - 0.025, y - 0.4, z + 0.02), (x + 0.025, y + 0.4, z + 2.02)), **attributes)


def row(book, rooms, lengths=None, rating="A-60", breadth=4.0, **particulars):
    """Rooms "R0", "R1", ... from aft, with the bulkhead "W1" aft of "R1", and so on. False as its rating omits it."""
    lengths = lengths or [4.0] * len(rooms)
    ratings = rating if isinstance(rating, list) else [rating] * (len(rooms) - 1)
    ship, x = hull_for((sum(lengths), breadth, HEIGHT), book, particulars), 0.0
    for number, (room, length) in enumerate(zip(rooms, lengths, strict=True)):
        add_room(ship, f"R{number}", room, (x, -breadth / 2, 0), (x + length, breadth / 2, HEIGHT))
        if number and ratings[number - 1] is not False:
            ship.add("bulkhead", f"W{number}", wall(x, breadth / 2), fire_rating=ratings[number - 1])
        x += length
    return ship


def stair_tower(book, shut, beside="corridor", use="stairway", rating="A-0", door=None, **particulars):
    """A stairway "S0", "S1", ... at each level with a room forward of it; `shut` says where a bulkhead parts them."""
    ship = hull_for((8.0, 4.0, HEIGHT * len(shut)), book, particulars)
    for level, closed in enumerate(shut):
        z = HEIGHT * level
        add_room(ship, f"S{level}", use, (0, -2, z), (4, 2, z + HEIGHT))
        add_room(
            ship, f"R{level}", beside[level] if isinstance(beside, list) else beside, (4, -2, z), (8, 2, z + HEIGHT)
        )
        if closed:
            own = rating[level] if isinstance(rating, list) else rating
            ship.add("bulkhead", f"W{level}", wall(4.0, z=(z, z + HEIGHT)), fire_rating=own)
            with_door(ship, f"D{level}", z=z, **(door or {"self_closing": True, "fire_rating": "A-60"}))
        if level:
            ship.add("deck", f"Deck {level}", box((3, -2, z - 0.008), (8, 2, z)), fire_rating="A-60")
            ship.add("stair", f"Stair {level}", box((0.5, -0.4, z - HEIGHT), (3, 0.4, z)))
    return ship


def judged(ship, slug):
    """The findings of one rule, without those that are not applicable unless there is no other."""
    findings = ship.check(f"*.divisions.{slug}")
    return findings.with_status("pass", "fail", "missing", "manual", "error") or findings


def status(ship, slug):
    (found,) = set(judged(ship, slug).statuses)
    return found


def demanded(ship, slug):
    """What the rule needs of "Plate" once that is made of bare wood; None if nothing."""
    findings = judged(ship.set("Plate", fire_rating="none", material="wood"), slug)
    if set(findings.statuses) == {"not_applicable"}:
        return None
    assert findings.about("Plate").statuses == ["fail"], [finding.message for finding in findings]
    return findings.about("Plate").one().required

import pytest

from tests.escape import test_gl_yacht, test_rbna
from tests.escape.layouts import through_corridor, verdicts
from tests.escape.ships import DECK, Layout

BOOKS = {
    "gl-yacht": (test_gl_yacht.yacht, test_gl_yacht.check),
    "rbna": (test_rbna.cargo, test_rbna.check),
}


@pytest.mark.parametrize("book", BOOKS)
@pytest.mark.parametrize(
    ("use", "door", "expected"),
    [
        ("sauna", {"opens_into": "Corridor"}, ["pass"]),
        ("sauna", {"opens_into": "both"}, ["pass"]),
        ("sauna", {"opens_into": "Room"}, ["fail"]),
        ("sauna", {"motion": "sliding"}, ["fail"]),
        ("sauna", {}, ["missing"]),
        ("cabin", {"opens_into": "Room"}, []),
    ],
)
def test_a_sauna_door_opens_by_a_push_from_inside(book, use, door, expected):
    start, check = BOOKS[book]
    ship = through_corridor(start()).room("Room", use, (26, -3, 29, 0)).door("Room door", 27, 0, "y", DECK, **door)
    assert verdicts(check(ship, "sauna-door")) == expected


@pytest.mark.parametrize(("kind", "tonnage"), [("tanker", 1000), ("cargo", 499)])
def test_rbna_leaves_out_tankers_and_small_ships(kind, tonnage):
    ship = through_corridor(Layout(type=kind, rulebooks=["rbna"], gross_tonnage=tonnage, passengers=0))
    ship.room("Room", "sauna", (26, -3, 29, 0)).door("Room door", 27, 0, "y", DECK, opens_into="Room")
    assert test_rbna.check(ship, "sauna-door").one().status == "not_applicable"

"""Every cell of every table, from rooms that really adjoin, against the rule text or the tables beside it."""

import csv
import datetime
import re

import pytest

from keelcheck.testing import box
from tests.divisions.ships import CARGO, INLAND, LARGE_YACHT, OVER_36, UP_TO_36, add_room, hull_for

A_ROOM = {"negligible_fire_risk": False}
SEAGOING = [
    *(("control_station", "emergency_generator"), ("corridor",), ("cabin",), ("stairway",), ("laundry",)),
    *(("engine_room",), ({"use": "machinery", **A_ROOM}, {"use": "steering_gear", **A_ROOM}), ("cargo",)),
    *(("galley", "workshop"), ("open_deck",), ("vehicle",)),
]
YACHT = [*SEAGOING[:7], SEAGOING[8], ({"use": "lounge", "special_outfit": True},), ("open_deck",)]
FOURTEEN = [
    *(("wheelhouse",), ("stairway",), ("corridor",), ({"use": "open_deck", "muster_station": True},), ("open_deck",)),
    *(({"use": "office", "restricted_furniture": True},), ({"use": "office", "restricted_furniture": False},)),
    *(({"use": "lounge", "restricted_furniture": False},), ("sanitary",)),
    *(
        ({"use": "machinery", "negligible_fire_risk": True},),
        ("cargo",),
        ("engine_room",),
        ("workshop",),
        ("paint_store",),
    ),
]
INLAND_ROOMS = [
    *(("wheelhouse",), ("stairway",), ({"use": "open_deck", "muster_station": True},), ("lounge",)),
    *(("engine_room",), ("galley",), ({"use": "store", "food_store": False},)),
]


@pytest.fixture(scope="module")
def rulebooks(shared_data):
    return shared_data.parent / "rulebooks"


def needs(book, rooms, deck, **particulars):
    """For each pair of categories, what is needed of a bare wooden plate between them: a class, `manual` or None."""
    count = len(rooms)
    ship = hull_for((20.0 * count, 10.0 * count, 20.0), book, particulars)
    cells = [(i, j) for i in range(count) for j in range(count) if deck or j >= i]
    for i, j in cells:
        x, y = 20.0 * i, 10.0 * j - 5.0 * count
        add_room(ship, f"a {i} {j}", rooms[i][0], (x, y, 0), (x + 8, y + 8, 2.5))
        low, high = ((x, y, 2.5), (x + 8, y + 8, 5)) if deck else ((x + 8, y, 0), (x + 16, y + 8, 2.5))
        add_room(ship, f"b {i} {j}", rooms[j][-1], low, high)
        plate = box(low, (x + 8, y + 8, 2.51) if deck else (x + 8.01, y + 8, 2.5))
        ship.add("deck" if deck else "bulkhead", f"{i} {j}", plate, fire_rating="none", material="wood")
    found = dict.fromkeys(cells)
    for finding in ship.check("*.divisions.fire-integrity*").with_status("fail", "manual", "pass", "error"):
        if finding.elements[0].role != "hull":
            i, j = map(int, finding.elements[0].name.split())
            found[i, j] = finding.required if finding.status == "fail" else finding.status
    return found


def plain(text):
    """A printed cell as it stands when no footnote eases it."""
    classes = re.findall(r"[AB][-–]?\d+|C|\*", text)
    best = max(classes, key=lambda c: (c[0] == "A", c[0] == "B", len(c), c), default=None)
    return best and ("steel" if best == "*" else re.sub(r"([AB])[-–]?", r"\1-", best))


def in_the_open(expected, open_deck):
    """Towards the open air, steel and A-0 are left to the rule on the structure's material."""
    return {at: None if open_deck in at and value in ("steel", "A-0") else value for at, value in expected.items()}


@pytest.mark.parametrize("deck", [False, True], ids=["3.1", "3.2"])
def test_yacht_tables(rulebooks, deck):
    text = (rulebooks / "gl-yacht.txt").read_text(encoding="utf-8")
    start, end = ("Table 3.2 Decks", "a For boundaries") if deck else ("Table 3.1 Bulkheads", "Table 3.2 Decks")
    body = (
        text[text.index(start) : text.index(end)].split("[10]", 1)[1].replace("[7]spaces", "").replace("[7] spaces", "")
    )
    rows = [re.findall(r"[AB]–\d+|C(?=c)|\*|––|(?<= )d,f", line) for line in re.split(r"\[\d+\]", body)[1:]]
    assert [len(row) for row in rows] == [10 if deck else 10 - i for i in range(10)]
    expected = {(i, j + 10 - len(row)): plain(cell) for i, row in enumerate(rows) for j, cell in enumerate(row)}
    assert needs(LARGE_YACHT, YACHT, deck) == in_the_open(expected, 9)


def printed(rulebooks, pattern, deck):
    (path,) = (rulebooks / "tables").glob(pattern)
    rows = [row[1:] for row in csv.reader(path.read_text(encoding="utf-8").splitlines())][1:]
    return {(i, j): cell for i, row in enumerate(rows) for j, cell in enumerate(row) if deck or j >= i}


@pytest.mark.parametrize(
    ("edition", "built"), [("before", datetime.date(2014, 6, 30)), ("from", datetime.date(2014, 7, 1))]
)
@pytest.mark.parametrize(
    ("book", "number"), [(UP_TO_36, 3), (UP_TO_36, 4), (CARGO, 5), (CARGO, 6)], ids=["3", "4", "5", "6"]
)
def test_eleven_category_tables(rulebooks, book, number, edition, built):
    deck = number % 2 == 0
    cells = printed(rulebooks, f"solas_9_{number}_*_{edition}_2014*.csv", deck)
    expected = {at: plain(cell) if cell else "manual" for at, cell in cells.items()} | {(9, 9): None}
    found = needs(book, SEAGOING, deck, constructed=built, sprinklers=False, fire_method="IC", dangerous_goods=True)
    assert found == in_the_open(expected, 9)


@pytest.mark.parametrize("deck", [False, True], ids=["9.1", "9.2"])
def test_fourteen_category_tables(rulebooks, deck):
    cells = printed(rulebooks, f"solas_9_{1 + deck}_*.csv", deck)
    expected = {at: "manual" if "[a]" in cell else plain(cell) for at, cell in cells.items()}
    between_open_decks = dict.fromkeys(at for at in cells if set(at) <= {3, 4})
    assert needs(OVER_36, FOURTEEN, deck) == in_the_open(expected, 4) | between_open_decks


@pytest.mark.parametrize("sprinklers", [False, True])
def test_inland_tables(rulebooks, sprinklers):
    text = (rulebooks / "unece-inland.txt").read_text(encoding="utf-8")
    lines = text.split("<i>Rooms</i>")[1 + sprinklers].splitlines()[1:8]
    rows = [re.sub(r"<sup>.*?</sup>|<.*?>", "", line).split("\t")[1:] for line in lines]
    expected = {(i, j): plain(row[j].split("/")[0]) for i, row in enumerate(rows) for j in range(i, 7)}
    # The muster area is outside (notes 5 and 6), and two lounges need nothing (note 7).
    expected |= {(0, 2): "B-15", (2, 3): "B-15", (3, 3): None}
    assert needs(INLAND, INLAND_ROOMS, False, sprinklers=sprinklers) == expected

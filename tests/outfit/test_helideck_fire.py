"""gl-yacht B.3.12, F.3.3 to F.5, and rbna E18."""

import pytest

from keelcheck.testing import box, box_ship
from tests.outfit.ships import check, cube, ladder, needs, on_a_house, one, seagoing, status, with_helideck

both_books = pytest.mark.parametrize("book", ["gl-yacht", "rbna"])


@both_books
def test_a_ship_that_shows_no_helideck_gets_one_reminder(book):
    ship = box_ship(rulebooks=[book], gross_tonnage=900)
    findings = check(ship, "helideck-*")
    assert findings.with_status("manual", "pass", "missing", "error").one().rule.endswith("helideck-fitted")
    assert set(check(ship.absent("helideck"), "helideck-*").statuses) == {"not_applicable"}


def test_signs_of_a_helideck_make_it_missing():
    ship = box_ship(rulebooks=["gl-yacht"])
    assert status(ship.add("deck", "Heli_Deck 01", box((0, -4, 7), (9, 4, 7.01))), "helideck-size") == "missing"
    assert status(box_ship(rulebooks=["gl-yacht"], helicopter_length_m=12), "helideck-size") == "missing"


@pytest.mark.parametrize(("tonnage", "expected"), [(499, "not_applicable"), (500, "pass")])
@both_books
def test_insulation_is_for_ships_from_500_gt(book, tonnage, expected):
    ship = on_a_house(book, fire_rating="A-60")
    ship.particulars["gross_tonnage"] = tonnage
    assert status(ship, "helideck-insulation") == expected


def test_insulation_is_that_of_the_plate_under_the_marking():
    ship = on_a_house(fire_rating="A-60").add("deck", "Roof", box((11, -5, 8.98), (21, 5, 8.99)), fire_rating="A-30")
    assert one(ship, "helideck-insulation").elements[0].name == "Roof"
    assert status(ship, "helideck-insulation") == "fail"
    assert needs(on_a_house(), "helideck-insulation") == {"fire_rating"}
    assert status(with_helideck(), "helideck-insulation") == "not_applicable"


@pytest.mark.parametrize(
    ("deck", "role", "attributes", "expected"),
    [
        ({"material": "steel"}, "door", {}, "pass"),
        ({"material": "aluminium", "steel_equivalent": True}, "door", {}, "pass"),
        ({"material": "aluminium"}, "door", {}, "fail"),
        ({"material": "aluminium"}, "window", {"steel_shutter": False}, "fail"),
        ({"material": "aluminium"}, "window", {"steel_shutter": True}, "manual"),
        ({"material": "aluminium"}, "window", {}, "missing"),
        ({}, "door", {}, "missing"),
    ],
)
def test_openings_under_a_platform(deck, role, attributes, expected):
    ship = with_helideck(size=12, level=10.5, **deck).add("deckhouse", "House", box((11, -5, 6), (30, 5, 9)))
    ship.add("door", "Far door", box((29.98, 0, 6.3), (30.02, 0.8, 8.3)))
    ship.add("door", "Inner door", box((15.98, 0, 6.0), (16.02, 0.8, 8.0)))
    ship.add(role, "Opening", box((14, 4.98, 7), (15, 5.02, 8.5)), **attributes)
    assert status(ship, "helideck-material") == expected
    assert not check(ship, "helideck-material").about("Far door") + check(ship, "helideck-material").about("Inner door")


@both_books
def test_two_ways_off(book):
    ship = on_a_house(book)
    assert status(ship, "helideck-escape") == "missing"
    assert status(ladder(ship, "Aft", 10.9, 0), "helideck-escape") == "fail"
    assert status(ladder(ship, "Short", 21.1, 3, top=8), "helideck-escape") == "fail"
    assert status(ladder(ship, "Beside", 10.9, 2), "helideck-escape") == "manual"
    assert status(ladder(ship, "Forward", 21.1, 0), "helideck-escape") == "pass"


@pytest.mark.parametrize(("use", "count"), [("corridor", 2), ("store", 1)])
def test_a_door_is_a_way_off_unless_it_leads_into_a_locker(use, count):
    ship = with_helideck().add("deckhouse", "House", box((30, -8, 6), (40, 8, 9)))
    for name, y, room in (("Port", 0, "stairway"), ("Starboard", -8, use)):
        ship.add("space", name, box((30, y, 6), (40, y + 8, 9)), use=room)
        ship.add("door", f"{name} door", box((29.98, y + 3, 6.3), (30.02, y + 4, 8.3)))
    assert check(ship.absent("stair", "ladder"), "helideck-escape")[0].measured == count


def with_extinguishers(*charges, x=22.0, book="gl-yacht", **attributes):
    ship = with_helideck(book)
    for number, (agent, mass) in enumerate(charges):
        cube(ship, "extinguisher", f"E{number}", (x, number, 6.1), agent=agent, mass_kg=mass, **attributes)
    return ship


ENOUGH = (("powder", 25), ("powder", 20), ("co2", 18))


@both_books
@pytest.mark.parametrize(
    ("charges", "expected"),
    [
        (ENOUGH, ["pass", "pass", "pass"]),
        ((("powder", 25), ("powder", 19.9), ("co2", 17.9)), ["pass", "fail", "fail"]),
        ((("powder", 50), ("foam", 9), ("co2", 18)), ["fail", "pass", "pass"]),
        ((("powder", 25), ("powder", None), ("co2", 18)), ["pass", "pass", "missing"]),
        ((*ENOUGH, (None, None)), ["pass", "pass", "pass"]),
    ],
)
def test_extinguishers(book, charges, expected):
    assert check(with_extinguishers(*charges, book=book), "helideck-extinguishers").statuses == expected


def test_extinguishers_must_be_at_hand():
    assert status(with_extinguishers(*ENOUGH, x=25.9), "helideck-extinguishers") == "pass"
    assert status(with_extinguishers(*ENOUGH, x=26.1), "helideck-extinguishers") == "fail"
    for marked, expected in ((None, "fail"), (True, "pass")):
        ship = with_extinguishers(*ENOUGH, x=24, for_helideck=marked).add(
            "deckhouse", "H", box((23, -5, 6), (30, 5, 9))
        )
        assert status(ship, "helideck-extinguishers") == expected


@pytest.mark.parametrize(
    ("book", "length", "rate"),
    [("gl-yacht", 14.99, 250), ("gl-yacht", 15, 500), ("rbna", 23.99, 500), ("rbna", 24, 800)],
)
def test_foam_rate(book, length, rate):
    ship = with_helideck(book)
    ship.particulars["helicopter_length_m"] = length
    assert status(ship.set("Pad", foam_l_min=rate), "helideck-foam-rate") == "pass"
    assert status(ship.set("Pad", foam_l_min=rate - 1), "helideck-foam-rate") == "fail"


@pytest.mark.parametrize(("book", "length"), [("gl-yacht", 24), ("rbna", 35)])
def test_a_helicopter_beyond_the_table(book, length):
    ship = with_helideck(book, foam_l_min=5000)
    ship.particulars["helicopter_length_m"] = length
    assert status(ship, "helideck-foam-rate") == "manual"


@pytest.mark.parametrize(
    ("throw", "hose", "expected"), [(13, None, "pass"), (12.99, None, "fail"), (5, 8, "pass"), (None, None, "missing")]
)
def test_foam_reaches_the_far_corners(throw, hose, expected):
    """They are √(12² + 5²) = 13 m away."""
    ship = cube(with_helideck(), "foam_monitor", "Monitor", (23, 0, 6.1), throw_m=throw, hose_length_m=hose)
    assert status(ship, "helideck-foam-reach") == expected


def test_a_monitor_on_the_deck_below_does_not_count():
    ship = cube(on_a_house(), "foam_monitor", "Monitor", (23, 0, 6.1), throw_m=40)
    assert status(ship, "helideck-foam-reach") == "fail"


@pytest.mark.parametrize(
    ("length", "dual", "expected"),
    [(13, True, "pass"), (12.99, True, "fail"), (13, False, "fail"), (13, None, "missing"), (None, True, "missing")],
)
def test_two_hoses_reach_everywhere(length, dual, expected):
    ship = cube(with_helideck(), "hydrant", "Aft", (9, 0, 6.5), hose_length_m=20, dual_purpose=True)
    cube(ship, "hydrant", "Forward", (23, 0, 6.5), hose_length_m=length, dual_purpose=dual)
    assert status(ship, "helideck-hoses") == expected


@pytest.mark.parametrize(("length", "expected"), [(18.0, "pass"), (17.9, "fail")])
def test_a_hose_from_below_goes_up_the_ladder(length, expected):
    """2 m to its foot, 3 m up, and √(10.1² + 8²) = 12.88 m to the far corner; the hydrant is 0.5 m up."""
    ship = ladder(on_a_house(), "Ladder", 10.9, 3)
    for name, y in (("One", 1), ("Two", 5)):
        cube(ship, "hydrant", name, (10.9, y, 6.5), 0.1, hose_length_m=length, dual_purpose=True)
    assert status(ship, "helideck-hoses") == expected


@pytest.mark.parametrize(
    ("slug", "attribute", "least", "less"),
    [
        ("foam-time", "foam_duration_min", 5, 4.9),
        ("outfits", "extra_outfits", 2, 1),
        ("friction", "friction", 0.6, 0.59),
        ("net-outreach", "net_outreach_m", 1.5, 1.49),
        ("net-load", "net_load_kn_m2", 2, 1.99),
        ("spread-load", "design_pressure_kn_m2", 2, 1.99),
        ("landing-load", "design_landing_kn", 22.5, 22.4),
    ],
)
def test_declared_limits(slug, attribute, least, less):
    found = [status(with_helideck(**{attribute: value}), f"helideck-{slug}") for value in (least, less, None)]
    assert found == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("flow", "category_a", "expected"),
    [(600, True, "pass"), (599, True, "fail"), (600, False, "fail"), (600, None, "missing")],
)
def test_a_hangar_of_100_cubic_metres(flow, category_a, expected):
    ship = seagoing().add("space", "Hangar", box((0, 0, 10), (5, 5, 14)), ventilation_m3_h=flow, category_a=category_a)
    assert status(ship, "hangar") == "not_applicable"
    assert status(ship.set("Hangar", hangar=True), "hangar") == expected

from itertools import pairwise

import pytest

from keelcheck import read_table
from keelcheck_rules.anchoring.rbna_tables import chain_strength
from tests.anchoring.ships import LAUNCH, WORKBOAT, chained, check, numbered, pair, put, status

# Equipment number, hull, and the row as printed: anchor, total length, and diameters for grades 1, 2 and 3.
ROWS = [
    (35, (12, 3, 2), 80, 110, (12.5, 12.5, 12.5)),
    (50, LAUNCH, 100, 110, (12.5, 12.5, 12.5)),
    (50.1, LAUNCH, 180, 220, (14, 12.5, 12.5)),
    (205, WORKBOAT, 570, 302.5, (24, 20.5, 20.5)),
    (205.1, WORKBOAT, 660, 302.5, (26, 22, 20.5)),
    (550, WORKBOAT, 1590, 412.5, (40, 34, 30)),
    (550.1, WORKBOAT, 1740, 440, (42, 36, 32)),
    (750, WORKBOAT, 2280, 467.5, (48, 42, 36)),
    (4900, WORKBOAT, 14700, 742.5, (122, 107, 95)),
]


@pytest.mark.parametrize(("number", "size", "mass", "length", "diameters"), ROWS)
def test_anchors_and_chain_against_their_row(number, size, mass, length, diameters):
    ship = pair(numbered(number, size), "anchor", mass_kg=mass).set("anchor S", mass_kg=mass - 1)
    findings = check(ship, "anchor-mass")
    assert [(f.status, f.required) for f in findings] == [("pass", mass), ("fail", mass)]
    assert status(chained(ship, length_m=length / 2), "chain-length") == "pass"
    assert status(ship.set("chain P", length_m=length / 2 - 0.1), "chain-length") == "fail"
    for grade, diameter in enumerate(diameters, start=1):
        ship.set("chain P", grade=grade, diameter_mm=diameter).set("chain S", grade=grade, diameter_mm=diameter - 0.1)
        assert check(ship, "chain-diameter").statuses == ["pass", "fail"]


@pytest.mark.parametrize("table", ["rbna_anchoring.csv", "rbna_lines.csv"])
def test_rows_leave_no_gap_and_never_ask_less_of_a_larger_ship(table):
    for lower, upper in pairwise(read_table("keelcheck_rules.anchoring", table)):
        assert lower["en_up_to"] == upper["en_over"]
        assert all(float(upper[k]) >= float(lower[k]) for k in lower if k != "table" and lower[k] and upper[k])


@pytest.mark.parametrize(("diameter", "grade", "load"), [(32, 2, 583), (50, 2, 1370), (102, 2, 5120), (76, 3, 4300)])
def test_chain_strength_meets_the_tabulated_loads(diameter, grade, load):
    assert chain_strength(diameter, grade) == pytest.approx(load, rel=4e-3)


def test_two_bowers_are_needed_and_a_spare_or_stern_anchor_is_not_one():
    ship = put(numbered(), "anchor", "Bower")
    put(put(ship, "anchor", "Spare", duty="spare"), "anchor", "Aft", along=0.05)
    assert check(ship, "anchor-count").one().measured == 1
    assert status(ship, "anchor-count") == "fail"
    assert status(put(ship, "anchor", "Second"), "anchor-count") == "pass"


@pytest.mark.parametrize("service", ["unrestricted", "restricted"])
def test_a_ship_without_anchors_or_chain_fails(service):
    ship = numbered(service=service).absent("anchor", "chain")
    assert (status(ship, "anchor-count"), status(ship, "chain-length")) == ("fail", "fail")


def test_a_spare_is_as_heavy_as_a_bower_and_a_stream_anchor_need_not_be():
    ship = put(put(numbered(), "anchor", "Spare", duty="spare", mass_kg=500), "anchor", "Kedge", duty="stream")
    assert check(ship, "anchor-mass").about("Spare").one().status == status(ship, "anchor-mass") == "fail"


@pytest.mark.parametrize(("service", "expected"), [("unrestricted", "fail"), ("restricted", "manual"), (None, "fail")])
def test_a_shortfall_in_restricted_service_is_for_the_society(service, expected):
    finding = check(put(numbered(service=service), "anchor", "A", mass_kg=1500), "anchor-mass").one()
    assert (finding.status, finding.required) == (expected, 1590)
    assert ("Declaring service" in finding.message) == (service is None)


def test_nothing_is_sized_outside_the_tables():
    ship = chained(pair(numbered(17000), "anchor", mass_kg=50000))
    assert {status(ship, slug) for slug in ("anchor-mass", "chain-length", "chain-diameter")} == {"manual"}


def test_chain_without_a_grade_is_held_to_grade_one():
    ship = chained(grade=None).set("chain S", diameter_mm=34)
    passed, failed = check(ship, "chain-diameter")
    assert (passed.status, failed.status) == ("pass", "fail")
    assert "Declaring grade" in failed.message and "grade 2" in failed.fix


@pytest.mark.parametrize(
    ("number", "grade", "expected"),
    [(6100, 1, "pass"), (6101, 1, "fail"), (6101, None, "missing"), (10000, 2, "pass"), (10001, 2, "fail")],
)
def test_the_largest_ships_need_the_better_grades(number, grade, expected):
    assert status(chained(numbered(number), grade=grade, diameter_mm=162), "chain-diameter") == expected


@pytest.mark.parametrize(
    ("lengths", "expected"),
    [((192.5, 220), "pass"), ((192.5, 400), "pass"), ((192, 220.5), "manual"), ((137.5, 275), "fail")],
)
def test_split_between_the_two_cables(lengths, expected):
    ship = chained().set("chain P", length_m=lengths[0]).set("chain S", length_m=lengths[1])
    assert status(ship, "chain-split") == expected


def test_one_part_for_both_cables_shows_the_length_but_not_the_split():
    ship = put(numbered(), "chain", "Chain", length_m=412.5)
    assert (status(ship, "chain-length"), status(ship, "chain-split")) == ("pass", "missing")


@pytest.mark.parametrize(
    ("number", "link", "expected"), [(91, "stud", "pass"), (91, "short", "fail"), (90, "short", "manual")]
)
def test_short_links(number, link, expected):
    assert status(chained(numbered(number, LAUNCH), link=link), "chain-link") == expected


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ({"mass_kg": 8 * 965}, "pass"),
        ({"mass_kg": 8 * 965 - 1}, "fail"),
        ({"mass_kg": 8 * 950, "shackle": "lugless"}, "pass"),
        ({"mass_kg": 8 * 950 - 1, "shackle": "lugless"}, "fail"),
        ({"diameter_mm": 24}, "not_applicable"),
        ({"diameter_mm": 137, "shackle": "dee"}, "manual"),
        ({"diameter_mm": 41}, "manual"),
    ],
)
def test_mass_of_eight_lengths(attributes, expected):
    assert status(chained(**attributes), "chain-mass") == expected


@pytest.mark.parametrize(("mass", "expected"), [(120, "pass"), (119, "fail")])
def test_stream_anchor(mass, expected):
    ship = put(pair(numbered(120, WORKBOAT), "anchor"), "anchor", "Stream", along=0.05, mass_kg=mass)
    assert (status(ship, "stream-anchor"), status(ship, "stern-anchor")) == (expected, "not_applicable")


@pytest.mark.parametrize(
    ("number", "duty", "expected"),
    [(120, None, "missing"), (120, "bower", "fail"), (50, "bower", "not_applicable"), (206, None, "not_applicable")],
)
def test_no_stream_anchor_or_cable(number, duty, expected):
    ship = chained(pair(numbered(number, LAUNCH), "anchor", duty=duty), duty=duty)
    assert status(ship, "stream-anchor") == status(ship, "stream-cable-length") == expected


@pytest.mark.parametrize("duty", ["stern", None])
@pytest.mark.parametrize(("mass", "expected"), [(1120, "pass"), (1119, "fail")])
def test_stern_anchor_against_the_bowers(duty, mass, expected):
    ship = put(pair(numbered(), "anchor", mass_kg=1600), "anchor", "Stern", along=0.05, mass_kg=mass, duty=duty)
    assert (status(ship, "stern-anchor"), status(ship, "anchor-mass")) == (expected, "pass")


@pytest.mark.parametrize(
    ("convoy", "along", "expected"), [("pusher", 0.49, "pass"), ("pusher", 0.51, "fail"), (None, 0.9, "not_applicable")]
)
def test_a_pusher_anchors_by_the_stern(convoy, along, expected):
    assert status(pair(numbered(convoy=convoy), "anchor", along), "pusher-anchors") == expected

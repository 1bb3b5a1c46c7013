import pytest

from tests.anchoring.ships import WORKBOAT, chained, check, numbered, pair, put, status


def wired(number=120, size=WORKBOAT, **attributes):
    """At equipment number 120 the table gives 247.5 m of 19 mm grade 1 chain."""
    return pair(pair(numbered(number, size), "anchor", mass_kg=360), "anchor_wire", **attributes)


def one_wire(ship):
    return put(ship.remove("anchor_wire S"), "chain", "Chain", y=-1.0, length_m=123.75)


@pytest.mark.parametrize(
    ("length", "both", "one"),
    [(29.9, "pass", "pass"), (30, "fail", "pass"), (40, "fail", "pass"), (40.1, "fail", "fail")],
)
def test_length_decides_how_many_bowers_may_be_on_wire(length, both, one):
    ship = wired(size=(length, 6, 3))
    assert status(ship, "wire-allowed") == both
    assert status(one_wire(ship), "wire-allowed") == one


def test_a_larger_number_allows_no_wire_but_by_consent_in_restricted_service():
    assert status(wired(205), "wire-allowed") == "pass"
    ship = wired(206)
    assert (status(ship, "wire-allowed"), status(ship, "wire-length")) == ("fail", "not_applicable")
    ship.particulars["service"] = "protected"
    assert status(ship, "wire-allowed") == "manual"


def test_a_wire_takes_its_half_off_the_chain():
    assert status(wired(), "chain-length") == "not_applicable"
    ship = one_wire(wired())
    assert (status(ship, "chain-length"), status(ship, "chain-split")) == ("pass", "not_applicable")
    assert status(ship.set("Chain", length_m=123), "chain-length") == "fail"


@pytest.mark.parametrize(
    ("slug", "attribute", "limit"),
    [("wire-length", "length_m", 185.625), ("wire-strength", "breaking_load_kn", 0.0098 * 361 * 42.48)],
)
def test_size_of_a_wire(slug, attribute, limit):
    ship = wired(**{attribute: limit}).set("anchor_wire S", **{attribute: limit - 0.1})
    assert check(ship, slug).statuses == ["pass", "fail"]
    assert status(wired(), slug) == "missing"


def test_chain_tail():
    assert status(wired(tail_length_m=12.5, tail_mass_kg=90), "wire-tail") == "pass"
    assert status(wired(tail_length_m=12.4, tail_mass_kg=89), "wire-tail") == "fail"
    assert status(wired(), "wire-tail") == "missing"


@pytest.mark.parametrize(("length", "expected"), [(2.8, "pass"), (2.79, "fail")])
def test_the_tail_need_only_reach_the_windlass(length, expected):
    ship = pair(wired(tail_length_m=length, tail_mass_kg=90), "windlass", along=0.85)
    assert {f.status for f in check(ship, "wire-tail") if f.unit == "m"} == {expected}


@pytest.mark.parametrize(("value", "expected"), [(90, "pass"), (89.9, "fail"), (None, "missing")])
def test_stream_cable(value, expected):
    ship = chained(numbered(120, WORKBOAT))
    put(ship, "anchor_wire", "Stream", along=0.05, length_m=value, breaking_load_kn=value)
    assert status(ship, "stream-cable-length") == status(ship, "stream-cable-strength") == expected
    assert check(ship, "chain-length").one().required == 247.5


@pytest.mark.parametrize("slug", ["wire-*", "stream-*"])
def test_a_large_ship_on_chain_has_none_of_this(slug):
    assert status(chained(), slug) == "not_applicable"

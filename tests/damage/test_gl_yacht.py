import pytest

from keelcheck import SolverError
from keelcheck.hydro import Vessel
from keelcheck.testing import box, box_ship
from tests.damage.barges import Flooded, finding, kg_at_which, with_opening, with_rooms, with_wings, yacht

EITHER_SIDE = pytest.mark.parametrize(("sign", "status"), [(1, "pass"), (-1, "fail")])


def test_a_sound_yacht_meets_every_criterion():
    found = with_opening(yacht(), 7.9).check("gl-yacht.stability.damage-*")
    assert found.statuses == ["pass"] * 7
    assert all(f.case.startswith("Loaded: Compartment") and "worst of 7 cases" in f.message for f in found)


@pytest.mark.parametrize(("length", "status"), [(48.0, "not_applicable"), (48.1, "pass")])
def test_only_yachts_over_48_m(length, status):
    assert finding(yacht(length=length, frames=(8, 16, 24, 32, 40)), "damage-survival").status == status


@pytest.mark.parametrize(("length", "cases"), [(85.0, 7), (85.1, 13)])
def test_two_compartments_over_85_m(length, cases):
    ship = yacht(length=length, frames=range(12, 80, 12))
    assert f"{cases} cases" in finding(ship, "damage-survival").message


def test_absent_data_is_never_a_pass():
    bare = box_ship((60, 12, 8), rulebooks=["gl-yacht"])
    assert set(bare.check("gl-yacht.stability.damage-*").statuses) == {"missing"}
    bare.table("condition", name="Loaded", weights=[{"mass": 2000, "cog": [30, 0, 3]}])
    assert "bulkhead" in finding(bare, "damage-gm").message
    ship = yacht()
    ship.particulars["absent"] = []
    assert finding(ship, "damage-openings").status == "missing"


def test_a_ship_that_sinks_fails_and_says_so():
    found = yacht(depth=4.0).check("gl-yacht.stability.damage-*")
    assert {(f.status, f.required) for f in found} == {("fail", "floats")}
    worst = finding(yacht(depth=4.0, frames=(6.5, 13, 19, 41, 47, 53.5)), "damage-survival")
    assert "the ship" in worst.message and worst.measured in ("sinks", "upends", "capsizes")


def test_a_ship_that_capsizes_fails_and_says_so():
    assert finding(yacht(kg=6.5), "damage-range").measured == "capsizes"


def test_a_solver_that_gives_up_is_an_error(monkeypatch):
    def give_up(*args, **kwargs):
        raise SolverError("no luck")

    monkeypatch.setattr(Vessel, "curve", give_up)
    assert finding(yacht(), "damage-range").status == "error"


@EITHER_SIDE
def test_gm(sign, status):
    found = finding(yacht(kg=Flooded(0).gm - 0.05 - sign * 0.001), "damage-gm")
    assert (found.status, found.case) == (status, "Loaded: Compartment 4")
    assert found.measured == pytest.approx(0.05 + sign * 0.001, abs=1e-4)


@pytest.mark.parametrize(
    ("use", "own", "share"),
    [
        ("cabin", None, 0.95),
        ("engine_room", None, 0.85),
        ("store", None, 0.6),
        ("garage", None, 0.6),
        ("cabin", 0.7, 0.7),
    ],
)
def test_permeability_follows_the_use(use, own, share):
    ship = with_rooms(yacht(), ["store"] * 3 + [use] + ["store"] * 3).set("Room 4", permeability=own)
    found = finding(ship, "damage-gm")
    assert found.measured == pytest.approx(Flooded(share=share).gm, abs=1e-4)
    assert [part.name for part in found.elements] == ["Room 4"]


@EITHER_SIDE
def test_range_ends_at_an_open_pipe(sign, status):
    found = finding(with_opening(yacht(), Flooded().side_draught(15 + sign * 0.05)), "damage-range")
    assert (found.status, found.measured) == (status, pytest.approx(15 + sign * 0.05, abs=0.02))
    assert (found.elements[0].name == "Pipe") == (status == "fail")


def test_a_weathertight_pipe_does_not_end_the_range():
    assert finding(with_opening(yacht(), 5.0, "weathertight"), "damage-range").status == "pass"


@EITHER_SIDE
def test_area(sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg).area(16) - 0.015) - sign * 0.005
    found = finding(with_opening(yacht(kg=kg), Flooded().side_draught(16)), "damage-area")
    assert (found.status, found.measured) == (status, pytest.approx(Flooded(kg).area(16), abs=5e-5))


@EITHER_SIDE
def test_lever(sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg).lever(16) - 0.1) - sign * 0.005
    found = finding(with_opening(yacht(kg=kg), Flooded().side_draught(16)), "damage-lever")
    assert (found.status, found.measured) == (status, pytest.approx(Flooded(kg).lever(16), abs=5e-4))


@EITHER_SIDE
def test_heel(sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg, width=2.5).lever(7), 0) - sign * 0.005
    found = finding(with_wings(yacht(kg=kg), 2.5, "PS"), "damage-heel")
    assert (found.status, found.required) == (status, 7)


@EITHER_SIDE
def test_openings_stay_300_mm_clear(sign, status):
    ship = with_opening(yacht(), Flooded().draught + 0.3 + sign * 0.002, "weathertight")
    found = finding(ship, "damage-openings")
    assert (found.status, found.measured) == (status, pytest.approx(300 + 2 * sign, abs=0.1))


def test_one_finding_a_condition_whose_id_outlasts_the_governing_case():
    first = finding(yacht(kg=5.0), "damage-gm")
    second = finding(yacht(kg=5.0, frames=(10, 30, 36, 42, 48, 54)), "damage-gm")
    assert first.case != second.case and first.id == second.id


def test_a_leaking_door_is_named_first():
    ship = yacht(depth=5.5).add("door", "Door", box((19.97, -0.4, 1), (20.03, 0.4, 3)))
    found = finding(ship, "damage-range")
    assert (found.status, found.elements[0].name) == ("fail", "Door")
    assert "Make Door watertight" in found.fix and "closure" in found.message


@pytest.mark.parametrize(
    ("attributes", "status"),
    [
        ({"self_acting": True}, "pass"),
        ({"self_acting": False, "equalising_time_min": 15}, "pass"),
        ({"self_acting": False, "equalising_time_min": 15.1}, "fail"),
        ({}, "missing"),
    ],
)
def test_cross_flooding(attributes, status):
    ship = yacht().add("cross_flooding_duct", "Duct", box((29, -4, 0), (30, 4, 0.5)), **attributes)
    assert finding(ship, "cross-flooding").status == status
    assert finding(yacht(), "cross-flooding").status == "not_applicable"

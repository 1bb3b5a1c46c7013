import numpy as np
import pytest

from keelcheck.testing import box, box_ship, prism

AGENT, CHARGE = "gl-yacht.firefighting.extinguisher-agent", "gl-yacht.firefighting.extinguisher-charge"


def yacht(use="cabin", at=(12, 0, 1), **extinguisher):
    ship = box_ship().add("space", "Room", box((10, -4, 0), (20, 4, 4)), use=use)
    return ship.add(
        "extinguisher", "FE", box(np.subtract(at, (0.1, 0.1, 0)), np.add(at, (0.1, 0.1, 0.5))), **extinguisher
    )


@pytest.mark.parametrize(
    ("agent", "use", "status"),
    [
        *(("co2", use, "fail") for use in ("cabin", "lounge", "corridor", "stairway", "sanitary")),
        *(("co2", use, "pass") for use in ("engine_room", "galley", "wheelhouse", "store")),
        *(("water", use, "fail") for use in ("engine_room", "machinery", "steering_gear")),
        ("water", "cabin", "pass"),
        ("powder", "cabin", "pass"),
        ("foam", "engine_room", "pass"),
    ],
)
def test_agent_against_the_space(agent, use, status):
    assert yacht(use, agent=agent).check(AGENT).one().status == status


def test_a_failure_points_at_the_extinguisher_then_the_space():
    finding = yacht(agent="co2").check(AGENT).one()
    assert [part.name for part in finding.elements] == ["FE", "Room"]
    assert "Room" in finding.message and "powder" in finding.fix


@pytest.mark.parametrize(("at", "status"), [((11, 3, 1), "fail"), ((18, 3, 1), "pass")])
def test_the_space_is_its_shape_and_not_its_bounding_box(at, status):
    ship = yacht(at=at, agent="co2")
    ship["Room"].mesh = prism([(10, -4), (20, -4), (20, 0), (14, 0), (14, 4), (10, 4)], 0, 4)
    ship.add("space", "Engines", box((14, 0, 0), (20, 4, 4)), use="engine_room")
    assert ship.check(AGENT).one().status == status


def test_on_the_deck_above_a_cabin_is_not_in_it():
    assert yacht(at=(12, 0, 4), agent="co2").check(AGENT).one().status == "pass"


@pytest.mark.parametrize(
    ("ship", "needs"),
    [
        (yacht(), "agent"),
        (yacht(None, agent="co2"), "use"),
        (yacht(at=(30, 0, 1), agent="co2"), "the space that holds it"),
        (box_ship(), "parts with the role extinguisher"),
    ],
)
def test_absent_data_is_no_pass(ship, needs):
    finding = ship.check(AGENT).one()
    assert (finding.status, finding.needs) == ("missing", needs)


@pytest.mark.parametrize(
    ("data", "status", "required"),
    [
        ({"agent": "powder", "mass_kg": 5}, "pass", 5),
        ({"agent": "powder", "mass_kg": 4.9}, "fail", 5),
        ({"agent": "co2", "mass_kg": 5}, "pass", 5),
        ({"agent": "co2", "mass_kg": 2, "in_lifeboat": True}, "fail", 5),
        ({"agent": "foam", "mass_kg": 9}, "pass", 9),
        ({"agent": "foam", "mass_kg": 6}, "fail", 9),
        ({"agent": "water", "volume_l": 8.9, "mass_kg": 14}, "fail", 9),
        ({"agent": "powder", "mass_kg": 2, "in_lifeboat": True}, "pass", 2),
        ({"agent": "powder", "mass_kg": 1.9, "in_lifeboat": True}, "fail", 2),
        ({"agent": "powder"}, "missing", None),
        ({"mass_kg": 6}, "missing", None),
    ],
)
def test_charge(data, status, required):
    finding = yacht(**data).check(CHARGE).one()
    assert (finding.status, finding.required) == (status, required)

"""Flooding the room behind an opening that goes under. The room lies amidships, so that it trims nothing."""

import math

import pytest

from keelcheck.arrangement import DamageCase, Flooding, breach, compartments, loadings
from keelcheck.hydro import STARBOARD, ShipLost
from keelcheck.testing import box
from keelcheck_rules.stability import damage_uk, damage_unece
from keelcheck_rules.stability.damage_study import Situation
from tests.damage.barges import B, Flooded, L, T, ferry, inland, with_opening

CROWDING = 1.1 * 100 * 0.075 * B / 2 / (L * B * T)


def framed(room):
    return (10, 20, 30 - room / 2, 30 + room / 2, 40, 50)


def with_window(ship, sill):
    ship.particulars["absent"].remove("window")
    pane = box((29.8, -B / 2 - 1e-4, sill), (30.2, -B / 2 + 1e-4, sill + 0.3))
    return ship.add("window", "Port", pane, closure="open")


def beside(room, kg):
    """The closed form with the middle 20 m flooded, but for the room."""
    return Flooded(kg, share=0.95 * (20 - room) / 20)


def to_starboard(standard, slug, builder):
    """One criterion's first reading with the compartments on both sides of the room flooded."""
    ship = builder.build()
    cells = tuple(cell for cell in compartments(ship) if cell.name in ("Compartment 3", "Compartment 5"))
    loading, (criterion,) = loadings(ship)[0], (each for each in standard.criteria if each.slug == slug)
    stage = Flooding(loading.vessel, breach(ship, cells, standard.permeability)).final
    readings = list(criterion.read(Situation(ship, loading, DamageCase(cells, 1), stage)))
    assert not readings or readings[0].residual is None or readings[0].residual.curve.side == STARBOARD
    return readings[0] if readings else None


@pytest.mark.parametrize(("spare", "room"), [(0.005, 4.0), (-0.005, 0.0)])
def test_inland_heel_is_found_again_with_the_room_flooded(spare, room):
    dry = beside(4.0, 4.3)
    ship = with_window(inland(kg=4.3, frames=framed(4.0)), dry.side_draught(dry.heel(CROWDING)) + spare)
    reading = to_starboard(damage_unece.STANDARD, "damage-heel", ship)
    assert reading.measured == pytest.approx(beside(room, 4.3).heel(CROWDING), abs=0.02)
    assert [part.name for part in reading.let_in] == ([] if room else ["Port"])


def test_inland_a_flooded_room_excuses_its_window_but_a_pipe_has_no_room():
    low = beside(4.0, 4.3).draught + 0.05
    window, pipe = (fit(inland(kg=4.3, frames=framed(4.0)), low) for fit in (with_window, with_opening))
    assert to_starboard(damage_unece.STANDARD, "crowded-openings", with_opening(window, 7.0)).opening.name == "Pipe"
    assert to_starboard(damage_unece.STANDARD, "crowded-openings", pipe).measured < 0


def test_inland_a_ship_lost_that_way_says_how():
    ship = with_window(inland(kg=3.0, depth=4.3, frames=framed(16.0)), beside(16.0, 3.0).draught + 0.01)
    with pytest.raises(ShipLost, match="through Port"):
        to_starboard(damage_unece.STANDARD, "damage-heel", ship)


@pytest.mark.parametrize(("room", "minor"), [(9.0, True), (14.0, False)])
def test_uk_levers_carry_on_where_the_room_costs_under_40_mm(room, minor):
    dry, wet, angle = beside(room, 3.5), Flooded(3.5), 7.0
    assert (dry.lever(angle) - wet.lever(angle) < 0.04) == minor
    ship = with_window(ferry(frames=framed(room)), dry.side_draught(angle))
    found = to_starboard(damage_uk.STANDARD, "damage-range", ship)
    assert (found.measured > 15, len(found.let_in)) == (minor, minor)
    assert minor or found.measured == pytest.approx(angle, abs=0.02)
    area = to_starboard(damage_uk.STANDARD, "damage-area", ship).measured
    assert area == pytest.approx(dry.area(angle) + minor * (wet.area(22) - wet.area(angle)), abs=1e-4)


def test_uk_a_pipe_always_ends_the_levers():
    ship = with_opening(ferry(frames=framed(1.0)), beside(1.0, 3.5).draught + 6 * math.tan(math.radians(7)))
    assert to_starboard(damage_uk.STANDARD, "damage-range", ship).measured == pytest.approx(7, abs=0.02)

import pytest

from keelcheck.geometry import box, cylinder, prism
from tests.things.drawing import drawn, less, ship_of

SECTION = box((10, -4, 0), (10.008, 4, 4))
RING = less(SECTION, box((9, -3.6, 0.6), (11, 3.6, 3.6)))
FLOOR = box((10, -4, 0), (10.008, 4, 1.2))
SHORT = box((10, -4, 0), (10.008, 4, 2.8))
CENTRE_GIRDER = box((2, 0, 0), (38, 0.01, 1.2))
DECK_GIRDER = prism([(0, 4), (0, 3.7), (0.1, 3.7), (0.1, 3.71), (0.01, 3.71), (0.01, 4)], 2, 30, axis=0)
COUNTER = box((5, 0, 2), (7, 0.8, 2.92))


def role_of(mesh, name="", path=(), layers=(), role=None):
    ship = ship_of(drawn([mesh], path, layers, name, role)).build()
    [part] = [part for part in ship.all_parts if part is not ship.hull]
    return part.role


@pytest.mark.parametrize("name", ["", "B12-W104"])
@pytest.mark.parametrize(
    ("mesh", "role"),
    [
        *((mesh, "other") for mesh in (RING, FLOOR, CENTRE_GIRDER, DECK_GIRDER)),
        *((mesh, "bulkhead") for mesh in (SECTION, SHORT)),
        (cylinder((2, 0, 3.9), (30, 0, 3.9), 0.02), None),
        (less(box((2, 0, 3.7), (30, 0.4, 3.9)), box((0, 0.002, 3.702), (40, 0.398, 3.898))), None),
    ],
)
def test_framing_is_told_from_bulkheads_pipes_and_ducts_by_shape(mesh, role, name):
    assert role_of(mesh, name) == role


@pytest.mark.parametrize(
    ("mesh", "name", "filed", "role"),
    [
        *((RING, "", layer, "other") for layer in ("FRAMES", "Spanten", "Cavernas", "Spanter")),
        *((FLOOR, name, "Hull", "other") for name in ("Floor 12", "Bodenwrange 3", "Hull frame 7")),
        *((mesh, name, "Frames", "bulkhead") for mesh in (RING, FLOOR) for name in ("WTB frame 12", "Bulkhead 3")),
        *((FLOOR, name, "T-BHD", "bulkhead") for name in ("", "Frame 12", "Fr 12")),
        (SECTION, "Frame 12", "Frames", "bulkhead"),
        (cylinder((20, 0, 4), (20, 0, 11), 0.1), "Mast", "Hull", "other"),
        (COUNTER, "Galley", "Furniture", "other"),
        (COUNTER, "Galley", "Interior", None),
        (box((5, 0, 2), (6.3, 3, 3.25)), "", "Steuerhaus", None),
        (box((5, 0, 2), (5.6, 0.45, 2.01)), "Cover 3", "Decks", None),
        (box((5, 0, 2), (5.6, 0.45, 2.01)), "", "Decks", None),
        (box((5, 0, 2), (5.6, 0.45, 2.01)), "Tank top MH cover", "Decks", "manhole"),
        (box((10, 0, 0), (10.15, 0.008, 4)), "B12-S3", "T-BHD", "other"),
        (SECTION, "", "Doors", "bulkhead"),
    ],
)
def test_a_name_or_a_layer_gives_only_the_role_that_the_shape_allows(mesh, name, filed, role):
    assert role_of(mesh, name, layers=(filed,)) == role


def test_a_declared_bulkhead_stays_one_however_little_is_left_of_it():
    assert [role_of(mesh, role="bulkhead") for mesh in (RING, FLOOR)] == ["bulkhead", "bulkhead"]

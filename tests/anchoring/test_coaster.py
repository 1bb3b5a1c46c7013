import pytest

from ifc_samples.builders.coaster import structure
from ifc_samples.builders.kit import solid
from keelcheck.geometry import union


def test_spaces_and_tanks_fill_the_coaster_without_overlap():
    parts = structure.build().parts
    bodies = sum(part.mesh.volume for part in parts if part.role in ("hull", "superstructure", "deckhouse"))
    rooms = [solid(part.mesh) for part in parts if part.role in ("space", "tank")]
    assert sum(room.volume() for room in rooms) == pytest.approx(bodies, rel=1e-4)
    assert union(rooms).volume() == pytest.approx(bodies, rel=1e-4)

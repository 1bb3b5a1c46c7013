import ifcopenshell
import ifcopenshell.api.root
import ifcopenshell.guid
import numpy as np
import pytest
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.gp import gp_Pnt

import keelcheck
from ifc_samples.export.ifc import write_ifc
from ifc_samples.export.step import Assembly
from keelcheck.arrangement import footing
from keelcheck.geometry import box
from keelcheck.readers.cad_meshing import compound_of
from tests.things import drawing as draw
from tests.things.drawing import drawn, ship_of


def things_of(path):
    ship = keelcheck.load_ship(path)
    assert footing(ship, ship.find("hatch")[0]).height == pytest.approx(0.45)
    return sorted((part.name, part.role, len(part.sources)) for part in ship.all_parts if part is not ship.hull)


def test_ifc_aggregates_of_piece_marks_are_one_part_each(tmp_path):
    wholes = {
        "H": ("IfcElementAssembly", "Fore hatch", draw.hatch()),
        "D": ("IfcDoor", "D 12", draw.door()),
        "S": ("IfcStair", "To the bridge", draw.stair()),
    }
    solids = [drawn(meshes, name=f"{mark}-10{{}}") for mark, (_, _, meshes) in wholes.items()]
    path = write_ifc(tmp_path / "a.ifc", ship_of(*solids).parts)
    file = ifcopenshell.open(path)
    for mark, (kind, name, _) in wholes.items():
        pieces = [product for product in file.by_type("IfcElement") if product.Name.startswith(f"{mark}-")]
        if mark == "S":
            pieces[-2:] = [ifcopenshell.api.root.reassign_class(file, each, "IfcMember") for each in pieces[-2:]]
        whole = ifcopenshell.api.root.create_entity(file, kind, name=name)
        file.createIfcRelAggregates(ifcopenshell.guid.new(), None, None, None, whole, pieces)
    file.write(path)
    assert things_of(path) == [("D 12", "door", 3), ("Fore hatch", "hatch", 7), ("To the bridge", "stair", 12)]


def test_the_bodies_of_one_step_part_are_one_part(tmp_path):
    def bodies(meshes):
        return compound_of(BRepPrimAPI_MakeBox(*(gp_Pnt(*at * 1000) for at in m.bounds)).Shape() for m in meshes)

    assembly = Assembly("Ship")
    for name, meshes in {
        "Hull": [box((0, -4, 0), (40, 4, 4))],
        "Luke 1": draw.hatch(),
        "Anker BB": draw.anchor(),
    }.items():
        assembly.add(name, bodies(meshes), np.zeros(3))
    assert things_of(assembly.write(tmp_path / "a.step")) == [("Anker BB", "anchor", 4), ("Luke 1", "hatch", 7)]

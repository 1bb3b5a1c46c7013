"""STL and OBJ as other programs write them."""

import re
import struct

import numpy as np
import pytest

import keelcheck
from tests.host.reading import named, read
from tests.inputs import small_files as files

TEXT, BINARY = files.text_stl(), files.binary_stl()
BIG_ENDIAN = b"".join(struct.pack(">12fH", *facet) for facet in struct.iter_unpack("<12fH", BINARY[84:]))
WHOLE = {
    "binary that starts with solid": b"solid hull".ljust(80) + BINARY[80:] + b"\n",
    "padded to a block": BINARY.ljust(1024, b"\0"),
    "count too low": BINARY[:80] + struct.pack("<I", 5) + BINARY[84:],
    "big-endian": bytes(80) + struct.pack(">I", 12) + BIG_ENDIAN,
    "capitals": TEXT.upper(),
    "marked": b"\xef\xbb\xbf" + TEXT.replace(b"\n", b"\r\n"),
    "utf-16": TEXT.decode().encode("utf-16"),
    "old Mac": TEXT.replace(b"\n", b"\r"),
    "one line": TEXT.replace(b"\n", b" "),
    "decimal commas": re.sub(rb"(\d+)", rb"\1,0", TEXT),
    "Fortran": re.sub(rb"(\d+)", rb"\1.0D+00", TEXT),
    "no normals": TEXT.replace(b"normal 0 0 0", b"normal -1.#IND nan nan"),
    "local name": TEXT.replace(b"hull", "Корпус vertex".encode("cp1251")),
    "in patches": TEXT.replace(b"endfacet\n", b"endfacet\nendsolid hull\nsolid deck\n", 1),
}


def read_bytes(folder, name, data):
    (folder / name).write_bytes(data)
    return read(folder / name)


@pytest.mark.parametrize("data", WHOLE.values(), ids=WHOLE)
def test_whole_stl(tmp_path, data):
    [hull] = read_bytes(tmp_path, "a.stl", data).elements
    assert (hull.name, len(hull.mesh.faces), hull.mesh.volume) == ("", 12, pytest.approx(1280))


def test_closed_solids_of_an_stl_keep_their_names(tmp_path):
    model = read_bytes(tmp_path, "a.stl", TEXT + TEXT.replace(b"hull", b"Fuel tank").replace(b"40", b"10"))
    assert [named(model, name).mesh.volume for name in ("hull", "Fuel tank")] == pytest.approx([1280, 320])


@pytest.mark.parametrize(
    "data",
    [
        BINARY[:-50],
        TEXT + TEXT[:200],
        TEXT[:-14],
        TEXT.replace(b"vertex 0 -4 0", b"vertex 0 -4", 1),
        TEXT.replace(b"endloop", b"", 1),
    ],
    ids=["a facet short", "second solid cut", "no end", "two coordinates", "loops run together"],
)
def test_stl_that_is_not_whole(tmp_path, data):
    with pytest.raises(keelcheck.InputError, match=r"cut short|not valid STL"):
        read_bytes(tmp_path, "a.stl", data)


def obj(*heads, sides=(1,)):
    """A box of 2 m³ under each of the heads, side by side."""
    lines = []
    for at, head in enumerate(heads):
        corners, faces = files.box((3 * at, 0, 0), (3 * at + 2, 1, 1))
        lines += [head, *("v {} {} {} 0.5 0.5 0.5".format(*corner) for corner in corners)]
        lines += ["f " + " ".join(f"{n - 8}//1" for n in face[::side]) for face in faces for side in sides]
    return "\r\n".join(lines)


@pytest.mark.parametrize(
    ("heads", "expected"),
    [
        (["o Tank #2", "o Tank #3 # port"], [("Tank #2",), ("Tank #3",)]),
        (["o Hatch", "o Hatch"], [("Hatch",), ("Hatch",)]),
        (["o Tank\ng Tank_Mesh_Steel", "g Tank_Mesh_Paint"], [("Tank",)]),
        (["o Fore\ng Frame", "g Leaf", "o Aft\ng Frame"], [("Fore", "Frame"), ("Fore", "Leaf"), ("Aft",)]),
        (["g default\ng Hull", "g (null)\ng Deck"], [("Hull",), ("Deck",)]),
    ],
)
def test_obj_objects_and_groups(tmp_path, heads, expected):
    elements = read_bytes(tmp_path, "a.obj", obj(*heads).encode()).elements
    assert [(*element.path, element.name) for element in elements] == expected
    assert sum(element.mesh.volume for element in elements) == pytest.approx(2 * len(heads))


def test_obj_groups_as_rhino_writes_layers(tmp_path):
    model = read_bytes(tmp_path, "a.obj", obj("g Doors\no object_1", "o object_2", "g Hull\no object_3").encode())
    assert [element.layers for element in model.elements] == [("Doors",), ("Doors",), ("Hull",)]


@pytest.mark.parametrize(
    ("name", "encoding"), [("Dør", "cp1252"), ("Люк носовой", "cp1251"), ("船首ハッチ", "cp932"), ("Dør", "utf-16")]
)
def test_obj_names_in_code_pages(tmp_path, name, encoding):
    assert read_bytes(tmp_path, "a.obj", obj(f"o {name}").encode(encoding)).elements[0].name == name


@pytest.mark.parametrize("sides", [(1, 1), (1, -1), (-1, 1)])
def test_faces_written_twice_count_once(tmp_path, sides):
    [tank] = read_bytes(tmp_path, "a.obj", obj("o Tank", sides=sides).encode()).elements
    assert (tank.mesh.volume, tank.mesh.areas.sum()) == pytest.approx((2, 10))


def test_solids_that_share_a_wall_keep_it(tmp_path):
    path = files.obj(tmp_path, {"A": files.box((0, 0, 0), (1, 1, 1)), "B": files.box((1, 0, 0), (2, 1, 1))})
    path.write_text(path.read_text().replace("o B", ""))
    assert named(read(path), "A").mesh.volume == pytest.approx(2)


@pytest.mark.parametrize("start", range(6))
@pytest.mark.parametrize("axes", [(0, 1, 2), (2, 0, 1), (1, 0, 2)])
def test_concave_face_from_any_corner_in_any_plane(tmp_path, start, axes):
    ring = np.roll([(0, 0, 5), (3, 0, 5), (3, 1, 5), (1, 1, 5), (1, 3, 5), (0, 3, 5)], start, axis=0)[:, axes]
    text = "".join("v {} {} {}\n".format(*point) for point in ring) + "f 1 2 3 \\\n4 5 6\n"
    mesh = read_bytes(tmp_path, "a.obj", text.encode()).elements[0].mesh
    assert mesh.areas.sum() == pytest.approx(5)
    assert mesh.area_vectors.sum(axis=0) == pytest.approx(np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0) / 2)


def test_obj_with_nurbs_is_refused(tmp_path):
    with pytest.raises(keelcheck.InputError, match=r"NURBS.*polygon mesh"):
        read_bytes(tmp_path, "a.obj", (obj("o A") + "\ncstype bspline\nsurf 0 1 0 1 1 2 3 4\n").encode())

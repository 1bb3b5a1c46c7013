"""`hydrostatics`, `gz`, `kn` and `limiting-kg` on a box barge of 40 × 6 × 4 m."""

import csv
import json

import pytest

from keelcheck.cli import main
from keelcheck.geometry import box
from tests.stability.barges import gz

PARTS = {
    "Hull": box((0, -3, 0), (40, 3, 4)),
    "Hold": box((15, -3, 0), (25, 3, 4)),
    "Hold top": box((15, -3, 1), (25, 3, 5)),
    "Forward": box((25, -3, 0), (40, 3, 4)),
    "FO": box((2, -1, 0), (4, 1, 1)),
}
SHIP_FILE = """
[ship]
type = "motor_yacht"
rulebooks = ["gl-yacht"]
draught = 2.0

[[map]]
match = { name = ["Hold*", "Forward"] }
role = "space"
set = { permeability = 1.0 }

[[map]]
match = { name = "FO" }
role = "tank"

[[condition]]
name = "Departure"
weights = [{ mass = 492.0, cog = [20.0, 0.0, 1.9] }]
"""


@pytest.fixture
def run(tmp_path, capsys):
    lines, count = [], 1
    for name, mesh in PARTS.items():
        lines += [f"o {name}", *(f"v {x} {y} {z}" for x, y, z in mesh.vertices)]
        lines += [f"f {a} {b} {c}" for a, b, c in mesh.faces + count]
        count += len(mesh.vertices)
    (tmp_path / "barge.obj").write_text("\n".join(lines))
    (tmp_path / "barge.toml").write_text(SHIP_FILE)

    def command(name, *options, code=0):
        returned = main([name, str(tmp_path / "barge.obj"), *map(str, options)])
        out, err = capsys.readouterr()
        assert returned == code, err
        return err if code == 2 else json.loads(out) if "--json" in options else out

    return command


def test_hydrostatics(run):
    data = run("hydrostatics", "--draught", "1,2", "--json")
    assert data["format"] == 1
    assert [row["kmt"] for row in data["rows"]] == pytest.approx([3.5, 2.5])
    rows = list(csv.DictReader(run("hydrostatics", "--draught", "1:3:1", "--csv").splitlines()))
    assert list(rows[0]) == list(data["rows"][0])
    assert [float(row["volume"]) for row in rows] == pytest.approx([240, 480, 720])


@pytest.mark.parametrize("load", [("--condition", "departure"), ("--displacement", 492, "--cog", "20,0,1.9")])
def test_gz(run, load):
    data = run("gz", *load, "--heel", "-10:50:30", "--json")
    assert (data["heel"], data["gm"]) == ([-10, 20, 50], pytest.approx(0.6))
    assert data["gz"] == pytest.approx([-gz(1.9, 10), gz(1.9, 20), gz(1.9, 50)])
    assert data["equilibrium"] == pytest.approx({"draught": 2, "heel": 0, "trim": 0})


@pytest.mark.parametrize("spaces", ["Hold", "hold, Hold top"])
def test_flooding_counts_an_overlap_once(run, spaces):
    data = run("gz", "--condition", "Departure", "--flood", spaces, "--json")
    assert (data["equilibrium"]["draught"], data["gm"]) == pytest.approx((2.667, 0.558), abs=5e-4)


def test_a_lost_ship_says_so(run):
    assert "The ship sinks" in run("gz", "--condition", "Departure", "--flood", "Hold,Forward", code=1)
    data = run("gz", "--displacement", 492, "--cog", "20,0,3.5", "--json")
    assert (data["fate"], data["equilibrium"], data["gm"]) == ("capsizes", None, pytest.approx(-1))


def test_kn(run):
    (row,) = run("kn", "--displacement", 492, "--heel", "10,50", "--json")["rows"]
    assert (row["draught"], *row["kn"]) == pytest.approx((2, gz(0, 10), gz(0, 50)))
    assert len(run("kn", "--csv").splitlines()) == 9


def test_limiting_kg(run):
    data = run("limiting-kg", "--draught", 2, "--trim", 0, "--json")
    assert data["rows"][0]["kg"] == pytest.approx(2.15, abs=1.1e-4)
    assert "openings that could flood" in data["warnings"][0]


@pytest.mark.parametrize(
    "command",
    [("hydrostatics", "--draught", "1,2"), ("gz", "--condition", "Departure"), ("kn",), ("limiting-kg", "--trim", 0)],
)
def test_table_and_plot(run, tmp_path, command):
    assert "(m)" in run(*command, "--plot", tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (("hydrostatics", "--draught", "-1"), "clear of the water"),
        (("gz",), "Give --condition"),
        (("gz", "--displacement", 400), "Give --condition"),
        (("gz", "--condition", "Departur"), "Did you mean 'Departure'"),
        (("gz", "--displacement", 400, "--cog", "20,2"), "not a point"),
        (("gz", "--displacement", "nan", "--cog", "20,0,2"), "not a mass"),
        (("gz", "--displacement", 492000, "--cog", "20,0,2"), "masses in tonnes"),
        (("gz", "--condition", "Departure", "--flood", "Forwrd"), "Did you mean 'Forward'"),
        (("kn", "--displacement", 5000), "sinks"),
        (("limiting-kg", "--rules", "rbna"), "stability criteria"),
        (("limiting-kg", "--draught", 7), "misses the hull"),
    ],
)
def test_bad_input(run, command, words):
    assert words in run(*command, code=2)


def test_gz_names_the_inland_standard_conditions(run, tmp_path):
    inland = SHIP_FILE.replace('["gl-yacht"]', '["unece-inland"]\npassengers = 100')
    inland = inland.replace('role = "tank"', 'role = "tank"\nset = { content = "fuel", density = 0.85 }')
    (tmp_path / "barge.toml").write_text(inland)
    assert "lightship" in run("gz", "--condition", "Unladen", code=2)
    (tmp_path / "barge.toml").write_text(inland + "[lightship]\nweights = [{ mass = 400.0, cog = [20, 0, 1.9] }]")
    data = run("gz", "--condition", "start of voyage", "--json")
    assert data["displacement"] == pytest.approx(400 + 100 * 0.075 + 0.98 * 4 * 0.85)
    assert "Unladen" in run("gz", "--condition", "Unloaden", code=2)

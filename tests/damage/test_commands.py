import csv
import io
import json

import pytest

from keelcheck.cli import main
from tests.damage.barges import Flooded, ferry, with_rooms, yacht


@pytest.fixture
def run(monkeypatch, capsys):
    def command(builder, *arguments):
        monkeypatch.setattr("keelcheck.pipeline.load_ship", lambda *args, **kwargs: builder.build())
        code = main([arguments[0], "ship.ifc", *map(str, arguments[1:])])
        return code, *capsys.readouterr()

    return command


def test_damage_lists_every_case(run, tmp_path):
    code, out, _ = run(yacht(kg=4.9), "damage", "--json", "--plot", tmp_path / "worst.png")
    rows = {row["case"]: row for row in json.loads(out)["rows"]}
    assert (code, len(rows), rows["Compartment 3"]["status"]) == (0, 7, "pass")
    middle = rows["Compartment 4"]
    assert (middle["draught"], middle["gm"]) == pytest.approx((Flooded().draught, Flooded(4.9).gm), abs=1e-4)
    assert (middle["status"], middle["fails"]) == ("fail", ["damage-gm"])
    assert (tmp_path / "worst.png").read_bytes().startswith(b"\x89PNG")


def test_a_lost_ship_has_a_fate_and_no_numbers(run, tmp_path):
    _, out, _ = run(yacht(depth=4.0), "damage", "--csv", "--case", "compartment 4", "--plot", tmp_path / "lost.png")
    (row,) = csv.DictReader(io.StringIO(out))
    assert (row["fate"], row["draught"], row["status"]) == ("sinks", "", "fail")


def test_floodable_length_of_a_bare_box(run):
    arguments = "--draught", 4, "--permeability", 0.8, "--margin", 0.5, "--points", 3, "--json"
    middle = json.loads(run(yacht(), "floodable-length", *arguments)[1])["rows"][1]
    assert (middle["floodable"], middle["permissible"]) == (pytest.approx(60 * (1 - 4 / 7.5) / 0.8), None)


def test_a_passenger_ship_gets_its_permissible_length(run):
    ship = with_rooms(ferry(passenger_class="II", subdivision_section=3), ["void"] * 3 + ["engine_room"] + ["void"] * 3)
    _, out, _ = run(ship, "floodable-length", "--points", 3)
    floodable = 60 * (1 - 3 / 7.924) / 0.85
    assert f"30.00 0.850 {floodable:.3f} {floodable / 2:.3f}" in " ".join(out.split())


@pytest.mark.parametrize(
    "arguments",
    [
        ("damage", "--rules", "rbna"),
        ("damage", "--condition", "Empty"),
        ("damage", "--case", "Attic"),
        ("floodable-length", "--draught", 9),
        ("floodable-length", "--permeability", 95),
        ("floodable-length", "--margin", 76),
    ],
)
def test_bad_options_are_named(run, arguments):
    code, out, err = run(yacht(frames=(30,)), *arguments)
    assert (code, out) == (2, "") and arguments[1] in err

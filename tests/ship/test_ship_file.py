import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import keelcheck
from keelcheck.shipfile.file import read_ship_file
from keelcheck.testing import box
from tests.host.barge import PLUGIN, barge, saved
from tests.samples.ships import registry

CLEAN = """
[ship]
name = "Måke"
type = "motor_yacht"
rulebooks = ["gl-yacht"]
draught = 2.5
constructed = 2005-01-01
passenger_class = "II(A)"
absent = ["air_pipe"]

[frame]
bow = "+x"

[[map]]
match = { name = "WTB*" }
role = "bulkhead"
set = { watertight = true, fire_rating = "A-60" }

[[condition]]
name = "Departure"
weights = [{ name = "Lightship", mass = 850.0, cog = [22.0, 0.0, 3.0] }]
tanks = { "FO 1" = 0.98 }
"""


def parsed(folder, text, encoding="utf-8"):
    (folder / "ship.toml").write_bytes(text.encode(encoding))
    return read_ship_file(folder / "ship.toml", registry().vocabulary)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_however_it_was_saved(tmp_path, encoding, newline):
    assert parsed(tmp_path, CLEAN.replace("\n", newline), encoding).tables == parsed(tmp_path, CLEAN).tables


def test_one_stray_byte_does_not_garble_the_rest(tmp_path):
    (tmp_path / "ship.toml").write_bytes(CLEAN.encode() + "# 20 °C".encode("cp1252"))
    file = read_ship_file(tmp_path / "ship.toml", registry().vocabulary)
    assert file.particulars["name"] == "Måke" and "not UTF-8" in file.warnings[0]


def test_however_it_was_typed(tmp_path):
    typed = CLEAN
    for clean, loose in {
        "[ship]": "[Ship]",
        '"motor_yacht"': '"Motor Yacht"',
        '["gl-yacht"]': '"GL-Yacht"',
        "draught = 2.5": 'Draught = "2,5"',
        "2005-01-01": '"2005-01-01"',
        "II(A)": "IIa",
        "air_pipe": "Air pipe",
    }.items():
        typed = typed.replace(clean, loose)
    loose, clean = parsed(tmp_path, typed), parsed(tmp_path, CLEAN)
    assert (loose.particulars, loose.rulebooks, loose.absent) == (clean.particulars, clean.rulebooks, clean.absent)


@pytest.mark.parametrize(
    ("clean", "wrong", "message"),
    [
        ("draught", "draft", "Did you mean 'draught'"),
        ("[frame]", "[frames]", "Did you mean 'frame'"),
        ('{ name = "WTB*" }', '{ nme = "WTB*" }', "Did you mean 'name'"),
        ('{ name = "WTB*" }', "{}", "needs a key"),
        ('"bulkhead"', '"bulkhed"', "Did you mean 'bulkhead'"),
        ("watertight", "watertite", "Did you mean 'watertight'"),
        ("mass =", "mas =", "Did you mean 'mass'"),
        ("= 2.5", "= 2,5", "decimals with a point"),
        ("= 2.5", "= nan", "not a number"),
        ("= true", "= True", "lower case"),
        ('"Måke"', "“Måke”", "straight quotes"),
        ("0.98", "98", "FO 1"),
        ("[[map]]", "[map]", r"\[\[map\]\]"),
        ('"+x"', '"+z"', "right angles"),
        ("2005-01-01", '"01/02/2005"', "a date such as"),
    ],
)
def test_mistakes_name_the_file_the_cause_and_the_remedy(tmp_path, clean, wrong, message):
    with pytest.raises(keelcheck.InputError, match=rf"ship\.toml: .*{message}"):
        parsed(tmp_path, CLEAN.replace(clean, wrong))


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.data())
def test_any_edit_is_read_or_refused_cleanly(tmp_path_factory, data):
    start = data.draw(st.integers(0, len(CLEAN)))
    patch = data.draw(
        st.sampled_from(["", "[]", "{}", "1", '""', "[[", "\n", "true", "-1", "=", "[1]"]) | st.text(max_size=3)
    )
    text = CLEAN[:start] + patch + CLEAN[start + data.draw(st.integers(0, 12)) :]
    try:
        assert parsed(tmp_path_factory.getbasetemp(), text).path
    except keelcheck.InputError as error:
        assert error.file and error.remedy


def bulkhead(**attributes):
    return barge().add("bulkhead", "WTB [1]", box((10, -4, 0), (10.01, 4, 4)), **attributes)


@pytest.mark.parametrize("spelling", ["A60", "a-60", "A–60", " A 60 "])
def test_fire_class_spellings(spelling):
    assert bulkhead(fire_rating=spelling).build().find("bulkhead")[0]["fire_rating"] == "A-60"


@pytest.mark.parametrize("value", ["Fire Rating", "", "TBD", "1 HR", "EI60", "60"])
def test_placeholders_and_land_classes_are_absent(value):
    with pytest.raises(keelcheck.MissingData):
        bulkhead(fire_rating=value).build().find("bulkhead")[0]["fire_rating"]


def test_map_outranks_the_model_and_later_entries_win():
    ship = bulkhead(watertight="Yes", fire_rating="A-0", collision=False)
    ship.table("map", match={"name": "wtb*"}, set={"fire_rating": "A-15", "collision": True})
    ship.table("map", match={"name": "WTB [1]"}, set={"fire_rating": "A-30"})
    values = ship.build().find("bulkhead")[0].values
    assert values == {"watertight": (True, "ShipSafety"), "fire_rating": ("A-30", "map"), "collision": (True, "map")}


@pytest.mark.parametrize(
    "match",
    [
        {"name": ["nothing", "*ch 2"]},
        {"name": "Hatch*", "box": [29, -2, 4, 33, 2, 5]},
        {"name": "Hatch 2", "class": "ifcbuildingelement*", "file": "barge.*"},
        {"name": "Hatch 2", "property": {"ShipSafety.Closure": "weather*"}},
        {"name": "Hatch 2", "property": "Closure=weathertight"},
    ],
)
def test_match_keys(tmp_path, match):
    ship = keelcheck.load_ship(saved(barge().table("map", match=match, role="other"), tmp_path))
    assert [part.name for part in ship.find("other")] == ["Hatch 2"]


def test_entries_that_match_nothing_are_warnings(tmp_path):
    ship = barge().table("map", match={"name": "Hatch 2", "layer": "x"}, role="other")
    ship.table("waiver", rule="yard.openings.coaming", element="Hatch 1", reason="None needed")
    warnings = keelcheck.check(saved(ship, tmp_path), plugins=[PLUGIN]).warnings
    assert [warning.split(" (")[0] for warning in warnings] == ["[[map]] number 1", "[[waiver]] number 1"]


def test_unknown_use_counts_as_absent():
    ship = barge().add("space", "Gym", box((0, -4, 0), (10, 4, 4)), use="gym").build()
    assert "gym" in ship.find("space")[0].unreadable["use"]

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import keelcheck
from keelcheck.testing import box, box_ship

DOORS = "name,fire_rating,self_closing,closure\nDør 1,A-60,true,weathertight\nDoor 2,B-0,false,\n"
EXPECTED = [
    {"fire_rating": "A-60", "self_closing": True, "closure": "weathertight"},
    {"fire_rating": "B-0", "self_closing": False},
]
WEIGHTS = "name,mass,lcg,tcg,vcg\nSteel,1250.5,20.25,0,3.5\nOutfit,80,15,-0.5,6\n"
MASSES = [(1250.5, (20.25, 0, 3.5)), (80, (15, -0.5, 6))]


def doors(folder, text, encoding="utf-8", **keys):
    (folder / "list.csv").write_bytes(text.encode(encoding))
    ship = box_ship().table("schedule", file=str(folder / "list.csv"), **keys)
    for x, name in enumerate(("Dør 1", "Door 2")):
        ship.add("door", name, box((x, 0, 0), (x + 0.05, 1, 2)))
    return [{key: value for key, (value, _) in door.values.items()} for door in ship.build().find("door")]


def weights(folder, text):
    (folder / "list.csv").write_text(text, encoding="utf-8")
    ship = box_ship().table("condition", name="A", weights=[{"schedule": str(folder / "list.csv")}]).build()
    return [(weight.mass, pytest.approx(weight.cog)) for weight in ship.file.tables.condition[0].weights]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
def test_encodings_and_separators(tmp_path, encoding, separator):
    assert doors(tmp_path, DOORS.replace(",", separator).replace("\n", "\r\n"), encoding) == EXPECTED


def test_as_a_yard_keeps_it(tmp_path):
    text = (
        "sep=;\nDoor list, rev. C;;;\n;;;\n Mark ;Fire Rating;Self-closing;CLOSURE;Supplier\n"
        'DØR  1;A60;Yes;Weathertight;"Smith; Sons"\n\ndoor 2;b–0;No;-;\n;;;;\n'
    )
    assert doors(tmp_path, text) == EXPECTED


def test_own_headings_and_code_page(tmp_path):
    text = DOORS.replace("name,fire_rating", "Nr,Brandklasse")
    keys = {"columns": {"Nr": "name", "Brandklasse": "fire_rating"}}
    (tmp_path / "list.csv").write_bytes(text.encode("cp850"))
    ship = box_ship().table("schedule", file=str(tmp_path / "list.csv"), encoding="cp850", **keys)
    assert ship.add("door", "Dør 1", box((0, 0, 0), (0.05, 1, 2))).build().find("door")[0]["fire_rating"] == "A-60"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (DOORS.replace("A-60", "EI60"), "line 2, fire_rating"),
        (DOORS + "Door 2,A-0,,\n", "lines 3 and 4"),
        (DOORS + "Door 2,B-0,false,,extra\n", "line 4 has more cells"),
        (DOORS.replace("Door 2", '"Door 2'), "quote"),
        ("a,b\n1,2\n", "no row of headings"),
    ],
)
def test_faulty_attribute_schedule(tmp_path, text, message):
    with pytest.raises(keelcheck.InputError, match=rf"list\.csv: .*{message}"):
        doors(tmp_path, text)


@pytest.mark.parametrize(
    "text",
    [
        WEIGHTS,
        WEIGHTS.replace(",", ";").replace(".", ","),
        WEIGHTS.replace(",", ";").replace(".", ",").replace("1250", "1.250"),
        WEIGHTS.replace("1250.5", '"1,250.5"'),
        "Weight estimate\n\nItem;Weight [kg];LCG (mm);TCG (mm);VCG (mm)\nHull;;;;\nSteel;1 250 500;20250;0;3500\n"
        "Outfit;80000;15000;−500;6000\nTotal;1330500;19934;-30;3650\n",
    ],
)
def test_weights(tmp_path, text):
    assert weights(tmp_path, text) == MASSES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name;mass;lcg;tcg;vcg\nSteel;1.250;20;0;3\n", "decimals or for thousands"),
        (WEIGHTS.replace(",3.5", ","), "line 2, column vcg is empty"),
        (WEIGHTS.replace("80", "80 m"), "not a number"),
        (WEIGHTS.replace("mass", "mass (kW)"), "Not understood: .mass .kW"),
    ],
)
def test_faulty_weights(tmp_path, text, message):
    with pytest.raises(keelcheck.InputError, match=message):
        weights(tmp_path, text)


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.integers(0, len(WEIGHTS)), st.integers(0, 8), st.text(',;"\n.-e1 \t', max_size=4))
def test_any_edit_is_read_or_refused_cleanly(tmp_path_factory, start, length, patch):
    try:
        assert weights(tmp_path_factory.getbasetemp(), WEIGHTS[:start] + patch + WEIGHTS[start + length :])
    except keelcheck.InputError as error:
        assert error.file and error.remedy

"""Weight lists and schedules as yards keep them."""

import datetime

import openpyxl
import pytest

import keelcheck
from ifc_samples.export.workbooks import write_workbook
from keelcheck.arrangement.loading import loadings
from keelcheck.shipfile.file import parse_ship_file
from tests.inputs import small_files as files
from tests.samples.ships import registry

HEAD = "name,mass,lcg,tcg,vcg\n"
ITEMS = "Steel,200,20,0,3\nOutfit,100,23,0,6\n"  # together 300 t at (21, 0, 4)
BOOKS = ["xlsx", "xls", "ods"]
SHIP = '[ship]\nname = "B"\ntype = "motor_yacht"\nrulebooks = ["gl-yacht"]\ndraught = 2.0\n'


@pytest.fixture
def csv(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "list.csv").write_bytes(text.encode(encoding))
        return tmp_path / "list.csv"

    return save


def weights(path, **keys):
    file = parse_ship_file({"lightship": {"weights": [{"schedule": str(path), **keys}]}}, registry().vocabulary)
    return file.tables.lightship.weights, "\n".join(file.warnings)


def values(path, **keys):
    file = parse_ship_file({"schedule": [{"file": str(path), **keys}]}, registry().vocabulary)
    return {row.name: row.values for row in file.rows}, "\n".join(file.warnings)


@pytest.mark.parametrize(
    "text",
    [
        "Item,Weight (tonnes),LCG [m],TCG m,KG (m)\nA,2,20,-1,3",
        "Item,Weight kg,XG in mm,YG in mm,ZG in mm\nA,2000,20000,-1000,3000",
        'Item,"Mass\n(t)",L.C.G.,T.C.G.,V.C.G.\nA,2,20,-1,3',
        "Item,Mass,LCG fwd of AP (m),TCG (m) + to stbd,VCG above BL (m)\nA,2,20,1,3",
        'Item,Mass,LCG,"TCG (+ port, - stbd)",VCG\nA,2,20,-1,3',
        "Item,Mass,LCG,TCG (-ve port),VCG\nA,2,20,1,3",
        "Item,Mass,LCG,TCG,VCG\n,kg,mm,mm,m\nA,2000,20000,-1000,3",
        "Item,Mass,LCG,TCG,VCG\n[-],[kg],m from AP,[m],[m]\nA,2000,20,-1,3",
        "Item,Mass,Centre of gravity (mm),,\n,,LCG,TCG,VCG\nA,2,20000,-1000,3000",
        "Item,Mass,Centre,,\n,kg,LCG,TCG,VCG\nA,2000,20,-1,3",
        "Item,Mass (t),LCG (m),TCG (m),VCG (m)\n,t,m,m,m\nA,2,20,-1,3",
        "All weights in kg\nItem,Mass,LCG,TCG,VCG\nA,2000,20,-1,3",
        "Item,Mass,LCG,TCG,VCG\nA,2 000 kg,20m,1.0 S,300 cm",
        "Item,Mass,Unit,LCG,TCG,VCG,Unit\nA,2000,kg,20000,(1000),3000,mm",
        "No.,Item,Qty,Unit,Unit weight (kg),LCG,TCG,VCG\n1,A,4,pcs,500,20,-1,3",
        "Item,Qty,Unit,Weight each,Total weight,LCG,TCG,VCG\nA,40,m,0.05,2,20,-1,3",
        "Item,Qty,Total weight,LCG,TCG,VCG\nA,4,2,20,-1,3",
        "Item,Mass (lb),LCG (ft),TCG (in),VCG (ft)\nA,4409.2452,65.6168,-39.37008,9.84252",
        "Bezeichnung;Anzahl;Einzelgewicht [kg];LCG;TCG;VCG\nA;2;1.000;20,0;-1;3",
        "Наименование;Масса, т;X, м;Y, м;Z, м\nA;2;20;-1;3",
        "名称,数量,单重（kg）,LCG,TCG,VCG\nA,２,1000,20,-1,3",
    ],
)
def test_one_weight_written_in_many_ways(csv, text):
    [weight], _ = weights(csv(text))
    assert weight.name == "A" and (weight.mass, *weight.cog) == pytest.approx((2, 20, -1, 3), rel=1e-5)


def test_own_headings_decimal_mark_and_origin(csv):
    path = csv("Post;Paino (kg);LCG from midship;TCG;VCG;Price\nA;2.000;-1;0;3;9")
    keys = {"columns": {"Post": "name", "Paino": "mass", "Price": ""}, "decimal": ",", "origin": [21, 0, 0]}
    [weight], said = weights(path, **keys)
    assert (weight.mass, weight.cog, said) == (2, (20, 0, 3), "")


@pytest.mark.parametrize(
    ("rows", "skipped"),
    [
        (ITEMS + "Lightship,300,21,0,4", [4]),
        (ITEMS + "Alles,300,,,", [4]),
        (ITEMS + "合计,300,43,0,9", [4]),
        (ITEMS + "Total:,299,21,0,4", [4]),
        ("Lightship,300,21,0,4\n" + ITEMS, [2]),
        (
            "Hull,,,,\nA,150,20,0,2\nB,50,20,0,6\nSteel,200,20,0,3\nC,100,23,0,6\nTotal outfit,100,23,0,6\n,300,21,0,4",
            [2, 5, 7, 8],
        ),
        (
            "Steel,200,20,0,3\nA,150,20,0,2\nB,50,20,0,6\nRest,100,23,0,6\nC,50,22,0,6\nD,50,24,0,6\nShip,300,21,0,4",
            [2, 5, 8],
        ),
        ("A,100.04,20,0,3\nB,99.94,20,0,3\nC,100.02,24,0,6\nShip,300.1,21.3,0,4.0", [5]),
        ("A,75,10,0,3\nB,75,30,0,3\nTotal flooding system,150,5,0,1", []),
        ("A,75,10,2,3\nB,75,10,-2,3\nCentre tank,150,10,0,3", []),
        ("Lightship total,290,21,0,4\nCrew,10,5,0,6", []),
    ],
)
def test_totals_are_skipped_and_listed(csv, rows, skipped):
    found, said = weights(csv(HEAD + rows))
    assert sum(weight.mass for weight in found) == pytest.approx(300)
    listed = next((line for line in said.splitlines() if "not counted" in line), "")
    assert [line for line in range(2, 9) if f"line {line} (" in listed] == skipped


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + ITEMS + "Total hull,310,21,0,4", "could be a total or an item"),
        (HEAD + "A,900 kg,1,0,1\nB,200,1,0,1", "has no unit, while other rows are in kg"),
        (HEAD + "A,2-3,1,0,1", "not a number"),
        (HEAD + "A,9,1,0,1\nB,1,2,0,1\nC,2,3,0,1\nD,3,,,", "line 5, column lcg is empty"),
        (HEAD + "A,,1,0,1", "column mass is empty"),
        ("name,mass (t),unit,lcg,tcg,vcg\nA,900,kg,1,0,1", "heading says t"),
        ("name,mass,unit,lcg,tcg,vcg\nA,900,kW,1,0,1", "kW"),
        ("name,qty,mass,lcg,tcg,vcg\nA,4,2,1,0,1\nB,1,3,1,0,1\nTotal,,5,,,", "for one or for all"),
        ("name,qty,unit mass,total mass,lcg,tcg,vcg\nA,4,2,9,1,0,1", "is not its total"),
        ("name,mass,LCG from FP,tcg,vcg\nA,1,1,0,1", "origin"),
        ("name,mass,lcg,tcg,VCG above deck\nA,1,1,0,1", r"origin = \[0, 0, z]"),
        ("name,mass (tons),lcg (ft),tcg (ft),vcg (ft)\nA,1,1,0,1", "long, short or metric"),
        ("name,mass,lcg,tcg,vcg,FSM (m4)\nA,1,1,0,1,5", "free-surface"),
        ("name,mass (kg),lcg,tcg,vcg,FSM\nA,1,1,0,1,5", "has no unit"),
    ],
)
def test_what_could_be_read_two_ways_is_refused(csv, text, cause):
    with pytest.raises(keelcheck.InputError, match=cause):
        weights(csv(text))


def test_unknown_columns_are_listed(csv):
    assert "'Price', 'V moment'" in weights(csv("name,mass,Price,lcg,tcg,vcg,V moment\nA,1,5,1,0,1,1"))[1]


def test_free_surface_moments_lower_gm(tmp_path):
    rows = (
        "name,mass,lcg,tcg,vcg,Free surface moment (kg.m)",
        "Ship,636,20,0,2,-",
        "Fuel,20,20,0,2,100000",
        "Slack,,,,,64000",
    )
    got = files.read(files.with_weights(tmp_path, *rows, table='[[condition]]\nname = "Departure"'))
    assert got.gm == pytest.approx(1 + 8**2 / 24 - 2 - 164 / 656, abs=1e-3)


def test_aft_perpendicular_must_lie_at_the_origin(tmp_path):
    table = "[frame]\norigin = [20, 0, 0]\n[lightship]"
    got = files.read(files.with_weights(tmp_path, "name,mass,LCG from AP,tcg,vcg", "A,1,20,0,1", table=table))
    assert got.refused and got.names("origin")


LIST = [["Weight estimate"], [], ["Item", "Mass", "LCG", "TCG", "VCG"], [None, None, "mm", "m", "m"]]
LIST += [[101, (1250.125, "kg"), 20125, 0, 3.125], ["Outfit", "2 t", 15000, "-0,5", 6]]


@pytest.mark.parametrize("kind", BOOKS)
def test_workbook_with_a_row_of_units(tmp_path, kind):
    found, _ = weights(write_workbook(tmp_path / f"a.{kind}", {"Cover": [["Yard no.", 114]], "Weights": LIST}))
    assert [(w.name, w.mass, w.cog) for w in found] == [
        ("101", 1.250125, (20.125, 0, 3.125)),
        ("Outfit", 2, (15, -0.5, 6)),
    ]


@pytest.mark.parametrize("kind", BOOKS)
def test_sheet_is_chosen_by_name_or_number(tmp_path, kind):
    path = write_workbook(tmp_path / f"a.{kind}", {"Rev A": LIST[:-1], "Rev B": LIST})
    assert [len(weights(path, sheet=sheet)[0]) for sheet in ("rev b", 1, 2)] == [2, 1, 2]
    with pytest.raises(keelcheck.InputError, match=r"several.*'Rev A', 'Rev B'.*sheet = "):
        weights(path)
    with pytest.raises(keelcheck.InputError, match="no sheet 'Rev C'"):
        weights(path, sheet="Rev C")
    path.write_bytes(path.read_bytes()[:600])
    with pytest.raises(keelcheck.InputError, match="damaged"):
        weights(path)


@pytest.mark.parametrize(
    ("mass", "cause"),
    [("=2*3", "without its result"), ("#REF!", "not a number"), (datetime.date(2020, 5, 1), "not a number")],
)
def test_cell_without_a_number(tmp_path, mass, cause):
    with pytest.raises(keelcheck.InputError, match=f"sheet 'W', line 7.*{cause}"):
        weights(write_workbook(tmp_path / "a.xlsx", {"W": [*LIST, ["B", mass, 1, 1, 1]]}))


def test_total_that_was_never_calculated(tmp_path):
    found, said = weights(write_workbook(tmp_path / "a.xlsx", {"W": [*LIST, ["Total", "=SUM(B5:B6)"]]}))
    assert len(found) == 2 and "line 7" in said


def test_merged_hidden_and_percent_cells(tmp_path):
    rows = [["Mark", "Fire rating", "Self closing", "Permeability"], [7, "A60", True, 0.95], ["D2", None, "✗"]]
    book = openpyxl.load_workbook(path := write_workbook(tmp_path / "a.xlsx", {"Doors": rows}))
    book.active.merge_cells("B2:B3")
    book.active["A2"].number_format, book.active["D2"].number_format = "000", "0%"
    book.active.row_dimensions[3].hidden = True
    book.save(path)
    found, said = values(path)
    assert found == {
        "007": {"fire_rating": "A60", "self_closing": True, "permeability": 0.95},
        "D2": {"fire_rating": "A60", "self_closing": False},
    }
    assert "hidden" in said


@pytest.mark.parametrize(
    "text",
    [
        "Name,Hose length (m),Nozzle mm,Pressure (bar)\nH,15,12,2.5",
        "Name,Hose length,Nozzle,Pressure\n,m,[cm],MPa\nH,15,1.2,0.25",
        "Name,hose_length_m,nozzle_mm,pressure_kpa\n-,m,mm,kPa\nH,15,12,250",
        "Name;Hose length;nozzle_mm;Pressure\nH;15000 mm;12mm;2,5 bar",
        "Name,Hose length,Unit,Nozzle in mm,Pressure,Unit\nH,15,m,12,2.5,bar",
    ],
)
def test_attributes_with_their_units(csv, text):
    assert values(csv(text), role="hydrant") == ({"H": {"hose_length_m": 15, "nozzle_mm": 12, "pressure_kpa": 250}}, "")


def test_unit_that_is_given_twice(csv):
    assert values(csv("Name,Length (m)\n,m\nChain,275"))[0] == {"Chain": {"length_m": 275}}


def test_attribute_without_a_unit_is_not_guessed(csv):
    found, said = values(csv("Name,Pressure,nozzle_mm\nH,2.5,12"))
    assert found == {"H": {"nozzle_mm": 12}} and "'Pressure' has no unit" in said


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gbk", "水密门 防火门 船体 主机 舾装"),
        ("big5", "水密門 防火門 船體 主機"),
        ("cp932", "水密扉 防火扉 船首ハッチ"),
        ("cp949", "수밀문 방화문 선수해치"),
        ("cp1251", "Дверь Люк Корпус"),
        ("koi8-r", "Дверь Люк Корпус"),
        ("cp866", "Дверь Люк Корпус"),
        ("cp1250", "Właz Drzwi Kadłub"),
        ("cp1252", "Tür Größe Convés Ø½"),
    ],
)
def test_code_page_is_found(csv, encoding, names):
    found, said = values(csv("name,closure\n" + "".join(f"{name},open\n" for name in names.split()), encoding))
    assert list(found) == names.split() and "encoding = " in said


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("gb18030", "舱口盖"), ("gb18030", "门"), ("cp949", "문"), ("cp1251", "Люк"), ("cp932", "扉")],
)
def test_too_few_letters_are_refused_with_the_setting(csv, encoding, name):
    path = csv(f"{HEAD}{name},1,1,0,1", encoding)
    with pytest.raises(keelcheck.InputError, match=rf'encoding = "{encoding}" \(\w+\) for .{name}'):
        weights(path)
    assert weights(path, encoding=encoding)[0][0].name == name


def test_sign_that_means_yes_in_one_country_and_no_in_another(tmp_path):
    got = files.read(files.with_schedule(tmp_path, files.Ifc().with_hatch(), "Name,Closed at sea", "Fore hatch,×"))
    assert got.refused and got.names("line 2")


def test_row_for_an_absent_mark_is_not_given_to_its_namesakes(tmp_path):
    ifc = files.Ifc().with_hatch(name="Hatch", tag="H1")
    got = files.read(
        files.with_schedule(tmp_path, ifc, "Mark,Name,Closed at sea,Mass (kg)", "H1,Hatch,No,", "H9,Hatch,,5")
    )
    assert got.part("Hatch").get("mass_kg") is None and got.names("no part is called 'H9'")


def test_centre_of_gravity_outside_the_hull(tmp_path):
    def loaded(x):
        cog = f"cog = [{x}, 0, 2]"
        (tmp_path / "s.toml").write_text(f'{SHIP}[[condition]]\nname = "D"\nweights = [{{ mass = 300, {cog} }}]')
        return loadings(keelcheck.load_ship([tmp_path / "hull.obj"], tmp_path / "s.toml"))

    corners = [f"{x} {y} {z}" for x in (0, 40) for y in (-4, 4) for z in (0, 4)]
    faces = ("1 2 4 3", "5 7 8 6", "1 5 6 2", "3 4 8 7", "1 3 7 5", "2 6 8 4")
    (tmp_path / "hull.obj").write_text("\n".join(["o Hull", *(f"v {c}" for c in corners), *(f"f {f}" for f in faces)]))
    assert len(loaded(20)) == 1
    with pytest.raises(keelcheck.MissingData, match=r"x = -1.50 m, outside the hull.*origin"):
        loaded(-1.5)

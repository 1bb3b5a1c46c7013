"""A weight list never gives a kinder ship than its author meant, and each refusal has a remedy that works."""

import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font

import keelcheck
from ifc_samples.export.workbooks import write_workbook
from keelcheck.shipfile.attributes import Attribute
from keelcheck.shipfile.cell_formats import formatted
from keelcheck.shipfile.weights import WeightList, read_weights
from tests.ship.test_weight_lists import values

HEAD = "Item,Weight,LCG,TCG,VCG\n"
ONE = HEAD + "A,2,20,1,3\n"
TWO = HEAD + "Steel,200,20,0,3\nOutfit,100,23,0,6\n"


@pytest.fixture
def read(tmp_path):
    def read(source, **keys):
        if isinstance(source, str):
            (tmp_path / "a.csv").write_text(source, encoding="utf-8")
            source = tmp_path / "a.csv"
        items = read_weights(source, WeightList(schedule="", **keys), []).items
        return [(item["mass"], *item["cog"]) for item in items]

    return read


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("TCG positive to starboard", (20, -1, 3)),
        ("TCG: + starboard / - port", (20, -1, 3)),
        ("TCG - port negative", (20, -1, 3)),
        ("Starboard is positive", (20, -1, 3)),
        ("TCG positiv nach Steuerbord", (20, -1, 3)),
        ("Axes: positive forward, starboard and up", (20, -1, 3)),
        ("LCG +ve aft; TCG +ve port", (-20, 1, 3)),
        ("LCG from AP, TCG positive to port, VCG above baseline", (20, 1, 3)),
        ("LCG from aft perpendicular (+ fwd, - aft)", (20, 1, 3)),
        ("VCG measured above keel, negative below", (20, 1, 3)),
        ("TCG: P = port, S = starboard", (20, 1, 3)),
        ("Weights and centres of gravity - deck cargo", (20, 1, 3)),
        ("Outfit above main deck", (20, 1, 3)),
        ("2 x pumps aft of frame 12", (20, 1, 3)),
        ("Cargo + stores aft", (20, 1, 3)),
        ("Draught measured at midships", (20, 1, 3)),
        ("LT cooling system", (20, 1, 3)),
    ],
)
def test_note_gives_the_plus_side_or_nothing(read, note, expected):
    assert read(f'"{note}"\n{ONE}') == read(f'{ONE}"{note}"') == [(2, *expected)]


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("VCG measured from main deck\n" + ONE, "0, 0, z"),
        ("Datum:,main deck\n" + ONE, "0, 0, z"),
        (ONE + "# Heights above the waterline", "0, 0, z"),
        (ONE + "VCG measured from top of skid", "0, 0, z"),
        (ONE.replace("VCG", "VCG above DWL (m)"), "0, 0, z"),
        (",,from midships,,above deck\n" + ONE, "x, 0, z"),
        ("LCG from frame 20\n" + ONE, "x, 0, 0"),
        ("x = 0 at midships\n" + ONE, "x, 0, 0"),
    ],
)
def test_other_datum_needs_the_origin(read, text, point):
    with pytest.raises(keelcheck.InputError, match=rf"origin = \[{point}]"):
        read(text)
    assert read(text, origin=(10, 0, 4)) == [(2, 30, 1, 7)]


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"Item,{word},Unit weight,LCG,TCG,VCG\nA,4,2,1,0,1\nB,1,1,2,0,1"
            for word in ("Units", "Q'ty", "No.", "Amount")
        ),
        "No.,Item,Weight,Units,LCG,TCG,VCG\n1,A,2,4,1,0,1\n2,B,1,1,2,0,1",
        "Item,No.,Weight,Weight %,Weight x VCG,LCG,TCG,VCG\nA,1,8,89,8,1,0,1\nB,2,1,11,1,2,0,1",
        "Item,Weight,Margin %,Weight incl. margin (t),LCG,TCG,VCG\nA,4,100,8,1,0,1\nB,1,0,1,2,0,1",
        ",kg,,,\n" + HEAD + "A,8000,1,0,1\nB,1000,2,0,1",
        "Item,Weight (1000 kg),LCG,TCG,VCG\nA,8,1,0,1\nB,1,2,0,1",
        "Item,Weight (kN),LCG,TCG,VCG\nA,78.4532,1,0,1\nB,9.80665,2,0,1",
        HEAD + "A,8,1,0,1\nOutfit,Weight,LCG,TCG,VCG\nB,1,2,0,1",
    ],
)
def test_whole_masses(read, text):
    assert [row[0] for row in read(text)] == pytest.approx([8, 1])


@pytest.mark.parametrize("above", ["Units: long tons and feet", ",LT,ft,ft,ft"])
def test_units_above_the_headings(read, above):
    assert read(f"{above}\n{ONE}") == [pytest.approx((2.0320938, 6.096, 0.3048, 0.9144))]


@pytest.mark.parametrize(
    ("text", "cause", "keys", "mass"),
    [
        (ONE.replace("Weight", "Unit weight"), "no quantity", {"columns": {"Unit weight": "mass"}}, 2),
        ("Item,No.,Weight,LCG,TCG,VCG\nA,4,2,1,0,1", "be a quantity", {"columns": {"No.": "quantity"}}, 8),
        ("Item,Weight,Margin,LCG,TCG,VCG\nA,4,2,1,0,1", "bears on", {"columns": {"Margin": ""}}, 4),
        ("Item,Weight,Wet weight,LCG,TCG,VCG\nA,4,5,1,0,1", "bears on", {"columns": {"Wet weight": "total_mass"}}, 5),
        ("Item,Weight,Tank FS,LCG,TCG,VCG\nA,4,5,1,0,1", "free-surface", {"columns": {"Tank FS": "fsm (t.m)"}}, 4),
        ("Item,Wt (t),X (ft),Y (ft),VCG\nA,4,1,0,1", "'VCG' has no unit", {"columns": {"VCG": "vcg (ft)"}}, 4),
        ("TCG + stbd\n" + ONE + "TCG + port", "either way", {"columns": {"TCG": "tcg + port"}}, 2),
        (TWO + "Total,420,21,0,4", "do not add up", {"skip": [4]}, 300),
        (TWO + "Lightship,285,21,0,4.1", "nearly the sum", {"skip": [4]}, 300),
        (TWO + "Joinery,100,23,0,6", "centre of line 4", {"skip": [3]}, 300),
        (TWO + "Joinery,100,23,0,6", "centre of line 4", {"keep": [3]}, 400),
        (TWO + "Engines,8,5,0,1\nMain P,4,5,1,1\nMain S,4,5,-1,1", "as heavy as", {"skip": [4]}, 308),
        (TWO + "Item,Weight (kg),LCG,TCG,VCG\nA,2000,1,0,1", r"lines = \[4, 5]", {"lines": [4, 5]}, 2),
    ],
)
def test_doubt_stops_the_run_until_a_setting_settles_it(read, text, cause, keys, mass):
    with pytest.raises(keelcheck.InputError, match=cause):
        read(text)
    assert sum(row[0] for row in read(text, **keys)) == mass


@pytest.mark.parametrize(
    ("rows", "mass"),
    [
        ("Container 1,10,14,0,6\nContainer 3,10,26,0,6\nContainer 2,20,20,0,6", 40),
        ("Hold 1,20,20,0,6\nHold 1 aft,10,14,0,6\nHold 1 fwd,10,26,0,6", 20),
        ("Anchor port,1,38,0,4\nAnchor stbd,1,38,0,4", 2),
        ("100 Hull,9,20,0,3\nSteel,9,20,0,3\n200 Rest,4,10,0,2\nPump,1,4,0,2\nEngine,3,12,0,2", 13),
    ],
)
def test_names_tell_groups_from_neighbours(read, rows, mass):
    assert sum(row[0] for row in read(HEAD + rows)) == mass


ROWS = [HEAD.strip().split(","), ["A", 2, 20, 1, 3], ["B", 5, 10, 0, 1]]


def test_second_sheet_that_lacks_a_heading(read, tmp_path):
    path = write_workbook(tmp_path / "a.xlsx", {"Hull": ROWS, "Cargo": [row[:4] for row in ROWS]})
    with pytest.raises(keelcheck.InputError, match="sheet 'Cargo'"):
        read(path)
    assert len(read(path, sheet="Hull")) == 2


def test_struck_row(read, tmp_path):
    book = openpyxl.load_workbook(path := write_workbook(tmp_path / "a.xlsx", {"W": ROWS}))
    book.active["B3"].font = Font(strike=True)
    book.save(path)
    with pytest.raises(keelcheck.InputError, match="line 3 is struck"):
        read(path)
    assert (len(read(path, skip=[3])), len(read(path, keep=[3]))) == (1, 2)


def test_ods_cells_are_read_as_shown(read, tmp_path):
    spaces = (f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    number = 'office:value-type="float" office:value="{}"'.format
    rows = [("", text) for text in ROWS[0][1:]], [(number(2500), "2,5 t"), ("", 9), (number(-1), "1 P"), ("", 3)]
    cells = ("".join(f"<table:table-cell {a}><text:p>{t}</text:p></table:table-cell>" for a, t in row) for row in rows)
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in cells)
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as file:
        sheet = f"<office:spreadsheet><table:table>{table}</table:table></office:spreadsheet>"
        file.writestr("content.xml", f"<a {' '.join(spaces)}>{sheet}</a>")
    assert read(tmp_path / "a.ods") == [(2.5, 9, 1, 3)]


@pytest.mark.parametrize(
    ("value", "style", "text"),
    [
        (2500, '#,##0.0," t"', "2.5 t"),
        (2500, '#,##0" kg"', "2500 kg"),
        (-2, '0.0" S";0.0" P";"CL"', "2 P"),
        (2, '0.0" S";0.0" P";"CL"', "2 S"),
        (-2, '0" mm";[Red]\\-0" mm"', "-2 mm"),
        (900, '[>=1000]0.0," t";0" kg"', "900 kg"),
    ],
)
def test_number_formats(value, style, text):
    assert formatted(value, style).text == text


def test_question_mark_puts_a_value_in_doubt(tmp_path):
    (tmp_path / "a.csv").write_text("Name,Closed at sea\nHatch,yes?")
    with pytest.raises(keelcheck.InputError, match=r"line 2.*in doubt"):
        values(tmp_path / "a.csv")
    with pytest.raises(ValueError, match="in doubt"):
        Attribute("fire_rating", "fire_class", "").parse("A-60 (?)")


def beside(heading, first, second):
    return f"Item,Weight,LCG,TCG,VCG,{heading}\nA,4,10,1,3,{first}\nB,2,20,2,1,{second}"


@pytest.mark.parametrize(
    ("text", "cause", "keys", "mass"),
    [
        (beside("Kpl", 1, 3), "line 3 has a number", {"columns": {"Kpl": "quantity"}}, 10),
        (beside("Vapaa moment", 0, 60), "line 3 has a number", {"columns": {"Vapaa moment": ""}}, 6),
        (TWO + "Slack tanks: 170 t.m", "170 t.m", {"skip": [4]}, 300),
        (TWO + "Timber,5,28,0,7\nPipes,5,12,0,7\nDigger,10,20,0,7", "sum of lines 4 to 5", {"keep": [6]}, 320),
        (TWO + "Total,300,21,0,4\nA,150,20,0,2\nB,50,20,0,6\nC,100,23,0,6", "summary", {"skip": [2, 3]}, 300),
        ("LCG from ⊗\n" + ONE, "origin", {"origin": (20, 0, 0)}, 2),
        ("LCG from keskilaiva\n" + ONE, "origin", {"origin": (20, 0, 0)}, 2),
        (ONE.replace("TCG", "Trans. Arm m"), "which side", {"columns": {"Trans. Arm m": "tcg + starboard"}}, 2),
    ],
)
def test_doubt_in_unknown_words(read, text, cause, keys, mass):
    test_doubt_stops_the_run_until_a_setting_settles_it(read, text, cause, keys, mass)


@pytest.mark.parametrize("column", [("Mz", 12, 2), ("Rivi", 1, 2), ("SFI", 261, 201), ("Tila", "5 m3", "3 m3")])
def test_harmless_column(read, column):
    assert read(beside(*column)) == [(4, 10, 1, 3), (2, 20, 2, 1)]


def test_sides_and_signs(read):
    assert [row[2] for row in read(beside("Puoli", "P", "S"))] == [1, -2]
    assert read(ONE.replace("TCG", "TCG (m) port negative")) == [(2, 20, -1, 3)]
    assert read(HEAD + ",t,m,m,m\n,,+fwd,+stbd,+up\nA,2,20,1,3") == [(2, 20, -1, 3)]


def test_unit_of_a_section(read):
    assert [row[0] for row in read(ONE + "Small items (kg)\nB,90,1,0,1\nTanks\nC,5,2,0,1")] == [2, 0.09, 5]


def test_frames_are_no_length(read):
    with pytest.raises(keelcheck.InputError, match="frame spacing"):
        read(ONE.replace("LCG", "LCG (frame)"))


def test_second_sheet_in_unknown_words(read, tmp_path):
    path = write_workbook(tmp_path / "a.xlsx", {"Hull": ROWS, "Lasti": ROWS[1:]})
    with pytest.raises(keelcheck.InputError, match="sheet 'Lasti'"):
        read(path)
    assert len(read(path, sheet="Hull")) == 2


@pytest.mark.parametrize(
    ("remark", "words"),
    [
        ("slack; FSM 12 t.m", "`fsm`"),
        ("FSM = 12", "`fsm`"),
        ("4 off; weight each", "`quantity`"),
        ("VCG above main deck", "centre"),
        ("plus 5 % margin", "margin"),
    ],
)
def test_a_remark_that_changes_its_row_stops_the_run(read, remark, words):
    text = f"Item,Weight,LCG,TCG,VCG,Remarks\nHull,120,20,0,2.5,steel\nThing,10,20,0,2,{remark}\n"
    with pytest.raises(keelcheck.InputError, match=words):
        read(text)
    assert read(text, columns={"Remarks": ""}) == [(120, 20, 0, 2.5), (10, 20, 0, 2)]


@pytest.mark.parametrize(
    ("last", "words"),
    [
        ("Total,300,21,0,4.15", "give 4 m"),
        ("Total incl. KG margin,300,21,0,4.15", "give 4 m"),
        ("Weights exclude 10% building margin", "margin"),
        ("Free surface correction,,,,0.06", "`fsm`"),
    ],
)
def test_a_margin_or_correction_outside_the_items_stops_the_run(read, last, words):
    with pytest.raises(keelcheck.InputError, match=words):
        read(f"{TWO}{last}\n")
    assert len(read(f"{TWO}{last}\n", skip=[4])) == 2


def test_a_margin_that_is_included_is_no_reason_to_stop(read):
    assert len(read(TWO + "Weights include 10% building margin\n")) == 2


def test_groups_numbered_in_a_column_of_their_own_are_totals(read):
    rows = "1,HULL,120,20,0,2.5\n1.1,Shell,80,20,0,2\n1.2,Deck,40,20,0,3.5\n2,PLANT,30,10,0,1\n2.1,Engine,20,9,0,1\n"
    assert [item[0] for item in read(f"No.,{HEAD}{rows}2.2,Genset,10,12,0,1\n")] == [80, 40, 20, 10]


def test_a_deadweight_of_one_item_is_its_total(read):
    rows = "LIGHTSHIP,300,21,0,4\nFuel,100,17,0,2\nDEADWEIGHT,100,17,0,2\nDISPLACEMENT,400,20,0,3.5\n"
    assert [item[0] for item in read(TWO + rows)] == [200, 100, 100]


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Add/Remove", "Ballast,10,20,0,0.3,Remove"),
        ("Include", "Keel,10,20,0,0.3,No"),
        ("Status", "Ballast,10,20,0,0.3,Removed"),
        ("Notes", "Less: temporary ballast,10,20,0,0.3,"),
    ],
)
def test_a_weight_that_comes_off_is_never_added_unasked(read, heading, row):
    text = f"{HEAD.strip()},{heading}\nHull,120,20,0,2.5,\n{row}\n"
    with pytest.raises(keelcheck.InputError, match="line 3 says"):
        read(text)
    assert (len(read(text, skip=[3])), len(read(text, keep=[3]))) == (1, 2)


def test_a_section_of_deductions_stops_the_run(read):
    with pytest.raises(keelcheck.InputError, match="come off"):
        read(TWO + "Weights to deduct\nTest weights,7,20,0,0.3\n")


def test_a_cells_comment_is_read_as_a_remark(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(HEAD.strip().split(","))
    book.active.append(["Fuel", 10, 20, 0, 1])
    book.active["B2"].comment = openpyxl.comments.Comment("FSM 12 t.m", "Yard")
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(keelcheck.InputError, match="`fsm`"):
        read(tmp_path / "a.xlsx")


def test_a_row_named_as_several_needs_the_mass_of_all(read):
    with pytest.raises(keelcheck.InputError, match="one piece"):
        read(ONE + "Liferaft (2 x 200 kg),0.2,20,0,7\n")
    assert read(ONE + "Liferaft (2 x 200 kg),0.4,20,0,7\n")[1][0] == 0.4


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TWO + "VCG margin,0,0,0,0.15\n", "correction"),
        (TWO + "KG fluid,,,,4.1\n", "correction"),
        ("Half ship weights\n" + TWO, "one side"),
        (f"{HEAD.strip()},Remarks\nEngine,20,9,0,1,x2 (P&S)\n", "`quantity`"),
        (f"{HEAD.strip()},Remarks\nEngine,20,9,0,1,per side\n", "`quantity`"),
    ],
)
def test_words_that_make_the_ship_heavier_or_higher_stop_the_run(read, text, words):
    with pytest.raises(keelcheck.InputError, match=words):
        read(text)


def test_a_size_in_a_remark_is_no_quantity(read):
    assert len(read(f"{HEAD.strip()},Remarks\nHatch,1,9,0,1,2 x 3 m\nRail,1,12,0,4,40x4\n")) == 2

"""The loop: check, discuss in a viewer, change the design, check again."""

import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

import keelcheck
from ifc_samples.export.ship_file import map_of, write_ship_file
from ifc_samples.export.step import write_step
from keelcheck.testing import box
from keelcheck.writers.bcf.reading import read_bcf
from tests.host.barge import PLUGIN, barge, finding, markups, run_check, saved, unzipped, zipped
from tests.writers.schemas import assert_valid_bcf

VIEW = "11111111-1111-4111-8111-111111111111"


def edit(path, guid, comment="Welder booked", status=None, target=None):
    """What a reviewer does in a viewer."""
    files = unzipped(path)
    markup = etree.fromstring(files[f"{guid}/markup.bcf"])
    topic = markup.find("Topic")
    topic.set("TopicStatus", status or topic.get("TopicStatus"))
    topic.find("Description").text += "\nSee drawing 12"
    for tag, text in (("Labels", "Steelwork"), ("DueDate", "2030-01-01T00:00:00Z"), ("AssignedTo", "yard@example.org")):
        etree.SubElement(topic, tag).text = text
    note = f"<Date>2029-01-01T00:00:00Z</Date><Author>yard@example.org</Author><Comment>{comment}</Comment>"
    markup.append(etree.fromstring(f'<Comment Guid="{len(comment):08d}{VIEW[8:]}">{note}</Comment>'))
    markup.append(etree.fromstring(f'<Viewpoints Guid="{VIEW}"><Snapshot>mine.png</Snapshot></Viewpoints>'))
    return zipped(target or path, files | {f"{guid}/markup.bcf": etree.tostring(markup), f"{guid}/mine.png": b"photo"})


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    return folder, finding(run_check(barge(charge=5), folder)[1], "Hatch 2")["id"]


@pytest.fixture
def discussed(first_run, tmp_path):
    """The path of issues.bcf after a first run and a review, and the GUID of its one topic."""
    shutil.copytree(first_run[0] / "out", tmp_path / "out")
    return edit(tmp_path / "out" / "issues.bcf", first_run[1]), first_run[1]


def state(path, guid):
    markup = markups(path)[guid]
    return markup.find("Topic").get("TopicStatus"), markup.xpath("//Comment/Comment/text()")


def changed(report):
    return {change: len(guids) for change, guids in report["changes"].items() if guids}


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_rerun_in_the_same_folder_keeps_all_that_people_added(discussed, tmp_path, shared_data, version):
    path, guid = discussed
    for _ in range(2):
        _, report = run_check(barge(charge=5), tmp_path, "--bcf-version", version)
    assert changed(report) == {"unchanged": 1}
    assert_valid_bcf(path, version, shared_data)
    text = etree.tostring(markups(path)[guid]).decode()
    assert [
        text.count(words) for words in ("Welder booked", "Steelwork", "2030-01-01", "See drawing 12", "mine.png")
    ] == [1] * 5
    assert unzipped(path)[f"{guid}/mine.png"] == b"photo"
    assert len(state(path, guid)[1]) == 2


def test_viewpoint_that_names_its_snapshot_twice(discussed, tmp_path):
    path, guid = discussed
    files, line = unzipped(path), b"<Snapshot>snapshot.png</Snapshot>"
    zipped(path, files | {f"{guid}/markup.bcf": files[f"{guid}/markup.bcf"].replace(line, line * 2)})
    assert run_check(barge(charge=5), tmp_path)[1]["summary"]["error"] == 0


def test_previous_and_the_folders_own_issues_are_merged(discussed, first_run, tmp_path):
    path, guid = discussed
    elsewhere = edit(
        first_run[0] / "out" / "issues.bcf", guid, "Owner agrees", "In Progress", tmp_path / "edited.bcfzip"
    )
    run_check(barge(charge=5), tmp_path, "--previous", elsewhere)
    status, comments = state(path, guid)
    assert status == "In Progress" and {"Welder booked", "Owner agrees"} <= set(comments)


def test_mended_fault_is_closed_and_reopened_when_it_returns(discussed, tmp_path, capsys):
    path, guid = discussed
    assert changed(run_check(barge(0.6, 5), tmp_path)[1]) == {"mended": 1}
    assert "0 new, 0 unchanged, 1 mended" in capsys.readouterr().out
    assert state(path, guid)[0] == "Closed" and "Mended: Coaming is 600 mm" in state(path, guid)[1][-1]
    assert changed(run_check(barge(0.5, 5), tmp_path)[1]) == {"reopened": 1}
    assert state(path, guid)[0] == "Open" and "500 mm" in state(path, guid)[1][-1]


def test_removing_the_element_mends_the_fault(discussed, tmp_path):
    assert changed(run_check(barge(charge=5).remove("Hatch 2"), tmp_path)[1]) == {"mended": 1}


def lost_role():
    ship = barge(charge=5)
    ship["Hatch 2"].role, ship["Hatch 2"].name = None, "Thing"
    return ship


@pytest.mark.parametrize(
    ("ship", "options"),
    [
        (barge(0.6, 5), ["--only", "declared"]),
        (barge(0.6, 5).set("Hatch 2", closure=None), []),
        (barge(0.6, 5).remove("Hatch 1").remove("Hatch 2"), []),
        (lost_role(), []),
        (lost_role(), ["--skip", "model"]),
    ],
    ids=["deselected", "attribute missing", "role missing", "part unrecognised", "unrecognised and unreported"],
)
def test_fault_that_was_not_evaluated_stays_open(discussed, tmp_path, ship, options):
    assert changed(run_check(ship, tmp_path, *options)[1]) == {"not_evaluated": 1}
    assert state(*discussed)[0] == "Open"


def test_crash_closes_nothing(discussed, tmp_path):
    (tmp_path / "broken.py").write_text(PLUGIN.read_text().replace("hatch.size[2]", "1 / 0"))
    keelcheck.check(saved(barge(0.6, 5), tmp_path), plugins=[tmp_path / "broken.py"]).write(tmp_path / "out")
    assert state(*discussed)[0] == "Open"


def test_closing_in_a_viewer_waives_nothing(discussed, tmp_path):
    path, guid = discussed
    edit(path, guid, "Accepted by me", "Closed")
    assert run_check(barge(charge=5), tmp_path)[0] == 1
    assert state(path, guid)[0] == "Open"


def test_waiver_closes_the_topic_and_shows_its_reason_everywhere(discussed, tmp_path, capsys):
    ship = barge(charge=5).table("waiver", rule="yard.openings.coaming", element="hatch 2", reason="Letter 114")
    code, report = run_check(ship, tmp_path)
    assert (code, report["summary"]["waived"], state(*discussed)[0]) == (0, 1, "Closed")
    assert "Letter 114" in capsys.readouterr().out and "Letter 114" in state(*discussed)[1][-1]
    for name in ("report.json", "report.html", "junit.xml", "barge.annotated.ifc"):
        assert "Letter 114" in (tmp_path / "out" / name).read_text(encoding="utf-8")


def renamed():
    ship = barge(charge=5)
    ship["Hatch 2"].name = "Fore hatch"
    return ship


@pytest.mark.parametrize(
    ("ship", "salt"),
    [(barge(charge=5), "new"), (barge(charge=5, name="Hull 114"), "new"), (renamed(), "new")],
    ids=["new GlobalIds", "ship renamed", "element renamed"],
)
def test_identity_survives(discussed, tmp_path, ship, salt):
    for _ in range(2):
        _, report = run_check(ship, tmp_path, salt=salt)
        assert changed(report) == {"unchanged": 1}
        assert [entry["id"] for entry in report["findings"] if entry["status"] == "fail"] == [discussed[1]]


def test_identity_survives_a_change_to_step(first_run, tmp_path):
    ship = barge(charge=5)
    write_ship_file(tmp_path / "a.toml", {**ship.ship_file, "map": map_of(ship.parts)})
    [failure] = keelcheck.check(write_step(tmp_path / "a.step", ship.parts, "A"), plugins=[PLUGIN]).with_status("fail")
    assert failure.id == first_run[1]


def test_another_fault_elsewhere_is_a_new_topic(discussed, tmp_path):
    ship = barge(charge=5).remove("Hatch 2").add("hatch", "Hatch 3", box((20, 0, 4), (21, 1, 4.2)), closure="open")
    assert changed(run_check(ship, tmp_path)[1]) == {"new": 1, "mended": 1}


def with_entity(files, guid, secret):
    doctype = f'<!DOCTYPE Markup [<!ENTITY e SYSTEM "{secret.as_uri()}">]><Markup>'.encode()
    return files | {
        f"{guid}/markup.bcf": files[f"{guid}/markup.bcf"].replace(b"<Markup>", doctype).replace(b"Welder", b"&e;")
    }


@pytest.mark.parametrize("damage", ["half", "entity", "path", "xml", "version"])
def test_unreadable_issues_stop_the_run_and_are_left_alone(discussed, tmp_path, capsys, damage):
    path, guid = discussed
    (secret := tmp_path / "secret.txt").write_text("private")
    files = unzipped(path)
    spoilt = {
        "entity": with_entity(files, guid, secret),
        "path": files | {"../outside.txt": b""},
        "xml": files | {f"{guid}/markup.bcf": b"<Markup>"},
        "version": files | {"bcf.version": b'<Version VersionId="1.0"/>'},
    }
    path.write_bytes(path.read_bytes()[:500]) if damage == "half" else zipped(path, spoilt[damage])
    before = {file: file.read_bytes() for file in path.parent.iterdir()}
    assert run_check(barge(0.6, 5), tmp_path)[0] == 2
    assert "issues.bcf" in (error := capsys.readouterr().err) and "private" not in error
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == before


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.data())
def test_any_edit_is_read_or_refused_cleanly(first_run, data):
    files = {name: text for name, text in unzipped(first_run[0] / "out" / "issues.bcf").items() if "png" not in name}
    name = data.draw(st.sampled_from(sorted(files)))
    start = data.draw(st.integers(0, len(files[name])))
    files[name] = (
        files[name][:start] + data.draw(st.binary(max_size=3)) + files[name][start + data.draw(st.integers(0, 40)) :]
    )
    try:
        assert read_bcf(zipped(first_run[0] / "edited.bcf", files)).was_read
    except keelcheck.InputError as error:
        assert error.file and error.remedy

"""Nothing that a reviewer typed or drew is lost, and no ship closes another's topics."""

import io
import shutil
from pathlib import Path

import pytest
from lxml import etree
from PIL import Image

import keelcheck
from tests.host.barge import unzipped, zipped
from tests.inputs import small_files as files
from tests.inputs.small_files import Ifc
from tests.writers.schemas import assert_valid_bcf

RELEASED = Path(__file__).with_name("released.bcf")


def with_coaming(folder, top, name="Petrel", stem="ship", hull=files.HULL):
    ifc = Ifc(name, hull)
    return files.check(ifc.with_hatch(ifc.shape(ifc.extruded((34, -1, 4), (36, 1, top)))).save(folder, stem=stem))


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """The first issues, and the report on a coaming that has since been raised, but not enough."""
    folder = tmp_path_factory.mktemp("first")
    return files.first_issues(folder)[1], with_coaming(folder, 4.2)


@pytest.fixture(params=["today's", "released"])
def first(request, runs):
    return runs[0] if request.param == "today's" else RELEASED


@pytest.fixture
def carry_on(runs, tmp_path):
    def twice(*previous, version="2.1"):
        """A second run with the same reviews must add nothing."""
        sizes = []
        for _ in range(2):
            runs[1].write(tmp_path / "out", previous=previous, bcf_version=version)
            issues = tmp_path / "out" / "issues.bcf"
            sizes.append((len(unzipped(issues)), sum(len(list(markup.iter())) for markup in files.markups(issues))))
        assert sizes[0] == sizes[1] and not runs[1].with_status("error")
        return issues

    return twice


EDITS = {
    "before": lambda text: f"NOTE {text}",
    "after": lambda text: f"{text} NOTE",
    "own line": lambda text: text.replace("\nClause:", "\nNOTE\nClause:"),
    "within a line": lambda text: text.replace("Remedy: ", "Remedy: NOTE "),
    "end of the finding": lambda text: text.replace("\nRemedy:", " NOTE\nRemedy:"),
    "end of the rule": lambda text: text.replace("\nKey:", " NOTE\nKey:"),
    "under our label": lambda text: text.replace("\nClause:", "\nRemedy: NOTE\nClause:"),
    "folded": lambda text: text.replace("\nLimit:", " NOTE\nLimit:").replace("\n", " "),
    "in place of all": lambda text: "NOTE",
}


@pytest.mark.parametrize("edit", EDITS.values(), ids=EDITS)
def test_text_anywhere_in_the_description(first, carry_on, tmp_path, edit):
    with files.reviewing(first, tmp_path / "a.bcf") as markup:
        files.retype(markup, "Description", edit)
    [markup] = files.markups(carry_on(tmp_path / "a.bcf"))
    description = markup.findtext("Topic/Description")
    assert description.count("NOTE") == 1 and "Measured: 200 mm" in description and "100 mm" not in description


def test_two_reviewers_who_change_the_same_fields(first, carry_on, tmp_path, shared_data):
    for who in "AB":
        with files.reviewing(first, tmp_path / f"{who}.bcf") as markup:
            files.retype(markup, "Description", lambda text, who=who: f"{text}\nNote {who}")
            markup.find("Topic/Title").text = f"Title {who}"
            etree.SubElement(markup.find("Topic"), "AssignedTo").text = f"Welder {who}"
            markup.find("Topic").set("TopicStatus", "In Progress" if who == "B" else "Open")
            files.add_comment(markup, "Agreed")
            markup.findall("Comment")[-1].find("Comment").text = f"Words {who}"
    issues = carry_on(tmp_path / "A.bcf", tmp_path / "B.bcf")
    words = files.words_in(issues)
    assert [words.count(f"{what} {who}") for what in ("Note", "Title", "Welder", "Words") for who in "AB"] == [1] * 8
    assert files.statuses(issues) == ["In Progress"]
    assert_valid_bcf(issues, "2.1", shared_data)


def drawn_on(source, target, x):
    """A line in our viewpoint, a dot on our snapshot, and a photograph."""
    with files.reviewing(source, target) as markup:
        reference = etree.SubElement(markup.find("Topic"), "DocumentReference")
        etree.SubElement(reference, "ReferencedDocument").text = "photo.jpg"
    members, folder = unzipped(target), markup.find("Topic").get("Guid")
    point = f"<X>{x}</X><Y>0</Y><Z>0</Z>"
    line = (
        f"</PerspectiveCamera><Lines><Line><StartPoint>{point}</StartPoint><EndPoint>{point}</EndPoint></Line></Lines>"
    )
    members[f"{folder}/viewpoint.bcfv"] = members[f"{folder}/viewpoint.bcfv"].replace(
        b"</PerspectiveCamera>", line.encode()
    )
    picture, stream = Image.open(io.BytesIO(members[f"{folder}/snapshot.png"])).convert("RGB"), io.BytesIO()
    picture.putpixel((x, 0), (255, 0, 255))
    picture.save(stream, "PNG")
    zipped(target, members | {f"{folder}/snapshot.png": stream.getvalue(), f"{folder}/photo.jpg": b"photo %d" % x})
    return stream.getvalue()


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_what_two_reviewers_drew_on_our_viewpoint(first, carry_on, tmp_path, shared_data, version):
    pictures = [drawn_on(first, tmp_path / f"{x}.bcf", x) for x in (77, 88)]
    issues = carry_on(tmp_path / "77.bcf", tmp_path / "88.bcf", version=version)
    members, [markup] = unzipped(issues), files.markups(issues)
    named = [
        members[f"{markup.find('Topic').get('Guid')}/{name}"]
        for name in markup.xpath("//Snapshot/text() | //Viewpoint/text()")
    ]
    assert len(named) == 6 and len(markup.xpath("//DocumentReference")) == 2
    assert all(picture in named for picture in pictures) and {b"photo 77", b"photo 88"} <= set(members.values())
    assert [sum(b"<X>%d</X>" % x in data for data in named) for x in (77, 88)] == [1, 1]
    assert_valid_bcf(issues, version, shared_data)


def test_our_own_viewpoint_is_replaced_and_not_piled_up(runs, carry_on):
    [markup] = files.markups(carry_on(runs[0]))
    assert markup.xpath("Viewpoints/@Guid") * 2 == markup.xpath("Comment/Viewpoint/@Guid")


@pytest.mark.parametrize(
    ("other", "statuses"),
    [
        ({}, ["Closed"]),
        ({"name": "Fulmar"}, ["Open"]),
        ({"name": "Fulmar", "stem": "fulmar"}, ["Open"]),
    ],
    ids=["the same ship", "a sister", "a sister in another file"],
)
def test_only_its_own_ship_mends_a_topic(first, tmp_path, other, statuses):
    (tmp_path / "out").mkdir()
    shutil.copy(first, tmp_path / "out" / "issues.bcf")
    (report := with_coaming(tmp_path, 5, **other)).write(tmp_path / "out")
    assert files.statuses(tmp_path / "out" / "issues.bcf") == statuses
    assert any("another ship (Petrel" in warning for warning in report.warnings) == bool(other)


def test_another_ship_with_a_copy_of_the_ship_file(runs, tmp_path):
    model = files.ship_file(files.another_ship(tmp_path), name="Petrel")
    files.check(model).write(tmp_path / "out", previous=runs[0])
    assert files.statuses(tmp_path / "out" / "issues.bcf") == ["Open"]


@pytest.mark.parametrize("held", ["report.json", "report.html", "ship.annotated.ifc"])
def test_folder_is_put_back_whichever_file_is_held_open(runs, tmp_path, held):
    out = shutil.copytree(runs[0].parent, tmp_path / "out")
    (out / "junit.xml").unlink()
    before = {path.name: path.read_bytes() for path in out.iterdir()}
    with files.held_open(out / held), pytest.raises(keelcheck.InputError, match=held):
        runs[1].write(out)
    assert {path.name: path.read_bytes() for path in out.iterdir()} == before

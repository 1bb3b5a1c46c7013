"""The release gave each plate of a coaming a topic of its own."""

from pathlib import Path

from lxml import etree

import keelcheck
from keelcheck.writers.bcf.topics import element
from tests.host.barge import markups, unzipped, zipped
from tests.writers.pieces import two_hatches
from tests.writers.schemas import assert_valid_bcf


def test_comments_on_the_pieces_of_a_thing_stand_on_its_one_fault(tmp_path, shared_data):
    files = unzipped(Path(__file__).with_name("pieces.bcf"))
    for name in [name for name in files if name.endswith("markup.bcf")]:
        markup = etree.fromstring(files[name])
        said = {"Date": "2026-01-05T10:00:00+00:00", "Author": "reviewer", "Comment": markup.findtext("Topic/Title")}
        comment = element("Comment", *(element(tag, text=text) for tag, text in said.items()), Guid=name[:35] + "0")
        markup.find("Comment").addnext(comment)
        files[name] = etree.tostring(markup)
    review = zipped(tmp_path / "review.bcf", files)
    report = keelcheck.check(two_hatches(tmp_path), only="gl-yacht.openings.hatch-coaming")
    for _ in range(2):
        report.write(tmp_path / "out", previous=review)
        topics = markups(tmp_path / "out" / "issues.bcf").values()
        heard = {
            topic.findtext("Topic/Title")[:7]: sorted(
                text[:17] for text in topic.xpath("Comment[Author='reviewer']/Comment/text()")
            )
            for topic in topics
            if topic.find("Topic").get("TopicStatus") == "Open"
        }
        assert heard == {f"Hatch {side}": [f"Hatch {side} coaming {n}" for n in range(4)] for side in "PS"}
        assert len(topics) == 8 and not any(
            "Mended" in text for t in topics for text in t.xpath("Comment/Comment/text()")
        )
    assert_valid_bcf(tmp_path / "out" / "issues.bcf", "2.1", shared_data)

"""report.html in headless Chromium."""

import json
import os
import re
import shutil
import subprocess

import lxml.html
import pytest

from keelcheck.writers.wording import DISCLAIMER
from tests.host.needs import need

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
PROBE = """<script type="module">
const items = [...document.querySelectorAll(".item")];
const shown = () => items.filter((item) => item.checkVisibility()).map((item) => ({ ...item.dataset }));
const choose = (id, value) => {
  document.getElementById(id).value = value;
  document.getElementById(id).dispatchEvent(new Event("input", { bubbles: true }));
};
addEventListener("load", () => {
const seen = { overflow: document.documentElement.scrollWidth > innerWidth };
seen.broken = [...document.images].filter((image) => !image.naturalWidth).length;
choose("status", "fail");
seen.failures = shown();
choose("domain", "openings");
seen.openings = shown();
choose("search", "no such words");
seen.none = shown();
document.title = JSON.stringify(seen);
});
</script></body>"""


def chromium(folder, *arguments):
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    need(program, "Chromium is not on the path")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [program, "--headless", "--disable-gpu", "--disable-quic", *QUIET, *as_root, f"--user-data-dir={folder}"]
    return subprocess.run([*command, *arguments], capture_output=True, timeout=300, check=True).stdout.decode()


@pytest.fixture(scope="module")
def page(yacht_output):
    return (yacht_output[1] / "report.html").read_text(encoding="utf-8")


def test_order_and_contents(yacht_output, page):
    report, tree = yacht_output[0], lxml.html.fromstring(page)
    assert tree.xpath("//header/p")[0].text.startswith("Does not comply")
    sections = tree.xpath("//section/@id")
    assert sections[:2] == ["fix", "surveyor"] and {"curves", "plans", "basis"} <= set(sections)
    assert len(tree.xpath("//section[@id='fix']/article/img")) == report.summary["fail"]
    for words in (DISCLAIMER, report.inputs[0].sha256, "edition: 2003", f"stability {report.plugins[0].version}"):
        assert words in page
    assert (
        not tree.xpath("//@href[not(starts-with(., '#'))] | //@src[not(starts-with(., 'data:'))]")
        and "url(" not in page
    )


def test_pictures_load_and_filters_work(yacht_output, page, tmp_path):
    (tmp_path / "probe.html").write_text(page.replace("</body>", PROBE), encoding="utf-8")
    dom = chromium(
        tmp_path / "profile", "--virtual-time-budget=20000", "--dump-dom", (tmp_path / "probe.html").as_uri()
    )
    seen = json.loads(lxml.html.fromstring(dom).findtext(".//title"))
    failures = yacht_output[0].with_status("fail")
    assert [item["status"] for item in seen["failures"]] == ["fail"] * len(failures)
    assert len(seen["openings"]) == sum(finding.domain == "openings" for finding in failures) > 0
    assert (seen["none"], seen["overflow"], seen["broken"]) == ([], False, 0)


def test_prints_on_a_readable_number_of_pages(yacht_output, tmp_path):
    chromium(tmp_path / "profile", f"--print-to-pdf={tmp_path / 'a.pdf'}", (yacht_output[1] / "report.html").as_uri())
    assert 3 <= len(re.findall(rb"/Type\s*/Page\b", (tmp_path / "a.pdf").read_bytes())) <= 30

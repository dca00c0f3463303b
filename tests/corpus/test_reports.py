"""Reports on real models."""

import pytest

from harness.corpus import CASES, CORPUS, read_manifest
from harness.reports import (
    Page,
    assert_no_leftovers,
    assert_within_margins,
    read_pages,
    read_unbroken,
)

MODELS = [CORPUS / name for name, counts in read_manifest().items() if sum(counts) > 2]


@pytest.mark.parametrize("path", [CASES / "strings.ifc", *MODELS], ids=lambda path: path.name)
def test_every_type_has_its_sheet(cli, tmp_path, path):
    terminals = cli.json("list", path)["terminals"]
    for name in ("r.pdf", "r.html"):
        cli.succeed("report", path, "-o", name, "--lang", "de,ja")
    text = read_unbroken(tmp_path / "r.pdf")
    page = Page(tmp_path / "r.html")
    assert_within_margins(tmp_path / "r.pdf")
    assert_no_leftovers(tmp_path / "r.pdf")
    for terminal in terminals:
        if terminal["role"] == "type" and terminal["name"]:
            assert terminal["name"].strip() in page.headings
            assert "".join(terminal["name"].split()) in text


def test_the_duplex_is_handed_over_in_a_few_pages(cli, tmp_path):
    path = CORPUS / "cobie-ifc2x3-duplex-handover.ifc"
    for name in ("r.html", "r.pdf"):
        cli.succeed("report", path, "-o", name)
    pages = read_pages(tmp_path / "r.pdf")
    page = Page(tmp_path / "r.html")
    assert len(pages) <= 6
    assert pages[0][0] == "DuplexApartment"
    assert_no_leftovers(tmp_path / "r.pdf")
    register = [row for row in page.rows if len(row) == 7][1:]
    assert len(register) == 16 and all(all(row) for row in register)
    toilet = ["Toilet-2", "Toilet", "contact@vb.com", "7687 10 XX", "98R45F6", "2010-04-18"]
    assert [*toilet, "20 years\nfrom 2010-04-18"] in register
    assert sum(row[0] == "Manufacturer" and len(row) == 2 for row in page.rows) == 6
    assert not [row for row in page.rows if row[-1] in ("n/a", "0", "LifeCyclePhase")]

"""Reports on real models."""

import pytest

from harness.corpus import CASES, CORPUS, read_manifest
from harness.reports import Page, assert_within_margins, read_unbroken

MODELS = [CORPUS / name for name, counts in read_manifest().items() if sum(counts) > 2]


@pytest.mark.parametrize("path", [CASES / "strings.ifc", *MODELS], ids=lambda path: path.name)
def test_every_type_has_its_sheet(cli, tmp_path, path):
    terminals = cli.json("list", path)["terminals"]
    for name in ("r.pdf", "r.html"):
        cli.succeed("report", path, "-o", name, "--lang", "de,ja")
    text = read_unbroken(tmp_path / "r.pdf")
    page = Page(tmp_path / "r.html")
    assert_within_margins(tmp_path / "r.pdf")
    for terminal in terminals:
        if terminal["role"] == "type" and terminal["name"]:
            assert terminal["name"].strip() in page.headings
            assert "".join(terminal["name"].split()) in text

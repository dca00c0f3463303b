"""No control character, noncharacter or other odd one in a user's text spoils an output."""

import re
from xml.etree import ElementTree

import pytest

from harness.cli import ROOT
from harness.models import guid, read_zip, write
from harness.odd_text import ODD, make_odd_model
from harness.pictures import Picture
from harness.reports import poppler, read_unbroken

UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e\ufdd0-\ufdef\ufffe\uffff\U0010ffff]")
WORDS = ["Room", "Pan", "Left", "Maker", "Property", "Value", "Set", "Choice", "Own", "Said", "Zoe"]


@pytest.fixture
def path(tmp_path):
    return write(tmp_path, make_odd_model(), f"File{ODD}.ifc")


@pytest.fixture
def options(cli, path):
    """All that can go into a report, each with odd characters."""
    cli.succeed("review", path, "r.bcf", guid(9006), f"--comment=Said{ODD}", f"--author=Zoe{ODD}")
    rules = (ROOT / "data/example.ids").read_text("utf-8")
    allowed_in_xml = "".join(c for c in ODD if c >= " " and c not in "\ufffe\uffff")
    write_to = cli.folder / "r.ids"
    write_to.write_text(re.sub(' name="|<title>', rf"\g<0>{allowed_in_xml}", rules), "utf-8")
    old = write(cli.folder, make_odd_model().replace("'Maker", "'Earlier"), f"Old{ODD}.ifc")
    return ["--review=r.bcf", "--ids=r.ids", "--against", old, f"--author=Me{ODD}", "--lang=en,ja"]


def test_a_pdf_has_the_rest_of_each_text(cli, path, options):
    cli.succeed("report", path, "-o", "r.pdf", *options)
    text = read_unbroken(cli.folder / "r.pdf")
    assert [word for word in [*WORDS, "Earlier"] if f"{word}\ufffd" not in text] == []
    facts = poppler("pdfinfo", cli.folder / "r.pdf")
    assert "File\ufffd" in text and "Me\ufffd" in facts


def test_a_page_has_the_rest_of_each_text(cli, path, options):
    cli.succeed("report", path, "-o", "r.html", *options)
    text = (cli.folder / "r.html").read_text("utf-8")
    assert [word for word in WORDS if not re.search(rf"{word}\s*\ufffd", text)] == []
    assert not UNPRINTABLE.search(text)


def test_a_plan_is_drawn(cli, path):
    for name in ("plan.png", "plan.svg"):
        cli.succeed("draw", path, "-o", name)
    assert Picture(cli.folder / "plan.png").find("f0f3f7")
    assert ElementTree.parse(cli.folder / "plan.svg").findall(".//{*}use")


@pytest.mark.parametrize(("command", "name"), [("export", "t.xlsx"), ("report", "f.bcf")])
def test_the_xml_in_an_archive_is_well_formed(cli, path, command, name):
    cli.succeed(command, path, "-o", name)
    members = read_zip(cli.folder / name).items()
    parts = [ElementTree.fromstring(c) for n, c in members if not n.endswith(("/", ".png"))]
    assert any("Choice" in text for part in parts for text in part.itertext())


@pytest.mark.parametrize("name", ["t.xlsx", "t.csv"])
def test_a_table_comes_back_without_a_change(cli, path, name):
    cli.succeed("export", path, "-o", name)
    cli.succeed("import", path, name, "-o", "back.ifc")
    assert (cli.folder / "back.ifc").read_bytes() == path.read_bytes()


@pytest.mark.parametrize("command", ["list", "show", "check"])
def test_a_terminal_gets_only_printable_text(cli, path, command):
    text = cli.run(command, path).stdout
    assert "WC\ufffd" in text
    assert not UNPRINTABLE.search(text)

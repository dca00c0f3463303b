"""Classifications and documents on the command line, in tables, and before an owner's IDS."""

import csv

import pytest

from harness import models
from harness.models import guid

CODES = "Classification=Uniclass 2015:Pr_40_20_93_94 | WC pans; ISO 81346\\:2019:XKA:1"
FILES = "Documents=D:\\Handover\\wc\\;1.pdf | 取扱説明書; https://example.org/a%20b.pdf?c=d"
CLASSIFICATIONS = [
    {"system": "Uniclass 2015", "code": "Pr_40_20_93_94", "name": "WC pans"},
    {"system": "ISO 81346:2019", "code": "XKA:1", "name": None},
]
DOCUMENTS = [
    {"name": "取扱説明書", "location": "D:\\Handover\\wc;1.pdf"},
    {"name": "a b.pdf", "location": "https://example.org/a%20b.pdf?c=d"},
]
IDS = """<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>Codes</title></info>
<specifications><specification name="Coded" ifcVersion="IFC2X3 IFC4 IFC4X3_ADD2">
<applicability><attribute><name><simpleValue>Name</simpleValue></name>
<value><simpleValue>WC</simpleValue></value></attribute></applicability>
<requirements><classification><value><simpleValue>Pr_40_20_93_94</simpleValue></value>
<system><simpleValue>Uniclass 2015</simpleValue></system></classification></requirements>
</specification></specifications></ids>"""


@pytest.fixture(params=models.VERSIONS)
def plain(tmp_path, request):
    return models.write(tmp_path, models.pavilion(version=request.param))


@pytest.fixture
def edited(cli, plain):
    cli.succeed("set", plain, "WC", CODES, FILES, "-o", plain.with_name("edited.ifc"))
    return plain.with_name("edited.ifc")


def assert_has_all(cli, path, name):
    terminal = cli.terminal(path, name)
    assert sorted(terminal["classifications"], key=str) == sorted(CLASSIFICATIONS, key=str)
    assert sorted(terminal["documents"], key=str) == sorted(DOCUMENTS, key=str)


def test_they_are_shown_and_inherited(cli, edited):
    assert_has_all(cli, edited, "WC")
    assert_has_all(cli, edited, guid(30))
    lines = [line.split() for line in cli.succeed("show", edited, guid(30)).stdout.splitlines()]
    assert ["D:\\Handover\\wc;1.pdf", "取扱説明書", "From", "the", "type."] in lines


def test_a_difference_is_applied_with_its_names(cli, plain, edited, tmp_path):
    (tmp_path / "changes.json").write_text(cli.run("diff", plain, edited, "--json").stdout)
    cli.succeed("apply", plain, tmp_path / "changes.json", "--in-place")
    assert_has_all(cli, plain, "WC")
    cli.succeed("diff", plain, edited)


@pytest.mark.parametrize("table", ["table.csv", "table.xlsx"])
def test_a_table_comes_back_unchanged(cli, edited, tmp_path, table):
    cli.succeed("export", edited, "-o", tmp_path / table)
    cli.succeed("import", edited, tmp_path / table, "-o", tmp_path / "again.ifc")
    assert (tmp_path / "again.ifc").read_bytes() == edited.read_bytes()


def test_cells_that_are_copied_keep_their_names(cli, edited, tmp_path):
    table = tmp_path / "table.csv"
    cli.succeed("export", edited, "-o", table)
    rows = list(csv.DictReader(table.read_text("utf-8-sig").splitlines()))
    by_name = {row["Name"]: row for row in rows}
    for heading in ("Classification", "Documents"):
        by_name["Vent"][heading] = by_name["WC"][heading]
    with table.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([rows[0].keys(), *(row.values() for row in rows)])
    cli.succeed("import", edited, table, "--in-place")
    assert_has_all(cli, edited, "Vent")


def test_a_bare_heading_is_an_exporters_property_where_there_is_one(cli, tmp_path):
    model = models.write(tmp_path, models.pavilion())
    table = tmp_path / "table.csv"
    cli.succeed("set", model, "WC", "Own.Classification=A", "--add", "--in-place")
    table.write_text(
        f"GlobalId,Classification,Documents\n{cli.terminal(model, 'WC')['id']},B,b.pdf"
    )
    cli.succeed("import", model, table, "--in-place")
    assert cli.value(model, "WC", "Own.Classification") == "B"
    assert cli.terminal(model, "WC")["documents"] == [{"name": "b.pdf", "location": "b.pdf"}]

    cli.succeed("set", model, "WC", "Classification=DIN 276:412", "-o", tmp_path / "coded.ifc")
    for exported in (table, tmp_path / "table.xlsx"):
        cli.succeed("export", tmp_path / "coded.ifc", "-o", exported)
        cli.succeed("import", tmp_path / "coded.ifc", exported, "-o", tmp_path / "again.ifc")
        assert (tmp_path / "again.ifc").read_bytes() == (tmp_path / "coded.ifc").read_bytes()
    table.write_text(table.read_text("utf-8").replace("DIN 276:412", "DIN 276:410"), "utf-8")
    cli.succeed("import", tmp_path / "coded.ifc", table, "--in-place")
    assert cli.terminal(tmp_path / "coded.ifc", "WC")["classifications"][0]["code"] == "410"
    assert cli.value(tmp_path / "coded.ifc", "WC", "Own.Classification") == "B"


def test_an_ids_accepts_a_new_code(cli, plain, edited, tmp_path):
    (tmp_path / "codes.ids").write_text(IDS)
    assert cli.run("check", plain, "--ids", tmp_path / "codes.ids").returncode == 1
    cli.succeed("check", edited, "--ids", tmp_path / "codes.ids")


def test_the_preview_shows_what_is_still_inherited(cli, plain, tmp_path):
    cli.edit(plain, "WC", "Documents=type.pdf")
    (tmp_path / "t.csv").write_text(f"GlobalId,Documents\n{guid(30)},own.pdf\n")
    done = cli.succeed("import", plain, "t.csv", "--dry-run")
    assert "type.pdf → own.pdf; type.pdf" in done.stdout

"""COBie workbooks on their way back in: published ones, and Fitout's own."""

import ifcopenshell
import ifcopenshell.util.element
import openpyxl
import pytest
from test_tables import UNCHANGED, resave

from harness.corpus import CORPUS, SHARED, read_manifest

DELIVERIES = SHARED / "deliveries"
DUPLEX = CORPUS / "cobie-ifc2x3-duplex-handover.ifc"
PUBLISHED = DELIVERIES / "cobie-2.4-duplex-handover.xlsx"
MECHANICAL = DELIVERIES / "revit2026-ifc2x3-re1-mechanical.ifc"
LINK = ["--with", DELIVERIES / "revit2026-ifc2x3-re1-architecture.ifc"]
MODELS = [*(CORPUS / name for name in read_manifest()), *sorted(DELIVERIES.glob("*.ifc"))]


def check_nothing_changes(cli, tmp_path, model, table, *options):
    done = cli.succeed("import", model, table, "-o", "same.ifc", *options)
    assert done.stdout == UNCHANGED
    assert model.suffix != ".ifc" or (tmp_path / "same.ifc").read_bytes() == model.read_bytes()
    return done.stderr


@pytest.mark.parametrize("model", MODELS, ids=lambda path: path.name)
def test_an_export_changes_nothing(cli, tmp_path, model):
    cli.succeed("export", model, "-o", "c.xlsx", "--cobie")
    assert "left out" not in check_nothing_changes(cli, tmp_path, model, "c.xlsx")


@pytest.mark.parametrize("model", [MECHANICAL, DELIVERIES / "revit2026-ifc2x3-re1-plumbing.ifc"])
def test_linked_rooms_stay_out_of_the_file(cli, tmp_path, model):
    cli.succeed("export", model, "-o", "c.xlsx", "--cobie", *LINK)
    assert check_nothing_changes(cli, tmp_path, model, "c.xlsx", *LINK) == ""
    check_nothing_changes(cli, tmp_path, model, "c.xlsx")


def test_the_published_duplex_adds_only_its_documents(cli, tmp_path):
    done = cli.succeed("import", DUPLEX, PUBLISHED, "-o", "d.ifc")
    assert [line.split("!")[0] for line in done.stdout.splitlines()] == 6 * ["Document"]
    assert done.stderr.splitlines() == [
        "fitout-cli: 388 rows are about other things than this model’s terminals, and are left out."
    ]
    saved = ifcopenshell.open(str(tmp_path / "d.ifc"))
    documents = {
        (product.Name, link.RelatingDocument.Location)
        for link in saved.by_type("IfcRelAssociatesDocument")
        for product in link.RelatedObjects
    }
    assert len(documents) == 7
    assert ("Toilet", "document/Toilet_ProductInfo.PDF") in documents
    check_nothing_changes(cli, tmp_path, tmp_path / "d.ifc", PUBLISHED)


def test_another_buildings_workbook_is_counted_in_one_line(cli, tmp_path):
    clinic = DELIVERIES / "cobie-2.4-clinic-handover.xlsx"
    (line,) = check_nothing_changes(cli, tmp_path, MECHANICAL, clinic).splitlines()
    assert f" {366 + 5071 + 675 + 9542} rows " in line


def edit_cell(book, sheet, name, column, value):
    headings, *rows = book[sheet].rows
    row = next(row for row in rows if row[0].value == name)
    row[[cell.value for cell in headings].index(column)].value = value


def test_just_the_edits_of_an_export_arrive_from_xlsx_and_ods(cli, tmp_path):
    cli.succeed("export", DUPLEX, "-o", "c.xlsx", "--cobie")
    book = openpyxl.load_workbook(tmp_path / "c.xlsx")
    edits = [
        ("Type", "Toilet", "ModelNumber", "K-9"),
        ("Type", "Toilet", "WarrantyDurationParts", 2.5),
        ("Type", "Toilet", "Grade", "A"),
        ("Component", "Toilet-1", "Space", "A104"),
        ("Component", "Toilet-1", "SerialNumber", 4711),
        ("Component", "Sink Type B-1", "TypeName", "Sink Type C"),
    ]
    for edit in edits:
        edit_cell(book, *edit)
    book.save(tmp_path / "c.xlsx")
    resave(tmp_path, "ods", ["c.xlsx"])

    done = cli.succeed("import", DUPLEX, "c.xlsx", "-o", "d.ifc")
    assert (len(done.stdout.splitlines()), done.stderr) == (len(edits), "")
    assert cli.succeed("import", DUPLEX, "saved/c.ods", "--dry-run").stdout == done.stdout
    saved = ifcopenshell.open(str(tmp_path / "d.ifc"))
    named = {each.Name: each for each in saved.by_type("IfcObjectDefinition")}
    sets = ifcopenshell.util.element.get_psets(named["Toilet-1"])
    assert sets["Pset_ManufacturersTypeInformation"]["ModelLabel"] == "K-9"
    assert sets["Pset_Warranty"]["WarrantyDurationParts"] == 2.5
    assert sets["Pset_Specification"]["Grade"] == "A"
    assert sets["Pset_Component"]["SerialNumber"] == "4711"
    assert ifcopenshell.util.element.get_container(named["Toilet-1"]).Name == "A104"
    assert ifcopenshell.util.element.get_type(named["Sink Type B-1"]).Name == "Sink Type C"


def test_options_settle_what_a_column_leaves_in_doubt(cli, tmp_path):
    cli.succeed("export", MECHANICAL, "-o", "c.xlsx", "--cobie")
    book = openpyxl.load_workbook(tmp_path / "c.xlsx")
    edit_cell(book, "Component", book["Component"]["A2"].value, "InstallationDate", "03/04/2026")
    edit_cell(book, "Type", book["Type"]["A2"].value, "ReplacementCost", "1,250")
    book.save(tmp_path / "c.xlsx")
    call = ["import", MECHANICAL, "c.xlsx", "--dry-run"]
    assert "2 cells cannot be imported" in cli.refuse(*call)
    lines = cli.succeed(*call, "--dates", "mdy", "--decimal", "comma").stdout.splitlines()
    assert [line.split()[-1] for line in lines] == ["1.25", "2026-03-04"]

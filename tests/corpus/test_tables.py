"""Tables of real models, and tables that have been through LibreOffice."""

import csv
import itertools
import zipfile

import ifcopenshell
import ifcopenshell.util.element
import openpyxl
import pytest

from harness import models
from harness.cli import ROOT
from harness.corpus import CORPUS
from harness.libreoffice import resave
from harness.models import LEVEL, MAKER, PAN

TEXTS = ["007", "=1+1", "1-2", "3/4", "1E5", "TRUE", "12345678901234567890", "_x0041_", "a\nb"]
NUMBER_FORMATS = [
    *["0", "0.00", "#,##0", "#,##0.0#", r"0000\-0000\-00", '"SN "000', "0%", "0.0%", '0.0,"k"'],
    *[r"00\.00", "# ?/?", "# ?/16", '0;(0);"none"', r"[<1000]0;0\-000", 'General" mm"', "0.0E-0"],
]
DATE_FORMATS = [
    *["yyyy", "mm/yy", "d-mmm-yy", "dddd d mmmm", r"dd\.mm\.yyyy hh:mm", "h:mm:ss AM/PM", "[h]:mm"],
    *['yyyy"年"m"月"d"日"', '[$-411]ggge"年"m"月"', "[$-411]ge.m.d", "[$-411]m/d(aaa)"],
    *["[$-407]dddd, d. mmmm yyyy", "[$-40C]d mmm yyyy"],
]
UNCHANGED = "Nothing has changed.\n"


@pytest.fixture
def tricky(cli, tmp_path):
    types = [models.toilet(100 + i, f"T{i}") for i in range(len(TEXTS))]
    path = models.write(tmp_path, models.pavilion(*types))
    for i, text in enumerate(TEXTS):
        cli.edit(path, f"T{i}", f"{MAKER}.ModelLabel={text}")
    cli.edit(path, "WC", f"{LEVEL}=410.123456789mm", "Pset_Warranty.WarrantyStartDate=2026-03-04")
    return path


def export_all(cli, tricky, suffix, language):
    """From each table's name to its model. The first is `tricky`."""
    paths = [tricky, ROOT / "data/example.ifc", CORPUS / "cobie-ifc2x3-duplex-handover.ifc"]
    tables = {f"{i}.{suffix}": path for i, path in enumerate(paths)}
    for table, path in tables.items():
        cli.succeed("export", path, "-o", table, "--lang", language)
    return tables


def check_only_the_edit_arrives(cli, tmp_path, tables):
    for index, (table, path) in enumerate(tables.items()):
        done = cli.succeed("import", path, f"saved/{table}", "-o", f"{index}.ifc")
        assert (len(done.stdout.splitlines()), done.stderr) == (1, "")
        assert index == 0 or (tmp_path / f"{index}.ifc").read_bytes() == path.read_bytes()
    edited = ifcopenshell.open(str(tmp_path / "0.ifc"))
    sets = ifcopenshell.util.element.get_psets(edited.by_guid(models.guid(100)))
    assert (sets[PAN]["SpilloverLevel"], sets[MAKER]["ModelLabel"]) == (400.5, "007")


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_a_workbook_survives_libreoffice(cli, tricky, tmp_path, suffix):
    tables = export_all(cli, tricky, "xlsx", "ja")
    book = openpyxl.load_workbook(tmp_path / "0.xlsx")
    rows = list(book.worksheets[0].rows)
    column = next(i for i, cell in enumerate(rows[0]) if cell.value.endswith(f"[{LEVEL}]"))
    next(row for row in rows if row[1].value == "T0")[column].value = "=801/2"
    book.save(tmp_path / "0.xlsx")
    resave(tmp_path, suffix, list(tables))
    tables = {table.replace("xlsx", suffix): path for table, path in tables.items()}
    check_only_the_edit_arrives(cli, tmp_path, tables)


def test_csv_survives_a_german_libreoffice_that_converts_all_it_can(cli, tricky, tmp_path):
    tables = export_all(cli, tricky, "csv", "de")
    with (tmp_path / "0.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file, delimiter=";"))
    column = next(i for i, heading in enumerate(rows[0]) if heading.endswith(f"[{LEVEL}]"))
    next(row for row in rows if row[1] == "T0")[column] = "400,5"
    with (tmp_path / "0.csv").open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, delimiter=";").writerows(rows)
    target = "csv:Text - txt - csv (StarCalc):9,34,76"
    resave(tmp_path, target, list(tables), "--infilter=CSV:59,34,76,1,,1031,false,true")
    check_only_the_edit_arrives(cli, tmp_path, tables)


@pytest.mark.parametrize(
    "name", ["revit-ifc4-product-s6966.ifczip", "bare-archicad9-ifc2x3-jasmin-german.ifc"]
)
def test_cells_of_real_models_say_what_the_model_has(cli, tmp_path, name):
    """Without fingerprints, every cell is compared with the model."""
    cli.succeed("export", CORPUS / name, "-o", "t.xlsx", "--lang", "fr", "--units", "us")
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    for sheet in book.worksheets[:-1]:
        sheet.delete_cols(sheet.max_column)
    book.save(tmp_path / "t.xlsx")
    assert cli.succeed("import", CORPUS / name, "t.xlsx", "--dry-run").stdout == UNCHANGED


def test_a_text_field_gets_what_libreoffice_shows(cli, tmp_path):
    cases = [
        *itertools.product(NUMBER_FORMATS, [0, 7, 0.375, 1234.565, -12.5, 12345678]),
        *itertools.product(DATE_FORMATS, [32515, 32516.25, 43585.5, 45360.75, 46387]),
    ]
    types = [models.toilet(100 + i, f"T{i}") for i in range(len(cases))]
    path = models.write(tmp_path, models.model(*types))
    book = openpyxl.Workbook()
    book.active.append(["GlobalId", f"{MAKER}.ModelLabel"])
    book.active.column_dimensions["B"].width = 60
    for i, (code, number) in enumerate(cases):
        book.active.append([models.guid(100 + i), number])
        book.active.cell(i + 2, 2).number_format = code
    book.save(tmp_path / "t.xlsx")
    resave(tmp_path, "ods", ["t.xlsx"])
    from_ods = cli.succeed("import", path, "saved/t.ods", "--dry-run").stdout
    assert from_ods.split() == cli.succeed("import", path, "t.xlsx", "--dry-run").stdout.split()
    cli.succeed("import", path, "t.xlsx", "--in-place")

    resave(tmp_path, "csv:Text - txt - csv (StarCalc):44,34,76", ["t.xlsx"])
    with (tmp_path / "saved/t.csv").open(encoding="utf-8", newline="") as file:
        shown = [" ".join(row[1].split()) for row in csv.reader(file)][1:]
    model = ifcopenshell.open(str(path))
    taken = [
        ifcopenshell.util.element.get_pset(model.by_guid(models.guid(100 + i)), MAKER, "ModelLabel")
        for i in range(len(cases))
    ]
    assert [row for row in zip(cases, taken, shown, strict=True) if row[1] != row[2]] == []


def test_a_unit_in_a_german_number_format_counts_in_ods(cli, tmp_path):
    path = models.write(tmp_path, models.model(models.toilet(100, "T")))
    book = openpyxl.Workbook()
    book.active.append(["GlobalId", f"Level (mm) [{LEVEL}]"])
    book.active.append([models.guid(100), 40.5])
    book.active["B2"].number_format = '[$-407]0.0" cm"'
    book.save(tmp_path / "t.xlsx")
    resave(tmp_path, "ods", ["t.xlsx"])
    assert "40,5 cm" in zipfile.ZipFile(tmp_path / "saved/t.ods").read("content.xml").decode()
    assert "405 mm" in cli.succeed("import", path, "saved/t.ods", "--dry-run").stdout

"""Exporting a table, and importing one after a look at what it changes."""

import csv

from harness.models import LEVEL, MAKER, guid
from harness.values import near

MODEL = f"{MAKER}.ModelLabel"


def edit_table(path, edits):
    rows = list(csv.reader(path.read_text("utf-8-sig").splitlines()))
    for (name, key), text in edits.items():
        column = next(i for i, heading in enumerate(rows[0]) if heading.endswith(f"[{key}]"))
        next(row for row in rows if row[1] == name)[column] = text
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def test_an_import_shows_everything_first_and_is_one_step(app, cli, model, tmp_path):
    table = tmp_path / "table.csv"
    app.act("win.export-table-to", table)
    app.see("Exported “table.csv”")
    app.act("win.import-table-from", model)
    app.see("an IFC model, not a table")
    app.respond("Close")

    app.act("win.select", guid(22))
    app.fill("Spillover level", "420")
    edits = {("WC", LEVEL): "430", ("WC left", LEVEL): "high", ("Tank", MODEL): "<b>T</b> & 1"}
    edit_table(table, edits)
    app.act("win.import-table-from", table)
    app.see("1 change · 1 rejected cell · 1 conflict")
    app.see("“high” is not a number")
    app.see("<b>T</b> & 1")
    assert app.button("WC · Spillover level, The model’s value").is_down()
    app.hold_down("WC · Spillover level, The table’s value")
    app.press("Import")
    app.see("Imported 2 changes")
    app.save()
    assert cli.value(model, "WC left", LEVEL) == near(0.43)
    assert cli.value(model, "Tank", MODEL) == "<b>T</b> & 1"

    app.act("win.undo")
    app.save()
    assert (cli.value(model, "WC", LEVEL), cli.value(model, "Tank", MODEL)) == (near(0.42), None)

    app.act("win.import-table-from", table)
    app.press("Import")
    app.see("Imported 1 change")
    app.save()
    assert cli.value(model, "WC", LEVEL) == near(0.42)


def test_a_column_filled_down_gives_a_few_notes(app, tmp_path):
    table = tmp_path / "filled.csv"
    table.write_text(f"GlobalId,{MODEL}\n{guid(23)},T1\n" + ",T1\n" * 5000)
    app.act("win.import-table-from", table)
    app.see("1 change · 5000 notes")
    app.see("4990 more cells of this column, down to row 5002")
    app.press("Import")
    app.see("Imported 1 change")
    app.save()


def test_a_dropped_table_is_previewed(desktop, model, tmp_path):
    # GTK 4.8 never frees the stream through which it reads a drop on X11.
    app = desktop.launch(model, finds_leaks=False)
    table = tmp_path / "table.csv"
    table.write_text(f"GlobalId,{MODEL}\n{guid(23)},Dropped\n")
    desktop.drop(table, 500, 600)
    app.see("Dropped")
    app.press("Import")
    app.see("Imported 1 change")
    app.save()


def test_a_cobie_workbook_has_the_same_preview(app, cli, model, tmp_path):
    newer, workbook = tmp_path / "newer.ifc", tmp_path / "cobie.xlsx"
    cli.succeed("set", model, "WC left", "SerialNumber=S-4711", "Documents=wc.pdf", "-o", newer)
    cli.succeed("export", newer, "-o", workbook, "--cobie")
    app.act("win.import-table-from", workbook)
    app.see("S-4711")
    app.press("Import")
    app.see("Imported 2 changes")
    app.save()
    cli.succeed("diff", model, newer)

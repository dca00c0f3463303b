"""Exporting COBie, and the way from what it lacks to the form."""

from harness import models
from harness.cobie import list_faults, read_book


def open_gap(app, label):
    app.act("win.export-cobie")
    dialog = app.dialog("Export COBie")
    # An expander has its name twice, and the inner row takes the focus.
    *_, row = (w for w in app.tree(dialog).walk() if w.name == label and w.has_state("focusable"))
    app.tab_to_widget(row)
    app.key("Return")
    return dialog


def test_a_missing_field_leads_to_the_form(desktop, tmp_path):
    odd = "WC <b>&right"
    app = desktop.launch(models.write(tmp_path, models.pavilion().replace("WC right", odd)))
    dialog = open_gap(app, "Serial number")
    app.tab_to(odd)
    assert app.unnamed_controls(dialog) == []
    app.key("Return")
    app.see_no("Export COBie")
    app.wait_for_keys()
    app.type("S-2")
    app.key("Return")

    open_gap(app, "Installation date")
    app.tab_to("Select All")
    app.key("Return")
    app.see_no("Export COBie")
    app.wait_for_keys()
    app.type("2026-03-31")
    app.key("Return")

    app.act("win.export-cobie-to", tmp_path / "t.xlsx")
    app.see("Exported “t.xlsx”")
    book = read_book(tmp_path / "t.xlsx")
    assert list_faults(book) == []
    assert [(r["Name"], r["SerialNumber"], r["InstallationDate"]) for r in book["Component"]] == [
        ("WC left", "n/a", "2026-03-31T00:00:00"),
        (odd, "S-2", "2026-03-31T00:00:00"),
    ]
    app.save()


def test_the_authors_address_is_checked_and_remembered(desktop, model, tmp_path):
    app = desktop.launch(model, finds_leaks=False)
    app.act("win.export-cobie")
    app.fill("Your e-mail address", "me")
    app.press("Export…")
    app.see("“me” is not an e-mail address")
    app.fill("Your e-mail address", "me@example.org")
    app.press("Export…")
    app.see_no("Your e-mail address")
    app.dialog("Save the COBie Workbook")
    app.key("Escape")

    app.act("win.export-cobie-to", tmp_path / "t.xlsx")
    app.see("Exported “t.xlsx”")
    assert {row["CreatedBy"] for row in read_book(tmp_path / "t.xlsx")["Type"]} == {
        "me@example.org"
    }

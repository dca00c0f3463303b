"""The bar above the table: filters, groups, columns, and views that are saved and exported."""

from datetime import date

import pytest
from driver import wait_equal, wait_for

from harness import models
from harness.models import pset, root, single

NEXT_YEAR = date.today().year + 1


@pytest.fixture
def model(tmp_path):
    """The warranty of WC left ends next year, and that of WC right the year after."""
    records = []
    for number, terminal, year in ((100, 30, NEXT_YEAR), (110, 31, NEXT_YEAR + 1)):
        records += [
            single(number, "WarrantyEndDate", f"IFCDATE('{year}-06-30')"),
            pset(number + 1, "Pset_Warranty", f"#{number}"),
            root(number + 2, "IFCRELDEFINESBYPROPERTIES", "", f"(#{terminal}),#{number + 1}"),
        ]
    return models.write(tmp_path, models.pavilion(*records))


def rows(app):
    cells = [widget.name.split(" · ") for widget in app.tree().walk() if widget.role == "grid cell"]
    return [parts[0] for parts in cells if parts[1:2] == ["Name"]]


def headings(app):
    found = [widget for widget in app.tree().walk() if widget.role == "column header"]
    return [widget.name for widget in sorted(found, key=lambda widget: widget.box[0])]


def choose_view(app, item):
    app.open_popover("Table Views")
    app.choose_from_menu(item)


def test_a_question_takes_four_clicks_and_outlasts_a_language(app):
    app.hold_down("Table")
    app.open_popover("Filter")
    app.press("Warranty end")
    app.button("Next Year")
    assert app.unnamed_controls() == []
    app.press("Next Year")
    wait_equal(lambda: rows(app), ["WC left"])

    app.open_popover(f"Warranty end in {NEXT_YEAR}")
    app.hold_down("After")
    app.fill("Value to compare with", "soon")
    app.press("Apply")
    app.see("Warranty end: “soon”")
    assert app.entry("Value to compare with").text == "soon"
    app.key("ctrl+a")
    app.type(f"{NEXT_YEAR}-12-31\n")
    wait_equal(lambda: rows(app), ["WC right"])
    app.act("app.language", "de")
    app.see("Ende der Garantie nach")
    app.act("app.language", "en")
    wait_equal(lambda: rows(app), ["WC right"])

    app.act("win.table-view", "air-by-room")
    app.see("None in This Model")
    app.press("Remove This Filter")
    wait_equal(lambda: rows(app), ["WC left", "Loose", "WC right"])
    app.click(app.cell("WC left · Name · WC left"))
    app.key("alt+Down")
    app.choose_from_menu("Filter…")
    app.type("right\n")
    wait_equal(lambda: rows(app), ["WC right"])


def test_a_view_is_arranged_saved_and_exported(app, tmp_path):
    name = "R&D_<b>"
    app.act("win.table-view", "air-by-room")
    app.press("Trade: Air terminal, Remove Filter")
    wait_for(lambda: "Type" in headings(app), "the columns")
    app.open_popover("Columns")
    app.type("Geschoss\n")
    wait_equal(lambda: headings(app)[-1], "Storey")
    app.key("ctrl+a", "BackSpace")
    app.tab_to_widget(app.find("Type", lambda widget: widget.role == "checkbox"))
    app.key("alt+Up", "alt+Up", "alt+Up", "alt+Up", "Escape")
    wait_equal(lambda: headings(app)[:2], ["Type", "Name"])
    app.open_popover("Group")
    app.choose_from_menu("Storey")

    choose_view(app, "Save View…")
    app.fill("Name of the view", "types")
    app.see("A view that comes with Fitout has this name.")
    app.fill("Name of the view", name)
    app.respond("Save")
    app.see(f"View “{name}” saved")
    choose_view(app, "Types")
    wait_equal(lambda: rows(app), ["Tank", "Unknown", "Vent", "WC"])
    choose_view(app, name)
    wait_equal(lambda: headings(app)[0], "Type")
    choose_view(app, "Delete View")
    wait_equal(lambda: headings(app)[0], "Name")
    app.see(f"View “{name}” deleted")
    assert any(w.activate() for w in app.tree().walk() if "Undo" in w.name and w.is_button())
    wait_equal(lambda: headings(app)[0], "Type")

    table = tmp_path / "view.csv"
    app.act("win.export-table-view-to", table)
    app.see("Exported “view.csv”")
    lines = [line.split(",") for line in table.read_text("utf-8-sig").splitlines()]
    assert [line[:2] for line in lines] == [
        ["Type [fitout:view]", "Name"],
        ["Ground", ""],
        ["", "Loose"],
        ["WC", "WC left"],
        ["WC", "WC right"],
        ["Total", ""],
    ]

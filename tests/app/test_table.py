"""The Table view: its cursor, editors, clipboard, sorting and filters."""

from driver import wait_equal, wait_for

from harness.models import LEVEL, PAN, guid
from harness.values import near


def test_cells_are_typed_picked_and_pasted(app, cli, model):
    app.act("win.select", guid(30))
    app.act("win.view", "table")
    for label in "Spillover level", "Pan mounting", "Spillover level", "Toilet type":
        app.toggle_column(label)
    app.click(app.cell("WC left · Room · Washroom"))
    app.key("Home")
    app.key_to("Tab", "WC left · Pan mounting · Not set")
    app.see_cursor_at("WC left · Pan mounting · Not set")
    app.key("w")
    app.item("Wall-hung")
    app.key("Return")
    app.see_cursor_at("WC left · Pan mounting · Wall-hung")

    app.key("Right")
    app.see_cursor_at("WC left · Spillover level · 410 mm · From the type")
    app.type("low")
    app.key("Return")
    app.see("Spillover level: “low”")
    app.act("app.language", "de")
    app.see_no("Undo")
    app.act("app.language", "en")
    wait_equal(lambda: app.entry("Spillover level").text, "low")
    app.key("Escape")
    app.type("0,48 m")
    app.key("Return")
    app.see_cursor_at("WC right · Spillover level · 410 mm · From the type")
    app.key("F2", "Return")
    app.save()
    assert cli.value(model, "WC left", LEVEL) == near(0.48)
    assert cli.fields(model, "WC right")[LEVEL]["origin"] == "type"

    app.key("Up", "shift+Left", "ctrl+c", "Down", "Right", "ctrl+v")
    app.see("WC right · Ground — Spillover level: “Wall-hung”")
    app.respond("Close")
    app.click(app.cell("WC right · Pan mounting · Not set"))
    app.key("ctrl+v")
    app.see("2 cells changed")
    app.save()
    assert cli.value(model, "WC right", LEVEL) == near(0.48)
    assert cli.fields(model, "WC right")[f"{PAN}.PanMounting"]["origin"] != "type"
    app.act("win.undo")
    app.cell("WC right · Pan mounting · Not set")
    app.key("Right", "Up", "Delete")
    app.see_cursor_at("WC left · Spillover level · 410 mm · From the type")
    app.save()


def test_rows_follow_the_headings_the_bar_and_the_selection(app):
    def names():
        cells = [name.split(" · ") for name in app.names()]
        return [parts[0] for parts in cells if parts[1:2] == ["Room"]]

    app.act("win.select", guid(30))
    app.act("win.view", "table")
    wait_equal(names, ["Loose", "WC left", "WC right"])
    app.click(app.find("Name", lambda widget: widget.role == "column header"))
    wait_equal(names, ["WC right", "WC left", "Loose"])
    app.act("win.search", None)
    app.type("washroom")
    wait_equal(names, ["WC left"])
    app.key("Escape")
    wait_equal(names, ["WC right", "WC left", "Loose"])

    app.open_popover("Filter")
    app.type("pan mounting\n")
    app.press("Is missing")
    wait_equal(names, ["WC right", "WC left"])
    app.click(app.cell("WC left · Pan mounting · Not set"))
    app.key("w")
    app.item("Wall-hung")
    app.key("Return")
    app.press("Sort and Filter Again")
    wait_equal(names, ["WC right"])
    app.act("win.undo")
    app.press("Sort and Filter Again")
    wait_equal(names, ["WC right", "WC left"])

    app.press("Missing: Pan mounting, Remove Filter")
    wait_equal(names, ["WC right", "WC left", "Loose"])
    app.act("win.select", guid(24))
    app.see_cursor_at("Vent · Name · Vent")
    app.act("win.table-view", "installed")
    app.click(app.cell("WC right · Name · WC right"))
    app.act("win.view", "form")
    wait_for(lambda: app.entry("Name").text == "WC right", "the form of the cursor's row")

"""Numbering, an exporter's property on all terminals, and replacing a product."""

import time

from driver.waiting import wait_for

from harness import models
from harness.models import guid, pset, root, single

EXPORTED = [
    single(100, "Maker", "IFCLABEL('Acme <b>')"),
    single(101, "Rim", "IFCREAL(390.)"),
    single(102, "Seriennummer", "IFCLABEL('S-1')"),
    single(103, "Hersteller", "IFCLABEL('Oldco')"),
    pset(104, "Revit", "#100,#101,#102,#103"),
    root(105, "IFCRELDEFINESBYPROPERTIES", "", "(#30,#31),#104"),
]


def find_entry(app, name, dialog):
    return app.find(name, lambda widget: widget.implements("EditableText"), dialog)


def tick(app, name):
    row = app.find(name, lambda widget: widget.role == "checkbox")
    was_checked = row.has_state("checked")
    row.activate()
    wait_for(lambda: row.has_state("checked") != was_checked, f"{name!r} to change")


def undo_all(app, model, original, n_steps):
    for _ in range(n_steps):
        app.act("win.undo")
    app.save()
    assert model.read_bytes() == original


def test_a_type_is_numbered_with_a_preview(cli, desktop, tmp_path):
    model = models.write(tmp_path, models.pavilion())
    original = model.read_bytes()
    app = desktop.launch(model)

    app.act("win.select", guid(23))
    assert not app.is_enabled("win.number")
    app.act("win.select", guid(22))
    app.act("win.number")
    dialog = app.dialog("Number Terminals")
    app.see("Ground-02")
    assert app.unnamed_controls(dialog) == []
    pattern = find_entry(app, "Pattern", dialog)
    pattern.set_text("")
    app.find("Room", lambda widget: "button" in widget.role, dialog).activate()
    app.see("“WC right” cannot be numbered")
    assert pattern.text == "{Room}"
    assert not app.button("Number").activate()
    pattern.set_text("<i>{100}")
    app.see("<i>101")
    app.respond("Number")
    app.see("Numbered 2 terminals")
    app.save()
    assert cli.value(model, "WC left", "COBie_Component.AssetIdentifier") == "<i>101"

    app.act("win.number")
    app.see("All have their numbers already.")
    find_entry(app, "Pattern", app.dialog("Number Terminals")).set_text("{1}")
    app.see("Replaces “<i>101”")
    app.respond("Cancel")
    undo_all(app, model, original, 1)


def test_a_property_is_renamed_moved_and_removed(cli, desktop, tmp_path):
    model = models.write(tmp_path, models.pavilion(*EXPORTED))
    cli.succeed("set", model, "WC", f"{models.LEVEL}=", "--in-place")
    cli.succeed("set", model, "WC right", f"{models.LEVEL}=1 m", "--in-place")
    original = model.read_bytes()
    app = desktop.launch(model)

    app.act("win.select", guid(30))
    app.act("win.show-field", "Revit\x1fMaker")
    app.choose("Maker, help and options", "Rename Property…")
    name = find_entry(app, "Name", app.dialog("Rename Property"))
    app.see("2 terminals have it")
    name.set_text("Rim")
    app.see("This set has a property “Rim” already.")
    name.set_text("Firm")
    app.respond("Rename")
    app.see("Renamed “Maker” on 2 terminals")

    app.act("win.move-property", "Revit\x1fRim")
    app.dialog("Move to a Standard Field")
    tick(app, "Spillover level")
    app.press("Next")
    app.see("The file does not say what its numbers count.")
    assert not app.button("Move").activate()
    app.key_to("Tab", "Unit")
    app.key("space")
    app.see("yd")
    app.key("Down", "Return")
    app.see("390 → 390 mm")
    app.see("Stays. The field holds another value: 1000 mm")
    app.respond("Move")

    app.act("win.view", "table")
    app.toggle_column("Hersteller")
    app.click(app.cell("WC left · Room · Washroom"))
    app.key("End")
    app.see_cursor_at("WC left · Hersteller · Oldco")
    app.key("Menu")
    app.see("Select Column")
    app.key("Up", "Right")
    app.see("Hide Column")
    app.choose_from_menu("Remove Property…")
    app.dialog("Remove Property")
    app.find("Cancel", lambda button: button.has_state("focused"))
    app.respond("Remove")
    app.save()
    assert cli.value(model, "WC left", "Revit.Firm") == "Acme <b>"
    assert cli.value(model, "WC left", models.LEVEL) == 0.39
    assert cli.value(model, "WC right", "Revit.Rim") == 390
    assert "Oldco" not in model.read_text()
    undo_all(app, model, original, 3)


def test_a_product_is_replaced_by_a_new_type(cli, desktop, tmp_path):
    model = models.write(tmp_path, models.pavilion(*EXPORTED))
    original = model.read_bytes()
    app = desktop.launch(model)

    app.act("win.select", guid(22))
    days = {time.strftime("%F")}
    app.act("win.replace-product")
    dialog = app.dialog("Replace Product")
    days.add(time.strftime("%F"))
    find_entry(app, "Name", dialog).set_text("x" * 256)
    app.press("Next")
    app.see("S-1 · and 1 more terminal")
    date = find_entry(app, "Installed on", dialog)
    assert date.text in days
    date.set_text("soon")
    app.see("“soon” is not a date.")
    date.set_text("2026-03-31")
    app.press("Replace")
    app.see("255")
    find_entry(app, "Name", dialog).set_text("WC 700")
    app.press("Next")
    app.see("New product: WC 700")
    tick(app, "Hersteller")
    app.respond("Replace")
    app.see("Replaced 2 terminals with “WC 700”")
    app.save()
    assert cli.terminal(model, "WC left")["type"] == cli.terminal(model, "WC 700")["id"]
    assert cli.value(model, "WC left", "COBie_Component.InstallationDate").startswith("2026-03-31")
    assert cli.value(model, "WC left", "Revit.Hersteller") == "Oldco"
    assert "S-1" not in model.read_text()
    undo_all(app, model, original, 1)

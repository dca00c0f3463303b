"""Putting an untidy model in order: kinds, found values, types, and copying between them."""

from driver.waiting import wait_for

from harness import models
from harness.models import MAKER, guid, pset, root, single

UNTIDY = [
    single(100, "Hersteller", "IFCLABEL('Acme <b>& Co')"),
    single(101, "Model", "IFCLABEL('Oval 60')"),
    pset(102, "Identity Data", "#100,#101"),
    root(103, "IFCSANITARYTERMINALTYPE", "Lavatory <i>", "$,(#102),$,$,$,.NOTDEFINED."),
    root(104, "IFCSANITARYTERMINALTYPE", "Urinoir", "$,$,$,$,$,.NOTDEFINED."),
    root(105, "IFCFLOWTERMINAL", "Dusche:90:4711", "$,$,$,$"),
    single(106, "SpilloverLevel", "IFCPOSITIVELENGTHMEASURE(390.)"),
    pset(107, models.PAN, "#106"),
    models.toilet(108, "Low WC", "(#107)"),
]


def tick(app, name):
    row = app.find(name, lambda widget: widget.role == "checkbox")
    was_checked = row.has_state("checked")
    row.activate()
    wait_for(lambda: row.has_state("checked") != was_checked, f"{name!r} to change")


def test_suggestions_and_found_values_are_reviewed(cli, desktop, tmp_path):
    model = models.write(tmp_path, models.pavilion(*UNTIDY))
    original = model.read_bytes()
    app = desktop.launch(model)

    app.act("win.review-kinds")
    app.see("2 more have no kind and no suggestion.")
    tick(app, "Urinoir")
    app.see("2 of 3 selected")
    app.respond("Accept")
    app.see("Accepted 2 suggested kinds")
    app.save()
    assert cli.terminal(model, "Lavatory <i>")["kind"] == "WASHHANDBASIN"
    assert cli.terminal(model, "Urinoir")["kind"] is None
    assert cli.terminal(model, "Dusche:90")["kind"] == "SHOWER"

    app.act("win.review-values")
    app.see("Found as “Model” in “Identity Data”")
    app.press("None")
    app.see("0 of 2 selected")
    tick(app, "Manufacturer: Acme <b>& Co")
    app.respond("Fill In")
    app.save()
    assert cli.value(model, "Lavatory <i>", f"{MAKER}.Manufacturer") == "Acme <b>& Co"
    assert cli.value(model, "Lavatory <i>", f"{MAKER}.ModelLabel") is None

    # An edit behind a dialog closes it, since its list would be out of date.
    app.act("win.review-kinds")
    app.dialog("Suggested Kinds")
    app.act("win.accept-kinds")
    app.see_no("Suggested Kinds")
    app.see("Accepted 1 suggested kind")

    for _ in range(3):
        app.act("win.undo")
    app.save()
    assert model.read_bytes() == original


def test_types_are_duplicated_assigned_filled_and_removed(cli, desktop, tmp_path):
    model = models.write(tmp_path, models.pavilion(*UNTIDY))
    original = model.read_bytes()
    app = desktop.launch(model)

    app.act("win.select", guid(22))
    assert not app.is_enabled("win.remove-type")
    assert not app.is_enabled("win.assign-type")
    app.act("win.duplicate-type")
    dialog = app.dialog("Duplicate Type")
    name = app.find("Name", lambda widget: widget.implements("EditableText"), dialog)
    tick(app, "Washroom")
    name.set_text("x" * 256)
    app.press("Duplicate")
    app.see("255")
    name.set_text("Accessible WC")
    app.respond("Duplicate")
    wait_for(lambda: app.entry("Name").text == "Accessible WC", "the copy to be selected")

    app.act("win.copy-values")
    app.press("Next")
    tick(app, "Low WC")
    app.press("Copy")
    app.see("There is nothing to copy")
    app.find("Replace values that are already filled in", lambda w: w.role != "label").activate()
    app.respond("Copy")

    app.act("win.select", guid(33))
    assert not app.is_enabled("win.duplicate-type")
    app.act("win.assign-type")
    app.find("Search", lambda w: w.implements("EditableText"), app.dialog("Assign to a Type"))
    tick(app, "Tank")
    app.respond("Assign")

    app.act("win.select", guid(25))
    app.act("win.remove-type")
    app.see("Removed “Unknown”")
    app.save()
    assert cli.terminal(model, "WC left")["type"] == cli.terminal(model, "Accessible WC")["id"]
    assert cli.terminal(model, "WC right")["type"] == guid(22)
    assert cli.terminal(model, "Loose")["type"] == guid(23)
    assert cli.value(model, "Low WC", models.LEVEL) == 0.41
    assert "Unknown" not in cli.names(model)

    for _ in range(4):
        app.act("win.undo")
    app.save()
    assert model.read_bytes() == original

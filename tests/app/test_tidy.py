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


TWINS = [
    single(100, "SpilloverLevel", "IFCPOSITIVELENGTHMEASURE(390.)"),
    pset(101, models.PAN, "#100"),
    models.toilet(102, "WC", "(#101)"),
    root(103, "IFCSANITARYTERMINAL", "WC mirrored", "$,$,$,$,$"),
    root(104, "IFCRELDEFINESBYTYPE", "", "(#103),#102"),
    root(105, "IFCAIRTERMINALTYPE", "Vent", "$,$,$,$,$,.DIFFUSER."),
]


def test_twins_are_merged_with_a_chosen_value(cli, desktop, tmp_path):
    model = models.write(tmp_path, models.pavilion(*TWINS))
    original = model.read_bytes()
    app = desktop.launch(model)

    app.act("win.review-twins")
    app.see("2 types · 3 installed · 1 value differs")
    app.press("Next")
    app.see("Keep each terminal’s value")
    app.see("For all. Now on 1 of 3 installed.")
    app.key_to("Tab", "Spillover level")
    app.key_to("Down", "390 mm")
    app.key("space")
    app.respond("Merge")
    app.see("Merged 4 types into 2")
    app.save()
    assert [cli.names(model).count(name) for name in ("WC", "Vent")] == [1, 1]
    assert cli.value(model, "WC left", models.LEVEL) == 0.39

    app.act("win.undo")
    app.save()
    assert model.read_bytes() == original


def test_a_twin_offers_its_merge_which_outlives_a_crash(cli, desktop, tmp_path):
    model = models.write(tmp_path, models.pavilion(*TWINS))
    app = desktop.launch(model)
    app.act("win.select", guid(102))
    app.see("1 other type has this name")
    app.press("Merge…")
    app.see("1 of 2 selected")
    app.press("Next")
    app.respond("Merge")
    app.see("Merged 2 types into 1")
    app.see_no("Merge…")
    files = desktop.home.rglob
    wait_for(lambda: any(b"Merged into" in p.read_bytes() for p in files("*.json")), "the journal")
    app.kill()

    app = desktop.launch(model)
    app.respond("Restore")
    app.save()
    assert [cli.names(model).count(name) for name in ("WC", "Vent")] == [1, 2]
    levels = [cli.value(model, name, models.LEVEL) for name in ("WC left", "WC mirrored")]
    assert levels == [0.41, 0.39]
